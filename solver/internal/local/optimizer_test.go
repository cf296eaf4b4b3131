package local_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/internal/constraint"
	"regsat/solver/signed"
)

func TestOptimizerOnTinyFormulas(t *testing.T) {
	for _, scale := range signedtest.Scales {
		t.Run(scale.String(), func(t *testing.T) {
			optimal, missed := 0, 0
			rapid.Check(t, func(t *rapid.T) {
				f := signedtest.Mixed(t, scale)
				x := signed.Var(rapid.IntRange(0, f.NumVars()-1).Draw(t, "objective"))
				cost := signed.View{Var: x, Negated: rapid.Bool().Draw(t, "negated")}
				f.Sense = signed.Minimize
				f.Objective = cost
				o := constraint.LocalOptimizer(f, rapid.Uint64().Draw(t, "seed"))
				best := int64(signed.Infinity)
				for work := int64(1); work < 1e5; work *= 4 {
					if o.Advance(work) {
						if f.Check(o.Best()) != nil || o.Best().Value(cost) >= best {
							t.Fatalf("%v is no solution that costs less than %d of\n%s", o.Best(), best, signedtest.Dump(f))
						}
						best = o.Best().Value(cost)
					}
					if err := o.Compare(constraint.LocalSearch(f, o.Values(), 0)); err != nil {
						t.Fatalf("%v\n%s", err, signedtest.Dump(f))
					}
				}
				if slices.ContainsFunc(signedtest.Solutions(f), func(a signed.Assignment) bool { return a.Value(cost) < best }) {
					missed++
				} else if best < signed.Infinity {
					optimal++
				}
			})
			if missed*10 > optimal {
				t.Errorf("found %d optima and missed %d", optimal, missed)
			}
		})
	}
}

func sum(total signed.Var, terms ...signed.Term) *signed.Linear {
	return &signed.Linear{Terms: append(terms, signed.Term{Coef: -1, Var: total}), Op: signed.Equal}
}

// The derived variables come first here, so that their numbers give no hint.
func TestOnlyInputsAreSearched(t *testing.T) {
	f := signed.New()
	wide := newViews(f, 5, -100, 100)
	cost, entry, greatest, total, excess := wide[0], wide[1], wide[2], wide[3], wide[4]
	reified, gate, penalty := f.NewBool(), f.NewBool(), f.NewBool()
	inputs := newViews(f, 3, 0, 2)
	x, y, z := inputs[0], inputs[1], inputs[2]
	f.Search.Groups = [][]signed.Var{{x.Var, y.Var, z.Var}}
	f.Add(&signed.AllDifferent{Args: inputs})
	f.Add(&signed.Element{Index: x, Array: []signed.View{y, z, signed.Constant(7)}, Result: entry})
	f.Add(&signed.Max{Args: []signed.View{entry, z}, Result: greatest})
	f.Add(sum(total.Var, signed.Term{Coef: 3, Var: y.Var}, signed.Term{Coef: 1, Var: greatest.Var}))
	f.Add(difference(excess, total, signed.AtLeast, -4))
	for l, op := range map[signed.Lit]signed.Op{reified: signed.Equal, reified.Not(): signed.NotEqual} {
		row := difference(x, entry, op, 1)
		row.If = l
		f.Add(row)
	}
	f.AddClause(gate.Not(), reified)
	f.AddClause(gate.Not(), z.Equal(1))
	f.AddClause(gate, reified.Not(), z.NotEqual(1))
	f.AddClause(penalty, gate)
	f.Add(sum(cost.Var, signed.Term{Coef: 5, Var: penalty.Var}, signed.Term{Coef: 1, Var: excess.Var}))
	f.Sense = signed.Minimize
	f.Objective = cost

	got := constraint.LocalOptimizer(f, 0).Movable()
	if want := f.Search.Groups[0]; !slices.Equal(got, want) {
		t.Errorf("the search moves %v, want %v", got, want)
	}
}

// planted gives each view a cost for each of n values, which is 0 only for one planted value.
func planted(f *signed.Formula, rng *rand.Rand, views []signed.View, n int, values []int) {
	var terms []signed.Term
	for i, v := range views {
		costs := make([]signed.View, n)
		for k := range costs {
			costs[k] = signed.Constant(1 + rng.Int64N(50))
		}
		costs[values[i]] = signed.Constant(0)
		result := f.NewVar(signed.Range(0, 50))
		f.Add(&signed.Element{Index: v, Array: costs, Result: result.View()})
		terms = append(terms, signed.Term{Coef: 1, Var: result})
	}
	f.Sense = signed.Minimize
	f.Objective = f.NewVar(signed.Range(0, 1e6)).View()
	f.Add(sum(f.Objective.Var, terms...))
}

// No change of a single variable leads from one solution of these problems to another.
func TestCompoundMovesKeepGlobalsTrue(t *testing.T) {
	const n = 24
	for name, problem := range map[string]func(*signed.Formula, *rand.Rand){
		"all_different": func(f *signed.Formula, rng *rand.Rand) {
			views := newViews(f, n, 0, n-1)
			f.Add(&signed.AllDifferent{Args: views})
			planted(f, rng, views, n, rng.Perm(n))
		},
		"inverse": func(f *signed.Formula, rng *rand.Rand) {
			views, inverse := newViews(f, n, 0, n-1), newViews(f, n, 0, n-1)
			for i, v := range views {
				for j, u := range inverse {
					f.AddClause(v.NotEqual(int64(j)), u.Equal(int64(i)))
					f.AddClause(v.Equal(int64(j)), u.NotEqual(int64(i)))
				}
			}
			planted(f, rng, views, n, rng.Perm(n))
		},
		"cardinality": func(f *signed.Formula, rng *rand.Rand) {
			const values = 6
			views := newViews(f, n, 0, values-1)
			for value := range int64(values) {
				count := &signed.Linear{Op: signed.Equal, Bound: n / values}
				for _, v := range views {
					b := f.NewBool().Var
					f.Add(&signed.Indicator{Var: b, Lit: v.Equal(value)})
					count.Terms = append(count.Terms, signed.Term{Coef: 1, Var: b})
				}
				f.Add(count)
			}
			best := rng.Perm(n)
			for i := range best {
				best[i] %= values
			}
			planted(f, rng, views, values, best)
		},
		"circuit": func(f *signed.Formula, rng *rand.Rand) {
			const n = n / 2
			views := newViews(f, n, 0, n-1)
			f.Add(&signed.Circuit{Next: views})
			order, next := rng.Perm(n), make([]int, n)
			for k, i := range order {
				next[i] = order[(k+1)%n]
			}
			planted(f, rng, views, n, next)
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := build(problem)
			o := constraint.LocalOptimizer(f, 1)
			if !o.Advance(1e8) {
				t.Fatal("no solution")
			}
			if err := f.Check(o.Best()); err != nil || o.Best().Value(f.Objective) > 0 {
				t.Errorf("the best costs %d, and Check says %v", o.Best().Value(f.Objective), err)
			}
		})
	}
}

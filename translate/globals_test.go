package translate_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/flatzinc"
	"regsat/internal/arith"
	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

// globalDraws returns, by relation, a way to draw a global constraint.
func globalDraws() map[string]argument {
	draws := map[string]argument{"int_lin_eq": (*generator).domainEquation}
	for p := range flatzinc.Predicates() {
		if strings.HasPrefix(p.Relation(), "regsat_") {
			draws[p.Relation()] = func(g *generator) string { return g.call(p) }
		}
	}
	return draws
}

func TestCrowdedGlobals(t *testing.T) {
	for name, draw := range globalDraws() {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			g := newCrowdedGenerator(t)
			g.constrain(func() string { return draw(g) })
			g.finish().check(t)
		}))
	}
}

func TestDomainEquation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := newGenerator(t)
		g.constrain(g.glue)
		g.constrain(g.domainEquation)
		g.finish().check(t)
	})
}

// holding returns the values of its variable for which l holds.
func holding(l signed.Lit) signed.Set {
	switch l.Op {
	case signed.AtLeast:
		return signed.Range(l.Value, signed.Infinity)
	case signed.Equal:
		return signed.Range(l.Value, l.Value)
	}
	return holding(l.Not()).Complement()
}

// propagateUnits runs unit propagation on the clauses of f, over domains. It
// reports false on a conflict.
func propagateUnits(f *signed.Formula, domains []signed.Set) bool {
	for changed := true; changed; {
		changed = false
		for clause := range f.Clauses() {
			open := slices.DeleteFunc(slices.Clone(clause), func(l signed.Lit) bool {
				return len(domains[l.Var].Intersect(holding(l))) == 0
			})
			if len(open) == 0 {
				return false
			}
			if len(open) == 1 {
				x := open[0].Var
				narrowed := domains[x].Intersect(holding(open[0]))
				domains[x], changed = narrowed, changed || !slices.Equal(narrowed, domains[x])
			}
		}
	}
	return true
}

// TestDiagramsAreDomainConsistent removes values at random, and expects unit
// propagation to leave just those that are in a solution.
func TestDiagramsAreDomainConsistent(t *testing.T) {
	draws := globalDraws()
	for _, name := range []string{"regsat_table", "regsat_regular", "regsat_regular_nfa", "regsat_mdd", "int_lin_eq"} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			g := newCrowdedGenerator(t)
			g.constrain(func() string { return draws[name](g) })
			call := g.constraints.String()
			repeats := func(x string) bool { return strings.Count(call, x) > 1 }
			if slices.ContainsFunc(g.ints, repeats) || arith.Abs(g.witness[0]) > 100 {
				t.Skip("no consistency is promised")
			}
			m := read(t, g.declarations.String()+call+"solve satisfy;")
			tr := translation(t, g.declarations.String()+call+"solve satisfy;")
			f, solutions := tr.Formula, instance{candidates: g.candidates}.solutions(m)

			domains := make([]signed.Set, f.NumVars())
			for x := range signed.Var(len(domains)) {
				domains[x] = f.Domain(x)
				if source := tr.Source(x); source != flatzinc.NoVar && domains[x].Size() > 1 && g.chance(60) {
					lost := oneOf(g, slices.Collect(domains[x].All())...)
					domains[x] = domains[x].Intersect(holding(x.NotEqual(lost)))
				}
			}
			// valueOf undoes the sign and the offset between x and its source.
			valueOf := func(x signed.Var, k int64) int64 {
				a := make(signed.Assignment, f.NumVars())
				a[x] = k
				return tr.Values(a)[tr.Source(x)]
			}
			allowed := func(x signed.Var) (values []int64) {
				for k := range domains[x].All() {
					values = append(values, valueOf(x, k))
				}
				return values
			}
			var sourced []signed.Var
			for x := range signed.Var(len(domains)) {
				if source := tr.Source(x); source != flatzinc.NoVar {
					values := allowed(x)
					sourced = append(sourced, x)
					solutions = slices.DeleteFunc(solutions, func(s []int64) bool { return !slices.Contains(values, s[source]) })
				}
			}

			if consistent := propagateUnits(f, domains); consistent != (len(solutions) > 0) {
				t.Fatalf("%s has %d solutions, but propagation says %v\n%s", call, len(solutions), consistent, signedtest.Dump(f))
			} else if !consistent {
				return
			}
			for _, x := range sourced {
				for _, value := range allowed(x) {
					if !slices.ContainsFunc(solutions, func(s []int64) bool { return s[tr.Source(x)] == value }) {
						t.Fatalf("%s keeps x%d = %d in %v\n%s", call, x, value, domains, signedtest.Dump(f))
					}
				}
			}
		}))
	}
}

// shown declares printed variables, all over one domain.
func shown(domain, names string) (text string) {
	for name := range strings.FieldsSeq(names) {
		text += fmt.Sprintf("var %s: %s :: output_var;\n", domain, name)
	}
	return text
}

func TestShapeOfGlobals(t *testing.T) {
	xyz := shown("0..2", "x y z")
	for _, test := range []struct {
		name, variables, call string
		auxiliaries           int
		constraints           string
	}{
		{"binary table", xyz, "regsat_table([x,y],[0,0,0,1,1,1,1,2,2,0])", 0, ""},
		{"product of columns", xyz, "regsat_table([x,y,z],[0,0,0,0,0,2,0,1,0,0,1,2,2,0,0,2,0,2,2,1,0,2,1,2])", 0, ""},
		{"matrix index", xyz + shown("int", "k"), "int_lin_eq([3,1,-1],[x,y,k],-1) :: domain", 0, ""},
		{"large matrix index", shown("1..999", "x y") + shown("int", "k"), "int_lin_eq([999,1,-1],[x,y,k],0) :: domain", 0, "Linear"},
		{"equivalent states", xyz, "regsat_regular([x,y,z],0,3,[2,3,0,3,1,0,1,2,0],1,1..3)", 0, ""},
		{"no two fit", xyz, "regsat_cumulative([x,y,z],[1,2,1],[true,true,true],[2,3,2],3)", 0, "Disjunctive"},
		{"some fit", xyz, "regsat_cumulative([x,y,z],[1,2,1],[true,true,true],[2,1,2],3)", 0, "Disjunctive Cumulative"},
		{"all fit", xyz, "regsat_cumulative([x,y,z],[1,2,0],[true,true,true],[2,1,9],3)", 0, ""},
		{"boxes in a row", shown("0..9", "x y z"), "regsat_diffn([x,y,z],[0,0,0],[2,2,2],[1,1,1])", 3,
			strings.Repeat("Linear ", 6) + "Cumulative"},
	} {
		t.Run(test.name, func(t *testing.T) {
			f := translation(t, test.variables+"constraint "+test.call+";\nsolve satisfy;").Formula
			var kinds []string
			for c := range f.Constraints() {
				kinds = append(kinds, strings.TrimPrefix(fmt.Sprintf("%T", c), "*signed."))
			}
			if f.NumVars()-1-len(f.Shown) != test.auxiliaries || strings.Join(kinds, " ") != test.constraints {
				t.Errorf("want %d new variables and [%s], got\n%s", test.auxiliaries, test.constraints, signedtest.Dump(f))
			}
		})
	}
}

// TestWideGlobals pins down wide variables only after the globals have seen them.
func TestWideGlobals(t *testing.T) {
	const far = 1_000_000_000_000
	values := []int64{-far, 0, 1, 2, far}
	pinned := shown("int", "x y") + "var 1..5: i; var 1..5: j;\n"
	for _, pair := range []string{"i,%s,x", "j,%s,y"} {
		pinned += fmt.Sprintf("constraint array_var_int_element("+pair+");\n", "["+listed(values)+"]")
	}
	for _, call := range []string{
		"regsat_all_different([x,y],0..infinity)",
		"regsat_table([x,y],[0,1000000000000,1000000000000,1,2,7])",
		"regsat_regular([x,y],1,2,[1,2,0,1],1,{1})",
		"regsat_mdd([x,y],[1,1,2,3],[-infinity..0,2..1000000000000,1..5000 union 9000..infinity,{0,2}],[2,3,0,0])",
		"regsat_count_eq([x,1,2],y,1)",
		"regsat_global_cardinality([x,y],[0,1000000000000],[1,1])",
		"regsat_nvalue([x,y,1,x],2)",
		"regsat_nvalue([x,y,1,x,2,y],i)",
		"regsat_arg_max([x,1,y],2,i)",
		"regsat_arg_min([x,1,y],2,j)",
		"regsat_sort([x,1,y],[y,1,x])",
		"regsat_arg_sort([x,y,1],1,[i,j,3])",
		"regsat_lex_less([x,y],[y,1])",
		"regsat_value_precede_chain([1000000000000,1],[x,y])",
		"regsat_seq_precede_chain([x,y])",
		"regsat_cumulative([x,y,1],[2,2,2],[true,true,true],[1,1,1],2)",
		"regsat_diffn([x,y,0],[y,x,0],[2,1,2],[1,2,2])",
		"int_lin_eq([1,2,-1],[i,j,y],7) :: domain",
	} {
		t.Run(call, func(t *testing.T) {
			positions := []int64{1, 2, 3, 4, 5}
			in := instance{pinned + "constraint " + call + ";\nsolve satisfy;", [][]int64{values, values, positions, positions}}
			m := read(t, in.text)
			solutions, err := solve(m, translation(t, in.text))
			want := outcome(m, in.solutions(m))
			if got := outcome(m, solutions); err != nil || len(want) == 0 || !slices.Equal(got, want) {
				t.Errorf("got %v, %v; want %v", got, err, want)
			}
		})
	}
}

// TestSortingNetwork sorts wide values in arrays of many lengths, as the network differs for each.
func TestSortingNetwork(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 20).Draw(t, "n")
		xs := rapid.SliceOfN(rapid.Int64Range(-9, 9), n, n).Draw(t, "xs")
		xs = append(xs, -1000, 1000)
		var ys []string
		for k := range xs {
			ys = append(ys, fmt.Sprint("y", k))
		}
		// The first variable is wide when the global sees it, and then pinned to 1000.
		text := shown("int", strings.Join(ys, " ")) + "var -1000..1000: x;\n" +
			"constraint regsat_sort([x," + listed(xs[:len(xs)-1]) + "]," + bracket(ys) + ");\n" +
			"constraint int_times(x,1,1000);\nsolve satisfy;"
		solutions, err := solve(read(t, text), translation(t, text))
		want := append(slices.Sorted(slices.Values(xs)), 1000)
		if err != nil || len(solutions) != 1 || !slices.Equal(solutions[0], want) {
			t.Fatalf("got %v, %v; want %v", solutions, err, want)
		}
	})
}

// TestLongNumberChain has too many pairs of a variable and a number for clauses.
func TestLongNumberChain(t *testing.T) {
	const n = 300
	chain := []string{"x", "y"}
	for k := 2; k <= n; k++ {
		chain = append(chain, fmt.Sprint(k))
	}
	text := shown("-1..2", "x y") + shown(fmt.Sprintf("%d..%d", n, n+3), "z w") +
		"constraint regsat_seq_precede_chain(" + bracket(append(chain, "z", "w")) + ");\nsolve satisfy;"
	if translation(t, text).Formula.NumConstraints() == 0 {
		t.Error("the chain became clauses")
	}
	early, late := []int64{-1, 0, 1, 2}, []int64{n, n + 1, n + 2, n + 3}
	m := read(t, text)
	solutions, err := solve(m, translation(t, text))
	want := outcome(m, instance{text, [][]int64{early, early, late, late}}.solutions(m))
	if got := outcome(m, solutions); err != nil || len(want) == 0 || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

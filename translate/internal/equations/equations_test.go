package equations

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

// A drawing is a random formula, most of whose constraints hold at a planted point.
type drawing struct {
	*rand.Rand
	f       *signed.Formula
	planted signed.Assignment
}

func draw(seed uint64, vars int, domain func(*drawing) signed.Interval) *drawing {
	d := &drawing{rand.New(rand.NewPCG(seed, 0)), signed.New(), signed.Assignment{0}}
	for range vars {
		r := domain(d)
		d.f.NewVar(signed.Set{r})
		d.planted = append(d.planted, d.between(r.Min, r.Max))
	}
	return d
}

func (d *drawing) between(lo, hi int64) int64 { return lo + d.Int64N(hi-lo+1) }

func (d *drawing) variable() signed.Var { return signed.Var(d.between(1, int64(len(d.planted)-1))) }

func (d *drawing) view() signed.View {
	return signed.View{Var: d.variable(), Negated: d.IntN(2) == 0, Offset: d.between(-2, 2)}
}

func (d *drawing) lits(n int) []signed.Lit {
	lits := make([]signed.Lit, n)
	for i := range lits {
		x := d.variable()
		lits[i] = x.AtLeast(d.f.Bounds(x.View()).Max)
		if d.IntN(64) == 0 {
			lits[i] = x.Equal(d.planted[x])
		}
		if d.IntN(2) == 0 {
			lits[i] = lits[i].Not()
		}
	}
	return lits
}

func (d *drawing) addEquation(largest int64) {
	c := &signed.Linear{Op: signed.Equal, Bound: d.between(0, 5) / 5}
	for range d.between(2, 4) {
		t := signed.Term{Coef: d.between(-largest, largest), Var: d.variable()}
		c.Terms = append(c.Terms, t)
		c.Bound += t.Coef * d.planted[t.Var]
	}
	d.f.Add(c)
}

func (d *drawing) addRemainder(divisor int64) {
	c := &signed.Arithmetic{Operator: signed.Mod, X: d.view(), Y: signed.Constant(divisor)}
	if d.IntN(2) == 0 {
		c.Result = d.view()
	}
	c.Result.Offset += d.planted.Value(c.X)%divisor - d.planted.Value(c.Result)
	d.f.Add(c)
}

// outcomes counts what solving has added.
type outcomes struct{ refuted, clauses, constraints int }

// check compares the solutions before and after solving, by brute force.
func (o *outcomes) check(t *testing.T, f *signed.Formula, solve func()) {
	t.Helper()
	count := func() (n int) {
		for range f.Constraints() {
			n++
		}
		return n
	}
	want := signedtest.Solutions(f)
	vars, clauses, constraints := f.NumVars(), f.NumClauses(), count()
	solve()
	got := signedtest.Projections(f, f.NumVars())
	if !slices.EqualFunc(got, want, func(a, b signed.Assignment) bool { return slices.Equal(a[:vars], b) }) {
		t.Fatalf("got %v, want %v from\n%s", got, want, signedtest.Dump(f))
	}
	switch {
	case f.NumClauses() > clauses && len(want) == 0:
		o.refuted++
	case f.NumClauses() > clauses:
		o.clauses++
	}
	if count() > constraints && len(want) > 0 {
		o.constraints++
	}
}

func (o *outcomes) wantAll(t *testing.T) {
	if min(o.refuted, o.clauses, o.constraints) < 10 {
		t.Errorf("too few of some outcome: %+v", *o)
	}
}

func TestIntegersKeepTheSolutions(t *testing.T) {
	var o outcomes
	for seed := range uint64(600) {
		d := draw(seed, 4, func(d *drawing) signed.Interval {
			lo := d.between(-6, 3)
			return signed.Interval{Min: lo, Max: lo + d.between(0, 8)}
		})
		for range d.between(1, 3) {
			if d.IntN(3) == 0 {
				d.addRemainder(d.between(2, 5) * (1 - 2*d.between(0, 1)))
			} else {
				d.addEquation(7)
			}
		}
		o.check(t, d.f, func() { solveIntegers(d.f, true, thresholds{step: 2}) })
	}
	o.wantAll(t)
}

func TestParitiesKeepTheSolutions(t *testing.T) {
	var o outcomes
	for seed := range uint64(800) {
		d := draw(seed, 8, func(d *drawing) signed.Interval {
			lo := d.between(-1, 1)
			return signed.Interval{Min: lo, Max: lo + 1 + d.between(0, 5)/5*2}
		})
		for range d.between(4, 8) {
			switch d.IntN(10) {
			case 0:
				d.addEquation(2)
			case 1:
				d.addRemainder(d.between(2, 4))
			case 2:
				d.f.Add(&signed.Indicator{Var: d.variable(), Lit: d.lits(1)[0]})
			case 3, 4:
				d.spell(d.lits(3))
			default:
				c := &signed.Xor{Lits: d.lits(3 + d.IntN(12))}
				if !c.Holds(d.planted) && d.IntN(8) > 0 {
					c.Lits[0] = c.Lits[0].Not()
				}
				d.f.Add(c)
			}
		}
		o.check(t, d.f, func() { solveParities(d.f, seed%4 != 0) })
	}
	o.wantAll(t)
}

// spell writes an exclusive or as clauses, and now and then leaves one out.
func (d *drawing) spell(lits []signed.Lit) {
	for holding := range uint(1) << len(lits) {
		if bits.OnesCount(holding)%2 == 1 || d.IntN(16) == 0 {
			continue
		}
		clause := slices.Clone(lits)
		for i := range clause {
			if holding>>i&1 == 1 {
				clause[i] = clause[i].Not()
			}
		}
		d.f.AddClause(clause...)
	}
}

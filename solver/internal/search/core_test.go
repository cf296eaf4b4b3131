package search

import (
	"math"
	"testing"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// pairsBesidePigeons returns a formula whose cost counts the true Booleans of a ring, in
// which one of each two neighbours is true. The first has the given weight. It also has more
// pigeons than holes, so no short search finds a solution or shows that there is none.
func pairsBesidePigeons(ring int, weight int64) *signed.Formula {
	const holes = 11
	f := signed.New()
	cost := f.NewVar(signed.Range(0, int64(ring)+weight))
	sum := &signed.Linear{Op: signed.Equal, Terms: []signed.Term{{Coef: -1, Var: cost}}}
	var bools []signed.Lit
	for range ring {
		b := f.NewBool()
		bools = append(bools, b)
		sum.Terms = append(sum.Terms, signed.Term{Coef: 1, Var: b.Var})
	}
	for i, b := range bools {
		f.AddClause(b, bools[(i+1)%ring])
	}
	sum.Terms[1].Coef = weight
	f.Add(sum)
	f.Sense = signed.Minimize
	f.Objective = cost.View()

	var pigeons []signed.Var
	for range holes + 1 {
		x := f.NewVar(signed.Range(1, holes))
		for _, y := range pigeons {
			for hole := range int64(holes) {
				f.AddClause(x.NotEqual(hole+1), y.NotEqual(hole+1))
			}
		}
		pigeons = append(pigeons, x)
	}
	return f
}

// Disjoint cores give at most half of an odd ring, rounded down. The last unit needs
// their sums to be assumed, although the other assumptions are never satisfied.
func TestCoresGoOnWithoutASolution(t *testing.T) {
	const ring = 9
	for _, weight := range []int64{1, 4} {
		config := new(record).listen(Config{Free: true})
		w := newWorker(pairsBesidePigeons(ring, weight), newShared(&config, 1), 0)
		c := newCoreSearch(w)
		for c.ready(w) && w.bound <= ring/2 && w.Stats.Conflicts < 5000 {
			c.advance(w, w.Stats.Work+1e4)
		}
		if w.bound != ring/2+1 {
			t.Errorf("weight %d: the bound is %d after %d conflicts", weight, w.bound, w.Stats.Conflicts)
		}
	}
}

// The search pauses below the root, where light terms may be fixed that are still to be assumed.
func TestWideningLooksAtTheRoot(t *testing.T) {
	config := new(record).listen(Config{Free: true})
	w := newWorker(pairsBesidePigeons(3, 4), newShared(&config, 1), 0)
	c := newCoreSearch(w)
	var all []cdcl.Lit
	for _, term := range c.terms {
		all = append(all, view(term).AtLeast(1))
	}
	w.Suppose(all)
	c.widen(w)
	if c.stratum != 1 {
		t.Errorf("the stratum is %d", c.stratum)
	}
}

func TestCourse(t *testing.T) {
	// The bound gains 10 with each doubling of the work.
	c := course{{}}
	for work := 1.0; work <= 64; work++ {
		c = c.extend(1, int64(10*math.Log2(work)))
	}
	if got := c.doublings(90); got != 3 {
		t.Errorf("from 60 to 90 takes %v doublings", got)
	}
	c = c.extend(1000, 60)
	if got := c.doublings(90); !math.IsInf(got, 1) {
		t.Errorf("a bound that stands still takes %v doublings", got)
	}
}

package search

import (
	"cmp"
	"slices"

	"regsat/solver/internal/cdcl"
)

// A greedy is one descent that gives each term of the cost in turn the least value
// that is left to it. So an element takes its cheapest entry, and a node of a circuit
// its nearest free successor.
type greedy struct{ done bool }

// greedyConflicts is the budget of that descent.
const greedyConflicts = 100

// greedyStart returns the work after which the greedy descent is made. Advice, such as a warm start, comes first.
func greedyStart(w *worker) int64 {
	if w.advice.given() {
		return w.Stats.Work + 1
	}
	return 0
}

func (g *greedy) ready(w *worker) bool { return !g.done && len(w.structure.terms) > 0 }

func (g *greedy) advance(w *worker, until int64) {
	g.done = true
	// The terms that can lose the most choose first.
	stake := func(t cdcl.Term) float64 {
		v := cdcl.View{SVar: t.SVar}
		return float64(t.Coef) * (float64(w.Max(v)) - float64(w.Min(v)))
	}
	terms := slices.Clone(w.structure.terms)
	slices.SortStableFunc(terms, func(a, b cdcl.Term) int { return cmp.Compare(stake(b), stake(a)) })
	c := &cheapest{tries: 4*len(terms) + greedyConflicts}
	for _, t := range terms {
		c.views = append(c.views, cdcl.View{SVar: t.SVar})
	}
	w.current = "greedy"
	w.search(&cdcl.Plan{Brancher: c, Conflicts: w.Stats.Conflicts + greedyConflicts, Work: until + 3*sliceWork(w)})
	w.Reset()
}

// cheapest is the brancher that fixes some views in order, each to its least value.
type cheapest struct {
	views []cdcl.View
	tries int // the decisions that it may still make

	next      int   // the views before this one are fixed
	conflicts int64 // unless there has been a conflict since this many
}

func (c *cheapest) Branch(e *cdcl.Engine) (cdcl.Lit, bool) {
	if e.Stats.Conflicts != c.conflicts {
		c.conflicts = e.Stats.Conflicts
		c.next = 0
	}
	for c.next < len(c.views) && e.IsFixed(c.views[c.next]) {
		c.next++
	}
	if c.next == len(c.views) || c.tries == 0 {
		return cdcl.Lit{}, false
	}
	c.tries--
	v := c.views[c.next]
	return v.AtMost(e.Min(v)), true
}

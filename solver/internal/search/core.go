package search

import (
	"cmp"
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// A coreSearch raises the bound of a linear objective. It assumes that every
// term is at its minimum; each core of terms that cannot all be is replaced by
// a new variable for their sum, whose minimum is then higher. This is OLL for
// integers (Gange, Berg, Demirović and Stuckey, 2020), with stratification,
// hardening and weight-aware core extraction.
type coreSearch struct {
	// The cost is at least offset plus the sum of terms and delayed.
	terms   []cdcl.Term
	delayed []cdcl.Term // new sums, not assumed until the others are satisfied
	offset  int64

	stratum int64 // only terms of at least this weight are assumed
	cores   int   // found so far
	posted  int   // cores when the objective was last posted in its new form
	restart cdcl.GlueTrend
	assume  []cdcl.Lit
}

func newCoreSearch(w *worker) *coreSearch {
	c := &coreSearch{terms: slices.Clone(w.structure.terms), offset: w.structure.offset, stratum: cdcl.Infinity}
	c.lowerStratum(w)
	return c
}

func (c *coreSearch) ready(*worker) bool { return c.stratum > 0 }

func view(t cdcl.Term) cdcl.View { return cdcl.View{SVar: t.SVar} }

func (c *coreSearch) advance(w *worker, until int64) {
	w.current = "core"
	for c.stratum > 0 && w.Stats.Work < until && c.tighten(w) {
		c.assume = c.assume[:0]
		for _, t := range c.terms {
			if t.Coef >= c.stratum && !w.IsFixed(view(t)) {
				c.assume = append(c.assume, view(t).AtMost(w.Min(view(t))))
			}
		}
		switch w.search(&cdcl.Plan{Assume: c.assume, Restart: &c.restart, Guided: true, Work: until}) {
		case cdcl.Solved:
			c.widen(w)
		case cdcl.Refuted:
			if len(w.Unbounded()) > 0 {
				c.stratum = 0
			} else if !w.stopped() {
				c.relax(w, c.shrink(w))
			}
		}
	}
	if c.tighten(w) && c.cores > c.posted+c.posted/2 {
		c.post(w)
	}
}

// tighten returns to the root, raises the cost to the sum of the terms' minima,
// and caps each term by what the gap allows. It reports whether to go on.
func (c *coreSearch) tighten(w *worker) bool {
	w.Reset()
	w.exchange()
	all := [...][]cdcl.Term{c.terms, c.delayed}
	bound := c.offset
	for _, terms := range all {
		for _, t := range terms {
			bound += t.Coef * w.Min(view(t))
		}
	}
	w.AddClause(w.cost.AtLeast(bound))
	most := w.RootMax(w.cost)
	if most < cdcl.MaxValue && !w.Unsat() {
		for _, terms := range all {
			for _, t := range terms {
				room := (most - bound) / t.Coef
				if room < w.Max(view(t))-w.Min(view(t)) {
					w.AddClause(view(t).AtMost(w.Min(view(t)) + room))
				}
			}
		}
	}
	w.Stats.Work += 2 * int64(len(c.terms))
	w.exchange()
	return !w.stopped()
}

// widen assumes more terms, once those assumed have been satisfied or are fixed.
func (c *coreSearch) widen(w *worker) {
	if len(c.delayed) == 0 {
		c.lowerStratum(w)
	}
	c.terms = append(c.terms, c.delayed...)
	c.delayed = c.delayed[:0]
	slices.SortStableFunc(c.terms, func(a, b cdcl.Term) int { return cmp.Compare(b.Coef, a.Coef) })
}

// lowerStratum lets in the heaviest term left out and all of at least half its
// weight. With no term left out, the strategy has nothing more to offer.
func (c *coreSearch) lowerStratum(w *worker) {
	var heaviest int64
	for _, t := range c.terms {
		if t.Coef < c.stratum && !w.IsFixed(view(t)) {
			heaviest = max(heaviest, t.Coef)
		}
	}
	c.stratum = (heaviest + 1) / 2
}

// shrink returns the latest core, less the literals that a short search shows it can do without.
func (c *coreSearch) shrink(w *worker) []cdcl.Lit {
	const (
		conflictsPerTrial = 30
		maxTrials         = 40
	)
	core := slices.Clone(w.Core())
	for trial := 0; trial < min(len(core), maxTrials) && len(core) > 1 && !w.stopped(); trial++ {
		w.Reset()
		plan := cdcl.Plan{Assume: core[1:], Guided: true, Conflicts: w.Stats.Conflicts + conflictsPerTrial}
		if w.search(&plan) == cdcl.Refuted && len(w.Unbounded()) == 0 {
			// The engine lists a core from the last assumption to the first. It is
			// reversed so that the literals already tried stay at the end.
			core = append(core[:0], w.Core()...)
			slices.Reverse(core)
			trial--
		} else {
			core = append(core[1:], core[0])
		}
	}
	w.Reset()
	return core
}

// relax reformulates the objective by a core, which is a set of upper bounds on terms.
func (c *coreSearch) relax(w *worker, core []cdcl.Lit) {
	clause := make([]cdcl.Lit, len(core))
	for i, l := range core {
		clause[i] = l.Not()
	}
	w.AddClause(clause...)
	if !w.Propagate() || slices.ContainsFunc(clause, w.IsTrue) {
		return // the core has raised the minimum of a term, so no sum is needed
	}

	var members []int
	var views []cdcl.View
	var least, most int64
	weight, step := int64(cdcl.Infinity), int64(cdcl.Infinity)
	for i, t := range c.terms {
		k := slices.IndexFunc(clause, func(l cdcl.Lit) bool { return l.SVar == t.SVar })
		if k >= 0 && w.IsOpen(clause[k]) {
			members = append(members, i)
			views = append(views, view(t))
			least, most = least+w.Min(view(t)), most+w.Max(view(t))
			weight = min(weight, t.Coef)
			step = min(step, clause[k].Bound-w.Min(view(t)))
		}
	}
	sum := w.NewVar(least+step, most).View()
	w.ExpectSum(sum.SVar.Var(), views)
	w.AddSum(cdcl.True, append(views, sum.Neg()), signed.Equal, 0)
	for _, i := range members {
		c.terms[i].Coef -= weight
	}
	c.terms = slices.DeleteFunc(c.terms, func(t cdcl.Term) bool { return t.Coef == 0 })
	c.delayed = append(c.delayed, cdcl.Term{Coef: weight, SVar: sum.SVar})
	c.cores++
}

// post adds the reformulated objective as a row, so that every other strategy
// propagates with what the cores have shown.
func (c *coreSearch) post(w *worker) {
	c.posted = c.cores
	if w.cost.SVar.Var() == 0 || !w.FitsRow(nil, w.cost.Offset) {
		return
	}
	terms := slices.Concat(c.terms, c.delayed, []cdcl.Term{{Coef: -1, SVar: w.cost.SVar}})
	w.AddLinear(cdcl.True, terms, w.cost.Offset-c.offset)
}

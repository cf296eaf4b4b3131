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
	leeway  int64 // by how much a term that is assumed alone may exceed its minimum
	cores   int   // found so far
	posted  int   // cores when the objective was last posted in its new form

	conflicts int64 // in the search for cores
	waited    int64 // those since the last core, or since more terms were assumed

	course  course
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
	start := w.Stats.Work
	if c.course == nil {
		c.course = course{{bound: c.bound(w)}}
	}
	for c.stratum > 0 && w.Stats.Work < until && c.tighten(w) {
		c.seekCore(w, until)
	}
	if c.tighten(w) && c.cores > c.posted+c.posted/2 {
		c.post(w)
	}
	c.course = c.course.extend(w.Stats.Work-start, c.bound(w))
}

// seekCore searches once under the assumptions, and acts on the outcome.
func (c *coreSearch) seekCore(w *worker, until int64) {
	c.chooseAssumptions(w)
	start := w.Stats.Conflicts
	plan := cdcl.Plan{Assume: c.assume, Restart: &c.restart, Guided: true, Work: until, Learnt: w.export}
	patience := c.patience(w)
	if patience < cdcl.Infinity {
		plan.Conflicts = start + max(patience-c.waited, 1)
	}
	outcome := w.search(&plan)
	c.waited += w.Stats.Conflicts - start
	c.conflicts += w.Stats.Conflicts - start
	switch {
	case outcome == cdcl.Solved && c.leeway > 0:
		c.leeway /= 2
	case outcome == cdcl.Solved || outcome == cdcl.Paused && c.waited >= patience:
		c.widen(w)
	case outcome == cdcl.Refuted && len(w.Unbounded()) > 0:
		c.stratum = 0
	case outcome == cdcl.Refuted && !w.stopped():
		c.adjustLeeway()
		c.waited = 0
		c.relax(w, c.shrink(w))
	}
}

// chooseAssumptions keeps the open terms of the stratum at their minima.
func (c *coreSearch) chooseAssumptions(w *worker) {
	c.assume = c.assume[:0]
	var last cdcl.View
	open := 0
	for _, t := range c.terms {
		if w.IsFixed(view(t)) {
			continue
		}
		open++
		if t.Coef >= c.stratum {
			last = view(t)
			c.assume = append(c.assume, last.AtMost(w.Min(last)))
		}
	}
	if len(c.assume) != 1 || len(c.delayed) > 0 {
		c.leeway = 0
		return
	}
	room := w.Max(last) - w.Min(last)
	c.leeway = min(c.leeway, room-1)
	if open == 1 && c.leeway > 0 && room < c.leeway*3/2+2 {
		c.leeway = room // a step that ends just short of the best solution would have to be repeated
	}
	c.assume[0] = last.AtMost(w.Min(last) + c.leeway)
}

// adjustLeeway follows a core. In the end the cores join all terms into one, and each
// further core raises that by its leeway and one. Each should take about as many conflicts
// as all before it, so that the steps on the way cost no more than the last one does.
func (c *coreSearch) adjustLeeway() {
	before := c.conflicts - c.waited
	switch {
	case c.waited < before/4:
		c.leeway = 2*c.leeway + 1
	case c.waited > before:
		c.leeway /= 2
	}
}

// bound returns the cost with each term at its least value at the root.
func (c *coreSearch) bound(w *worker) int64 {
	bound := c.offset
	for _, terms := range [...][]cdcl.Term{c.terms, c.delayed} {
		for _, t := range terms {
			bound += t.Coef * w.RootMin(view(t))
		}
	}
	return bound
}

// tighten returns to the root, raises the cost to the sum of the terms' minima,
// and caps each term by what the gap allows. It reports whether to go on.
func (c *coreSearch) tighten(w *worker) bool {
	w.returnToRoot()
	bound := c.bound(w)
	w.AddClause(w.cost.AtLeast(bound))
	most := w.RootMax(w.cost)
	if most < cdcl.MaxValue && !w.Unsat() {
		for _, terms := range [...][]cdcl.Term{c.terms, c.delayed} {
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

// patience returns the conflicts to spend on the present assumptions before more are
// made. In MaxSAT, that waits until they are satisfied. Here only a solution better
// than the best can satisfy them, and to find one may be as hard as the whole problem.
func (c *coreSearch) patience(w *worker) int64 {
	const (
		forDelayed = 100
		forStratum = 300
	)
	if len(c.delayed) > 0 {
		return forDelayed
	}
	var lighter int64 // the most that the terms left out can add
	lightest := int64(cdcl.Infinity)
	for _, t := range c.terms {
		if t.Coef < c.stratum {
			lighter += t.Coef * (w.Max(view(t)) - w.Min(view(t)))
		} else if !w.IsFixed(view(t)) {
			lightest = min(lightest, t.Coef)
		}
	}
	if lighter == 0 || lighter <= lightest && len(c.assume) > 0 {
		// All is assumed, or the objective is lexicographic and its first part is not settled.
		return cdcl.Infinity
	}
	return forStratum
}

// widen assumes more terms.
func (c *coreSearch) widen(w *worker) {
	w.Reset()
	c.waited = 0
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

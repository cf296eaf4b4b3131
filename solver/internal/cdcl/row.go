package cdcl

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/prooflog"
)

// A Term is Coef × SignedVar.
type Term struct {
	Coef int64
	SVar SignedVar
}

// A row is the linear inequality "if cond, the sum of its terms is at most
// bound", with positive coefficients. Its slack is kept up to date as bounds
// rise and fall, so the row is looked at only when it might propagate.
type row struct {
	slack      int64 // bound minus the least value of the sum; unused in a difference
	reach      int64 // the greatest reach of a term: no larger slack can propagate
	cond       word
	start, end uint32 // in rowTable.terms
	bound      int64
	source     prooflog.Source
	queued     bool
	difference bool
}

type rowID uint32

// A rowTerm is a term with its reach: how much it can add to the sum, as of the
// root. A row's terms are sorted by it, so a scan can stop at the first that fits.
type rowTerm struct {
	Term
	reach int64
}

// An occurrence is a term, seen from its signed variable.
type occurrence struct {
	coef int64
	row  rowID
}

// conditionTerm takes the place of a term's position in the reason for a false condition.
const conditionTerm = math.MaxUint32

// maxActivity bounds the magnitude of a row's sum, so that slacks fit 64 bits.
const maxActivity = 1 << 60

type rowTable struct {
	all       []row
	terms     []rowTerm
	queue     fifo[rowID]
	stale     int   // root events since the terms were last sorted
	refreshAt int64 // the work before which they are not sorted again

	scratch []Term
	loose   []looseBound
}

func (t *rowTable) termsOf(r *row) []rowTerm { return t.terms[r.start:r.end] }

// appendTerms appends the terms of r, without their reach.
func (t *rowTable) appendTerms(out []Term, r *row) []Term {
	for _, term := range t.termsOf(r) {
		out = append(out, term.Term)
	}
	return out
}

func (t *rowTable) wake(id rowID) {
	if r := &t.all[id]; !r.queued {
		r.queued = true
		t.queue.push(id)
	}
}

// FitsRow reports whether the sum of terms and a constant is sure to stay well
// within 64 bits.
func (e *Engine) FitsRow(terms []Term, constant int64) bool {
	activity := math.Abs(float64(constant))
	for _, t := range terms {
		activity += math.Abs(float64(t.Coef)) * max(math.Abs(float64(e.lb[t.SVar])), math.Abs(float64(e.lb[t.SVar^1])), 1)
	}
	return activity < maxActivity
}

// AddLinear states, at the root, that if cond holds then the sum of terms is at
// most bound. The terms are on distinct variables.
func (e *Engine) AddLinear(cond Lit, terms []Term, bound int64) {
	if e.IsFalse(cond) {
		return
	}
	if e.IsTrue(cond) {
		cond = True
	}
	fits := e.FitsRow(terms, bound)
	open := e.rows.scratch[:0]
	var divisor int64
	for _, t := range terms {
		if t.Coef < 0 {
			t = Term{-t.Coef, t.SVar ^ 1}
		}
		if fits && e.IsFixed(View{SVar: t.SVar}) {
			bound -= t.Coef * e.lb[t.SVar]
		} else if t.Coef > 0 {
			open = append(open, t)
			divisor = arith.GCD(divisor, t.Coef)
		}
	}
	e.rows.scratch = open
	if divisor > 1 {
		for i := range open {
			open[i].Coef /= divisor
		}
		bound = arith.FloorDiv(bound, divisor)
	}
	switch {
	case len(open) == 0:
		e.AddClause(cond.Not(), Lit{0, -bound})
	case len(open) == 1:
		e.AddClause(cond.Not(), Lit{open[0].SVar ^ 1, -bound})
	case fits:
		e.addRow(e.narrow(cond), open, bound)
	default:
		e.addWideRow(cond, slices.Clone(open), bound)
	}
}

func (e *Engine) addRow(cond word, terms []Term, bound int64) {
	var most int64
	for _, term := range terms {
		most -= term.Coef * e.lb[term.SVar^1]
	}
	if most <= bound {
		return
	}
	t := &e.rows
	id := rowID(len(t.all))
	r := row{slack: bound, bound: bound, cond: cond, start: uint32(len(t.terms)), source: e.cited}
	r.difference = len(terms) == 2 && terms[0].Coef == 1 && terms[1].Coef == 1
	for _, term := range terms {
		t.terms = append(t.terms, rowTerm{Term: term})
		if !r.difference {
			l := e.listenerOf(term.SVar)
			e.listen.occurrences.add(&l.occurrences, occurrence{term.Coef, id})
			r.slack -= term.Coef * l.seen
		}
	}
	r.end = uint32(len(t.terms))
	if r.difference {
		e.addArcs(id, &r)
	} else {
		e.sortTerms(&r)
	}
	if cond != pack(True) {
		e.addTrigger(cond.svar(), trigger{id: uint32(id), threshold: cond.key(), kind: wakeRow})
	}
	t.all = append(t.all, r)
	t.wake(id)
}

// sortTerms measures the reach of a row's terms, at the root, and drops the fixed ones.
func (e *Engine) sortTerms(r *row) {
	terms := e.rows.termsOf(r)
	for i := range terms {
		t := &terms[i]
		t.reach = t.Coef * (-e.lb[t.SVar^1] - e.lb[t.SVar])
	}
	slices.SortStableFunc(terms, func(a, b rowTerm) int { return cmp.Compare(b.reach, a.reach) })
	r.reach = 0
	for _, t := range terms {
		r.reach = max(r.reach, t.reach)
		if t.reach == 0 {
			r.bound -= t.Coef * e.lb[t.SVar]
			r.end--
		}
	}
}

// refreshRows fits the rows to root bounds that have tightened.
func (e *Engine) refreshRows() {
	if e.rows.stale == 0 {
		return
	}
	e.rows.stale = 0
	for i := range e.rows.all {
		if r := &e.rows.all[i]; !r.difference {
			e.sortTerms(r)
		}
	}
	e.Stats.Work += int64(len(e.rows.terms))
}

// consumeSlack accounts for the rise of a signed variable in the rows where it occurs.
func (e *Engine) consumeSlack(occurrences []occurrence, rise int64) {
	rows, lb := e.rows.all, e.lb
	for _, o := range occurrences {
		r := &rows[o.row]
		r.slack -= o.coef * rise
		if r.slack < r.reach && !r.queued && (r.cond.isTrue(lb) || r.slack < 0 && !r.cond.isFalse(lb)) {
			r.queued = true
			e.rows.queue.push(o.row)
		}
	}
}

func (e *Engine) propagateRow(id rowID) bool {
	r := &e.rows.all[id]
	r.queued = false
	e.Stats.Invocations++
	lb, terms, slack := e.lb, e.rows.termsOf(r), r.slack
	if r.difference {
		slack = r.bound - lb[terms[0].SVar] - lb[terms[1].SVar]
	}
	if slack < 0 {
		return e.Set(r.cond.not().lit(), makeReason(byRow, uint32(id), conditionTerm))
	}
	if !r.cond.isTrue(lb) {
		return true
	}
	for i := range terms {
		t := &terms[i]
		if t.reach <= slack {
			break
		}
		e.Stats.Work++
		lo := lb[t.SVar]
		if t.Coef*(-lb[t.SVar^1]-lo) <= slack {
			continue
		}
		room := slack
		if t.Coef > slack {
			room = 0
		} else if t.Coef > 1 {
			room /= t.Coef
		}
		if !e.Push(Lit{t.SVar ^ 1, -lo - room}, makeReason(byRow, uint32(id), uint32(i))) {
			return false
		}
	}
	return true
}

// A looseBound is a bound in an explanation that might be weakened.
type looseBound struct {
	Term
	bound int64
	floor int64 // what the root or the nogood under way already grants
	event Pos
}

// explainRow explains a bound on the given term, or the falsity of the condition.
// The bounds of the other terms usually prove more than is asked. That excess
// is spent on weakening them, the latest first (as Aries and CP-SAT do), which
// leads analysis to earlier events and more general nogoods.
func (e *Engine) explainRow(id rowID, pushed uint32, l Lit, at Pos, out []Lit) []Lit {
	r := &e.rows.all[id]
	terms := e.rows.termsOf(r)
	excess := -r.bound - 1
	if pushed != conditionTerm {
		out = append(out, r.cond.lit())
		excess += terms[pushed].Coef * (1 - l.Bound)
		if r.difference {
			return append(out, Lit{terms[1-pushed].SVar, -excess})
		}
	}
	e.Stats.Work += int64(len(terms))
	loose := e.rows.loose[:0]
	for i := range terms {
		if uint32(i) == pushed {
			continue
		}
		t := terms[i].Term
		bound, p := e.boundAt(t.SVar, at)
		excess += t.Coef * bound
		if p < 0 {
			continue
		}
		if floor := e.analysis.needs[t.SVar].bound; floor < bound {
			loose = append(loose, looseBound{t, bound, floor, p})
		} else {
			out = append(out, Lit{t.SVar, bound})
		}
	}
	e.rows.loose = loose
	return e.weaken(loose, excess, out)
}

// weaken appends the bounds, lowered so that their weighted sum falls by at most excess.
func (e *Engine) weaken(bounds []looseBound, excess int64, out []Lit) []Lit {
	// Those that can afford a step back to an earlier event form a heap.
	n := 0
	for i := range bounds {
		if bounds[i].Coef <= excess {
			bounds[i], bounds[n] = bounds[n], bounds[i]
			n++
		}
	}
	for i := n/2 - 1; i >= 0; i-- {
		siftLatest(bounds[:n], i)
	}
	for n > 0 && excess > 0 {
		b := &bounds[0]
		ev := &e.trail[b.event]
		lower := max(ev.old, b.floor)
		cost := b.Coef * (b.bound - lower)
		if cost <= excess {
			b.bound, b.event = lower, ev.prev
		}
		if cost > excess || lower == b.floor {
			n--
			bounds[0], bounds[n] = bounds[n], bounds[0]
		}
		if cost <= excess {
			excess -= cost
		}
		siftLatest(bounds[:n], 0)
	}
	// What is left weakens bounds within their events.
	for i := len(bounds) - 1; i >= 0; i-- {
		b := &bounds[i]
		if b.Coef <= excess && b.bound > b.floor {
			step := min(excess/b.Coef, b.bound-b.floor)
			b.bound -= step
			excess -= step * b.Coef
		}
		if b.bound > e.root[b.SVar] {
			out = append(out, Lit{b.SVar, b.bound})
		}
	}
	return out
}

func siftLatest(heap []looseBound, i int) {
	for child := 2*i + 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].event > heap[child].event {
			child++
		}
		if heap[i].event >= heap[child].event {
			return
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
}

package mixed

// This file turns the multipliers of a solve into bounds and conflicts for the engine.

import (
	"math"

	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
)

// A multiplier is positive if it applies to the upper side of its row.
type multiplier struct {
	row   simplex.Row
	value float64
}

// A proposal is multipliers for the rows, and 1 or 0 for the objective.
type proposal struct {
	multipliers   []multiplier
	withObjective bool
}

// propose returns the ray of an infeasible program, or else the duals. It leaves
// out those that weigh less than a part of the heaviest.
func (p *program) propose(status simplex.Status, part float64) proposal {
	q := proposal{multipliers: p.reasons.multipliers[:0], withObjective: status != simplex.Infeasible}
	var heaviest float64
	take := func(i simplex.Row, dual float64) {
		if r := p.loaded[i]; dual != 0 && r.isActive && !math.IsInf(r.sideFor(-dual), 0) {
			q.multipliers = append(q.multipliers, multiplier{i, -dual})
			heaviest = max(heaviest, math.Abs(dual)*r.largest)
		}
	}
	if q.withObjective {
		for i := range simplex.Row(len(p.loaded)) {
			take(i, p.lp.Dual(i))
		}
		p.e.Stats.Work += int64(len(p.loaded)) / 4
	}
	for _, m := range p.lp.Ray() {
		take(m.Row, m.Value)
	}
	all := q.multipliers
	q.multipliers = all[:0]
	for _, m := range all {
		if r := p.loaded[m.row]; math.Abs(m.value)*r.largest > part*heaviest {
			r.lastUsed = p.solves
			q.multipliers = append(q.multipliers, m)
		}
	}
	p.reasons.multipliers = all
	return q
}

// sieves are the parts for propose. Tiny multipliers are mostly noise that keeps a
// variable from cancelling, but a badly scaled model needs them.
var sieves = [...]float64{1e-13, 0, 1e-9}

// combine makes p.sum from a proposal.
func (p *program) combine(q proposal) {
	s := &p.sum
	s.reset()
	if q.withObjective {
		s.add(1, p.objective.terms, -p.objective.constant)
	}
	for _, m := range q.multipliers {
		r := p.loaded[m.row]
		s.add(m.value, r.terms, r.sideFor(m.value))
	}
}

// floor returns a lower bound on the cost that a proposal proves under the current
// bounds, or -Inf. Without the objective, a positive one is a contradiction.
func (p *program) floor(q proposal) float64 {
	s := &p.sum
	p.combine(q)
	excess := s.settle(p.columns, p.noise)
	for _, t := range s.terms {
		excess.addProduct(-t.Coef, p.columns[t.Col].lowEnd(t.Coef))
	}
	p.e.Stats.Work += s.spent()
	floor := -excess.above()
	affordable := floor / 2
	if q.withObjective {
		affordable = 1e-10*math.Abs(floor) + 1e-13
	}
	// Any assignment can take the highest grade, so no bound on that shows that there is no solution.
	mayRefute := !q.withObjective || !p.objective.goal.isGraded
	switch {
	case math.IsNaN(floor) || math.IsInf(floor, 0):
		return math.Inf(-1)
	case s.residue <= affordable || mayRefute && p.ledger.Careful:
		return math.Nextafter(floor-2*s.residue, math.Inf(-1))
	}
	if mayRefute {
		p.ledger.waived.Store(true)
	}
	return floor
}

// lowEnd returns the bound at which a multiple of the column is least.
func (c *column) lowEnd(coef float64) float64 {
	switch {
	case c.isInteger && coef > 0:
		return c.lo
	case c.isInteger:
		return c.hi
	case coef > 0:
		return c.least
	}
	return c.most
}

// bestFloor returns a proposal and its floor, which is about what the simplex has
// found if that can be had. It leaves p.sum at that proposal.
func (p *program) bestFloor(status simplex.Status) (q proposal, floor float64, isSharp bool) {
	wanted := 0.0
	if status != simplex.Infeasible {
		wanted = p.value - float64(1e-8*math.Abs(p.value)) - 1e-10
	}
	best, bestSieve := math.Inf(-1), sieves[0]
	for _, sieve := range sieves {
		q = p.propose(status, sieve)
		floor = p.floor(q)
		if floor > wanted || status == simplex.Interrupted {
			return q, floor, true
		}
		if floor > best {
			best, bestSieve = floor, sieve
		}
	}
	q = p.propose(status, bestSieve)
	return q, p.floor(q), false
}

// infer sets the bounds that follow from a solve, and returns false on a conflict.
// Where rounding keeps it from the bound that the simplex has found, it solves more finely.
func (p *program) infer(status simplex.Status) bool {
	if !p.hasMultipliers(status) {
		return true
	}
	q, floor, isSharp := p.bestFloor(status)
	if !isSharp && status != simplex.Infeasible {
		status = p.solveFinely()
		if !p.hasMultipliers(status) {
			return true
		}
		q, floor, _ = p.bestFloor(status)
	}
	return p.impose(q, floor)
}

func (p *program) hasMultipliers(status simplex.Status) bool {
	return status == simplex.Infeasible || p.objective.exists && status != simplex.Failed && status != simplex.Unbounded
}

// impose sets the bounds that follow from the floor of the latest proposal.
func (p *program) impose(q proposal, floor float64) bool {
	e, g := p.e, p.objective.goal
	if !q.withObjective {
		return floor <= 0 || e.Fail(p.reasons.add(inference{from: p.record(q, floor), kind: contradiction}))
	}
	if math.IsInf(floor, -1) {
		return true
	}
	from := noDerivation
	if l := g.cost.AtLeast(g.least(floor)); !e.IsTrue(l) && p.raisesEnough(l) {
		from = p.record(q, floor)
		if !e.Set(l, p.reasons.add(inference{from: from, kind: costBound})) {
			return false
		}
	}
	return p.fixByReducedCosts(q, floor, from)
}

// raisesEnough reports whether a bound on the cost is worth its derivation. Nothing
// propagates from a grade, so within the search it matters only as a conflict.
func (p *program) raisesEnough(l cdcl.Lit) bool {
	return !p.objective.goal.isGraded || p.e.Level() == 0 || p.e.IsFalse(l)
}

// fixByReducedCosts limits each integer to the steps that the cost can afford.
func (p *program) fixByReducedCosts(q proposal, floor float64, from derivationID) bool {
	e, g := p.e, p.objective.goal
	ceiling := g.ceiling(e.Max(g.cost))
	room := ceiling - floor + float64(4*ulp*(math.Abs(ceiling)+math.Abs(floor)))
	if math.IsInf(room, 1) || p.reasons.isFull() {
		return true
	}
	for _, t := range p.sum.terms {
		c := &p.columns[t.Col]
		weight := math.Abs(t.Coef)
		steps := math.Floor(room / weight * (1 + caution))
		// Small steps on wide domains would only fill the trail.
		if !c.isInteger || steps >= (c.hi-c.lo)*63/64 || steps > farthest {
			continue
		}
		l := c.source.AtMost(int64(c.lo + steps))
		if t.Coef < 0 {
			l = c.source.AtLeast(int64(c.hi - steps))
		}
		if from == noDerivation {
			from = p.record(q, floor)
		}
		excess := float64(weight*(steps+1)*(1-caution/2)) - room
		if !e.Set(l, p.reasons.add(inference{from: from, kind: fixing, col: t.Col, excess: excess, ceiling: e.MaxLit(g.cost)})) {
			return false
		}
	}
	return true
}

// record keeps what the reasons of the latest sum need: the conditions of its
// rows, and the bounds of its integers that do not hold at the root.
func (p *program) record(q proposal, floor float64) derivationID {
	r := p.reasons
	r.begin(p.e, floor)
	for _, m := range q.multipliers {
		r.require(p.loaded[m.row].cond)
	}
	for _, t := range p.sum.terms {
		c := &p.columns[t.Col]
		switch {
		case !c.isInteger:
		case t.Coef > 0 && c.lo > c.least:
			r.premises = append(r.premises, premise{lit: c.source.AtLeast(int64(c.lo)), col: t.Col, weight: t.Coef, rise: c.lo - c.least})
		case t.Coef < 0 && c.hi < c.most:
			r.premises = append(r.premises, premise{lit: c.source.AtMost(int64(c.hi)), col: t.Col, weight: -t.Coef, rise: c.most - c.hi})
		}
	}
	p.e.Stats.Work += int64(len(p.sum.terms)) / 2
	return r.end()
}

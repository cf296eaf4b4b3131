package presolve

import (
	"slices"
	"sort"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/internal/transform"
	"regsat/solver/signed"
)

const unusedSteps = 8 // see presolver.budget

// A sweeper drops what only serves to give a value to a variable that nothing
// observes. It counts, for each variable, the occurrences that resist a move;
// each constraint that it drops lowers the counts and may free other variables.
type sweeper struct {
	*presolver
	resist  []resistance // by variable
	pending []signed.Var
	waiting []bool // by variable: it is pending

	forcing, resisting []ref // scratch
}

type resistance struct{ rise, fall int32 }

// against returns the number of occurrences that resist making a Boolean's literal true.
func (r resistance) against(l signed.Lit) int32 {
	if l.Op == signed.AtLeast {
		return r.rise
	}
	return r.fall
}

// dropUnused needs the occurrences to be up to date.
func (p *presolver) dropUnused() {
	s := sweeper{presolver: p, resist: make([]resistance, len(p.vars)), waiting: make([]bool, len(p.vars))}
	for r := range p.all() {
		s.count(r, +1)
	}
	p.budget(unusedSteps)

	for x := range signed.Var(len(p.vars)) {
		s.recall(x)
	}
	for len(s.pending) > 0 {
		batch := s.pending
		s.pending = nil
		// A model defines a variable before it uses it, so uses go first.
		for _, x := range slices.Backward(batch) {
			s.waiting[x] = false
			s.release(x)
		}
	}
}

// recall queues x, unless it is observed.
func (s *sweeper) recall(x signed.Var) {
	if !s.waiting[x] && !s.has(x, observed) && s.isRoot(x) {
		s.waiting[x] = true
		s.pending = append(s.pending, x)
	}
}

// count adds the occurrences in a constraint to the counts, or with a weight of -1
// takes them off, which queues their variables again.
func (s *sweeper) count(r ref, weight int32) {
	s.scope(r, func(x signed.Var, d directions) {
		if d&rise != 0 {
			s.resist[x].rise += weight
		}
		if d&fall != 0 {
			s.resist[x].fall += weight
		}
		if weight < 0 {
			s.recall(x)
		}
	})
}

func (s *sweeper) remove(r ref) {
	s.count(r, -1)
	s.header(r).removed = true
}

// revise makes a change to a row, and keeps the counts in step.
func (s *sweeper) revise(r ref, change func(*row)) {
	row := &s.rows[r.index()]
	s.count(r, -1)
	change(row)
	if !row.removed {
		s.count(r, +1)
	}
}

// release applies to x what its counts allow.
func (s *sweeper) release(x signed.Var) {
	switch resist := s.resist[x]; {
	case !s.isRoot(x):
	case resist.fall == 0:
		s.fix(x, s.bounds(x).Min)
	case resist.rise == 0:
		s.fix(x, s.bounds(x).Max)
	case resist == resistance{1, 1} && s.dropDefinition(x):
		s.counts[unusedDefinition]++
	case s.vars[x].plain:
		s.halve(x.AtLeast(1))
		s.halve(x.AtMost(0))
	}
}

// fix gives x the value that suits all its occurrences best. That satisfies its
// clauses, and switches off the sides of rows that it is the condition of.
func (s *sweeper) fix(x signed.Var, value int64) {
	s.narrow(x.View(), signedmath.Point(value))
	s.counts[oneSidedVariable]++
	for _, r := range s.occurrences.of(x) {
		switch {
		case s.header(r).removed:
		case r.kind() == clauseKind:
			s.remove(r)
		case r.kind() == rowKind:
			for _, side := range s.rows[r.index()].sides() {
				if side.cond.Var == x {
					s.revise(r, func(row *row) { row.drop(side) })
				}
			}
		}
	}
}

// dropDefinition eliminates x if its one occurrence is as the result of a total
// function, and reports whether it has.
func (s *sweeper) dropDefinition(x signed.Var) bool {
	refs := s.occurrences.of(x)
	i := slices.IndexFunc(refs, func(r ref) bool { return !s.header(r).removed })
	r := refs[i]
	if !s.spend(i + s.length(r)) {
		return false
	}
	var undo step
	switch r.kind() {
	case rowKind:
		return s.dropSlack(r, x)
	case indicatorKind:
		if c := &s.indicators[r.index()]; c.b == x {
			undo = flipStep{x, &signed.Indicator{Var: x, Lit: c.lit}}
		}
	case otherKind:
		undo = s.definition(&s.others[r.index()], x)
	}
	if undo != nil {
		s.remove(r)
		s.eliminate(x, undo)
	}
	return undo != nil
}

// dropSlack takes x out of an equation. That leaves an inequality if one bound
// of x restricts the other terms, and nothing if neither does.
func (s *sweeper) dropSlack(r ref, x signed.Var) bool {
	equation := &s.rows[r.index()]
	definition, ok := s.solveFor(equation, x)
	if !ok {
		return false
	}
	b := s.bounds(x)
	values := s.rangeOf(definition)
	if values.Min < b.Min && values.Max > b.Max {
		return false
	}
	s.eliminate(x, definition)
	s.revise(r, func(row *row) {
		row.terms = append(row.terms[:0], definition.terms...)
		row.op = signed.AtMost
		switch {
		case values.Max > b.Max:
			row.bound = b.Max - definition.offset
		case values.Min < b.Min:
			row.bound = b.Min - definition.offset - 1
			row.holds, row.fails = row.fails, row.holds
		default:
			row.removed = true
		}
		row.normalize()
	})
	s.enqueue(r)
	return true
}

// solveFor returns what r says of x, if it is an equation in which x has a unit
// coefficient, and the domain of x has no hole.
func (p *presolver) solveFor(r *row, x signed.Var) (_ sumStep, ok bool) {
	i := slices.IndexFunc(r.terms, func(t signed.Term) bool { return t.Var == x })
	if i < 0 || !r.isEquation() || arith.Abs(r.terms[i].Coef) != 1 || len(p.domain(x)) > 1 {
		return sumStep{}, false
	}
	sign := r.terms[i].Coef
	terms := slices.Concat(r.terms[:i], r.terms[i+1:])
	for j := range terms {
		terms[j].Coef *= -sign
	}
	return sumStep{x, terms, sign * r.bound}, true
}

// rangeOf returns the bounds of the value that s gives its variable.
func (p *presolver) rangeOf(s sumStep) signed.Interval {
	return affine{scale: 1, offset: s.offset}.image(p.activity(s.terms))
}

// definition returns the step that computes x from o, or nil unless o can be
// satisfied through x whatever values its other variables have.
func (s *sweeper) definition(o *other, x signed.Var) step {
	if parity, ok := o.face.(transform.Parity); ok && s.vars[x].plain {
		return flipStep{x, parity.Clone()}
	}
	function, ok := o.face.(transform.Function)
	if !ok || function.Output().Var != x {
		return nil
	}
	domain := slices.Clone(s.domain(x))
	fits := func(values signed.Interval) bool {
		values = affineOf(function.Output()).preimage(values)
		i := sort.Search(len(domain), func(i int) bool { return domain[i].Max >= values.Max })
		return i < len(domain) && domain[i].Min <= values.Min
	}
	if !function.IsTotal(facade{s.presolver}, fits) {
		return nil
	}
	if !o.table {
		function = transform.Of(function.Clone()).(transform.Function)
	}
	return functionStep{function}
}

package presolve

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

const inliningSteps = 4 // see presolver.budget

// A bridge lists the rows that have a variable among their terms.
type bridge struct {
	rows  [2]int32
	count uint8 // beyond 2 if it is in more, or anywhere but in unconditional rows
}

// across returns the row at the other end from the given one, if there is just one.
func (b *bridge) across(row int32) (_ int32, ok bool) {
	other := b.rows[0]
	if other == row {
		other = b.rows[1]
	}
	return other, b.count == 2 && other != row
}

// move records that the terms of one row have gone into another.
func (b *bridge) move(from, to int32) {
	for i, row := range b.rows {
		if row == from {
			b.rows[i] = to
		}
	}
}

// inlineSums eliminates the variables that only carry a sum from its equation
// into one other row. Above all, that leaves the objective with one flat sum.
func (p *presolver) inlineSums() {
	bridges := make([]bridge, len(p.vars))
	for r := range p.all() {
		plain := r.kind() == rowKind && p.rows[r.index()].isUnconditional()
		p.scope(r, func(x signed.Var, _ directions) {
			if b := &bridges[x]; plain && b.count < 2 && !p.has(x, observed) {
				b.rows[b.count] = int32(r.index())
				b.count++
			} else {
				b.count = 3
			}
		})
	}
	p.budget(inliningSteps)
	for i := range p.rows {
		r := &p.rows[i]
		if !r.removed && r.isUnconditional() && p.inlineInto(int32(i), bridges) {
			r.normalize()
			p.enqueue(makeRef(rowKind, i))
		}
	}
}

// inlineInto expands the terms of a row, and the terms that they bring in turn. A
// term that has been expanded is left with the coefficient 0.
func (p *presolver) inlineInto(target int32, bridges []bridge) (changed bool) {
	r := &p.rows[target]
	if !slices.ContainsFunc(r.terms, func(t signed.Term) bool { return bridges[t.Var].count == 2 }) {
		return false
	}
	objective := p.find(p.goal.objective.Var).x
	isObjective := func(t signed.Term) bool { return t.Var == objective }
	sum := p.activity(r.terms)
	weight := p.weight(r.terms)
	for i := 0; i < len(r.terms); i++ {
		t := r.terms[i]
		across, ok := bridges[t.Var].across(target)
		source := &p.rows[across]
		if !ok || !p.spend(len(source.terms)) || slices.ContainsFunc(source.terms, isObjective) {
			continue
		}
		definition, ok := p.solveFor(source, t.Var)
		if !ok {
			continue
		}
		added, shift := times(arith.Abs(t.Coef), p.weight(definition.terms)), times(t.Coef, definition.offset)
		if weight+added > moderate || !isModerate(r.bound-shift) {
			continue
		}

		// The domain goes with the variable, so the two rows must imply it.
		own := p.reach(t)
		rest := signed.Interval{Min: sum.Min - own.Min, Max: sum.Max - own.Max}
		term := affine{t.Var, t.Coef, 0}
		values := p.rangeOf(definition)
		b := p.bounds(t.Var)
		allowed := term.preimage(r.leaves(rest))
		if max(values.Min, allowed.Min) < b.Min || min(values.Max, allowed.Max) > b.Max {
			continue
		}

		r.terms[i].Coef = 0
		r.bound = r.bound - shift
		for _, u := range definition.terms {
			r.terms = append(r.terms, signed.Term{Coef: t.Coef * u.Coef, Var: u.Var})
			bridges[u.Var].move(across, target)
		}
		brought := term.image(p.activity(definition.terms))
		sum = signed.Interval{Min: rest.Min + brought.Min, Max: rest.Max + brought.Max}
		weight = weight + added
		source.removed, changed = true, true
		p.eliminate(t.Var, definition)
		p.counts[inlinedSum]++
	}
	return changed
}

// leaves returns what an unconditional row allows of one term, if the sum of the
// others has the bounds rest. An open end is given as ±signed.MaxValue.
func (r *row) leaves(rest signed.Interval) signed.Interval {
	allowed := signed.Interval{Min: -signed.MaxValue, Max: signed.MaxValue}
	switch {
	case r.isEquation():
		allowed.Min, allowed.Max = r.bound-rest.Max, r.bound-rest.Min
	case r.op == signed.Equal:
	case r.holds == signed.True():
		allowed.Max = r.bound - rest.Min
	default:
		allowed.Min = r.bound + 1 - rest.Max
	}
	return allowed
}

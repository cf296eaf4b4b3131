package mixed

import (
	"math"
	"slices"

	"regsat/internal/reals"
	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
)

// A goal is the integer that the search minimises: the cost itself, or its grade.
type goal struct {
	cost     cdcl.View
	isGraded bool
}

// ceiling returns the greatest real cost that goes with a value of the integer.
func (g goal) ceiling(k int64) float64 {
	if g.isGraded {
		return reals.Ceiling(k)
	}
	_, most := floatBounds(k, k)
	return most
}

// least returns the least value of the integer that goes with a real cost.
func (g goal) least(cost float64) int64 {
	switch {
	case g.isGraded:
		return reals.Grade(cost)
	case cost <= -farthest:
		return -cdcl.MaxValue
	}
	return int64(math.Ceil(min(cost, farthest)))
}

// An objective is a linear function that is never more than the cost.
type objective struct {
	exists   bool
	goal     goal
	terms    []simplex.Entry
	constant float64
}

// substitute replaces the one column of an objective by the other terms of the one row
// that has it, if that bounds the cost from below, and returns the row. The dual simplex
// method then has a feasible start, and the duals come from the real costs.
func (o *objective) substitute(rows []*row, equationOnly bool) (definition *row) {
	cost := o.terms[0]
	var place int
	for _, r := range rows {
		k := slices.IndexFunc(r.terms, func(t simplex.Entry) bool { return t.Col == cost.Col })
		if k < 0 {
			continue
		}
		if definition != nil {
			return nil
		}
		definition, place = r, k
	}
	if definition == nil || definition.cond != cdcl.True || equationOnly && definition.lo != definition.hi {
		return nil
	}
	factor := cost.Coef / definition.terms[place].Coef
	side := definition.lo
	if factor < 0 {
		side = definition.hi
	}
	// With another factor, or two constants, the numbers would be rounded twice.
	if math.IsInf(side, 0) || math.Abs(factor) != 1 || o.constant != 0 && !reals.IsSmallInteger(side) {
		return nil
	}
	o.terms = slices.Delete(slices.Clone(definition.terms), place, place+1)
	for i := range o.terms {
		o.terms[i].Coef *= -factor
	}
	o.constant += float64(factor * side)
	return definition
}

package spatial

// This file finds bounds for variables that have none. The rounding errors of a sum
// of rows leave a residue of such a variable, and then the sum proves nothing.

import (
	"slices"

	"regsat/internal/interval"
	"regsat/internal/reals"
	"regsat/internal/simplex"
)

// maxFree is the most variables without bounds that are worth two linear programs each.
const maxFree = 200

// A limit says that a variable goes no further on one side than a distance from zero,
// plus maxShare of the greatest magnitude among some other variables.
type limit struct {
	distance float64
	others   []reals.Var
	sum      row
}

// boundFree minimises and maximises the unbounded variables over a relaxation. If those
// of a group limit each other, the greatest magnitude m among them
// has m <= distance + maxShare*m, which bounds them all. It reports whether the box survives.
func (s *Solver) boundFree(box Box, rows []row, lp *frame) bool {
	var group []reals.Var
	for x := range box {
		if !box[x].IsBounded() {
			group = append(group, reals.Var(x))
		}
	}
	if len(group) == 0 || len(group) > maxFree {
		return true
	}
	limits := map[reals.Var][]limit{}
	s.setCost(lp, 0)
	for _, x := range group {
		for _, sign := range []float64{1, -1} {
			if l, ok := s.limitOf(x, sign, box, rows, lp); ok {
				limits[x] = append(limits[x], l)
			}
		}
	}
	s.setCost(lp, s.sign)

	for before := 0; before != len(group); {
		before = len(group)
		members := slices.Clone(group)
		isOutside := func(x reals.Var) bool { return !slices.Contains(members, x) }
		leansOut := func(l limit) bool { return slices.ContainsFunc(l.others, isOutside) }
		group = slices.DeleteFunc(group, func(x reals.Var) bool { return len(limits[x]) < 2 || slices.ContainsFunc(limits[x], leansOut) })
	}
	var distance float64
	for _, x := range group {
		distance = max(distance, limits[x][0].distance, limits[x][1].distance)
	}
	ok := true
	for _, x := range group {
		ok = ok && s.narrow(box, x, interval.Interval{Lo: -distance, Hi: distance}.Mul(interval.Point(1/(1-maxShare))))
	}
	for _, x := range group {
		ok = ok && s.narrowByRow(box, &limits[x][0].sum) && s.narrowByRow(box, &limits[x][1].sum)
	}
	return s.drain(box) && ok
}

const maxShare = 0.5

func (s *Solver) setCost(lp *frame, cost float64) {
	if s.program.Objective != reals.NoVar {
		lp.SetCost(simplex.Col(s.program.Objective), cost)
	}
}

// limitOf returns a limit on how low sign * x can be.
func (s *Solver) limitOf(x reals.Var, sign float64, box Box, rows []row, lp *frame) (l limit, ok bool) {
	signed := interval.Point(sign)
	if least := box[x].Mul(signed).Lo; least > -inf {
		return limit{distance: max(0, -least)}, true
	}
	lp.SetCost(simplex.Col(x), sign)
	defer lp.SetCost(simplex.Col(x), 0)
	if lp.solve(s.stop, &s.work) != simplex.Optimal {
		return l, false
	}
	l.sum = lp.sum(rows, lp.duals())
	rest := interval.Point(l.sum.bounds.Lo)
	var own, residue interval.Interval
	for _, t := range l.sum.terms {
		switch values := t.coef.Mul(box[t.x]); {
		case t.x == x:
			own = t.coef.Mul(signed)
		case values.Hi < inf:
			rest = rest.Sub(interval.Point(values.Hi))
		default:
			residue = residue.Add(t.coef.Abs())
			l.others = append(l.others, t.x)
		}
	}
	l.distance = max(0, -rest.Div(own).Lo)
	return l, own.Lo > 0 && l.distance < horizon && residue.Div(own).Hi <= maxShare
}

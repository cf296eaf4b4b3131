package mixed

// This file follows the search annotations on continuous variables. They cannot change
// the cost of an assignment, so they only choose among its points.

import (
	"math"

	"regsat/internal/reals"
	"regsat/internal/simplex"
)

// preferred returns the point that best meets the preferences, among those that cost no
// more than an accepted one. It takes each variable towards its target, and holds it there.
func (t *Theory) preferred(accepted []float64) []float64 {
	var held []simplex.Col
	hold := func(j simplex.Col, a, b float64) {
		t.lp.SetBounds(j, min(a, b), max(a, b))
		held = append(held, j)
	}
	t.setCosts(t.objective.terms, 0)
	defer func() {
		for _, j := range held {
			t.lp.SetBounds(j, t.columns[j].lo, t.columns[j].hi)
		}
		t.setCosts(t.objective.terms, 1)
		t.stands = false
	}()
	objective := reals.NoVar
	if t.IsGraded() {
		objective = t.part.Objective
		hold(simplex.Col(objective), accepted[objective], accepted[objective])
	}
	point := accepted
	for _, p := range t.part.Preferences {
		if p.Var == objective {
			continue
		}
		j := simplex.Col(p.Var)
		target := max(t.columns[j].lo, min(t.columns[j].hi, p.Target))
		if point[j] != target {
			hold(j, point[j], target)
			point = t.pushed(point, j, math.Copysign(1, point[j]-target))
		}
		hold(j, point[j], point[j])
	}
	if !t.isInside(point, clearMargin) {
		const leastStep = 1e-6
		point = t.stepInside(point, accepted, leastStep)
	}
	if t.IsGraded() {
		point[objective] = accepted[objective]
	}
	if !t.satisfies(point) || !t.isInside(point, 0) {
		return accepted
	}
	return point
}

// pushed returns a point at which a multiple of one column is least, or else the one it is given.
func (t *Theory) pushed(point []float64, j simplex.Col, cost float64) []float64 {
	t.lp.SetCost(j, cost)
	defer t.lp.SetCost(j, 0)
	if t.solveFinely() != simplex.Optimal {
		return point
	}
	return t.cleanPoint()
}

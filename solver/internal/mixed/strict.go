package mixed

// The simplex method takes x < y for x <= y, and its solutions are vertices, which
// tend to lie on such a boundary. This file finds a point that is inside the strict
// rows, by maximising the margin by which they hold. If that is zero, the duals show
// that there is none (Motzkin's transposition theorem). So no verdict rests on a margin.

import (
	"math"
	"slices"

	"regsat/internal/simplex"
)

// clearMargin is the part of its largest term by which a strict row should hold.
const clearMargin = 1e-9

// isInside reports whether a point satisfies the active strict rows by more than
// rounding could account for, and by a part of their largest terms.
func (t *Theory) isInside(point []float64, part float64) bool {
	return !slices.ContainsFunc(t.loaded, func(r *row) bool {
		if !r.isStrict || !r.isActive {
			return false
		}
		excess, largest := r.excess(point)
		return !(excess.value+2*excess.slop() < -part*largest)
	})
}

// moveInside returns a point inside the strict rows that costs hardly more than a
// vertex, or nil. It has then recorded a conflict if isRefuted.
func (t *Theory) moveInside(vertex []float64) (point []float64, isRefuted bool) {
	inner, isRefuted := t.innermost(vertex)
	if inner == nil || !t.IsGraded() {
		return inner, isRefuted
	}
	step := 1.0
	for rise := t.costOf(inner) - t.costOf(vertex); step*rise > 0.4*gradeWidth(t.costOf(vertex)); {
		step /= 10
	}
	return t.stepInside(vertex, inner, step), false
}

// stepInside returns a point inside the strict rows, at least a share of the way from a
// vertex to an inner point. A share that is a power of ten keeps the values short.
func (t *Theory) stepInside(vertex, inner []float64, step float64) []float64 {
	point := make([]float64, len(vertex))
	for ; step < 1; step *= 10 {
		for j, x := range vertex {
			point[j] = shortened(x + float64(step*(inner[j]-x)))
		}
		if t.isInside(point, 0) && t.satisfies(point) {
			return point
		}
	}
	return inner
}

// innermost returns the point at which the strict rows hold by the widest margin, up
// to one that suits the size of a vertex.
func (t *Theory) innermost(vertex []float64) (point []float64, isRefuted bool) {
	widest := 1.0
	for _, x := range vertex {
		for widest < 1e-6*math.Abs(x) {
			widest *= 10
		}
	}
	t.setCosts(t.objective.terms, 0)
	t.lp.SetCost(t.margin, -1)
	t.lp.SetBounds(t.margin, math.Inf(-1), widest)
	defer func() {
		t.setCosts(t.objective.terms, 1)
		t.lp.SetCost(t.margin, 0)
		t.lp.SetBounds(t.margin, 0, 0)
		t.stands = false
	}()
	if t.solveFinely() != simplex.Optimal {
		return nil, false
	}
	point = t.cleanPoint()
	if t.isInside(point, 0) && t.satisfies(point) {
		return point, false
	}
	for _, sieve := range sieves {
		q := t.propose(simplex.Optimal, sieve)
		q.withObjective = false
		if t.refuteBy(q) {
			return nil, true
		}
	}
	return nil, false
}

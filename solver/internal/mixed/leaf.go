package mixed

// This file judges a full assignment of the integers.

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"regsat/internal/reals"
	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// A Completion is the real half of a solution.
type Completion struct {
	Values []float64 // by reals.Var

	// Grade, if the cost is graded, is what the solution counts as. The engine's value may be higher.
	Grade int64

	// Unbounded reports that the cost can fall from here without end.
	Unbounded bool
}

// Completion returns that of the assignment that was last accepted.
func (t *Theory) Completion() Completion { return t.accepted }

// The causes of doubt.
const (
	unsolved   = "the simplex method could not settle the continuous constraints within rounding errors"
	tooNarrow  = "strict inequalities or disequalities on floats leave too little room to tell whether they can hold"
	unproved   = "rounding errors are too large to prove the bound on the objective"
	noRay      = "the objective seems to be unbounded, but only within rounding errors or vast bounds"
	outOfRange = "the values have left the range in which floats are precise enough; declare moderate bounds to get one"
)

// Accept implements cdcl.Judge.
func (t *Theory) Accept(e *cdcl.Engine) bool {
	t.isCurrent()
	if slices.ContainsFunc(t.columns, func(c column) bool { return c.isInteger && c.lo != c.hi }) {
		return t.doubt(outOfRange, math.Inf(-1))
	}
	status := t.solveSharply()
	floor := math.Inf(-1)
	if t.hasMultipliers(status) {
		var q proposal
		q, floor, _ = t.bestFloor(status)
		if !t.impose(q, floor) {
			return false
		}
	}
	if status == simplex.Infeasible && t.refuteExactly(status) {
		return false
	}
	if len(t.part.Functions) > 0 {
		return t.acceptNonlinear()
	}
	if status != simplex.Optimal && status != simplex.Unbounded {
		return t.doubt(unsolved, math.Inf(-1))
	}
	point := t.cleanPoint()
	if !t.satisfies(point) {
		return t.doubt(unsolved, floor)
	}
	if t.IsGraded() && t.gradeOf(point, floor) > e.Max(t.objective.goal.cost) && status == simplex.Optimal && t.refuteExactly(status) {
		return false
	}
	if !t.isInside(point, clearMargin) {
		var isRefuted bool
		point, isRefuted = t.moveInside(point)
		if point == nil {
			return !isRefuted && t.doubt(tooNarrow, floor)
		}
	}
	if !t.complete(point, floor, status) {
		return false
	}
	if len(t.part.Preferences) > 0 && !t.accepted.Unbounded {
		t.accepted.Values = t.preferred(point)[:t.margin]
	}
	return true
}

// complete accepts a point that satisfies the rows, unless it costs too much.
func (t *Theory) complete(point []float64, floor float64, status simplex.Status) bool {
	t.accepted = Completion{Values: point[:t.margin]}
	t.accepted.Unbounded = (status == simplex.Unbounded || t.recession.movesIntegers()) && t.findsRay()
	if !t.IsGraded() {
		return true
	}
	t.accepted.Grade = t.gradeOf(point, floor)
	switch {
	case t.accepted.Unbounded || t.accepted.Grade <= t.e.Max(t.objective.goal.cost):
	case status == simplex.Unbounded:
		return t.doubt(noRay, floor)
	default:
		return t.doubt(unproved, floor)
	}
	if t.accepted.Grade == reals.MaxGrade || t.accepted.Grade == -reals.MaxGrade {
		t.ledger.record(Doubt{Cause: outOfRange, Origin: signed.NoOrigin, Floor: -cdcl.Infinity})
	}
	return true
}

func (t *Theory) costOf(point []float64) float64 { return t.sign * point[t.part.Objective] }

// gradeWidth returns the width of the grade of a cost.
func gradeWidth(cost float64) float64 {
	grade := reals.Grade(cost)
	return reals.Ceiling(grade) - reals.Ceiling(grade-1)
}

// gradeOf returns the grade that a point counts as. That is the grade of the floor if
// the cost is at most half a grade beyond it, so that the floor refutes the next better one.
func (t *Theory) gradeOf(point []float64, floor float64) int64 {
	cost := t.costOf(point)
	if grade := reals.Grade(floor); cost <= reals.Ceiling(grade)+gradeWidth(floor)/2 && !math.IsInf(floor, 0) {
		return grade
	}
	return reals.Grade(cost)
}

// cleanPoint returns the solution within its bounds, and without the noise in the last digits.
func (t *Theory) cleanPoint() []float64 {
	point := make([]float64, len(t.point))
	for j, x := range t.point {
		point[j] = max(t.columns[j].lo, min(t.columns[j].hi, shortened(x)))
	}
	return point
}

// shortened returns a short decimal in the place of a float that is next to it.
func shortened(x float64) float64 {
	const digits = 12
	if x == math.Trunc(x) {
		return x
	}
	short, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	if math.Abs(short-x) <= 16*ulp*math.Abs(x) {
		return short
	}
	return x
}

// excess returns by how much the sum of a row exceeds its upper side, and its largest term.
func (r *row) excess(point []float64) (excess cell, largest float64) {
	excess.add(-r.hi)
	largest = math.Abs(r.hi)
	for _, t := range r.terms {
		excess.addProduct(t.Coef, point[t.Col])
		largest = max(largest, math.Abs(t.Coef*point[t.Col]))
	}
	return excess, largest
}

// satisfies reports whether a point meets the bounds and the active rows within
// the tolerance. It takes strict rows as if they were not.
func (t *Theory) satisfies(point []float64) bool {
	for j, v := range t.part.Vars {
		if !(v.Min <= point[j] && point[j] <= v.Max) || math.IsInf(point[j], 0) {
			return false
		}
	}
	return t.breach(point, 1) == 0
}

// doubt excludes the assignment without a refutation, and returns false.
func (t *Theory) doubt(cause string, floor float64) bool {
	d := Doubt{Cause: cause, Origin: signed.NoOrigin, Floor: -cdcl.Infinity}
	if t.IsGraded() && !math.IsInf(floor, -1) {
		d.Floor = reals.Grade(floor)
	}
	if cause != outOfRange {
		t.blameScale(&d)
	}
	t.ledger.record(d)
	return t.reasons.fail(t.e, t.assignment())
}

// assignment returns the literals that make the continuous part what it now is.
func (t *Theory) assignment() (nogood []cdcl.Lit) {
	e := t.e
	for _, c := range t.columns {
		if c.isInteger {
			lo, hi := c.source.Bounds(e)
			nogood = append(nogood, c.source.AtLeast(lo), c.source.AtMost(hi))
		}
	}
	for _, r := range t.loaded {
		if r.isActive {
			nogood = append(nogood, r.cond)
		}
	}
	if t.IsGraded() {
		nogood = append(nogood, e.MaxLit(t.objective.goal.cost))
	}
	return nogood
}

// blameScale names the row whose coefficients span the most orders of magnitude, if those are many.
func (t *Theory) blameScale(d *Doubt) {
	widest := 1e7
	cause := d.Cause
	for i, r := range t.loaded {
		for _, term := range r.terms {
			if span := r.largest / math.Abs(term.Coef); span > widest && r.isActive {
				widest = span
				d.Origin = t.part.Rows[i].Origin
				d.Cause = fmt.Sprintf("%s; the coefficients of this constraint span %.0f orders of magnitude, so try other units",
					cause, math.Log10(span))
			}
		}
	}
}

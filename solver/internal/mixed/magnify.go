package mixed

// The tolerance of the simplex method is absolute, so it cannot tell 1e-8 from zero. This
// file makes rows hold relative to their terms all the same: it moves the origin to the
// solution, magnifies what is left, and solves again (Gleixner, Steffy and Wolter, 2016).

import (
	"math"

	"regsat/internal/simplex"
)

const (
	// rowTolerance is half of what is promised: the part of its largest term by which a row may be off.
	rowTolerance = 5e-7

	// smallestTerm is the least that counts as the largest term of a row here. Below it
	// lies the noise of constants that should have cancelled when the model was compiled.
	smallestTerm = 1e-6
)

// breach returns the most by which a point is off an active row whose tolerance it
// exceeds, or 0. No term counts as less than least.
func (t *Theory) breach(point []float64, least float64) (worst float64) {
	for _, r := range t.loaded {
		if !r.isActive {
			continue
		}
		excess, largest := r.excess(point)
		if r.lo == r.hi {
			excess.value = math.Abs(excess.value)
		}
		if !(excess.value <= rowTolerance*max(least, largest)) {
			worst = max(worst, excess.value/r.largest)
		}
	}
	return worst
}

// solveSharply is solveFinely, for a solution whose rows hold at any scale.
func (t *Theory) solveSharply() simplex.Status {
	const rounds = 2
	status := t.solveFinely()
	for range rounds {
		if status != simplex.Optimal && status != simplex.Unbounded {
			break
		}
		origin := t.cleanPoint()
		breach := t.breach(origin, smallestTerm)
		if !(breach > 0) {
			break
		}
		status = t.solveMagnified(origin, min(1e9, max(1e3, 1/breach)))
	}
	return status
}

func (t *Theory) solveMagnified(origin []float64, factor float64) simplex.Status {
	for j, c := range t.columns {
		t.lp.SetBounds(simplex.Col(j), factor*(c.lo-origin[j]), factor*(c.hi-origin[j]))
	}
	for i, r := range t.loaded {
		if r.isActive {
			// The rounding errors of the rows that hold must not be magnified into a contradiction.
			excess, _ := r.excess(origin)
			lo, hi := r.lo-r.hi-excess.above(), -excess.below()
			t.lp.SetRowBounds(simplex.Row(i), factor*lo, factor*hi)
		}
	}
	status := t.solveFinely()
	for j, c := range t.columns {
		t.lp.SetBounds(simplex.Col(j), c.lo, c.hi)
		t.point[j] = origin[j] + t.point[j]/factor
	}
	for i, r := range t.loaded {
		if r.isActive {
			t.lp.SetRowBounds(simplex.Row(i), r.lo, r.hi)
		}
	}
	t.value = activity(t.objective.terms, t.point) + t.objective.constant
	t.stands = false
	return status
}

package spatial

import (
	"math"
	"sync/atomic"

	"regsat/internal/interval"
	"regsat/internal/reals"
	"regsat/internal/simplex"
)

// A frame is a linear program in the coordinates t of x = origin + scale * t. The
// tolerances of the simplex method thus shrink with the region that is looked at.
type frame struct {
	*simplex.LP
	origin, scale []float64
	divisors      []float64 // by which each row was scaled
	entries       []simplex.Entry
}

func newFrame(origin, scale []float64) *frame {
	return &frame{LP: simplex.New(0), origin: origin, scale: scale}
}

// addRow adds r with the given bounds. With split, column 2x+1 is the negative part of x.
func (f *frame) addRow(r *row, bounds interval.Interval, split bool) {
	atOrigin, _ := r.at(f.origin)
	var divisor float64
	for _, t := range r.terms {
		divisor = max(divisor, t.coef.Magnitude()*f.scale[t.x])
	}
	if divisor == 0 {
		divisor = 1
		bounds = interval.All
	}
	f.entries = f.entries[:0]
	for _, t := range r.terms {
		const negligible = 1e-11
		switch coef := t.coef.Mid() * f.scale[t.x] / divisor; {
		case math.Abs(coef) < negligible:
		case split:
			f.entries = append(f.entries, simplex.Entry{Col: simplex.Col(2 * t.x), Coef: coef}, simplex.Entry{Col: simplex.Col(2*t.x + 1), Coef: -coef})
		default:
			f.entries = append(f.entries, simplex.Entry{Col: simplex.Col(t.x), Coef: coef})
		}
	}
	f.divisors = append(f.divisors, divisor)
	lo, hi := reachable((bounds.Lo-atOrigin)/divisor, (bounds.Hi-atOrigin)/divisor)
	f.AddRow(f.entries, lo, hi)
}

// reachable drops the bounds that are so far away that they would only cost precision.
func reachable(lo, hi float64) (float64, float64) {
	const far = 1e12
	if !(lo > -far) {
		lo = -inf
	}
	if !(hi < far) {
		hi = inf
	}
	return min(lo, far), max(hi, -far)
}

// addColumn adds the column for x, within the given values of x.
func (f *frame) addColumn(x int, within interval.Interval, cost float64) {
	if f.scale[x] == 0 {
		f.AddColumn(0, 0, 0)
		return
	}
	lo, hi := reachable((within.Lo-f.origin[x])/f.scale[x], (within.Hi-f.origin[x])/f.scale[x])
	f.AddColumn(cost, lo, hi)
}

func (f *frame) point(box Box) []float64 {
	point := make([]float64, len(box))
	for x := range point {
		point[x] = box[x].Clamp(f.origin[x] + float64(f.scale[x]*f.Value(simplex.Col(x))))
	}
	return point
}

// solve runs the simplex method, and adds its effort to work.
func (f *frame) solve(stop *atomic.Bool, work *int64) simplex.Status {
	const overhead = 500
	before := f.Work()
	status := f.Solve(simplex.Limits{Pivots: 100 + 20*f.NumRows(), Cutoff: inf, Stop: stop})
	*work += f.Work() - before + overhead
	return status
}

func (f *frame) duals() (multipliers []simplex.RowMultiplier) {
	for i := range simplex.Row(f.NumRows()) {
		if dual := f.Dual(i); dual != 0 {
			multipliers = append(multipliers, simplex.RowMultiplier{Row: i, Value: dual})
		}
	}
	return multipliers
}

// sum adds up the rows that the frame was made of. The result holds whatever the multipliers are.
func (f *frame) sum(rows []row, multipliers []simplex.RowMultiplier) (sum row) {
	coefs := make([]interval.Interval, len(f.origin))
	for _, m := range multipliers {
		r := &rows[m.Row]
		weight := m.Value / f.divisors[m.Row]
		factor := interval.Point(weight)
		if !isFinite(weight) || factor.Mul(r.bounds).Lo == -inf {
			continue // a multiplier with the wrong sign
		}
		sum.bounds = sum.bounds.Add(factor.Mul(r.bounds))
		for _, t := range r.terms {
			coefs[t.x] = coefs[t.x].Add(factor.Mul(t.coef))
		}
	}
	for x, coef := range coefs {
		if coef != interval.Point(0) {
			sum.terms = append(sum.terms, term{coef, reals.Var(x)})
		}
	}
	return sum
}

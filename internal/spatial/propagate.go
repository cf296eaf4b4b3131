package spatial

import (
	"math"

	"regsat/internal/interval"
	"regsat/internal/reals"
)

// propagate narrows a box by all constraints, and reports whether anything is left of it.
func (s *system) propagate(box Box) bool {
	for i := range s.queued {
		s.enqueue(i)
	}
	return s.drain(box)
}

func (s *system) enqueue(constraint int) {
	if !s.queued[constraint] && (constraint >= len(s.rows) || s.active[constraint]) {
		s.queued[constraint] = true
		s.queue = append(s.queue, constraint)
	}
}

// drain runs the constraints in the queue. Intervals can shrink for ever, so it may stop early.
func (s *system) drain(box Box) bool {
	const passes = 20
	ok := true
	for next := 0; next < len(s.queue); next++ {
		i := s.queue[next]
		s.queued[i] = false
		switch {
		case !ok || next > passes*len(s.queued):
		case i < len(s.rows):
			ok = s.narrowByRow(box, &s.rows[i])
		default:
			ok = s.narrowByFunction(box, &s.functions[i-len(s.rows)])
		}
	}
	s.queue = s.queue[:0]
	return ok
}

// narrow confines x to an interval, and wakes its constraints if that gains much.
func (s *system) narrow(box Box, x reals.Var, within interval.Interval) bool {
	old := box[x]
	box[x] = old.Meet(within)
	if box[x].IsEmpty() {
		return false
	}
	if isMuchNarrower(box[x], old) {
		for _, i := range s.uses[x] {
			s.enqueue(i)
		}
	}
	return true
}

func isMuchNarrower(now, old interval.Interval) bool {
	const share = 0.02
	if old.IsBounded() {
		return now.Hi-now.Lo < (1-share)*(old.Hi-old.Lo)
	}
	moved := func(now, old float64) bool { return now != old && math.Abs(now-old) > share*math.Abs(now) }
	return moved(now.Lo, old.Lo) || moved(now.Hi, old.Hi)
}

func (s *system) narrowByRow(box Box, r *row) bool {
	s.work += 8 * int64(len(r.terms))
	// Subtracting a term from the whole sum would widen it, so the sums before and after it are kept.
	s.tails = append(s.tails[:0], interval.Point(0))
	for i := len(r.terms) - 1; i >= 0; i-- {
		t := r.terms[i]
		s.tails = append(s.tails, s.tails[len(s.tails)-1].Add(t.coef.Mul(box[t.x])))
	}
	sum := s.tails[len(r.terms)]
	if sum.Meet(r.bounds).IsEmpty() || r.strict && sum.Lo >= r.bounds.Hi {
		return false
	}
	if sum.Meet(r.bounds) == sum {
		return true
	}
	rest := r.bounds
	for i, t := range r.terms {
		if !s.narrow(box, t.x, rest.Sub(s.tails[len(r.terms)-1-i]).Factor(box[t.x], t.coef)) {
			return false
		}
		rest = rest.Sub(t.coef.Mul(box[t.x]))
	}
	return true
}

func (s *system) narrowByFunction(box Box, f *reals.Function) bool {
	s.work += 40
	x, y, z := f.X, f.Y, f.Result
	switch f.Operator {
	case reals.Product:
		return s.narrow(box, z, box[x].Mul(box[y])) &&
			s.narrow(box, x, box[z].Factor(box[x], box[y])) &&
			s.narrow(box, y, box[z].Factor(box[y], box[x]))
	case reals.Quotient:
		return s.narrow(box, z, box[x].Div(box[y])) &&
			s.narrow(box, x, box[z].Mul(box[y])) &&
			s.narrow(box, y, box[x].Factor(box[y], box[z]))
	case reals.Power:
		return s.narrow(box, z, interval.Pow(box[x], box[y])) &&
			s.narrow(box, x, interval.Base(box[z], box[x], box[y])) &&
			s.narrow(box, y, interval.Exponent(box[z], box[x], box[y]))
	}
	return s.narrow(box, z, f.Unary.Image(box[x])) && s.narrow(box, x, f.Unary.Preimage(box[z], box[x]))
}

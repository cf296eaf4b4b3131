package spatial

// This file looks for points. Nothing in it needs to be rigorous, as holds judges the result.

import (
	"math"
	"slices"
	"strconv"

	"regsat/internal/interval"
	"regsat/internal/reals"
	"regsat/internal/simplex"
)

// These are relative to the largest term of a constraint, or absolute if none exceeds 1.
const (
	exactEnough = 1e-13 // the violation at which Newton's method stops
	lastDigits  = 2e-16 // the same for a point that is to be printed
	tolerance   = 1e-9  // the most that a point may have
	margin      = 1e-8  // what it aims to leave of a strict row
)

// searchFrom returns a point near a guess whose credit is within the cutoff, or nil.
// Unless it is to be thorough, it solves no linear program before it has such a point.
func (s *Solver) searchFrom(guess []float64, cutoff float64, thorough bool) []float64 {
	isGood := func(point []float64) bool { return point != nil && Credit(s.cost(point)) <= cutoff }
	point := s.dive(guess)
	if !thorough && !(s.holds(point) && isGood(point)) {
		return nil
	}
	point = s.repair(point)
	if point == nil {
		point = s.repair(s.confined(guess))
	}
	if point != nil && s.program.Objective != reals.NoVar {
		point = s.descend(point, cutoff)
	}
	if !isGood(point) {
		return nil
	}
	if sharp := s.newton(point, lastDigits); isGood(sharp) {
		point = sharp
	}
	if tidy := s.tidied(point); s.holds(tidy) && isGood(tidy) {
		return tidy
	}
	return point
}

// preferred returns a guess that meets each preference as far as propagation allows.
func (s *Solver) preferred() []float64 {
	box := slices.Clone(s.home)
	for _, p := range s.program.Preferences {
		value := box[p.Var].Clamp(p.Target)
		if math.Abs(value) < horizon && s.narrow(box, p.Var, interval.Point(value)) && !s.drain(box) {
			return s.guessFrom(s.home)
		}
	}
	return s.guessFrom(box)
}

// guessFrom returns the point of a box that is nearest to the targets, and otherwise central.
func (s *Solver) guessFrom(box Box) []float64 {
	guess := make([]float64, len(box))
	for x := range guess {
		guess[x], _ = centre(box[x])
	}
	for _, p := range s.program.Preferences {
		if value := box[p.Var].Clamp(p.Target); math.Abs(value) < horizon {
			guess[p.Var] = value
		}
	}
	return guess
}

// allowed returns the values that the local search may give x.
func (s *Solver) allowed(x int) interval.Interval {
	v := &s.program.Vars[x]
	if v.Tied {
		return s.home[x]
	}
	declared := interval.Interval{Lo: max(v.Min, -horizon), Hi: min(v.Max, horizon)}
	return interval.Interval{Lo: declared.Clamp(s.home[x].Lo), Hi: declared.Clamp(s.home[x].Hi)}
}

// confined returns the allowed point next to a guess. A negative base needs a whole exponent.
func (s *Solver) confined(guess []float64) []float64 {
	point := make([]float64, len(guess))
	for x := range point {
		point[x] = s.allowed(x).Clamp(guess[x])
	}
	for _, f := range s.functions {
		if f.Operator == reals.Power && point[f.X] < 0 {
			point[f.Y] = s.allowed(int(f.Y)).Clamp(math.Round(point[f.Y]))
		}
	}
	return point
}

// dive fixes one variable after another as near to a guess as propagation allows. The
// model's own variables come first, so this mostly computes the others from them.
func (s *Solver) dive(guess []float64) []float64 {
	box, point := slices.Clone(s.home), slices.Clone(guess)
	for x := range box {
		point[x] = box[x].Clamp(point[x])
		if box[x].Hi-box[x].Lo <= exactEnough*math.Abs(point[x]) {
			point[x] = box[x].Mid()
		} else if s.narrow(box, reals.Var(x), interval.Point(point[x])) && !s.drain(box) {
			break
		}
	}
	return s.confined(point)
}

// violation returns by how much a point misses the constraint that it misses most.
func (s *Solver) violation(point []float64) (worst float64) {
	for i := range s.rows {
		if r := &s.rows[i]; s.active[i] {
			sum, largest := r.at(point)
			s.work += int64(len(r.terms))
			worst = max(worst, math.Abs(sum-r.target(largest).Clamp(sum))/max(1, largest))
		}
	}
	for i := range s.functions {
		f := &s.functions[i]
		worst = max(worst, deviation(f, point)/max(1, math.Abs(point[f.Result])))
	}
	if math.IsNaN(worst) {
		return inf
	}
	return worst
}

// target returns the values at which the local search aims for the sum of r.
func (r *row) target(largest float64) interval.Interval {
	if r.strict {
		return interval.Interval{Lo: -inf, Hi: r.side - float64(margin*max(1, largest))}
	}
	if r.bounds.Lo == -inf {
		return interval.Interval{Lo: -inf, Hi: r.side}
	}
	return interval.Point(r.side)
}

func (s *Solver) holds(point []float64) bool { return s.violation(point) <= tolerance }

// repair returns a point that holds, by Newton's method from one that may not, or nil.
func (s *Solver) repair(point []float64) []float64 { return s.newton(point, exactEnough) }

func (s *Solver) newton(point []float64, goal float64) []float64 {
	const maxSteps, maxSetbacks = 40, 3
	best, least := point, s.violation(point)
	violation := least
	for step, setbacks := 0, 0; step < maxSteps && setbacks < maxSetbacks && least > goal; step++ {
		point = s.project(point, min(violation, 1))
		if point == nil {
			break
		}
		violation = s.violation(point)
		if violation > 0.9*least {
			setbacks++
		}
		if violation < least {
			best, least = point, violation
		}
	}
	if least > tolerance {
		return nil
	}
	return best
}

// scales returns a distance for each variable: a share of its size, or 0 if it is fixed.
func (s *Solver) scales(point []float64, share float64) []float64 {
	scales := make([]float64, len(point))
	for x := range scales {
		within := s.allowed(x)
		scales[x] = share * min(max(1, math.Abs(point[x])), within.Hi-within.Lo)
	}
	return scales
}

// project returns the nearest point that satisfies the rows and the functions' tangents, or nil.
func (s *Solver) project(point []float64, violation float64) []float64 {
	lp := newFrame(point, s.scales(point, violation))
	for x := range point {
		// Only moving an operand takes a tangent away from its function.
		cost := 0.01
		if s.isOperand[x] {
			cost = 1
		}
		within := s.allowed(x)
		lp.addColumn(x, interval.Interval{Lo: point[x], Hi: within.Hi}, cost)
		lp.addColumn(x, interval.Interval{Lo: point[x], Hi: point[x] + (point[x] - within.Lo)}, cost)
	}
	if !s.linearise(lp, true) || lp.solve(s.stop, &s.work) != simplex.Optimal {
		return nil
	}
	next := make([]float64, len(point))
	for x := range next {
		next[x] = point[x] + float64(lp.scale[x]*(lp.Value(simplex.Col(2*x))-lp.Value(simplex.Col(2*x+1))))
	}
	return s.confined(next)
}

// linearise adds the rows, and the tangents of the functions near the origin of the frame.
// It reports false if one has none.
func (s *Solver) linearise(lp *frame, split bool) bool {
	for i := range s.rows {
		if r := &s.rows[i]; s.active[i] {
			_, largest := r.at(lp.origin)
			lp.addRow(r, r.target(largest), split)
			s.work += 30
		}
	}
	near := slices.Clone(lp.origin)
	for i := range s.functions {
		f := &s.functions[i]
		r, ok := tangentPlane(f, near)
		if !ok {
			// The point is at the edge of the function's domain, or at a pole.
			for _, x := range f.Operands() {
				near[x] = inwards(near[x], s.allowed(int(x)))
			}
			r, ok = tangentPlane(f, near)
			copy(near, lp.origin)
		}
		if !ok {
			return false
		}
		lp.addRow(&r, r.bounds, split)
		s.work += 60
	}
	return true
}

// inwards returns a value next to x, on the side where an interval has more room.
func inwards(x float64, within interval.Interval) float64 {
	step := 1e-6 * max(1, math.Abs(x))
	if within.Hi-x < x-within.Lo {
		step = -step
	}
	return within.Clamp(x + step)
}

// tangentPlane returns the equation that f has to first order at a point, if there is one.
func tangentPlane(f *reals.Function, point []float64) (_ row, ok bool) {
	x, value := point[f.X], evaluate(f, point)
	var slopes []float64
	switch f.Operator {
	case reals.Product:
		slopes = []float64{point[f.Y], x}
	case reals.Quotient:
		slopes = []float64{1 / point[f.Y], -value / point[f.Y]}
	case reals.Power:
		slopes = []float64{point[f.Y] * math.Pow(x, point[f.Y]-1), 0}
		if x > 0 {
			slopes[1] = value * math.Log(x)
		}
	default:
		slopes = []float64{f.Unary.Slope(interval.Point(x)).Mid()}
	}
	r := row{terms: []term{{interval.Point(1), f.Result}}}
	for i, operand := range f.Operands() {
		r.terms = append(r.terms, term{interval.Point(-slopes[i]), operand})
		value -= float64(slopes[i] * point[operand])
	}
	r.bounds = interval.Point(value)
	return r, isFinite(value)
}

// descend improves a point that holds, by successive linear programming. Each operand
// has a limit on its step, which shrinks when it turns back and grows when it does not.
func (s *Solver) descend(point []float64, cutoff float64) []float64 {
	const maxSteps, trial = 80, 6
	limits := slices.Repeat([]float64{0.25}, len(point))
	last := make([]float64, len(point))
	for step := range maxSteps {
		if step == trial && Credit(s.cost(point)) > cutoff {
			break
		}
		scales := s.scales(point, 1)
		widest := 0.0
		for x := range limits {
			if s.isOperand[x] {
				widest = max(widest, limits[x])
			}
		}
		lp := newFrame(point, s.scales(point, widest))
		for x := range point {
			reach := 1e6 * max(1, math.Abs(point[x]))
			if s.isOperand[x] {
				reach = limits[x] * scales[x]
			}
			lp.addColumn(x, s.allowed(x).Meet(interval.Interval{Lo: point[x] - reach, Hi: point[x] + reach}), s.costCoefficient(x))
		}
		if !s.linearise(lp, false) || lp.solve(s.stop, &s.work) != simplex.Optimal {
			break
		}
		aim := s.confined(lp.point(s.home))
		if s.cost(point)-s.cost(aim) < 1e-11*max(1, math.Abs(s.cost(point))) {
			break
		}
		next := s.repair(aim)
		improves := next != nil && s.cost(next) < s.cost(point)
		for x := range limits {
			move := aim[x] - point[x]
			switch {
			case !improves:
				limits[x] /= 3
			case move*last[x] < 0:
				limits[x] /= 2
			case math.Abs(move) > 0.9*limits[x]*scales[x]:
				limits[x] = min(1.5*limits[x], 100)
			}
			last[x] = move
		}
		if improves {
			point = next
		}
	}
	return point
}

// tidied returns a point with short decimals in the place of the values that are next to one.
func (s *Solver) tidied(point []float64) []float64 {
	const decimals, noise = 6, 1e-11
	tidy := slices.Clone(point)
	for x, value := range point {
		short, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'f', decimals, 64), 64)
		v := &s.program.Vars[x]
		if math.Abs(short-value) <= noise*max(math.Abs(value), 1e-3) && v.Min <= short && short <= v.Max {
			tidy[x] = short
		}
	}
	return tidy
}

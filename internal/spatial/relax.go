package spatial

import (
	"math"
	"slices"

	"regsat/internal/interval"
	"regsat/internal/simplex"
)

// A relaxation is what the linear program of a box has found.
type relaxation struct {
	point   []float64
	weights []float64 // by function: how much the bound depends on its envelope
}

// centre returns a point of an interval, and a distance that is typical of it.
func centre(within interval.Interval) (point, radius float64) {
	const wide = 1e6
	point = within.Clamp(0)
	if within.Hi-within.Lo < wide*max(1, math.Abs(point)) {
		return within.Mid(), (within.Hi - within.Lo) / 2
	}
	return point, max(1, math.Abs(point))
}

// relax narrows the box of a node by its linear relaxation. It reports whether anything is left.
func (s *Solver) relax(n node) (relaxation, bool) {
	box, hint := n.box, n.hint
	origin, scale := make([]float64, len(box)), make([]float64, len(box))
	for x := range box {
		origin[x], scale[x] = centre(box[x])
	}
	lp := newFrame(origin, scale)
	for x := range box {
		lp.addColumn(x, box[x], s.costCoefficient(x))
	}
	var rows envelope
	var owners []int // the function of each row, or -1
	load := func(owner int) {
		for i := len(owners); i < len(rows); i++ {
			lp.addRow(&rows[i], rows[i].bounds, false)
			owners = append(owners, owner)
			s.work += 60
		}
	}
	for i, r := range s.rows {
		if s.active[i] {
			rows = append(rows, r)
		}
	}
	load(-1)
	for i := range s.functions {
		rows.surround(&s.functions[i], box, 2)
		if hint != nil {
			rows.tangent(&s.functions[i], box, hint[s.functions[i].X])
		}
		load(i)
	}

	const maxRounds = 20
	result := relaxation{origin, make([]float64, len(s.functions))}
	if n.depth%8 == 0 && !s.boundFree(box, rows, lp) {
		return result, false
	}
	for range maxRounds {
		switch lp.solve(s.stop, &s.work) {
		case simplex.Infeasible:
			return result, s.impose(box, lp.sum(rows, lp.Ray()))
		case simplex.Optimal:
		default:
			return result, true
		}
		result.point = lp.point(box)
		clear(result.weights)
		duals := lp.duals()
		for _, dual := range duals {
			if owner := owners[dual.Row]; owner >= 0 {
				result.weights[owner] += math.Abs(dual.Value / lp.divisors[dual.Row])
			}
		}
		if !s.impose(box, lp.sum(rows, duals)) {
			return result, false
		}
		before := len(rows)
		s.separate(&rows, box, result.point, load)
		if len(rows) == before {
			break
		}
	}
	return result, true
}

// separate adds the tangents that cut off a point by a good part of what the deepest does.
func (s *Solver) separate(rows *envelope, box Box, point []float64, load func(owner int)) {
	depth := func(r row) float64 {
		sum, _ := r.at(point)
		return math.Abs(sum-r.bounds.Clamp(sum)) / max(1, math.Abs(point[r.terms[0].x]))
	}
	worth := 1e-10
	tangents := make([]envelope, len(s.functions))
	for i := range s.functions {
		if f := &s.functions[i]; deviation(f, point) > 1e-10 {
			tangents[i].tangent(f, box, point[f.X])
			s.work += 100
		}
		for _, r := range tangents[i] {
			worth = max(worth, depth(r)/100)
		}
	}
	for i := range tangents {
		*rows = append(*rows, slices.DeleteFunc(tangents[i], func(r row) bool { return depth(r) <= worth })...)
		load(i)
	}
}

// impose propagates a row, and reports whether anything is left of the box.
func (s *Solver) impose(box Box, r row) bool {
	ok := s.narrowByRow(box, &r)
	return s.drain(box) && ok
}

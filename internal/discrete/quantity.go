package discrete

import (
	"math"
	"math/big"

	"regsat/flatzinc"
	"regsat/internal/editing"
	"regsat/internal/interval"
)

// A measure says which float each value of an integer stands for.
type measure struct {
	unit  *big.Rat // positive; n stands for n * unit
	table []number // if unit is nil: ascending; n stands for table[n-1]
}

func (m *measure) at(n int64) number {
	if m.unit == nil {
		return m.table[n-1]
	}
	return exactly(product(m.unit, whole(n)))
}

// approximate takes a bound beyond a table for the end of it.
func (m *measure) approximate(n int64) float64 {
	if m.unit == nil {
		return m.table[min(max(n, 1), int64(len(m.table)))-1].approximate
	}
	if p, q := m.unit.Num(), m.unit.Denom(); p.BitLen() <= 20 && q.BitLen() <= 53 && max(n, -n) < 1<<32 {
		return float64(n*p.Int64()) / float64(q.Int64())
	}
	return m.at(n).approximate
}

// A quantity is a discrete float.
type quantity struct {
	measure
	count  flatzinc.Expr     // an integer variable or constant
	bounds interval.Interval // of count; never empty
}

// maxCount bounds the integers that are made here. Up to it, the floats that two of
// them stand for stay apart through the roundings of the check of a solution.
const maxCount = 1 << 50

// fits reports whether the ends of bounds are small enough, or missing.
func fits(bounds interval.Interval, limit float64) bool {
	end := func(x float64) bool { return math.Abs(x) <= limit || math.IsInf(x, 0) }
	return end(bounds.Lo) && end(bounds.Hi)
}

// fixed returns the value of a quantity that has only one, or nil.
func (q *quantity) fixed() *big.Rat {
	if q.bounds.Lo != q.bounds.Hi {
		return nil
	}
	return q.at(int64(q.bounds.Lo)).exact
}

func (s *scaler) constant(r *big.Rat) *quantity {
	return &quantity{measure{unit: commonUnit([]*big.Rat{r, zero})}, s.Int(int64(r.Sign())), interval.Point(float64(r.Sign()))}
}

// integer returns an integer of the original as a quantity.
func (s *scaler) integer(e flatzinc.Expr) *quantity {
	if e.Kind() != flatzinc.KindVar {
		return s.constant(whole(e.Int()))
	}
	var ranges []editing.Range
	for _, r := range s.Original.Variable(e.Var()).Domain {
		ranges = append(ranges, editing.Range(r))
	}
	return &quantity{measure{unit: one}, e, hull(ranges)}
}

// fresh returns a quantity with a new variable.
func (s *scaler) fresh(m measure, bounds interval.Interval) *quantity {
	return &quantity{m, s.NewInt(s.Set([]editing.Range{rangeOf(bounds)})), bounds}
}

// rangeOf returns the integers in bounds that a variable can take.
func rangeOf(bounds interval.Interval) editing.Range {
	r := editing.Range{Min: -flatzinc.Infinity, Max: flatzinc.Infinity}
	if bounds.Lo > flatzinc.MaxValue || bounds.Hi < -flatzinc.MaxValue {
		return editing.Range{Min: 1, Max: 0}
	}
	if bounds.Lo >= -flatzinc.MaxValue {
		r.Min = int64(math.Ceil(bounds.Lo))
	}
	if bounds.Hi <= flatzinc.MaxValue {
		r.Max = int64(math.Floor(bounds.Hi))
	}
	return r
}

// hull returns bounds on ascending ranges. Any will do if there are none, since a
// model with an empty domain has no solution.
func hull(ranges []editing.Range) interval.Interval {
	if len(ranges) == 0 {
		return interval.Point(1)
	}
	end := func(n int64) interval.Interval {
		if max(n, -n) == flatzinc.Infinity {
			return interval.Point(math.Copysign(math.Inf(1), float64(n)))
		}
		return exactly(whole(n)).enclosure
	}
	return end(ranges[0].Min).Hull(end(ranges[len(ranges)-1].Max))
}

// within returns the counts for which q lies in a set. It reports false if they are too large.
func (s *scaler) within(q *quantity, set flatzinc.FloatSet) (counts []editing.Range, ok bool) {
	possible := rangeOf(q.bounds)
	for _, r := range set {
		lower, lowerOK := s.leastCount(q.measure, r.Min, 1)
		upper, upperOK := s.leastCount(q.measure, -r.Max, -1)
		if !lowerOK && possible.Max == flatzinc.Infinity || !upperOK && possible.Min == -flatzinc.Infinity {
			return nil, false
		}
		inside := editing.Range{Min: max(lower, possible.Min), Max: min(-upper, possible.Max)}
		if lowerOK && upperOK && inside.Min <= inside.Max {
			counts = append(counts, inside)
		}
	}
	return counts, true
}

// leastCount returns the least sign * n for which sign times the float of n reaches a
// bound. It reports false if no integer is large enough.
//
// MiniZinc computes bounds in binary, and does not round them outwards. So one with
// many digits yields by a little, which is far less than a unit.
func (s *scaler) leastCount(m measure, bound float64, sign int64) (_ int64, ok bool) {
	if math.IsInf(bound, -1) {
		return -flatzinc.Infinity, true
	}
	var leeway float64
	// The float next to zero is how MiniZinc says that zero is excluded.
	if interval.IsComputed(bound) && math.Abs(bound) > 1e-300 {
		leeway = interval.Drift * max(1, math.Abs(bound))
	}
	if m.unit == nil {
		n := int64(1)
		if sign < 0 {
			n = -int64(len(m.table))
		}
		for range m.table {
			if m.at(sign*n).enclosure.Mul(interval.Point(float64(sign))).Hi >= bound-leeway {
				break
			}
			n++
		}
		return n, true
	}
	leeway = min(1000*leeway, max(nearest(m.unit)/1000, 0x1p-50*math.Abs(bound)))
	least := ceil(quotient(sum(s.meant(bound), decimal(-leeway, 0)), m.unit))
	if least.Cmp(whole(-flatzinc.MaxValue)) < 0 {
		return -flatzinc.Infinity, true
	}
	return least.Num().Int64(), least.Cmp(whole(flatzinc.MaxValue)) <= 0
}

// meant is the function of that name, with a memory.
func (s *scaler) meant(x float64) *big.Rat {
	r, known := s.constants[x]
	if !known {
		r = meant(x)
		s.constants[x] = r
	}
	return r
}

// literal returns the number that a float or an integer constant stands for.
func (s *scaler) literal(e flatzinc.Expr) *big.Rat {
	if e.Kind() == flatzinc.KindInt {
		return whole(e.Int())
	}
	return s.meant(e.Float())
}

// quantityOf returns a float of the original, or nil if it is not known to be discrete.
func (s *scaler) quantityOf(e flatzinc.Expr) *quantity {
	if e.Kind() == flatzinc.KindFloatVar {
		return s.quantities[e.Var()]
	}
	return s.constant(s.literal(e))
}

// bind makes the variable x of the original the count of q, if its domain can be expressed.
func (s *scaler) bind(x flatzinc.Var, q *quantity) bool {
	const maxUnitBits = 160 // This keeps all values, and the parts of the unit, well within the range of floats.
	if q.unit != nil && max(q.unit.Num().BitLen(), q.unit.Denom().BitLen()) > maxUnitBits {
		return false
	}
	counts, ok := s.within(q, s.Original.Variable(x).FloatDomain)
	if !ok {
		return false
	}
	count := s.Retype(x, s.Set(counts))
	s.post("int_eq", count, q.count)
	s.quantities[x] = &quantity{q.measure, count, hull(counts)}
	s.measures[x] = &q.measure
	return true
}

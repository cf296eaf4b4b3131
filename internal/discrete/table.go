package discrete

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/editing"
	"regsat/internal/interval"
)

// The most entries in one table that is computed, and in all of them.
const (
	maxTable  = 1 << 14
	maxTables = 1 << 19
)

// combinations calls visit with each combination of values of the arguments, and
// returns a function that makes the variable which numbers them from 1. It returns
// nil if there are too many, or as soon as visit reports false.
func (s *scaler) combinations(args []*quantity, visit func([]number) bool) (index func() flatzinc.Expr) {
	strides := map[flatzinc.Expr]int64{}
	var distinct []*quantity
	size := 1.0
	for _, q := range args {
		if strides[q.count] == 0 {
			strides[q.count] = int64(size)
			distinct = append(distinct, q)
			size *= q.bounds.Hi - q.bounds.Lo + 1
		}
		if size > maxTable || s.tabulated+size > maxTables || q.bounds.Magnitude() > maxCount/maxTable {
			return nil
		}
	}
	s.tabulated += size
	values := make([]number, len(args))
	for i := range int64(size) {
		for j, q := range args {
			r := rangeOf(q.bounds)
			values[j] = q.at(r.Min + i/strides[q.count]%(r.Max-r.Min+1))
		}
		if !visit(values) {
			return nil
		}
	}
	return func() flatzinc.Expr {
		index := s.fresh(measure{}, interval.Interval{Lo: 1, Hi: size}).count
		weights, counts, first := []flatzinc.Expr{s.Int(-1)}, []flatzinc.Expr{index}, int64(0)
		for _, q := range distinct {
			weights = append(weights, s.Int(strides[q.count]))
			counts = append(counts, q.count)
			first += strides[q.count] * int64(q.bounds.Lo)
		}
		s.post("int_lin_eq", s.Array(weights...), s.Array(counts...), s.Int(first-1))
		return index
	}
}

// tabulate returns a function of arguments that have few values, or nil. It rules out
// those for which the function is undefined.
func (s *scaler) tabulate(args []*quantity, function func([]number) number) *quantity {
	var entries []number
	index := s.combinations(args, func(values []number) bool {
		y := function(values)
		entries = append(entries, y)
		return y.enclosure.IsEmpty() || y.isSharp()
	})
	if index == nil {
		return nil
	}
	return s.lookUp(index(), entries)
}

// lookUp returns the entry at an index, which must be one that is defined.
func (s *scaler) lookUp(index flatzinc.Expr, entries []number) *quantity {
	var defined []int
	var allowed []editing.Range
	for i, y := range entries {
		if !y.enclosure.IsEmpty() {
			defined = append(defined, i)
			allowed = append(allowed, editing.Range{Min: int64(i + 1), Max: int64(i + 1)})
		}
	}
	s.post("set_in", index, s.Set(allowed))
	if len(defined) == 0 {
		return s.constant(zero)
	}
	m, counts := multiples(entries, defined)
	if counts == nil {
		m, counts = ranks(entries, defined)
	}
	bounds := interval.Empty
	array := slices.Repeat([]flatzinc.Expr{s.Int(counts[defined[0]])}, len(entries))
	for _, i := range defined {
		array[i] = s.Int(counts[i])
		bounds = bounds.Hull(interval.Point(float64(counts[i])))
	}
	q := s.fresh(m, bounds)
	s.post("array_int_element", index, s.Array(array...), q.count)
	return q
}

// multiples returns the chosen entries as counts of a unit, or nil if they have none that fits.
func multiples(entries []number, chosen []int) (measure, []int64) {
	var exact []*big.Rat
	for _, i := range chosen {
		if entries[i].exact == nil {
			return measure{}, nil
		}
		exact = append(exact, entries[i].exact)
	}
	unit := commonUnit(exact)
	if unit == nil {
		return measure{}, nil
	}
	counts := make([]int64, len(entries))
	for _, i := range chosen {
		count := nearest(quotient(entries[i].exact, unit))
		if math.Abs(count) > maxCount {
			return measure{}, nil
		}
		counts[i] = int64(count)
	}
	return measure{unit: unit}, counts
}

// ranks returns the chosen entries as ranks. Those that cannot be told apart share one.
func ranks(entries []number, chosen []int) (measure, []int64) {
	order := slices.Clone(chosen)
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(entries[i].enclosure.Lo, entries[j].enclosure.Lo) })
	var table []number
	counts := make([]int64, len(entries))
	for _, i := range order {
		y := entries[i]
		if len(table) == 0 || table[len(table)-1].enclosure.Hi < y.enclosure.Lo {
			table = append(table, y)
		}
		last := &table[len(table)-1]
		if last.exact == nil || y.exact == nil || last.exact.Cmp(y.exact) != 0 {
			*last = number{nil, last.enclosure.Hull(y.enclosure), last.approximate}
		}
		counts[i] = int64(len(table))
	}
	return measure{table: table}, counts
}

// oneOf returns a new quantity that takes any value in a set, or nil unless that is finite.
func (s *scaler) oneOf(set flatzinc.FloatSet) *quantity {
	var entries []number
	for _, r := range set {
		if r.Min != r.Max {
			return nil
		}
		entries = append(entries, exactly(s.meant(r.Min)))
	}
	return s.lookUp(s.fresh(measure{}, interval.Interval{Lo: 1, Hi: float64(len(entries))}).count, entries)
}

// compareByTable is compare for a row with few combinations of values. Where the row is
// too near zero to tell, only a comparison that is checked with a tolerance can be posted.
func (s *scaler) compareByTable(f *fact, r row, c comparison, leeway float64) bool {
	var allowed []editing.Range
	var position int64
	index := s.combinations(r.quantities(), func(values []number) bool {
		position++
		total := r.evaluate(values)
		var largest float64
		for i, t := range r.terms {
			largest = max(largest, math.Abs(nearest(t.weight)*values[i].approximate))
		}
		isZero := total.exact != nil && total.exact.Sign() == 0
		unclear := !isZero && total.enclosure.Abs().Lo <= 0x1p-48*largest+leeway
		if unclear || c.holds(cmp.Compare(total.approximate, 0)) {
			allowed = append(allowed, editing.Range{Min: position, Max: position})
		}
		return !unclear || c.tolerates(f)
	})
	if index != nil {
		s.postAs(f, "set_in", index(), s.Set(allowed))
	}
	return index != nil
}

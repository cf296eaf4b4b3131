package discrete

import (
	"math"
	"math/big"

	"regsat/flatzinc"
	"regsat/internal/interval"
)

// A comparison relates a row to zero.
type comparison uint8

const (
	noComparison comparison = iota
	equal
	unequal
	atMost
	below
)

func (c comparison) holds(sign int) bool {
	return [...]bool{equal: sign == 0, unequal: sign != 0, atMost: sign <= 0, below: sign < 0}[c]
}

// tolerates reports whether the check of a solution lets f be off by a rounding error.
func (c comparison) tolerates(f *fact) bool {
	return f.form != flatzinc.Reified && (c == equal || c == atMost)
}

var comparisons = map[string]comparison{
	"float_eq": equal, "float_ne": unequal, "float_le": atMost, "float_lt": below, "float_plus": equal,
	"float_lin_eq": equal, "float_lin_ne": unequal, "float_lin_le": atMost, "float_lin_lt": below,
}

type term struct {
	weight *big.Rat
	*quantity
}

// A row is a sum of terms, a constant, and a multiple of the variable to solve for.
type row struct {
	terms    []term
	constant *big.Rat
	unknown  *big.Rat
	noise    float64 // how far off the constant may be, if MiniZinc has computed it
}

// rowOf returns the row that f compares with zero, if f is linear. All its variables
// but the unknown one must be discrete.
func (s *scaler) rowOf(f *fact, unknown flatzinc.Var) (row, comparison) {
	r := row{constant: zero, unknown: zero}
	add := func(weight *big.Rat, e flatzinc.Expr) {
		switch {
		case e.Kind() != flatzinc.KindFloatVar:
			size, lost := math.Abs(e.Float()), interval.Cancellation(e.Float())
			r.noise += math.Abs(nearest(weight)) * max(interval.Drift*size, lost)
			// Of 0.1 + 0.2 - 0.3 only the error is left.
			if size > lost {
				r.constant = sum(r.constant, product(weight, s.literal(e)))
			}
		case e.Var() == unknown:
			r.unknown = sum(r.unknown, weight)
		case weight.Sign() != 0:
			r.terms = append(r.terms, term{weight, s.quantities[e.Var()]})
		}
	}
	c := comparisons[f.relation]
	switch {
	case c == noComparison:
	case f.relation == "float_plus":
		add(one, f.args[0])
		add(one, f.args[1])
		add(minusOne, f.args[2])
	case f.args[0].Kind() != flatzinc.KindArray:
		add(one, f.args[0])
		add(minusOne, f.args[1])
	default:
		for i, weight := range f.args[0].Array().All() {
			add(s.literal(weight), f.args[1].Array().At(i))
		}
		add(minusOne, f.args[2])
	}
	return r, c
}

// A scaledRow is a row in some unit: a sum of integers, and a rest.
type scaledRow struct {
	unit            *big.Rat
	weights, counts []flatzinc.Expr
	rest            *big.Rat
	bounds          interval.Interval // of the sum
	endless         []endlessTerm
}

// maxUnboundedWeight leaves some room for the values of a variable without bounds.
const maxUnboundedWeight = 1 << 31

// scale returns r in the greatest unit that makes the weights whole, and the rest too
// if asked. It returns nil if a term has a table, or if the terms can exceed the limit.
func (s *scaler) scale(r row, wholeRest bool, limit float64) *scaledRow {
	var open []*quantity
	var weights []*big.Rat
	rest := r.constant
	for _, t := range r.terms {
		switch value := t.fixed(); {
		case value != nil:
			rest = sum(rest, product(t.weight, value))
		case t.unit == nil:
			return nil
		default:
			open = append(open, t.quantity)
			weights = append(weights, product(t.weight, t.unit))
		}
	}
	if wholeRest {
		weights = append(weights, rest)
	}
	unit := commonUnit(weights)
	if unit == nil {
		return nil
	}
	scaled := &scaledRow{unit: unit, rest: quotient(rest, unit)}
	var size float64
	for i, q := range open {
		weight := nearest(quotient(weights[i], unit))
		if q.bounds.IsBounded() {
			size += math.Abs(weight) * q.bounds.Magnitude()
		}
		if size > limit || math.Abs(weight) > maxCount || !q.bounds.IsBounded() && math.Abs(weight) > maxUnboundedWeight {
			return nil
		}
		scaled.weights = append(scaled.weights, s.Int(int64(weight)))
		scaled.counts = append(scaled.counts, q.count)
		if !q.bounds.IsBounded() {
			scaled.endless = append(scaled.endless, endlessTerm{weight, q.count.Var()})
		}
		scaled.bounds = scaled.bounds.Add(q.bounds.Mul(interval.Point(weight)))
	}
	return scaled
}

// solveFor returns the value of the unknown for which r is zero, or nil.
func (s *scaler) solveFor(r row) *quantity {
	if r.unknown.Sign() == 0 {
		return nil
	}
	divisor := negation(r.unknown)
	solved := row{constant: quotient(r.constant, divisor)}
	for _, t := range r.terms {
		solved.terms = append(solved.terms, term{quotient(t.weight, divisor), t.quantity})
	}
	return s.total(solved)
}

// total returns the value of r, or nil.
func (s *scaler) total(r row) *quantity {
	if len(r.terms) == 1 && r.terms[0].weight.Cmp(one) == 0 && r.constant.Sign() == 0 {
		return r.terms[0].quantity
	}
	scaled := s.scale(r, true, maxCount)
	if scaled == nil || math.Abs(nearest(scaled.rest)) > maxCount {
		return s.tabulate(r.quantities(), r.evaluate)
	}
	rest := scaled.rest.Num().Int64()
	q := s.fresh(measure{unit: scaled.unit}, scaled.bounds.Add(interval.Point(float64(rest))))
	s.post("int_lin_eq", s.Array(append(scaled.weights, s.Int(-1))...), s.Array(append(scaled.counts, q.count)...), s.Int(-rest))
	return q
}

func (r row) quantities() []*quantity {
	quantities := make([]*quantity, len(r.terms))
	for i, t := range r.terms {
		quantities[i] = t.quantity
	}
	return quantities
}

func (r row) evaluate(values []number) number {
	total := exactly(r.constant)
	for i, t := range r.terms {
		total = total.plus(exactly(t.weight).times(values[i]))
	}
	return total
}

// compare posts a comparison of r with zero in the form of f, and reports whether it could.
func (s *scaler) compare(f *fact, r row, c comparison) bool {
	limit := float64(maxCount)
	if c.tolerates(f) {
		limit = flatzinc.MaxValue / 4
	}
	leeway := s.leeway(f, r)
	scaled := s.scale(r, false, limit)
	if scaled == nil {
		return s.compareByTable(f, r, c, leeway)
	}
	if !c.tolerates(f) {
		s.endless = append(s.endless, scaled.endless...)
	}
	bound, relation := negation(scaled.rest), "int_lin_le"
	tie := floor(sum(bound, big.NewRat(1, 2)))
	leeway /= nearest(scaled.unit)
	if len(scaled.counts) == 0 {
		tie = zero
	} else {
		leeway = min(leeway, 1e-3)
	}
	if leeway > 0 && math.Abs(nearest(sum(bound, negation(tie)))) <= leeway {
		bound = tie
	}
	if math.Abs(nearest(bound)) > 2*limit {
		if scaled.bounds.IsBounded() {
			s.postTruth(f, c.holds(-bound.Sign()))
		}
		return scaled.bounds.IsBounded()
	}
	switch {
	case c == atMost:
		bound = floor(bound)
	case c == below:
		bound = sum(ceil(bound), minusOne)
	case !bound.IsInt():
		s.postTruth(f, c == unequal)
		return true
	case c == equal:
		relation = "int_lin_eq"
	default:
		relation = "int_lin_ne"
	}
	s.postAs(f, relation, s.Array(scaled.weights...), s.Array(scaled.counts...), s.Int(bound.Num().Int64()))
	return true
}

// leeway returns how far from zero r may be where the model means a tie. MiniZinc
// computes the values of fixed variables in binary, and still states their equations.
func (s *scaler) leeway(f *fact, r row) float64 {
	if !s.hasComputed(f) {
		return 0
	}
	noise := r.noise
	for _, t := range r.terms {
		if value := t.fixed(); value != nil {
			noise += interval.Drift * math.Abs(nearest(product(t.weight, value)))
		}
	}
	return noise
}

// postTruth posts f, whose relation is known to hold or to fail.
func (s *scaler) postTruth(f *fact, holds bool) {
	relation := "int_ne"
	if holds {
		relation = "int_eq"
	}
	s.postAs(f, relation, s.Int(0), s.Int(0))
}

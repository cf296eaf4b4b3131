// Package farkas decides, in exact arithmetic, whether linear inequalities have a
// solution over the rationals. If they have none, it gives the multipliers with
// which they add up to a contradiction, as Farkas's lemma promises.
//
// The method is the simplex of Dutertre and de Moura (2006), with Bland's rule.
// It needs no bound on any variable, and goes on from where it was when a bound
// is added. It is meant for small systems whose numbers are too far apart for
// floating point.
package farkas

import (
	"cmp"
	"math/big"
	"slices"
)

// A Term is Coef times the unknown with the number Column.
type Term struct {
	Coef   int64
	Column int
}

// A System is inequalities, and bounds on their unknowns.
type System struct {
	// Work counts the operations so far, in units of about one memory visit.
	Work int64

	unknowns int
	vars     []variable // the unknowns, and then the sum of each inequality
	rows     []row
}

// operationWork is the work of one multiplication and addition of rationals.
const operationWork = 24

// A variable that is not basic always lies within its bounds.
type variable struct {
	value        *big.Rat
	lower, upper *big.Rat // nil for none
	basic        bool
}

// A row gives a basic variable as a sum of others, which are in ascending order.
type row struct {
	basic   int
	entries []entry
}

// An entry is never modified, so rows may share its coefficient.
type entry struct {
	column int
	coef   *big.Rat
}

// New returns a system of so many unknowns, without inequalities or bounds.
func New(unknowns int) *System {
	s := &System{unknowns: unknowns, vars: make([]variable, unknowns)}
	for i := range s.vars {
		s.vars[i].value = new(big.Rat)
	}
	return s
}

// Add adds that the sum of terms is at most bound. Inequalities are numbered from
// 0, and must all be added before any other method is called.
func (s *System) Add(terms []Term, bound int64) {
	r := row{basic: len(s.vars)}
	for _, t := range terms {
		if t.Coef != 0 {
			r.entries = append(r.entries, entry{t.Column, new(big.Rat).SetInt64(t.Coef)})
		}
	}
	slices.SortFunc(r.entries, func(a, b entry) int { return cmp.Compare(a.column, b.column) })
	merged := r.entries[:0]
	for _, en := range r.entries {
		last := len(merged) - 1
		if last >= 0 && merged[last].column == en.column {
			merged[last].coef.Add(merged[last].coef, en.coef)
		} else {
			merged = append(merged, en)
		}
	}
	r.entries = slices.DeleteFunc(merged, func(en entry) bool { return en.coef.Sign() == 0 })
	s.rows = append(s.rows, r)
	s.vars = append(s.vars, variable{value: new(big.Rat), upper: new(big.Rat).SetInt64(bound), basic: true})
	s.Work += operationWork * int64(len(terms))
}

// AtLeast replaces the lower bound of an unknown. It must not exceed the upper one.
func (s *System) AtLeast(column int, bound int64) {
	v := &s.vars[column]
	v.lower = new(big.Rat).SetInt64(bound)
	if !v.basic && v.value.Cmp(v.lower) < 0 {
		s.move(column, new(big.Rat).Sub(v.lower, v.value))
	}
}

// AtMost is the counterpart of AtLeast.
func (s *System) AtMost(column int, bound int64) {
	v := &s.vars[column]
	v.upper = new(big.Rat).SetInt64(bound)
	if !v.basic && v.value.Cmp(v.upper) > 0 {
		s.move(column, new(big.Rat).Sub(v.upper, v.value))
	}
}

// A Multiple is an inequality, by its number, with a positive factor.
type Multiple struct {
	Inequality int
	Factor     *big.Int
}

// Refute returns multiples of the inequalities whose sum no values within the bounds
// satisfy. It returns nil if there is a solution, or once Work has reached the limit.
func (s *System) Refute(limit int64) []Multiple {
	for s.Work < limit {
		r, target := s.firstViolated()
		if r == nil {
			return nil
		}
		gap := new(big.Rat).Sub(target, s.vars[r.basic].value)
		k := slices.IndexFunc(r.entries, func(en entry) bool { return s.canMove(en.column, gap.Sign()*en.coef.Sign()) })
		if k < 0 {
			return s.certificate(r)
		}
		s.move(r.entries[k].column, gap.Quo(gap, r.entries[k].coef))
		s.pivot(r, k)
	}
	return nil
}

// firstViolated returns the row of the least variable that is out of bounds, and the bound.
func (s *System) firstViolated() (first *row, bound *big.Rat) {
	s.Work += 4 * int64(len(s.rows))
	for i := range s.rows {
		r := &s.rows[i]
		v := &s.vars[r.basic]
		switch {
		case first != nil && first.basic < r.basic:
		case v.lower != nil && compare(v.value, v.lower) < 0:
			first = r
			bound = v.lower
		case v.upper != nil && compare(v.value, v.upper) > 0:
			first = r
			bound = v.upper
		}
	}
	return first, bound
}

// compare is Cmp, without its allocations in the usual case of two integers.
func compare(a, b *big.Rat) int {
	if a.IsInt() && b.IsInt() {
		return a.Num().Cmp(b.Num())
	}
	return a.Cmp(b)
}

func (s *System) canMove(column, direction int) bool {
	v := &s.vars[column]
	if direction > 0 {
		return v.upper == nil || compare(v.value, v.upper) < 0
	}
	return v.lower == nil || compare(v.value, v.lower) > 0
}

func (r *row) find(column int) (int, bool) {
	return slices.BinarySearchFunc(r.entries, column, func(en entry, column int) int { return en.column - column })
}

// move changes a variable that is not basic, and the basic ones with it.
func (s *System) move(column int, change *big.Rat) {
	s.vars[column].value.Add(s.vars[column].value, change)
	s.Work += int64(len(s.rows))
	var product big.Rat
	for i := range s.rows {
		r := &s.rows[i]
		k, ok := r.find(column)
		if ok {
			value := s.vars[r.basic].value
			value.Add(value, product.Mul(change, r.entries[k].coef))
			s.Work += operationWork
		}
	}
}

// pivot solves r for the variable of its entry k, and substitutes that in the other rows.
func (s *System) pivot(r *row, k int) {
	entering := r.entries[k]
	inverse := new(big.Rat).Inv(entering.coef)
	others := slices.Delete(r.entries, k, k+1)
	r.entries = s.combine([]entry{{r.basic, inverse}}, new(big.Rat).Neg(inverse), others)
	s.vars[r.basic].basic = false
	s.vars[entering.column].basic = true
	r.basic = entering.column
	for i := range s.rows {
		other := &s.rows[i]
		k, ok := other.find(entering.column)
		if ok {
			factor := other.entries[k].coef
			other.entries = s.combine(slices.Delete(other.entries, k, k+1), factor, r.entries)
		}
	}
}

// combine returns a + factor × b.
func (s *System) combine(a []entry, factor *big.Rat, b []entry) []entry {
	sum := make([]entry, 0, len(a)+len(b))
	s.Work += int64(len(a))
	for _, en := range b {
		for len(a) > 0 && a[0].column < en.column {
			sum = append(sum, a[0])
			a = a[1:]
		}
		coef := new(big.Rat).Mul(factor, en.coef)
		if len(a) > 0 && a[0].column == en.column {
			coef.Add(coef, a[0].coef)
			a = a[1:]
		}
		if coef.Sign() != 0 {
			sum = append(sum, entry{en.column, coef})
		}
		s.Work += operationWork * int64(1+len(coef.Num().Bits())/2)
	}
	return append(sum, a...)
}

// certificate reads the multipliers off a row whose variables are all held by their bounds.
func (s *System) certificate(r *row) []Multiple {
	entries := append([]entry{{r.basic, big.NewRat(1, 1)}}, r.entries...)
	entries = slices.DeleteFunc(entries, func(en entry) bool { return en.column < s.unknowns })
	scale := big.NewInt(1) // the least common denominator
	for _, en := range entries {
		shared := new(big.Int).GCD(nil, nil, scale, en.coef.Denom())
		scale.Mul(scale, shared.Quo(en.coef.Denom(), shared))
	}
	var multiples []Multiple
	for _, en := range entries {
		factor := new(big.Int).Quo(scale, en.coef.Denom())
		factor.Abs(factor.Mul(factor, en.coef.Num()))
		multiples = append(multiples, Multiple{en.column - s.unknowns, factor})
	}
	return multiples
}

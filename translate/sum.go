package translate

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// A sum is a linear comparison under construction: "terms + spill, op, bound",
// where op is never AtLeast.
//
// It is exact whatever the size of the numbers. Coefficients that cannot be
// added within ±signed.MaxValue stay in separate terms, and a constant that
// cannot be folded into the bound is spilled.
type sum struct {
	terms []signed.Term
	spill []product
	op    signed.Op
	bound int64

	// position gives the place in terms of each variable. It is never cleared:
	// an entry counts only if the term at that place names the variable.
	position []int32
}

// A product is the constant coef × value.
type product struct{ coef, value int64 }

func (s *sum) reset(op signed.Op, bound int64) {
	s.terms = s.terms[:0]
	s.spill = s.spill[:0]
	s.op = op
	s.bound = bound
}

// add adds coef × v to the left side.
func (s *sum) add(coef int64, v signed.View) {
	if v.Offset != 0 {
		s.addConstant(coef, v.Offset)
	}
	if v.Var == signed.Zero {
		return
	}
	if v.Negated {
		coef = -coef
	}
	if int(v.Var) >= len(s.position) {
		s.position = append(s.position, make([]int32, v.Var+1)...)
	}
	if i := s.position[v.Var]; int(i) < len(s.terms) && s.terms[i].Var == v.Var {
		if total := s.terms[i].Coef + coef; arith.InRange(total) {
			s.terms[i].Coef = total
			return
		}
	}
	s.position[v.Var] = int32(len(s.terms))
	s.terms = append(s.terms, signed.Term{Coef: coef, Var: v.Var})
}

func (s *sum) addConstant(coef, value int64) {
	if k := arith.Times(coef, value); arith.InRange(k) && arith.InRange(s.bound-k) {
		s.bound -= k
	} else {
		s.spill = append(s.spill, product{coef, value})
	}
}

// reduce drops the terms that have cancelled, and divides the others by their
// greatest common divisor.
func (s *sum) reduce() {
	s.terms = slices.DeleteFunc(s.terms, func(t signed.Term) bool { return t.Coef == 0 })
	if len(s.spill) > 0 || len(s.terms) == 0 {
		return
	}
	divisor := arith.Abs(s.terms[0].Coef)
	for i := 1; i < len(s.terms) && divisor > 1; i++ {
		divisor = arith.GCD(divisor, arith.Abs(s.terms[i].Coef))
	}
	if divisor == 1 {
		return
	}
	if s.bound%divisor != 0 && s.op != signed.AtMost {
		s.reset(s.op, 1) // the sides always differ, as 0 and 1 do
		return
	}
	s.bound = arith.FloorDiv(s.bound, divisor)
	for i := range s.terms {
		s.terms[i].Coef /= divisor
	}
}

// unit returns term i of a reduced sum as a view, if its coefficient is ±1.
func (s *sum) unit(i int) (_ signed.View, ok bool) {
	t := s.terms[i]
	return signed.View{Var: t.Var, Negated: t.Coef < 0}, arith.Abs(t.Coef) == 1
}

// literal returns a reduced sum as a literal, if it has at most one variable.
func (s *sum) literal() (_ signed.Lit, ok bool) {
	if len(s.spill) > 0 || len(s.terms) > 1 {
		return signed.Lit{}, false
	}
	var left signed.View
	if len(s.terms) == 1 {
		left, _ = s.unit(0)
	}
	switch s.op {
	case signed.AtMost:
		return left.AtMost(s.bound), true
	case signed.Equal:
		return left.Equal(s.bound), true
	}
	return left.NotEqual(s.bound), true
}

// isPair reports whether the left side is two terms and nothing else.
func (s *sum) isPair() bool { return len(s.terms) == 2 && len(s.spill) == 0 }

// A truthTable is a relation on two Booleans, indexed by their values.
type truthTable [2][2]bool

// tabulate returns the truth table of a pair, taking its variables as Booleans.
func (s *sum) tabulate() truthTable {
	holds := func(left int64) bool {
		if s.op == signed.AtMost {
			return left <= s.bound
		}
		return (left == s.bound) == (s.op == signed.Equal)
	}
	// A reduced pair has no common divisor, so a + b stays short of 2^63.
	a, b := s.terms[0].Coef, s.terms[1].Coef
	return truthTable{{holds(0), holds(b)}, {holds(a), holds(a + b)}}
}

func (t truthTable) not() truthTable {
	return truthTable{{!t[0][0], !t[0][1]}, {!t[1][0], !t[1][1]}}
}

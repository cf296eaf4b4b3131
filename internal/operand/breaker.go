package operand

import (
	"regsat/internal/operand/bridge"
	"regsat/solver/signed"
)

// A Breaker describes a constraint of a kind that mostly serves to break a symmetry: a lexicographic
// order or a value precedence. It is only advice. The formula has the constraint as
// the clauses and constraints of one origin.
type Breaker struct {
	Origin signed.Origin
	Vector []signed.View

	Greater []signed.View // of an order: what Vector does not exceed; it has the same length
	Chain   []int64       // of a precedence: the values, in the order of their first occurrences in Vector
}

// Mapped returns b with other views. It fails if there is none for one of them.
func (b Breaker) Mapped(mapping func(signed.View) (signed.View, bool)) (_ Breaker, ok bool) {
	for _, views := range []*[]signed.View{&b.Vector, &b.Greater} {
		mapped := make([]signed.View, len(*views))
		for i, v := range *views {
			mapped[i], ok = mapping(v)
			if !ok {
				return Breaker{}, false
			}
		}
		*views = mapped
	}
	return b, true
}

var breakersOf = bridge.Breakers.(func(*signed.Formula) *any)

// AddBreakers records some breakers of f.
func AddBreakers(f *signed.Formula, breakers ...Breaker) {
	*breakersOf(f) = append(BreakersOf(f), breakers...)
}

// BreakersOf returns what AddBreakers has recorded.
func BreakersOf(f *signed.Formula) []Breaker {
	breakers, _ := (*breakersOf(f)).([]Breaker)
	return breakers
}

package clausal

import "regsat/internal/truth"

// Order returns the partial order of the values of x, or nil if they form a chain.
func (f *Formula) Order(x Var) *truth.Order {
	if f.Orders == nil {
		return nil
	}
	return f.Orders[x]
}

// SubsetOf returns a sign over partially ordered values as a set.
func SubsetOf(sign []Span) (set truth.Subset) {
	for _, s := range sign {
		for v := s.Lo; v <= s.Hi; v++ {
			set.Add(truth.Value(v))
		}
	}
	return set
}

// AppendSpans appends the values of set to a sign that has only smaller ones.
func AppendSpans(sign []Span, set truth.Subset) []Span {
	for v := range set.All() {
		if n := len(sign); n > 0 && sign[n-1].Hi+1 == Value(v) {
			sign[n-1].Hi++
		} else {
			sign = append(sign, Span{Value(v), Value(v)})
		}
	}
	return sign
}

// Memoize returns analyse, made to look at each distinct sign of each order only once.
func Memoize[T any](analyse func(*truth.Order, truth.Subset) T) func(*truth.Order, []Span) T {
	type key struct {
		order *truth.Order
		sign  truth.Subset
	}
	known := map[key]T{}
	return func(order *truth.Order, sign []Span) T {
		k := key{order, SubsetOf(sign)}
		result, ok := known[k]
		if !ok {
			result = analyse(order, k.sign)
			known[k] = result
		}
		return result
	}
}

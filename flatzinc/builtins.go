package flatzinc

import "fmt"

// builtins are the integer and Boolean constraints of the FlatZinc
// specification, with the mirrored comparisons that older and hand-written
// files use.
var builtins = register(1, []relation{
	{"int_eq", takes(varInt, varInt), reifiable, nil, equal},
	{"int_ne", takes(varInt, varInt), reifiable, nil, differ},
	{"int_le", takes(varInt, varInt), reifiable, nil, atMost},
	{"int_lt", takes(varInt, varInt), reifiable, nil, less},
	{"int_ge", takes(varInt, varInt), reifiable, nil, not(less)},
	{"int_gt", takes(varInt, varInt), reifiable, nil, not(atMost)},
	{"set_in", takes(varInt, varSet), reifiable, nil, member},

	{"int_lin_eq", takes(parInts, varInts, parInt), reifiable, sameLength(0, 1), sumEqual},
	{"int_lin_ne", takes(parInts, varInts, parInt), reifiable, sameLength(0, 1), not(sumEqual)},
	{"int_lin_le", takes(parInts, varInts, parInt), reifiable, sameLength(0, 1), sumAtMost},
	{"int_lin_lt", takes(parInts, varInts, parInt), reifiable, sameLength(0, 1), sumLess},
	{"int_lin_ge", takes(parInts, varInts, parInt), reifiable, sameLength(0, 1), not(sumLess)},
	{"int_lin_gt", takes(parInts, varInts, parInt), reifiable, sameLength(0, 1), not(sumAtMost)},
	{"bool_lin_eq", takes(parInts, varBools, varInt), reifiable, sameLength(0, 1), sumEqual},
	{"bool_lin_le", takes(parInts, varBools, varInt), reifiable, sameLength(0, 1), sumAtMost},

	{"int_abs", takes(varInt, varInt), plain, nil, absolute},
	{"int_plus", takes(varInt, varInt, varInt), plain, nil, plus},
	{"int_times", takes(varInt, varInt, varInt), plain, nil, times},
	{"int_div", takes(varInt, varInt, varInt), plain, nil, quotient},
	{"int_mod", takes(varInt, varInt, varInt), plain, nil, remainder},
	{"int_pow", takes(varInt, varInt, varInt), plain, nil, power},
	{"int_pow_fixed", takes(varInt, parInt, varInt), plain, nil, power},
	{"int_min", takes(varInt, varInt, varInt), plain, nil, lesser},
	{"int_max", takes(varInt, varInt, varInt), plain, nil, greater},
	{"array_int_minimum", takes(varInt, varInts), plain, nil, extreme(-1)},
	{"array_int_maximum", takes(varInt, varInts), plain, nil, extreme(+1)},

	{"array_int_element", takes(varInt, parInts, varInt), plain, nil, element},
	{"array_var_int_element", takes(varInt, varInts, varInt), plain, nil, element},
	{"array_bool_element", takes(varInt, parBools, varBool), plain, nil, element},
	{"array_var_bool_element", takes(varInt, varBools, varBool), plain, nil, element},

	{"bool2int", takes(varBool, varInt), plain, nil, equal},
	{"bool_not", takes(varBool, varBool), reifiable, nil, differ},
	{"bool_eq", takes(varBool, varBool), reifiable, nil, equal},
	{"bool_ne", takes(varBool, varBool), reifiable, nil, differ},
	{"bool_le", takes(varBool, varBool), reifiable, nil, atMost},
	{"bool_lt", takes(varBool, varBool), reifiable, nil, less},
	{"bool_and", takes(varBool, varBool), connective, nil, both},
	{"bool_or", takes(varBool, varBool), connective, nil, either},
	{"bool_xor", takes(varBool, varBool), connective, nil, differ},
	{"bool_clause", takes(varBools, varBools), reifiable, nil, clause},
	{"array_bool_and", takes(varBools), connective, nil, allTrue},
	{"array_bool_or", takes(varBools), connective, nil, anyTrue},
	{"array_bool_xor", takes(varBools), reifiable, nil, oddTrue},
})

// sameLength returns the shape rule that the arrays at the given positions
// are equally long.
func sameLength(first int, others ...int) func(Array) string {
	return func(args Array) string {
		want := args.At(first).Array().Len()
		for _, i := range others {
			if n := args.At(i).Array().Len(); n != want {
				return fmt.Sprintf("argument %d has length %d, but argument %d has length %d", first+1, want, i+1, n)
			}
		}
		return ""
	}
}

func not(holds func(arguments) bool) func(arguments) bool {
	return func(a arguments) bool { return !holds(a) }
}

func equal(a arguments) bool  { return a.int(0) == a.int(1) }
func differ(a arguments) bool { return a.int(0) != a.int(1) }
func atMost(a arguments) bool { return a.int(0) <= a.int(1) }
func less(a arguments) bool   { return a.int(0) < a.int(1) }

func sumEqual(a arguments) bool  { return excess(a) == 0 }
func sumAtMost(a arguments) bool { return excess(a) <= 0 }
func sumLess(a arguments) bool   { return excess(a) < 0 }

// excess returns the sign of a weighted sum minus its bound.
func excess(a arguments) int {
	weights, terms := a.array(0), a.array(1)
	var s exactSum
	for i := range weights.len() {
		s.add(weights.int(i), terms.int(i))
	}
	s.add(-1, a.int(2))
	return s.sign()
}

func absolute(a arguments) bool  { return max(a.int(0), -a.int(0)) == a.int(1) }
func quotient(a arguments) bool  { return a.int(1) != 0 && a.int(0)/a.int(1) == a.int(2) }
func remainder(a arguments) bool { return a.int(1) != 0 && a.int(0)%a.int(1) == a.int(2) }
func lesser(a arguments) bool    { return min(a.int(0), a.int(1)) == a.int(2) }
func greater(a arguments) bool   { return max(a.int(0), a.int(1)) == a.int(2) }

// plus can only overflow at 2^62 + 2^62, which wraps to a value out of range.
func plus(a arguments) bool { return a.int(0)+a.int(1) == a.int(2) }

func times(a arguments) bool {
	product, fits := multiply(a.int(0), a.int(1))
	return fits && product == a.int(2)
}

// power has 0^0 = 1, and x^y = 1 div x^-y for a negative y.
func power(a arguments) bool {
	x, y, z := a.int(0), a.int(1), a.int(2)
	switch {
	case y == 0 || x == 1 || x == -1 && y%2 == 0:
		return z == 1
	case x == -1:
		return z == -1
	case x == 0:
		return y > 0 && z == 0
	case y < 0:
		return z == 0
	}
	product, fits := int64(1), true
	for ; y > 0 && fits; y-- {
		product, fits = multiply(product, x)
	}
	return fits && product == z
}

// extreme returns the test that a value is the least (sign -1) or the greatest
// (sign +1) in an array.
func extreme(sign int64) func(arguments) bool {
	return func(a arguments) bool {
		result, xs := a.int(0), a.array(1)
		for i := range xs.len() {
			if sign*xs.int(i) > sign*result {
				return false
			}
		}
		return xs.contains(result)
	}
}

func element(a arguments) bool {
	i, xs := a.int(0), a.array(1)
	return 1 <= i && i <= int64(xs.len()) && xs.int(int(i-1)) == a.int(2)
}

func both(a arguments) bool    { return a.bool(0) && a.bool(1) }
func either(a arguments) bool  { return a.bool(0) || a.bool(1) }
func clause(a arguments) bool  { return a.array(0).contains(1) || a.array(1).contains(0) }
func allTrue(a arguments) bool { return !a.array(0).contains(0) }
func anyTrue(a arguments) bool { return a.array(0).contains(1) }

func oddTrue(a arguments) bool {
	xs, odd := a.array(0), false
	for i := range xs.len() {
		odd = odd != xs.bool(i)
	}
	return odd
}

package flatzinc

import (
	"fmt"
	"slices"
)

// This file reads the constraints on floats that say in other words what those
// of floatBuiltins can, so that nothing after the reader knows of them.

// floatSynonyms have all three forms. Their arguments functions leave the
// Boolean of a reified form in place.
var floatSynonyms = []standardGlobal{
	{"float_ge", takes(varFloat, varFloat), "float_le", swapSides},
	{"float_gt", takes(varFloat, varFloat), "float_lt", swapSides},
	{"float_lin_ge", takes(parFloats, varFloats, floatType), "float_lin_le", (*builder).negateRow},
	{"float_lin_gt", takes(parFloats, varFloats, floatType), "float_lin_lt", (*builder).negateRow},
	{"float_in", takes(varFloat, floatType, floatType), "float_set_in", func(b *builder, a []operand) []operand {
		return slices.Replace(a, 1, 3, b.setBetween([]cell{a[1].cell, a[2].cell}))
	}},
	{"float_dom", takes(varFloat, parFloats), "float_set_in", (*builder).rangesAsSet},
	{"regsat_float_dom", takes(varFloat, parFloats), "float_set_in", (*builder).rangesAsSet},
}

// floatRoundings become several constraints, of which the target is the last.
var floatRoundings = []standardGlobal{
	{"float_floor", takes(varFloat, varInt), "float_lin_lt", func(b *builder, a []operand) []operand {
		x, whole := a[0], b.asFloat(a[1])
		b.require("float_le", whole, x)
		return b.difference(x, whole, 1)
	}},
	{"float_ceil", takes(varFloat, varInt), "float_lin_lt", func(b *builder, a []operand) []operand {
		x, whole := a[0], b.asFloat(a[1])
		b.require("float_le", x, whole)
		return b.difference(whole, x, 1)
	}},
	{"float_round", takes(varFloat, varInt), "float_lin_lt_imp", (*builder).round},
}

func init() {
	for _, g := range floatRoundings {
		standardNamed[g.names] = &g
	}
	for _, g := range floatSynonyms {
		standardNamed[g.names] = &g
		for _, suffix := range []string{"_reif", "_imp"} {
			controlled := append(slices.Clip(g.params), varBool)
			standardNamed[g.names+suffix] = &standardGlobal{g.names + suffix, controlled, g.target + suffix, g.arguments}
		}
	}
}

func (b *builder) floatOf(c cell) float64 { return Expr{b.m, c}.Float() }

func (b *builder) storeFloat(x float64) operand {
	return b.storeNumber(number{float: x, isFloat: true})
}

func swapSides(_ *builder, a []operand) []operand {
	slices.Reverse(a[:2])
	return a
}

func (b *builder) negateRow(a []operand) []operand {
	var weights []operand
	for _, c := range b.elementsOf(a[0]) {
		weights = append(weights, b.storeFloat(-b.floatOf(c)))
	}
	a[0] = b.arrayOf(weights)
	a[2] = b.storeFloat(-b.floatOf(a[2].cell))
	return a
}

func (b *builder) rangesAsSet(a []operand) []operand {
	return slices.Replace(a, 1, 2, b.setBetween(b.elementsOf(a[1])))
}

// setBetween returns the union of the ranges whose ends are listed in pairs.
func (b *builder) setBetween(ends []cell) operand {
	if len(ends)%2 != 0 {
		b.reject("the ends of ranges must come in pairs, but there are %d", len(ends))
	}
	var intervals []FloatInterval
	for pair := range slices.Chunk(ends, 2) {
		intervals = append(intervals, FloatInterval{b.floatOf(pair[0]), b.floatOf(pair[1])})
	}
	return b.storeFloatSet(intervals)
}

// introduceAs adds a variable of the given type that the file does not have.
func (b *builder) introduceAs(t param) operand {
	return b.addVariable(fmt.Appendf(nil, "_introduced_%d", len(b.m.variables)), t, allInts, isIntroduced)
}

// asFloat returns a new float variable that equals an integer.
func (b *builder) asFloat(n operand) operand {
	x := b.introduceAs(varFloat)
	b.require("int2float", n, x)
	return x
}

// difference returns the arguments of a row that compares x - y with a bound.
func (b *builder) difference(x, y operand, bound float64) []operand {
	weights := b.arrayOf([]operand{b.storeFloat(1), b.storeFloat(-1)})
	return []operand{weights, b.arrayOf([]operand{x, y}), b.storeFloat(bound)}
}

// round takes a half away from zero: the result is at most 0.5 off, and less than
// that if it is on the side of x where zero is.
func (b *builder) round(a []operand) []operand {
	x, n, whole := a[0], a[1], b.asFloat(a[1])
	b.require("float_lin_le", b.difference(x, whole, 0.5)...)
	b.require("float_lin_le", b.difference(whole, x, 0.5)...)
	notNegative, notPositive := b.introduceAs(varBool), b.introduceAs(varBool)
	b.require("int_le_reif", zero, n, notNegative)
	b.require("int_le_reif", n, zero, notPositive)
	b.require("float_lin_lt_imp", append(b.difference(x, whole, 0.5), notNegative)...)
	return append(b.difference(whole, x, 0.5), notPositive)
}

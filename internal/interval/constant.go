package interval

// MiniZinc computes with constants in binary. This file says how far from the
// number that the model means one may therefore be.

import (
	"math"
	"strconv"
	"strings"
)

// Digits returns the number of significant digits in the shortest decimal for x.
func Digits(x float64) int {
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', -1, 64), "e")
	return max(len(mantissa)-1, 1)
}

const (
	// WrittenDigits is how many digits of a decimal surely survive as a float. A constant
	// that has more was computed by MiniZinc, in binary.
	WrittenDigits = 15

	// A computed constant has no more than this many digits only by a rare accident.
	surelyWrittenDigits = 13
)

// IsComputed reports whether a constant may carry the rounding errors of MiniZinc.
func IsComputed(x float64) bool { return x != math.Trunc(x) && Digits(x) > surelyWrittenDigits }

// Drift is the relative error that such a constant is allowed.
const Drift = 1e-12

// PrintingError is the relative error with which MiniZinc writes a float, in 16 digits.
const PrintingError = 7e-16

// Cancellation returns the error of a computed constant that is left of much larger
// numbers, as in 100.1 - 100.0. It has only the binary places that those had.
func Cancellation(x float64) float64 {
	const coarsest, roundings = 0x1p-30, 4
	if !IsComputed(x) {
		return 0
	}
	place := coarsest
	for math.Abs(math.Remainder(x, place)) > PrintingError*math.Abs(x) {
		place /= 2
	}
	return roundings * place
}

// Constant returns an interval that contains both the decimal for x and the number that it may stand for.
func Constant(x float64) Interval {
	if !IsComputed(x) {
		return Around(x)
	}
	noise := max(Drift*math.Abs(x), Cancellation(x))
	return Around(x).Add(Interval{Lo: -noise, Hi: noise})
}

package reals

import "math"

// The search ranks real costs by integers, their grades. The scale is logarithmic,
// like that of floats, so that it need not know the size of the cost: one grade is
// at most 2^-21 of the magnitude, and about 5e-10 near zero. A cost that is better
// by one grade is then an ordinary bound on an integer, and all that the search can
// do with such a bound carries over.

// MaxGrade is the greatest grade, and its negation the least. Its cost is above 1e70.
const MaxGrade = 1<<29 - 2

const (
	gradeBits = 31         // the bits of a float64 that do not count towards its grade
	linearEnd = 0x1p-10    // the magnitude below which the grades are evenly spaced
	zeroBits  = 1013 << 52 // those of linearEnd
)

// Ceiling returns the greatest cost of a grade. Round numbers lie in the middle
// of theirs, so that noise in the last digits does not change it.
func Ceiling(grade int64) float64 {
	switch {
	case grade >= MaxGrade:
		return math.Inf(1)
	case grade < -MaxGrade:
		return math.Inf(-1)
	case grade < 0:
		return -Ceiling(-grade - 1)
	}
	return math.Float64frombits(zeroBits+uint64(grade)<<gradeBits+1<<(gradeBits-1)) - linearEnd
}

// Grade returns the least grade whose ceiling is at least cost, which is not NaN.
func Grade(cost float64) int64 {
	grade := min(int64(math.Float64bits(math.Abs(cost)+linearEnd)-zeroBits)>>gradeBits, MaxGrade)
	if cost < 0 {
		grade = -grade
	}
	for Ceiling(grade) < cost {
		grade++
	}
	for grade > -MaxGrade && Ceiling(grade-1) >= cost {
		grade--
	}
	return grade
}

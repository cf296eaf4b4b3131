package interval

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

const precision = 320

func precise(x float64) *big.Float { return big.NewFloat(x).SetPrec(precision) }

func plus(x, y *big.Float) *big.Float  { return precise(0).Add(x, y) }
func minus(x, y *big.Float) *big.Float { return precise(0).Sub(x, y) }
func times(x, y *big.Float) *big.Float { return precise(0).Mul(x, y) }
func over(x, y *big.Float) *big.Float  { return precise(0).Quo(x, y) }

// series returns cosh x and sinh x if the sign is 1, and cos x and sin x if it is -1.
// It sums Taylor's series for a small fraction of x, and then doubles the argument.
func series(x, sign float64) (even, odd *big.Float) {
	const halvings = 50
	small := precise(math.Ldexp(x, -halvings))
	even, odd = precise(0), precise(0)
	term := precise(1)
	for n := 0.0; n < 24; n += 2 {
		even = plus(even, term)
		term = over(times(term, small), precise(n+1))
		odd = plus(odd, term)
		term = over(times(term, small), precise(sign*(n+2)))
	}
	for range halvings {
		even, odd = plus(times(even, even), times(precise(sign), times(odd, odd))), times(precise(2), times(even, odd))
	}
	return even, odd
}

func preciseSin(x float64) *big.Float {
	_, odd := series(x, -1)
	return odd
}

func preciseCos(x float64) *big.Float {
	even, _ := series(x, -1)
	return even
}

func preciseSinh(x float64) *big.Float {
	_, odd := series(x, 1)
	return odd
}

func preciseCosh(x float64) *big.Float {
	even, _ := series(x, 1)
	return even
}

func preciseTan(x float64) *big.Float  { return over(preciseSin(x), preciseCos(x)) }
func preciseTanh(x float64) *big.Float { return over(preciseSinh(x), preciseCosh(x)) }

func preciseExp(x float64) *big.Float {
	if x < 0 {
		return over(precise(1), preciseExp(-x))
	}
	return plus(series(x, 1))
}

// The functions of package math must be well within the margin on this processor.
func TestMargin(t *testing.T) {
	const allowed = margin / 16
	r := rand.New(rand.NewPCG(4, 4))
	for range 60 {
		sign := float64(2*r.IntN(2) - 1)
		ordinary := sign * math.Ldexp(1+r.Float64(), r.IntN(28)-20)
		angle := math.Ldexp(r.NormFloat64(), r.IntN(40)-3)
		fraction := sign * (1 - math.Ldexp(r.Float64(), -r.IntN(40)))
		positive := math.Ldexp(1+r.Float64(), r.IntN(2000)-1060)

		direct := func(name string, f func(float64) float64, reference func(float64) *big.Float, x, absolute float64) {
			off, _ := minus(reference(x), precise(f(x))).Float64()
			if math.Abs(off) > allowed*(math.Abs(f(x))+absolute) {
				t.Errorf("%s(%v) is off by %v", name, x, off)
			}
		}
		direct("exp", math.Exp, preciseExp, ordinary, 0)
		direct("sinh", math.Sinh, preciseSinh, ordinary, 0)
		direct("cosh", math.Cosh, preciseCosh, ordinary, 0)
		direct("tanh", math.Tanh, preciseTanh, ordinary, 0)
		direct("sin", math.Sin, preciseSin, angle, 0.5)
		direct("cos", math.Cos, preciseCos, angle, 0.5)

		inverted := func(name string, f func(float64) float64, inverse func(float64) *big.Float, x float64) {
			y := f(x)
			if inverse(y*(1-allowed)).Cmp(precise(x)) == inverse(y*(1+allowed)).Cmp(precise(x)) {
				t.Errorf("%s(%v) is not near %v", name, x, y)
			}
		}
		inverted("ln", naturalLog, preciseExp, positive)
		inverted("ln", naturalLog, preciseExp, math.Abs(fraction))
		inverted("asin", arcsine, preciseSin, fraction)
		inverted("acos", arccosine, preciseCos, fraction)
		inverted("atan", math.Atan, preciseTan, ordinary)
		inverted("asinh", math.Asinh, preciseSinh, ordinary)
		inverted("acosh", math.Acosh, preciseCosh, 1+math.Abs(ordinary))
		inverted("atanh", math.Atanh, preciseTanh, fraction)
	}
}

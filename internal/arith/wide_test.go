package arith

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func exact(a Wide) *big.Int {
	n := big.NewInt(a.hi)
	for _, word := range []uint64{a.mid, a.lo} {
		n.Lsh(n, 64)
		n.Add(n, new(big.Int).SetUint64(word))
	}
	return n
}

func saturated(n *big.Int) int64 {
	if n.CmpAbs(big.NewInt(Infinity)) > 0 {
		return int64(n.Sign()) * Infinity
	}
	return n.Int64()
}

func TestWideAgreesWithBigIntegers(t *testing.T) {
	number := rapid.OneOf(rapid.Int64(), rapid.SampledFrom([]int64{math.MinInt64, -MaxValue, MaxValue, math.MaxInt64}))
	rapid.Check(t, func(t *rapid.T) {
		same := func(what string, got Wide, want *big.Int) {
			if exact(got).Cmp(want) != 0 {
				t.Fatalf("%s is %v, want %v", what, exact(got), want)
			}
		}
		sum := Wide{}
		for range 40 {
			j, k := number.Draw(t, "j"), number.Draw(t, "k")
			product := WideProduct(j, k)
			s, p := exact(sum), exact(product)
			same("j × k", product, new(big.Int).Mul(big.NewInt(j), big.NewInt(k)))
			same("unsigned j × k", WideScaled(uint64(j), k), new(big.Int).Mul(new(big.Int).SetUint64(uint64(j)), big.NewInt(k)))
			same("the sum", sum.Add(product), new(big.Int).Add(s, p))
			same("the difference", sum.Sub(product), new(big.Int).Sub(s, p))
			same("max - min", sum.Max(product).Sub(sum.Min(product)), new(big.Int).Abs(new(big.Int).Sub(s, p)))
			if sum.Less(product) != (s.Cmp(p) < 0) || sum.Negative() != (s.Sign() < 0) {
				t.Fatalf("%v is wrongly compared with %v or 0", s, p)
			}
			narrow, fits := sum.Narrow()
			if fits != (s.CmpAbs(big.NewInt(MaxValue)) <= 0) || fits && narrow != s.Int64() || sum.Saturated() != saturated(s) {
				t.Fatalf("%v is narrowed to %d, %t, and saturated to %d", s, narrow, fits, sum.Saturated())
			}
			divisor := rapid.Int64Min(1).Draw(t, "divisor")
			quotient, remainder := new(big.Int).DivMod(s, big.NewInt(divisor), new(big.Int))
			same("the quotient", sum.FloorDiv(divisor), quotient)
			if quotient.IsUint64() {
				q, r := sum.DivMod(divisor)
				if q != quotient.Uint64() || r != remainder.Uint64() {
					t.Fatalf("%v / %d is %d, remainder %d", s, divisor, q, r)
				}
			}
			sum = sum.Add(product)
		}
	})
}

func TestSaturatedOperations(t *testing.T) {
	eachPair(func(x, y int64) {
		a, b := big.NewInt(x), big.NewInt(y)
		check := func(op string, got int64, want *big.Int) {
			if got != saturated(want) {
				t.Errorf("%d %s %d is %d, want %d", x, op, y, got, saturated(want))
			}
		}
		check("+", Add(x, y), new(big.Int).Add(a, b))
		check("-", Sub(x, y), new(big.Int).Sub(a, b))
		check("×", Mul(x, y), new(big.Int).Mul(a, b))
		if y >= 0 {
			check("^", Pow(x, y), new(big.Int).Exp(a, big.NewInt(min(y, 100+y%2)), nil))
		}
	})
}

package interval

import (
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// number draws ordinary numbers, round ones and extreme ones.
func number(r *rand.Rand) float64 {
	switch r.IntN(6) {
	case 0:
		return float64(r.IntN(9) - 4)
	case 1:
		return math.Ldexp(r.NormFloat64(), r.IntN(2090)-1070)
	case 2:
		return math.Ldexp(r.NormFloat64(), r.IntN(40)-20)
	case 3:
		return float64(r.IntN(9)-4) * math.Pi / 2
	}
	return 2 * r.NormFloat64()
}

// containing draws an interval that has x.
func containing(r *rand.Rand, x float64) Interval {
	reach := func() float64 { return []float64{0, 0, 1e-9, 0.1, math.Abs(number(r)), inf}[r.IntN(6)] }
	return Interval{x - reach(), x + reach()}
}

func has(a Interval, x *big.Rat) bool {
	return (a.Lo == -inf || a.Lo < inf && exact(a.Lo).Cmp(x) <= 0) && (a.Hi == inf || a.Hi > -inf && exact(a.Hi).Cmp(x) >= 0)
}

func exact(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func TestArithmeticEnclosesExactResults(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		x, y := number(r), number(r)
		a, b := containing(r, x), containing(r, y)
		expect := func(op string, got Interval, want *big.Rat) {
			if !has(got, want) {
				t.Fatalf("%v %s %v = %v lacks the result for %v and %v", a, op, b, got, x, y)
			}
		}
		expect("+", a.Add(b), new(big.Rat).Add(exact(x), exact(y)))
		expect("*", a.Mul(b), new(big.Rat).Mul(exact(x), exact(y)))
		expect("square", a.Square(), new(big.Rat).Mul(exact(x), exact(x)))
		expect("root of square", sqrt(a.Square()), exact(math.Abs(x)))
		expect("factor", Point(x).Mul(Point(y)).Factor(a, b), exact(x))
		if y != 0 {
			expect("/", a.Div(b), new(big.Rat).Quo(exact(x), exact(y)))
		}
	}
}

func TestResultsAreTight(t *testing.T) {
	for i, c := range []struct{ got, want Interval }{
		{Interval{1, 2}.Add(Interval{0.5, inf}), Interval{1.5, inf}},
		{Interval{0, 2}.Mul(Interval{3, inf}), NonNegative},
		{Interval{1, 2}.Div(Interval{0, 4}), Interval{0.25, inf}},
		{one.Div(Point(0)), Empty},
		{Interval{2, 4}.Factor(Interval{-1, 9}, unit), Interval{2, 9}},
		{Sqrt.Image(Interval{-1, 9}), Interval{0, 3}},
		{Ln.Image(Interval{-1, 0}), Empty},
		{Sin.Image(Interval{0, 2}), Interval{0, 1}},
		{Sin.Preimage(Interval{0.5, 1}, Interval{3, 6}), Empty},
		{Pow(Interval{-2, 3}, Point(3)), Interval{-8, 27}},
		{Pow(Interval{-2, -1}, Point(0.5)), Empty},
		{Power(2).Offsets(Interval{0, 2}, 2, 1), Interval{-1, 0}},
	} {
		if c.got != c.want {
			t.Errorf("case %d: got %v, want %v", i, c.got, c.want)
		}
	}
}

func TestFunctionsKeepPlantedPoints(t *testing.T) {
	functions := maps.Clone(Named)
	functions["x ln x"] = XLnX
	for _, p := range []float64{-3, -2, -1, -0.5, 0, 0.3, 1, 1.5, 2, 3, 70} {
		functions[fmt.Sprint("x^", p)] = Power(p)
		functions[fmt.Sprint(p+4, "^x")] = Exponential(p + 4)
	}
	r := rand.New(rand.NewPCG(2, 2))
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		f := functions[name]
		for range 3000 {
			x := number(r)
			y := f.At(x)
			if math.IsNaN(y) || math.IsInf(y, 0) || x != 0 && math.Abs(x) < tiny {
				continue
			}
			a, value := containing(r, x), f.Image(Point(x))
			slope := number(r)
			offset := value.Sub(Point(x).Mul(Point(slope)))
			switch {
			case value.Meet(padded(y).Add(Interval{-1e-15, 1e-15})).IsEmpty():
				t.Fatalf("%s(%v) = %v is not near %v", name, x, value, y)
			case f.Image(a).Meet(value).IsEmpty():
				t.Fatalf("%s(%v) = %v lacks the value at %v", name, a, f.Image(a), x)
			case !f.Preimage(value.Hull(containing(r, y)), a).Contains(x):
				t.Fatalf("%s: the preimage within %v lacks %v", name, a, x)
			case f.Offsets(a, slope, number(r)).Meet(offset).IsEmpty():
				t.Fatalf("%s: the offsets over %v for the slope %v lack that at %v", name, a, slope, x)
			}
		}
	}
}

func TestPowersKeepPlantedPoints(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for range 30000 {
		x, p := number(r), number(r)
		y := math.Pow(x, p)
		if math.IsNaN(y) || math.IsInf(y, 0) {
			continue
		}
		a, b, value := containing(r, x), containing(r, p), Pow(Point(x), Point(p))
		c := value.Hull(containing(r, y))
		if Pow(a, b).Meet(value).IsEmpty() || !Base(c, a, b).Contains(x) || !Exponent(c, a, b).Contains(p) {
			t.Fatalf("%v ^ %v = %v loses %v ^ %v", a, b, c, x, p)
		}
	}
}

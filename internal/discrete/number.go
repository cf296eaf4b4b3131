package discrete

import (
	"math"
	"math/big"
	"strconv"

	"regsat/internal/interval"
)

var (
	zero     = new(big.Rat)
	one      = big.NewRat(1, 1)
	minusOne = big.NewRat(-1, 1)
)

func sum(x, y *big.Rat) *big.Rat      { return new(big.Rat).Add(x, y) }
func product(x, y *big.Rat) *big.Rat  { return new(big.Rat).Mul(x, y) }
func quotient(x, y *big.Rat) *big.Rat { return new(big.Rat).Quo(x, y) }
func negation(x *big.Rat) *big.Rat    { return new(big.Rat).Neg(x) }
func whole(n int64) *big.Rat          { return big.NewRat(n, 1) }

func nearest(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}

func floor(x *big.Rat) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom())) }
func ceil(x *big.Rat) *big.Rat  { return negation(floor(negation(x))) }

// commonUnit returns the greatest number of which all of xs are whole multiples, or 1
// if all are zero. It returns nil once that is hopelessly small.
func commonUnit(xs []*big.Rat) *big.Rat {
	const maxBits = 4096
	numerator, denominator, shared := new(big.Int), big.NewInt(1), new(big.Int)
	for _, x := range xs {
		numerator.GCD(nil, nil, numerator, x.Num())
		shared.GCD(nil, nil, denominator, x.Denom())
		denominator.Mul(denominator, shared.Quo(x.Denom(), shared))
		if denominator.BitLen() > maxBits {
			return nil
		}
	}
	if numerator.Sign() == 0 {
		return one
	}
	return new(big.Rat).SetFrac(numerator, denominator)
}

// decimal returns x rounded to so many significant digits, or with 0 its shortest decimal.
func decimal(x float64, digits int) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', digits-1, 64))
	return r
}

// meant returns the number that a constant stands for. That is the decimal as it is
// written, unless it is a rounded fraction such as 0.3333333333333333, or a short
// decimal with the noise of binary arithmetic, such as 0.30000000000000004.
func meant(x float64) *big.Rat {
	written := decimal(x, 0)
	if !interval.IsComputed(x) {
		return written
	}
	noise := interval.PrintingError
	if interval.Digits(x) > interval.WrittenDigits {
		noise *= 3
		// The shorter a decimal is, the less likely is it to be near by chance.
		if short := decimal(x, 7); isNear(short, x, max(interval.Drift, min(interval.Cancellation(x)/math.Abs(x), 1e-9))) {
			return short
		}
		if long := decimal(x, 12); isNear(long, x, noise) {
			return long
		}
	}
	if fraction := simpleFraction(written, x, noise); fraction != nil {
		return fraction
	}
	return written
}

func isNear(r *big.Rat, x, relative float64) bool {
	return math.Abs(nearest(r)-x) <= relative*math.Abs(x)
}

// simpleFraction returns the first convergent of r that is near x, or nil if that is
// so long that it may be near by chance.
func simpleFraction(r *big.Rat, x, noise float64) *big.Rat {
	const maxProduct = 1e10 // of the numerator and the denominator
	p, q, lastP, lastQ := 1.0, 0.0, 0.0, 1.0
	for rest := new(big.Rat).Abs(r); ; rest.Inv(rest) {
		part := floor(rest)
		p, lastP = float64(nearest(part)*p)+lastP, p
		q, lastQ = float64(nearest(part)*q)+lastQ, q
		if max(p, 1)*q > maxProduct {
			return nil
		}
		fraction := big.NewRat(int64(math.Copysign(p, x)), int64(q))
		if isNear(fraction, x, noise) {
			return fraction
		}
		rest.Sub(rest, part) // not zero, as r itself is near
	}
}

// A number is a real number, of which only an enclosure may be known.
type number struct {
	exact       *big.Rat // or nil
	enclosure   interval.Interval
	approximate float64
}

// undefined is the result of an operation outside its domain.
var undefined = number{enclosure: interval.Empty}

func exactly(r *big.Rat) number {
	f, isExact := r.Float64()
	if isExact {
		return number{r, interval.Point(f), f}
	}
	return number{r, interval.Around(f), f}
}

func enclosed(enclosure interval.Interval, approximate float64) number {
	if enclosure.Lo == enclosure.Hi {
		return exactly(new(big.Rat).SetFloat64(enclosure.Lo))
	}
	return number{nil, enclosure, enclosure.Clamp(approximate)}
}

// isSharp reports whether the approximation can stand for the number.
func (x number) isSharp() bool {
	return x.enclosure.IsBounded() && x.enclosure.Hi-x.enclosure.Lo <= 1e-10*max(1, math.Abs(x.approximate))
}

func (x number) plus(y number) number {
	if x.exact != nil && y.exact != nil {
		return exactly(sum(x.exact, y.exact))
	}
	return enclosed(x.enclosure.Add(y.enclosure), x.approximate+y.approximate)
}

func (x number) times(y number) number {
	if x.exact != nil && y.exact != nil {
		return exactly(product(x.exact, y.exact))
	}
	return enclosed(x.enclosure.Mul(y.enclosure), x.approximate*y.approximate)
}

func (x number) over(y number) number {
	if x.exact != nil && y.exact != nil && y.exact.Sign() != 0 {
		return exactly(quotient(x.exact, y.exact))
	}
	return enclosed(x.enclosure.Div(y.enclosure), x.approximate/y.approximate)
}

func (x number) negated() number { return x.times(exactly(minusOne)) }

func (x number) greater(y number) number {
	switch {
	case x.exact != nil && y.exact != nil && x.exact.Cmp(y.exact) >= 0, x.enclosure.Lo > y.enclosure.Hi:
		return x
	case x.exact != nil && y.exact != nil, y.enclosure.Lo > x.enclosure.Hi:
		return y
	}
	return enclosed(x.enclosure.Hull(y.enclosure), max(x.approximate, y.approximate))
}

// maxExponent is the greatest power that is computed exactly.
const maxExponent = 64

// smallWhole returns r if it is an integer within ±maxExponent.
func smallWhole(r *big.Rat) (_ int64, ok bool) {
	return r.Num().Int64(), r.IsInt() && math.Abs(nearest(r)) <= maxExponent
}

// power returns r^n. If n is negative, r must not be zero.
func power(r *big.Rat, n int64) *big.Rat {
	if n < 0 {
		return quotient(one, power(r, -n))
	}
	exponent := big.NewInt(n)
	return new(big.Rat).SetFrac(new(big.Int).Exp(r.Num(), exponent, nil), new(big.Int).Exp(r.Denom(), exponent, nil))
}

func (x number) raised(p number) number {
	if p.exact != nil && p.exact.Cmp(big.NewRat(1, 2)) == 0 {
		return x.under(interval.Sqrt)
	}
	if x.exact != nil && x.exact.Sign() != 0 && p.exact != nil {
		if n, ok := smallWhole(p.exact); ok {
			return exactly(power(x.exact, n))
		}
	}
	return enclosed(interval.Pow(x.enclosure, p.enclosure), math.Pow(x.approximate, p.approximate))
}

var logarithmBases = map[*interval.Function]int64{interval.Log2: 2, interval.Log10: 10}

// under returns f(x), exactly if that is a rational root or a whole logarithm.
func (x number) under(f *interval.Function) number {
	y := enclosed(f.Image(x.enclosure), f.At(x.approximate))
	if x.exact == nil || x.exact.Sign() <= 0 {
		return y
	}
	if f == interval.Sqrt {
		root := new(big.Rat).SetFrac(new(big.Int).Sqrt(x.exact.Num()), new(big.Int).Sqrt(x.exact.Denom()))
		if product(root, root).Cmp(x.exact) == 0 {
			return exactly(root)
		}
	}
	n := int64(math.Round(y.approximate))
	if base, ok := logarithmBases[f]; ok && y.isSharp() && power(whole(base), n).Cmp(x.exact) == 0 {
		return exactly(whole(n))
	}
	return y
}

package interval

import "math"

var (
	unit     = Interval{-1, 1}
	fromOne  = Interval{1, inf}
	halfTurn = Around(math.Pi)
	quarter  = Around(math.Pi / 2)
)

// The elementary functions. Those that repeat are in periodic.go.
var (
	Sqrt = &Function{
		Domain: NonNegative, at: math.Sqrt, image: sqrt, bend: concave,
		slope:    func(x Interval) Interval { return Point(0.5).Div(sqrt(x)) },
		preimage: inverse(Interval.Square),
	}
	Exp = &Function{Domain: All, at: math.Exp, image: exp, slope: exp, bend: convex, preimage: inverse(ln)}

	Ln    = logarithm(math.Log, one)
	Log2  = logarithm(math.Log2, Around(math.Ln2))
	Log10 = logarithm(math.Log10, Around(math.Ln10))

	Asin = &Function{
		Domain: unit, at: arcsine, image: asin, bend: identity,
		slope:    func(x Interval) Interval { return one.Div(sqrt(one.Sub(x.Square()))) },
		preimage: inverse(sin),
	}
	Acos = &Function{
		Domain: unit, at: arccosine, image: acos, bend: Interval.Neg,
		slope:    func(x Interval) Interval { return Asin.slope(x).Neg() },
		preimage: inverse(cos),
	}
	Atan = &Function{
		Domain: All, at: math.Atan, image: atan, bend: Interval.Neg,
		slope: func(x Interval) Interval { return one.Div(one.Add(x.Square())) },
		preimage: func(y, x Interval) Interval {
			// The limits of y are poles of the tangent, so each end is taken alone.
			const nearLimit = 1.57079632
			if y.Lo > -nearLimit {
				x = x.Meet(Interval{tan(Point(min(y.Lo, nearLimit))).Lo, inf})
			}
			if y.Hi < nearLimit {
				x = x.Meet(Interval{-inf, tan(Point(max(y.Hi, -nearLimit))).Hi})
			}
			return x
		},
	}

	Sinh = &Function{Domain: All, at: math.Sinh, image: sinh, slope: cosh, bend: identity, preimage: inverse(asinh)}
	Cosh = &Function{
		Domain: All, at: math.Cosh, image: cosh, slope: sinh, bend: convex,
		preimage: func(y, x Interval) Interval { return mirrored(acosh(y), x) },
	}
	Tanh = &Function{
		Domain: All, at: math.Tanh, image: tanh, bend: Interval.Neg,
		slope:    func(x Interval) Interval { return one.Sub(tanh(x).Square()) },
		preimage: inverse(atanh),
	}
	Asinh = &Function{
		Domain: All, at: math.Asinh, image: asinh, bend: Interval.Neg,
		slope:    func(x Interval) Interval { return one.Div(sqrt(one.Add(x.Square()))) },
		preimage: inverse(sinh),
	}
	Acosh = &Function{
		Domain: fromOne, at: math.Acosh, image: acosh, bend: concave,
		slope:    func(x Interval) Interval { return one.Div(sqrt(x.Square().Sub(one))) },
		preimage: inverse(cosh),
	}
	Atanh = &Function{
		Domain: unit, at: math.Atanh, image: atanh, bend: identity,
		slope:    func(x Interval) Interval { return one.Div(one.Sub(x.Square())) },
		preimage: inverse(tanh),
	}
)

// XLnX is x * ln(x), continued to 0. It is convex, which its factors do not show.
var XLnX = &Function{
	Domain: NonNegative, bend: convex,
	at:       func(x float64) float64 { return x * math.Log(x+math.SmallestNonzeroFloat64) },
	slope:    func(x Interval) Interval { return ln(x).Add(one) },
	preimage: func(_, x Interval) Interval { return x },
	image: func(x Interval) Interval {
		at := func(x Interval) Interval {
			switch x.Lo {
			case 0:
				return x
			case inf:
				return Interval{math.MaxFloat64, inf}
			}
			return x.Mul(ln(x))
		}
		y := at(Point(x.Lo)).Hull(at(Point(x.Hi)))
		if valley := Around(1 / math.E); !x.Meet(valley).IsEmpty() {
			y = y.Hull(valley.Neg())
		}
		return y
	},
}

// Named has the functions of one variable under the names that MiniZinc gives them.
var Named = map[string]*Function{
	"sqrt": Sqrt, "exp": Exp, "ln": Ln, "log2": Log2, "log10": Log10,
	"sin": Sin, "cos": Cos, "tan": Tan, "asin": Asin, "acos": Acos, "atan": Atan,
	"sinh": Sinh, "cosh": Cosh, "tanh": Tanh, "asinh": Asinh, "acosh": Acosh, "atanh": Atanh,
}

func convex(Interval) Interval     { return one }
func concave(Interval) Interval    { return one.Neg() }
func identity(x Interval) Interval { return x }

// inverse returns the preimage under a function that has an inverse.
func inverse(image func(Interval) Interval) func(y, x Interval) Interval {
	return func(y, _ Interval) Interval { return image(y) }
}

// logarithm returns the logarithm to the base that has the given natural logarithm.
func logarithm(at func(float64) float64, lnBase Interval) *Function {
	return &Function{
		Domain: NonNegative, at: at, bend: concave,
		image:    func(x Interval) Interval { return ln(x).Div(lnBase) },
		slope:    func(x Interval) Interval { return one.Div(x.Mul(lnBase)) },
		preimage: func(y, _ Interval) Interval { return exp(y.Mul(lnBase)) },
	}
}

// sqrt needs no margin, since IEEE 754 has it rounded correctly.
func sqrt(x Interval) Interval {
	x = x.Meet(NonNegative)
	if x.IsEmpty() {
		return Empty
	}
	y := Interval{math.Sqrt(x.Lo), math.Sqrt(x.Hi)}
	if Point(y.Lo).Square().Hi > x.Lo {
		y.Lo = below(y.Lo)
	}
	if y.Hi < inf && Point(y.Hi).Square().Lo < x.Hi {
		y.Hi = above(y.Hi)
	}
	return y
}

var (
	atan  = rising(math.Atan, 0)
	asin  = rising(arcsine, 0)
	sinh  = rising(math.Sinh, 0)
	asinh = rising(math.Asinh, 0)
)

func exp(x Interval) Interval   { return rising(math.Exp, 0)(x).Meet(NonNegative) }
func cosh(x Interval) Interval  { return rising(math.Cosh, 0)(x.Abs()) }
func tanh(x Interval) Interval  { return rising(math.Tanh, 0)(x).Meet(unit) }
func acosh(x Interval) Interval { return rising(math.Acosh, 1)(x.Meet(fromOne)) }

func acos(x Interval) Interval {
	return rising(func(x float64) float64 { return arccosine(-x) }, -1)(x.Neg())
}

func ln(x Interval) Interval {
	if x.Hi <= 0 {
		return Empty
	}
	return rising(naturalLog, 1)(x.Meet(NonNegative))
}

func atanh(x Interval) Interval {
	if x.Hi <= -1 || x.Lo >= 1 {
		return Empty
	}
	return rising(math.Atanh, 0)(x.Meet(unit))
}

// naturalLog spares math.Log the subnormal numbers, which not all its versions get right.
func naturalLog(x float64) float64 {
	if x < tiny {
		return math.Log(x*0x1p200) - 200*math.Ln2
	}
	return math.Log(x)
}

// math.Asin and math.Acos lose digits near ±1, and these do not.
func arcsine(x float64) float64   { return math.Atan2(x, math.Sqrt((1-x)*(1+x))) }
func arccosine(x float64) float64 { return math.Atan2(math.Sqrt((1-x)*(1+x)), x) }

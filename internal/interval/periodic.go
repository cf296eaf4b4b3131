package interval

import "math"

// The functions that repeat.
var (
	Sin = &Function{
		Domain: All, at: math.Sin, image: sin, slope: cos,
		bend: func(x Interval) Interval { return sin(x).Neg() },
		preimage: func(y, x Interval) Interval {
			principal := asin(y)
			return repeated(principal, fullTurn, x).Hull(repeated(halfTurn.Sub(principal), fullTurn, x))
		},
	}
	Cos = &Function{
		Domain: All, at: math.Cos, image: cos,
		slope: func(x Interval) Interval { return sin(x).Neg() },
		bend:  func(x Interval) Interval { return cos(x).Neg() },
		preimage: func(y, x Interval) Interval {
			principal := acos(y)
			return repeated(principal, fullTurn, x).Hull(repeated(principal.Neg(), fullTurn, x))
		},
	}
	Tan = &Function{
		Domain: All, at: math.Tan, image: tan, bend: tan, hasPole: hasTangentPole,
		slope:    func(x Interval) Interval { return one.Add(tan(x).Square()) },
		preimage: func(y, x Interval) Interval { return repeated(atan(y), halfTurn, x) },
	}
)

var fullTurn = Around(2 * math.Pi)

// maxAngle is the size beyond which nothing is claimed about an angle.
const maxAngle = 1 << 40

// repeated returns those of x that are in base after a shift by whole periods.
func repeated(base, period, x Interval) Interval {
	shifts := x.Sub(base).Div(period)
	first, last := math.Ceil(shifts.Lo), math.Floor(shifts.Hi)
	if first > last {
		return Empty
	}
	return x.Meet(base.Add(Interval{first, last}.Mul(period)))
}

func sin(x Interval) Interval { return wave(math.Sin, quarter, x) }
func cos(x Interval) Interval { return wave(math.Cos, Point(0), x) }

// wave returns the image under a sine wave with the given crest.
func wave(f func(float64) float64, crest, x Interval) Interval {
	if x.Magnitude() > maxAngle {
		return unit
	}
	y := waveAt(f, x.Lo).Hull(waveAt(f, x.Hi))
	if !repeated(crest, fullTurn, x).IsEmpty() {
		y.Hi = 1
	}
	if !repeated(crest.Add(halfTurn), fullTurn, x).IsEmpty() {
		y.Lo = -1
	}
	return y.Meet(unit)
}

// waveAt allows for an absolute error too, which comes from reducing the angle.
func waveAt(f func(float64) float64, x float64) Interval {
	if x == 0 {
		return Point(f(0))
	}
	reduction := margin * min(math.Abs(x), 1) / 2
	return padded(f(x)).Add(Interval{-reduction, reduction})
}

func hasTangentPole(x Interval) bool { return cos(x).Contains(0) }

func tan(x Interval) Interval {
	if hasTangentPole(x) {
		return All
	}
	at := func(x float64) Interval { return sin(Point(x)).Div(cos(Point(x))) }
	return at(x.Lo).Hull(at(x.Hi))
}

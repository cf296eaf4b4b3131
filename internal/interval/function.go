package interval

import "math"

// A Function is a real function of one variable.
type Function struct {
	// Domain contains the numbers at which the function is defined. The function is
	// continuous there, unless it has poles or an end of Domain is itself left out.
	Domain Interval

	at    func(x float64) float64
	image func(x Interval) Interval
	slope func(x Interval) Interval

	// preimage returns those of x that may have their image in y.
	preimage func(y, x Interval) Interval

	// bend has, for each number of x, some number with the sign of the second derivative.
	bend func(x Interval) Interval

	// hasPole, if not nil, reports whether the function may jump within x.
	hasPole func(x Interval) bool
}

// At returns an approximation of f(x). It is NaN or infinite where f is not defined.
func (f *Function) At(x float64) float64 { return f.at(x) }

// Image returns f(x), for those of x at which f is defined.
func (f *Function) Image(x Interval) Interval { return f.within(x, f.image) }

// Slope returns the derivative of f, for those of x at which it has one.
func (f *Function) Slope(x Interval) Interval { return f.within(x, f.slope) }

// Preimage returns those of x at which f is defined and has a value in y.
func (f *Function) Preimage(y, x Interval) Interval {
	x = x.Meet(f.Domain)
	y = y.Meet(f.Image(x))
	if y.IsEmpty() {
		return Empty
	}
	return x.Meet(f.preimage(y, x))
}

func (f *Function) within(x Interval, enclose func(Interval) Interval) Interval {
	x = x.Meet(f.Domain)
	if x.IsEmpty() {
		return Empty
	}
	return enclose(x)
}

// Offsets returns f(x) - slope * x, so that the graph of f lies between two lines
// with that slope. Any slope and any anchor give a valid result. It is tight if f
// is convex or concave over x, and has that slope at the anchor.
func (f *Function) Offsets(x Interval, slope, anchor float64) Interval {
	x = x.Meet(f.Domain)
	over := func(x Interval) Interval { return f.Image(x).Sub(x.Mul(Point(slope))) }
	offsets := over(x)
	if offsets.IsEmpty() || f.hasPole != nil && f.hasPole(x) {
		return offsets
	}
	a := Point(x.Clamp(anchor))
	// With the slopes over x this is the mean value theorem. With that at the anchor it is a tangent.
	expansion := func(slopes Interval) Interval {
		return orAll(over(a).Add(slopes.Sub(Point(slope)).Mul(x.Sub(a))))
	}
	offsets = offsets.Meet(expansion(f.Slope(x)))

	tangent := expansion(f.Slope(a))
	ends := All
	if x.IsBounded() {
		ends = orAll(over(Point(x.Lo))).Hull(orAll(over(Point(x.Hi))))
	}
	switch bend := f.bend(x); {
	case bend.Lo >= 0:
		return offsets.Meet(Interval{tangent.Lo, ends.Hi})
	case bend.Hi <= 0:
		return offsets.Meet(Interval{ends.Lo, tangent.Hi})
	}
	return offsets
}

// orAll turns what is undefined into what is unknown.
func orAll(a Interval) Interval {
	if a.IsEmpty() {
		return All
	}
	return a
}

// margin is the relative error that is allowed for a function of package math. The
// package promises none. A test holds it to a sixteenth of this against series in
// high precision, and the functions that are known to lose digits are not used.
const margin = 0x1p-46

// padded returns the numbers that package math may have approximated by y.
func padded(y float64) Interval {
	// An infinity may come from an overflow on the way to a result that is only very large.
	const huge = math.MaxFloat64 / 16
	switch y {
	case inf:
		return Interval{huge, inf}
	case -inf:
		return Interval{-inf, -huge}
	}
	slack := float64(math.Abs(y)*margin) + 0x1p-1020
	return Interval{y - slack, y + slack}
}

// rising returns the image under a function of package math that never falls. The
// function must be exact at the given argument, so that signs are kept around it.
func rising(f func(float64) float64, exactAt float64) func(Interval) Interval {
	exact := f(exactAt)
	return func(x Interval) Interval {
		if x.IsEmpty() {
			return Empty
		}
		y := Interval{padded(f(x.Lo)).Lo, padded(f(x.Hi)).Hi}
		if x.Lo >= exactAt {
			y.Lo = max(y.Lo, exact)
		}
		if x.Hi <= exactAt {
			y.Hi = min(y.Hi, exact)
		}
		return y
	}
}

// mirrored returns those of x whose absolute value is in size.
func mirrored(size, x Interval) Interval { return x.Meet(size).Hull(x.Meet(size.Neg())) }

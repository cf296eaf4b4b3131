package relax

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/signed"
)

// The columns of one variable x have to agree: x itself, its thresholds x >= k and
// its equality literals x = v. The thresholds divide the domain into segments. The
// weight of a segment is the difference of the thresholds at its ends, and goes to
// its equality literals or else to its other values. Then x lies between the means
// that result if all that remainder goes to the least, or to the greatest, of
// those. These rows describe the convex hull.

// A point is a literal column of a variable, with its threshold or value.
type point struct {
	x          cdcl.Var
	at         int64
	isEquality bool
	col        cuts.Col
}

// A segment is the values of a variable between two neighbouring thresholds.
type segment struct {
	from, beyond cuts.Lit // x has reached the segment; x has passed it
	equalities   []point
	others       signed.Interval // the hull of its values that have no column
	hasOthers    bool
}

var (
	alwaysTrue  = cuts.Lit{Col: cuts.NoCol, Negated: true}
	alwaysFalse = cuts.Lit{Col: cuts.NoCol}
)

// linkColumns adds those rows for every variable.
func (b *Builder) linkColumns() {
	var points []point
	for col, c := range b.columns {
		if c.isLiteral {
			points = append(points, point{x: c.variable(), at: c.lit.Bound, col: cuts.Col(col)})
		} else if x, value, ok := b.e.EqualityOf(c.variable()); ok {
			points = append(points, point{x: x, at: value, isEquality: true, col: cuts.Col(col)})
		}
	}
	slices.SortFunc(points, func(p, q point) int {
		return cmp.Or(cmp.Compare(p.x, q.x), cmp.Compare(p.at, q.at), compareBools(p.isEquality, q.isEquality))
	})
	for len(points) > 0 {
		n := 1
		for n < len(points) && points[n].x == points[0].x {
			n++
		}
		b.link(points[0].x, b.segments(points[0].x, points[:n]))
		points = points[n:]
	}
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}

func (b *Builder) segments(x cdcl.Var, points []point) []segment {
	domain := b.e.AppendDomain(nil, x.View())
	var segments []segment
	from, start := alwaysTrue, int64(-cdcl.Infinity)
	for {
		n := 0
		for n < len(points) && points[n].isEquality {
			n++
		}
		s := segment{from: from, beyond: alwaysFalse, equalities: points[:n]}
		end := int64(cdcl.Infinity)
		if n < len(points) {
			s.beyond = cuts.Lit{Col: points[n].col}
			end = points[n].at - 1
		}
		s.others, s.hasOthers = hullOfOthers(domain, signed.Interval{Min: start, Max: end}, s.equalities)
		segments = append(segments, s)
		if n == len(points) {
			return segments
		}
		from, start, points = s.beyond, end+1, points[n+1:]
	}
}

// hullOfOthers returns the hull of the values of a domain that lie within an
// interval and are not among equalities, if there are any.
func hullOfOthers(domain signed.Set, within signed.Interval, equalities []point) (_ signed.Interval, any bool) {
	first, _ := slices.BinarySearchFunc(domain, within.Min, func(r signed.Interval, k int64) int { return cmp.Compare(r.Max, k) })
	last := first
	for last < len(domain) && domain[last].Min <= within.Max {
		last++
	}
	taken := make([]int64, len(equalities))
	for i, p := range equalities {
		taken[i] = p.at
	}
	others := domain[first:last].Intersect(signed.Set{within}).Intersect(signed.Values(taken...).Complement())
	if len(others) == 0 {
		return signed.Interval{}, false
	}
	return signed.Interval{Min: others[0].Min, Max: others[len(others)-1].Max}, true
}

func (b *Builder) link(x cdcl.Var, segments []segment) {
	exact := true
	for _, s := range segments {
		remainder := b.Sum()
		s.addRemainder(remainder, 1)
		if s.hasOthers {
			remainder.AtLeast(0)
		} else {
			remainder.Equal(0)
		}
		exact = exact && s.others.Min == s.others.Max
	}
	if b.columnOf[x] == cuts.NoCol {
		return
	}
	if exact {
		b.meanLess(x, segments, func(r signed.Interval) int64 { return r.Min }).Equal(0)
		return
	}
	b.meanLess(x, segments, func(r signed.Interval) int64 { return r.Min }).AtMost(0)
	b.meanLess(x, segments, func(r signed.Interval) int64 { return r.Max }).AtLeast(0)
}

// addRemainder adds factor times the weight of the segment that no equality literal has.
func (s *segment) addRemainder(sum *Sum, factor int64) {
	sum.addLit(factor, s.from)
	sum.addLit(-factor, s.beyond)
	for _, p := range s.equalities {
		sum.addLit(-factor, cuts.Lit{Col: p.col})
	}
}

// meanLess returns the mean value of x less x itself, with the remainder of each
// segment at the chosen end.
func (b *Builder) meanLess(x cdcl.Var, segments []segment, end func(signed.Interval) int64) *Sum {
	sum := b.Sum().addView(-1, x.View())
	for _, s := range segments {
		var value int64
		if s.hasOthers {
			value = end(s.others)
		} else if len(s.equalities) > 0 {
			value = s.equalities[0].at // any will do, and this keeps the coefficients small
		}
		if !arith.InRange(value) {
			sum.spoilt = true
			return sum
		}
		s.addRemainder(sum, value)
		for _, p := range s.equalities {
			sum.addLit(p.at, cuts.Lit{Col: p.col})
		}
	}
	return sum
}

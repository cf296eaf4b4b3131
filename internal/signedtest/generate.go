// Package signedtest supports property tests on signed formulas: it draws small
// random formulas, enumerates their solutions and prints them.
//
// The formulas concentrate on the cases that solvers get wrong: repeated variables,
// constants, negated and shifted views, holes, empty arrays, zero durations,
// optional tasks and values at the ends of the range.
package signedtest

import (
	"flag"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/signed"
)

// Main runs a package's tests from TestMain, with a fixed seed and the given
// number of cases for each property. The -rapid flags still override both.
func Main(m *testing.M, cases int) {
	defaults := [][2]string{{"rapid.seed", "1"}, {"rapid.checks", strconv.Itoa(cases)}, {"rapid.nofailfile", "true"}}
	for _, d := range defaults {
		if err := flag.Set(d[0], d[1]); err != nil {
			panic(err)
		}
	}
	m.Run()
}

// A Scale says what the domains of a random formula look like.
type Scale uint8

// The scales.
const (
	Small Scale = iota // a few values near zero
	Broad              // up to a few dozen values, so fewer variables
	Huge               // a few values, offsets and coefficients up to ±signed.MaxValue
)

// Scales lists every scale.
var Scales = []Scale{Small, Broad, Huge}

func (s Scale) String() string { return [...]string{"small", "broad", "huge"}[s] }

// These bound the number of assignments, and with it the cost of brute force.
const (
	singleSpace = 1500
	mixedSpace  = 6000
)

// Single draws a formula with one constraint of the given kind.
func Single(t *rapid.T, kind Kind, scale Scale) *signed.Formula {
	return draw(t, scale, singleSpace, func(g *generator) { g.f.Add(kind.draw(g)) })
}

// Mixed draws a formula with several clauses and constraints over shared
// variables, each with an origin of its own. The constraints are of the given
// kinds, or of all kinds if none is given. Most such formulas have a solution.
func Mixed(t *rapid.T, scale Scale, kinds ...Kind) *signed.Formula {
	if len(kinds) == 0 {
		kinds = Kinds
	}
	return draw(t, scale, mixedSpace, func(g *generator) {
		for range g.between(3, 10) {
			g.newView(g.values(-1, g.between(0, 4)))
		}
		g.space = 0

		// Unrelated random constraints almost always contradict each other, so
		// each gets several chances to agree with one assignment.
		const attempts = 12
		planted := make(signed.Assignment, g.f.NumVars())
		for x := range planted {
			planted[x] = pick(g, slices.Collect(g.f.Domain(signed.Var(x)).All())...)
		}
		for i := range g.between(2, 7) {
			g.f.SetOrigin(signed.Origin(i))
			if g.oneIn(4) {
				g.f.AddClause(repeat(g.between(2, 4), g.lit)...)
				continue
			}
			kind := pick(g, kinds...)
			for range attempts {
				if c := kind.draw(g); c.Holds(planted) || g.oneIn(8*attempts) {
					g.f.Add(c)
					break
				}
			}
		}
		g.f.SetOrigin(signed.NoOrigin)
	})
}

// drawn makes rapid log a failing formula as Dump prints it.
type drawn struct{ f *signed.Formula }

func (d drawn) GoString() string { return "\n" + Dump(d.f) }

func draw(t *rapid.T, scale Scale, space int64, fill func(*generator)) *signed.Formula {
	return rapid.Custom(func(t *rapid.T) drawn {
		g := &generator{t: t, f: signed.New(), scale: scale, space: space}
		g.far = pick[int64](g, 1<<31, 1<<32, 1<<61, signed.MaxValue-2, signed.MaxValue)
		fill(g)
		return drawn{g.f}
	}).Draw(t, "formula").f
}

type generator struct {
	t     *rapid.T
	f     *signed.Formula
	scale Scale
	space int64 // by what factor the number of assignments may still grow
	far   int64 // huge values cluster around ±far, so that they can cancel
}

var digit = rapid.IntRange(0, 1<<20)

// between draws from lo..hi. The draw is scrambled because rapid favours small
// numbers, which would make nearly every array short and every option the first.
func (g *generator) between(lo, hi int64) int64 {
	n := uint64(digit.Draw(g.t, "")) + uint64(digit.Draw(g.t, ""))<<21
	return lo + int64(n*0x9e3779b97f4a7c15>>33)%(hi-lo+1)
}

func (g *generator) oneIn(n int64) bool { return g.between(1, n) == n }

func pick[T any](g *generator, options ...T) T { return options[g.between(0, int64(len(options))-1)] }

func repeat[T any](n int64, draw func() T) []T {
	items := make([]T, n)
	for i := range items {
		items[i] = draw()
	}
	return items
}

// number draws from lo..hi, and at the huge scale may move it far away.
func (g *generator) number(lo, hi int64) int64 {
	n := g.between(lo, hi)
	if g.scale == Huge {
		n += pick(g, 0, 0, g.far, -g.far)
	}
	return max(-signed.MaxValue, min(signed.MaxValue, n))
}

// values draws a non-empty set of values from about lo..hi.
func (g *generator) values(lo, hi int64) []int64 {
	switch {
	case g.scale == Huge && !g.oneIn(3):
		return repeat(g.between(2, 4), func() int64 { return g.number(lo, hi) })
	case g.scale == Broad && g.oneIn(2):
		lo, hi = lo-pick[int64](g, 0, 0, 3, 12), hi+g.between(0, 36)
	case g.oneIn(2):
		lo = g.between(lo, (lo+hi)/2)
		hi = g.between(lo, hi)
	}
	holes := g.oneIn(3)
	values := []int64{lo}
	for v := lo + 1; v <= hi; v++ {
		if !holes || !g.oneIn(3) {
			values = append(values, v)
		}
	}
	return values
}

// newView adds a variable and returns a view of it that takes the given values,
// or as many of them as there is space for.
func (g *generator) newView(values []int64) signed.View {
	values = values[:max(1, min(int64(len(values)), g.space))]
	g.space /= int64(len(values))

	v := signed.View{Negated: g.oneIn(4)}
	if g.oneIn(3) {
		v.Offset = g.number(-3, 3)
	}
	if slices.ContainsFunc(values, func(k int64) bool { return !inRange(k, -v.Offset) }) {
		v.Offset = 0
	}
	domain := make([]int64, len(values))
	for i, k := range values {
		domain[i] = v.Equal(k).Value
	}
	v.Var = g.f.NewVar(signed.Values(domain...))
	return v
}

// inRange reports whether a + b lies within ±signed.MaxValue, as a and b do.
func inRange(a, b int64) bool { return -signed.MaxValue <= a+b && a+b <= signed.MaxValue }

// view draws a constant, a view of a new variable or a view of an old one,
// with values that tend to lie in lo..hi.
func (g *generator) view(lo, hi int64) signed.View {
	old := int64(g.f.NumVars() - 1)
	switch {
	case g.oneIn(8):
		return signed.Constant(g.number(lo, hi))
	case old == 0 || g.space > 1 && !g.oneIn(6):
		return g.newView(g.values(lo, hi))
	}
	v := signed.View{Var: signed.Var(g.between(1, old)), Negated: g.oneIn(4)}
	if g.oneIn(3) {
		return v
	}
	return g.startingAt(v, g.between(lo, min(lo+1, hi)))
}

// startingAt shifts v so that its least value is k, if the range allows.
func (g *generator) startingAt(v signed.View, k int64) signed.View {
	plain := signed.View{Var: v.Var, Negated: v.Negated}
	b := g.f.Bounds(plain)
	if !inRange(k, -b.Min) || !inRange(b.Max, k-b.Min) {
		return v
	}
	return plain.Plus(k - b.Min)
}

func (g *generator) views(n, lo, hi int64) []signed.View {
	return repeat(n, func() signed.View { return g.view(lo, hi) })
}

// amount draws a view that has no negative value.
func (g *generator) amount(hi int64) signed.View {
	if g.oneIn(3) {
		v := g.view(0, hi)
		if g.f.Bounds(v).Min < 0 {
			v = g.startingAt(v, 0)
		}
		if g.f.Bounds(v).Min >= 0 {
			return v
		}
	}
	k := g.number(0, hi)
	return signed.Constant(max(k, -k))
}

// near draws a value of v's domain, or now and then one just beside it.
func (g *generator) near(v signed.View) int64 {
	r := pick(g, g.f.Domain(v.Var)...)
	k := r.Min + g.between(0, r.Max-r.Min)
	if v.Negated {
		k = -k
	}
	k += v.Offset
	if step := g.between(-1, 1); g.oneIn(4) && inRange(k, step) {
		k += step
	}
	return k
}

var ops = []signed.Op{signed.AtLeast, signed.AtMost, signed.Equal, signed.NotEqual}

func (g *generator) lit() signed.Lit {
	if g.space > 1 && g.oneIn(2) {
		g.space /= 2
		b := g.f.NewBool()
		return pick(g, b, b.Not())
	}
	x := g.view(0, 3).Var
	return signed.Lit{Var: x, Op: pick(g, ops...), Value: g.near(x.View())}
}

// condition draws a literal that is often just true.
func (g *generator) condition() signed.Lit {
	if g.oneIn(3) {
		return g.lit()
	}
	return signed.True()
}

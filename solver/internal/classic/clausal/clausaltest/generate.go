// Package clausaltest has formulas, and checks against brute force, for testing
// a [clausal.Engine].
package clausaltest

import (
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"regsat/solver/internal/classic/clausal"
)

// A Shape is a kind of sign.
type Shape uint8

// The shapes: x ≥ v, x ≤ v, x = v, x ≠ v, u ≤ x ≤ v, and any set.
const (
	Up Shape = iota
	Down
	Single
	AllButOne
	Interval
	Arbitrary
)

// maxAssignments keeps brute force quick.
const maxAssignments = 600

// Formula draws a small formula with signs of every shape.
func Formula(t *rapid.T) *clausal.Formula {
	f := &clausal.Formula{Sizes: Sizes(t)}
	for range rapid.IntRange(0, 30).Draw(t, "clauses") {
		f.Clauses = append(f.Clauses, Clause(t, f.Sizes, 4))
	}
	return f
}

// Sizes draws the sizes of a few variables, which have few assignments in all.
func Sizes(t *rapid.T) []clausal.Value {
	var sizes []clausal.Value
	largest := rapid.SampledFrom([]int{4, 3, 2, 6, 12}).Draw(t, "largest")
	for room := maxAssignments; room > 1 && len(sizes) < 9; {
		n := min(room, largest-rapid.IntRange(0, largest-1).Draw(t, "smaller"))
		sizes = append(sizes, clausal.Value(n))
		room /= n
	}
	return sizes
}

// Clause draws a clause of up to the given length, with signs of the given
// shapes, or of any if there are none. Unit clauses are rare and empty ones rarer,
// or few formulas would need a search.
func Clause(t *rapid.T, sizes []clausal.Value, length int, shapes ...Shape) clausal.Clause {
	if len(shapes) == 0 {
		shapes = []Shape{Up, Down, Single, AllButOne, Interval, Arbitrary}
	}
	// The draws of rapid favour the ends of a range, which is no use here.
	rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "clause"), 0))
	switch k := rng.IntN(400); {
	case k == 0:
		length = 0
	case k < 20:
		length = 1
	case length > 2:
		length = 2 + rng.IntN(length-1)
	}
	return randomClause(rng, sizes, rng.Perm(len(sizes)), length, shapes)
}

// randomClause has literals on the first variables of order that can have one.
func randomClause(rng *rand.Rand, sizes []clausal.Value, order []int, length int, shapes []Shape) clausal.Clause {
	var c clausal.Clause
	for _, x := range order {
		if sizes[x] > 1 && len(c) < length {
			sign := randomSign(rng, sizes[x], shapes[rng.IntN(len(shapes))])
			c = append(c, clausal.Lit{Var: clausal.Var(x), Sign: sign})
		}
	}
	slices.SortFunc(c, func(k, l clausal.Lit) int { return int(k.Var - l.Var) })
	return c
}

func randomSign(rng *rand.Rand, size clausal.Value, shape Shape) []clausal.Span {
	for {
		a, b := rng.Int32N(int32(size)), rng.Int32N(int32(size))
		lo, hi := clausal.Value(min(a, b)), clausal.Value(max(a, b))
		v := clausal.Value(a)
		var sign []clausal.Span
		switch shape {
		case Up:
			sign = []clausal.Span{{Lo: v, Hi: size - 1}}
		case Down:
			sign = []clausal.Span{{Hi: v}}
		case Single:
			sign = []clausal.Span{{Lo: v, Hi: v}}
		case Interval:
			sign = []clausal.Span{{Lo: lo, Hi: hi}}
		case AllButOne:
			sign = signOf(size, func(w clausal.Value) bool { return w != v })
		case Arbitrary:
			sign = signOf(size, func(clausal.Value) bool { return rng.IntN(2) == 0 })
		}
		if len(sign) > 0 && sign[0] != (clausal.Span{Hi: size - 1}) {
			return sign
		}
	}
}

// signOf returns the values below size that pass a test.
func signOf(size clausal.Value, in func(clausal.Value) bool) (sign []clausal.Span) {
	for v := range size {
		switch n := len(sign); {
		case !in(v):
		case n > 0 && sign[n-1].Hi == v-1:
			sign[n-1].Hi = v
		default:
			sign = append(sign, clausal.Span{Lo: v, Hi: v})
		}
	}
	return sign
}

// Random returns a formula whose clauses each have length literals of the given
// shapes, on distinct variables.
func Random(seed uint64, variables, clauses, length int, size clausal.Value, shapes ...Shape) *clausal.Formula {
	rng := rand.New(rand.NewPCG(seed, 0))
	f := &clausal.Formula{Sizes: slices.Repeat([]clausal.Value{size}, variables)}
	for range clauses {
		var order []int
		for len(order) < length {
			if x := rng.IntN(variables); !slices.Contains(order, x) {
				order = append(order, x)
			}
		}
		f.Clauses = append(f.Clauses, randomClause(rng, f.Sizes, order, length, shapes))
	}
	return f
}

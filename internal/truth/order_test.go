package truth_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/internal/truth"
)

func build(f signedtest.Family) *truth.Order {
	var b truth.Builder
	for _, v := range f {
		b.Value(v.String())
	}
	for _, pair := range signedtest.Tuples(f, 2) {
		if v, w := pair[0], pair[1]; v != w && v.AtMost(w) {
			b.Less(b.Value(v.String()), b.Value(w.String()))
		}
	}
	return b.Build()
}

// shapeOf goes by the definitions.
func shapeOf(f signedtest.Family) truth.Shape {
	shape := truth.Chain
	for _, triple := range signedtest.Tuples(f, 3) {
		u, v, w := triple[0], triple[1], triple[2]
		join, hasJoin := f.Join(v, w)
		uv, hasMeet := f.Meet(u, v)
		uw, _ := f.Meet(u, w)
		left, _ := f.Meet(u, join)
		right, _ := f.Join(uv, uw)
		switch {
		case !hasJoin:
			return truth.Partial
		case !hasMeet:
			shape = min(shape, truth.Semilattice)
		case left != right:
			shape = min(shape, truth.Lattice)
		case !v.AtMost(w) && !w.AtMost(v):
			shape = min(shape, truth.Distributive)
		}
	}
	return shape
}

func TestOrdersAgreeWithTheDefinitions(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		least := truth.Shape(rapid.IntRange(0, int(truth.Chain)).Draw(t, "shape"))
		f := signedtest.DrawFamily(t, least)
		o := build(f)
		if want := shapeOf(f); o.Shape() != want || want < least {
			t.Fatalf("%v has the shape %d, want %d, which is at least %d", f, o.Shape(), want, least)
		}
		number := func(v signedtest.Value, exists bool) truth.Value {
			if !exists {
				return truth.None
			}
			return o.Value(v.String())
		}
		for _, pair := range signedtest.Tuples(f, 2) {
			v, w := pair[0], pair[1]
			i, j := number(v, true), number(w, true)
			if o.AtMost(i, j) != v.AtMost(w) || v.AtMost(w) && i > j {
				t.Fatalf("in %v, %v and %v have the numbers %d and %d, and AtMost is %t", f, v, w, i, j, o.AtMost(i, j))
			}
			if o.Join(i, j) != number(f.Join(v, w)) || o.Meet(i, j) != number(f.Meet(v, w)) {
				t.Fatalf("in %v, the join or the meet of %v and %v is wrong", f, v, w)
			}
		}
	})
}

func TestCycleIsNamed(t *testing.T) {
	var b truth.Builder
	for _, pair := range [][2]string{{"a", "x"}, {"a", "b"}, {"b", "c"}} {
		b.Less(b.Value(pair[0]), b.Value(pair[1]))
	}
	if got := b.Less(b.Value("c"), b.Value("a")); !slices.Equal(got, []string{"c", "a", "b", "c"}) {
		t.Errorf("got the cycle %v", got)
	}
}

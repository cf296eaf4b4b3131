package mapping

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/sat"
)

var allKinds = []Kind{S, FL, L, FR, R, HR}

// lit returns the literal on x whose sign is the given values, which ascend.
func lit(x clausal.Var, values ...clausal.Value) clausal.Lit {
	l := clausal.Lit{Var: x}
	for _, v := range values {
		if n := len(l.Sign); n > 0 && l.Sign[n-1].Hi == v-1 {
			l.Sign[n-1].Hi = v
		} else {
			l.Sign = append(l.Sign, clausal.Span{Lo: v, Hi: v})
		}
	}
	return l
}

func formula(sizes []clausal.Value, clauses ...clausal.Clause) *clausal.Formula {
	return &clausal.Formula{Sizes: sizes, Clauses: clauses}
}

// encode maps f, and checks that Measure foretold the size.
func encode(t *testing.T, f *clausal.Formula, kind Kind) (*Encoder, [][]sat.Lit, Size) {
	t.Helper()
	var clauses [][]sat.Lit
	var got Size
	e := NewEncoder(f.Sizes, kind, func(clause []sat.Lit) bool {
		clauses = append(clauses, slices.Clone(clause))
		got.Clauses++
		got.Literals += int64(len(clause))
		return true
	})
	e.Encode(f.Clauses)
	got.Vars = e.size.Vars
	if want, err := Measure(context.Background(), f, kind); err != nil || got != want {
		t.Fatalf("%v: the size is %+v, but was measured as %+v, %v", kind, got, want, err)
	}
	return e, clauses, got
}

// The paper counts truth values from 1, and this package from 0. Under FL and L
// the Booleans 1 and 2 are its p¹ and p²; under FR, R and HR, the Booleans 1 to 3
// are ↑2:p to ↑4:p. Names follow in the order of their first use.
func TestExamplesOfThePaper(t *testing.T) {
	const chain = "-2 1, -3 2, "
	for _, test := range []struct {
		name string
		kind Kind
		size clausal.Value
		lits []clausal.Lit // each a clause
		want string
	}{
		{"3.1 ALO and AMO", S, 3, []clausal.Lit{lit(0, 1), lit(0, 0, 1)}, "1 2 3, -1 -2, -1 -3, -2 -3, 2, -3"},

		{"3.2 {1} of four", FL, 4, []clausal.Lit{lit(0, 0)}, "-2, -1"},
		{"3.2 {2} of four", FL, 4, []clausal.Lit{lit(0, 1)}, "-2, 1"},
		{"3.2 {3} of four", FL, 4, []clausal.Lit{lit(0, 2)}, "2, -1"},
		{"3.2 {4} of four", FL, 4, []clausal.Lit{lit(0, 3)}, "2, 1"},
		{"3.2 {1} of three", FL, 3, []clausal.Lit{lit(0, 0)}, "-2"},
		{"3.2 {2} of three", FL, 3, []clausal.Lit{lit(0, 1)}, "2, -1"},
		{"3.2 {3} of three", FL, 3, []clausal.Lit{lit(0, 2)}, "2, 1"},
		{"3.2 negative", FL, 4, []clausal.Lit{lit(0, 1, 2, 3), lit(0, 0, 2, 3), lit(0, 0, 1, 2)}, "2 1, 2 -1, -2 -1"},

		{"3.3 links", L, 4, []clausal.Lit{lit(0, 0), lit(0, 0, 2, 3), lit(0, 2), lit(0, 3)},
			"-3 -2, -3 -1, 3 2 1, 3, -4 -2, -4 1, 4 2 -1, -4, -5 2, -5 -1, 5 -2 1, 5, -6 2, -6 1, 6 -2 -1, 6"},

		{"3.4 regular", FR, 4, []clausal.Lit{lit(0, 2, 3), lit(0, 0, 1)}, chain + "2, -2"},
		{"3.4 positive", FR, 4, []clausal.Lit{lit(0, 0), lit(0, 1), lit(0, 3)}, chain + "-1, 1, -2, 3"},
		{"3.4 negative", FR, 4, []clausal.Lit{lit(0, 1, 2, 3), lit(0, 0, 2, 3), lit(0, 0, 1, 2)}, chain + "1, -1 2, -3"},

		{"3.5 links", R, 4, []clausal.Lit{lit(0, 0), lit(0, 0, 2, 3), lit(0, 3)},
			chain + "-4 -1, 4 1, 4, -5 1, -5 -2, 5 -1 2, -5, -6 3, 6 -3, 6"},

		{"3.6 either polarity", HR, 4, []clausal.Lit{lit(0, 1), lit(0, 0, 2, 3)}, chain + "-4 1, -4 -2, 4 -1 2, 4, -1 2"},
	} {
		f := formula([]clausal.Value{test.size})
		for _, l := range test.lits {
			f.Clauses = append(f.Clauses, clausal.Clause{l})
		}
		if _, clauses, _ := encode(t, f, test.kind); dump(clauses) != test.want {
			t.Errorf("%s: got %s, want %s", test.name, dump(clauses), test.want)
		}
	}
}

func dump(clauses [][]sat.Lit) string {
	return strings.NewReplacer("] [", ", ", "[", "", "]", "").Replace(fmt.Sprint(clauses))
}

// Example 1: {1,2,3}:p1 ∨ {4}:p2 is both monosigned and regular.
func TestOneClauseReadBothWays(t *testing.T) {
	f := formula([]clausal.Value{4, 4}, clausal.Clause{lit(0, 0, 1, 2), lit(1, 3)})
	for kind, want := range map[Kind]string{S: "-4 8", FR: "-3 6"} {
		if _, clauses, _ := encode(t, f, kind); dump(clauses[len(clauses)-1:]) != want {
			t.Errorf("%v: got %s, want it to end in %s", kind, dump(clauses), want)
		}
	}
}

// Each Boolean model must stand for a value in the sign, and each value in the
// sign must have a model.
func TestEverySign(t *testing.T) {
	for size := clausal.Value(2); size <= 7; size++ {
		for mask := 1; mask < 1<<size-1; mask++ {
			var values []clausal.Value
			for v := range size {
				if mask>>v&1 == 1 {
					values = append(values, v)
				}
			}
			for _, kind := range allKinds {
				if got := admitted(t, formula([]clausal.Value{size}, clausal.Clause{lit(0, values...)}), kind); got != mask {
					t.Fatalf("%v: the sign %v of %d values admits the mask %b", kind, values, size, got)
				}
			}
		}
	}
}

// admitted returns the values of variable 0 over all Boolean models, as a mask.
func admitted(t *testing.T, f *clausal.Formula, kind Kind) (mask int) {
	e, clauses, size := encode(t, f, kind)
	m := make(sat.Model, size.Vars+1)
	for bits := range 1 << size.Vars {
		for x := range size.Vars {
			m[x+1] = bits>>x&1 == 1
		}
		if slices.ContainsFunc(clauses, func(c []sat.Lit) bool { return !slices.ContainsFunc(c, m.Holds) }) {
			continue
		}
		v := e.Decode(m)[0]
		for w := range f.Sizes[0] {
			if holds := !slices.ContainsFunc(e.AppendCube(nil, 0, w), func(l sat.Lit) bool { return !m.Holds(l) }); holds != (v == w) {
				t.Fatalf("%v: %v is decoded as %d, but the cube of %d is %t", kind, m, v, w, holds)
			}
		}
		mask |= 1 << v
	}
	return mask
}

func TestBooleanFormulasAreLeftAsTheyAre(t *testing.T) {
	f := formula([]clausal.Value{1, 2, 2}, clausal.Clause{lit(1, 0), lit(2, 1)}, clausal.Clause{lit(2, 0)})
	for _, kind := range allKinds {
		if _, clauses, size := encode(t, f, kind); dump(clauses) != "-1 2, -2" || size.Vars != 2 {
			t.Errorf("%v: got %s over %d variables", kind, dump(clauses), size.Vars)
		}
	}
}

// A chain of regular literals on one wide variable must stay near n log² n under L.
func TestSizesOnAWideDomain(t *testing.T) {
	const n, log = 1 << 10, 10
	f := formula([]clausal.Value{n})
	for v := clausal.Value(1); v < n; v++ {
		f.Clauses = append(f.Clauses, clausal.Clause{{Sign: []clausal.Span{{Lo: v, Hi: n - 1}}}})
	}
	for kind, most := range map[Kind]int64{FR: 3 * n, R: 4 * n, HR: 4 * n, L: n * log * log, FL: n * log * log} {
		if _, _, size := encode(t, f, kind); size.Literals > most {
			t.Errorf("%v: %d literals, want at most %d", kind, size.Literals, most)
		}
	}
}

func TestLimit(t *testing.T) {
	// Distributivity makes 2^200 clauses of the second.
	long := formula(slices.Repeat([]clausal.Value{4}, 200), clausal.Clause{lit(0, 1)}, nil, clausal.Clause{lit(1, 1)})
	for x := range clausal.Var(200) {
		long.Clauses[1] = append(long.Clauses[1], lit(x, 1))
	}
	wide := formula([]clausal.Value{3, 10_000})
	for _, test := range []struct {
		f    *clausal.Formula
		want SizeError
	}{{long, SizeError{FL, 1, 0}}, {long, SizeError{FR, 1, 0}}, {wide, SizeError{S, -1, 1}}} {
		_, err := Measure(context.Background(), test.f, test.want.Kind)
		if got, ok := errors.AsType[*SizeError](err); !ok || *got != test.want {
			t.Errorf("got %#v, want %+v", err, test.want)
		}
		for _, kind := range []Kind{L, R, HR} {
			encode(t, test.f, kind)
		}
	}
}

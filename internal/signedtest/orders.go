package signedtest

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"regsat/internal/truth"
)

// A Value is a truth value of a [Family]: a set of up to five things, as bits.
type Value uint8

func (v Value) String() string { return fmt.Sprintf("v%d", uint8(v)) }

// AtMost reports whether v is a subset of w.
func (v Value) AtMost(w Value) bool { return v&w == v }

// A Family is an order of sets by inclusion, which shares no code with package truth.
// Its values are in no particular sequence.
type Family []Value

// DrawFamily draws an order that has the given shape, or a more special one.
func DrawFamily(t *rapid.T, shape truth.Shape) Family {
	seeds := rapid.SliceOfNDistinct(rapid.Uint8Range(0, 15), 2, 5, rapid.ID).Draw(t, "seeds")
	var f Family
	add := func(v Value) {
		if !slices.Contains(f, v) {
			f = append(f, v)
		}
	}
	for _, seed := range seeds {
		if shape == truth.Chain {
			seed = 1<<(seed%6) - 1
		}
		add(Value(seed))
	}
	switch shape {
	case truth.Semilattice, truth.Lattice:
		add(31)
	}
	for i := 0; i < len(f); i++ {
		for _, w := range f[:i] {
			if shape == truth.Lattice || shape == truth.Distributive {
				add(f[i] & w)
			}
			if shape == truth.Semilattice || shape == truth.Distributive {
				add(f[i] | w)
			}
		}
	}
	return rapid.Permutation(f).Draw(t, "sequence")
}

// Declaration returns the .mvl statement that declares f under a name.
func (f Family) Declaration(name string) string {
	items := Names(f)
	for _, v := range f {
		for _, w := range f {
			if v != w && v.AtMost(w) {
				items = append(items, fmt.Sprintf("%v < %v", v, w))
			}
		}
	}
	return fmt.Sprintf("order %s = {%s};\n", name, strings.Join(items, ", "))
}

// Where returns the values that pass a test.
func (f Family) Where(test func(Value) bool) Family {
	return slices.DeleteFunc(slices.Clone(f), func(v Value) bool { return !test(v) })
}

// Join returns the least upper bound of v and w, if there is one.
func (f Family) Join(v, w Value) (Value, bool) {
	return f.Where((v | w).AtMost).extreme(Value.AtMost)
}

// Meet returns the greatest lower bound of v and w, if there is one.
func (f Family) Meet(v, w Value) (Value, bool) {
	bounds := f.Where(func(u Value) bool { return u.AtMost(v & w) })
	return bounds.extreme(func(a, b Value) bool { return b.AtMost(a) })
}

func (f Family) extreme(before func(a, b Value) bool) (Value, bool) {
	for _, v := range f {
		if len(f.Where(func(w Value) bool { return before(v, w) })) == len(f) {
			return v, true
		}
	}
	return 0, false
}

// Names returns the names of values.
func Names(values []Value) (names []string) {
	for _, v := range values {
		names = append(names, v.String())
	}
	return names
}

// A TruthSign is a sign over a Family, as text and as the values that it has.
type TruthSign struct {
	Text    string
	Members Family
}

// Relations lists the ways to write a sign, for [Family.DrawSign].
var Relations = []string{">=", "<=", "not >=", "not <=", ">", "<", "=", "!=", "in", "not in"}

// DrawSign draws a sign that is written with one of the given relations.
func (f Family) DrawSign(t *rapid.T, relations ...string) TruthSign {
	relation := rapid.SampledFrom(relations).Draw(t, "relation")
	plain, negated := strings.CutPrefix(relation, "not ")
	v := rapid.SampledFrom(f).Draw(t, "value")
	text := v.String()
	test := map[string]func(Value) bool{
		">=": v.AtMost,
		"<=": func(w Value) bool { return w.AtMost(v) },
		">":  func(w Value) bool { return v.AtMost(w) && w != v },
		"<":  func(w Value) bool { return w.AtMost(v) && w != v },
		"=":  func(w Value) bool { return w == v },
		"!=": func(w Value) bool { return w != v },
	}[plain]
	if plain == "in" {
		set := rapid.SliceOfN(rapid.SampledFrom(f), 0, len(f)).Draw(t, "set")
		text = "{" + strings.Join(Names(set), ", ") + "}"
		test = func(w Value) bool { return slices.Contains(set, w) }
	}
	return TruthSign{relation + " " + text, f.Where(func(w Value) bool { return test(w) != negated })}
}

// Tuples returns all the ways to give n variables a value each.
func Tuples[T any](values []T, n int) [][]T {
	tuples := [][]T{nil}
	for range n {
		var longer [][]T
		for _, tuple := range tuples {
			for _, v := range values {
				longer = append(longer, append(slices.Clip(tuple), v))
			}
		}
		tuples = longer
	}
	return tuples
}

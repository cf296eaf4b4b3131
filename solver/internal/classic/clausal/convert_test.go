package clausal

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"regsat/solver/signed"
)

func TestConvert(t *testing.T) {
	f := signed.New()
	x := f.NewVar(signed.Set{{Min: -5, Max: -4}, {Min: 0, Max: 0}, {Min: 1 << 60, Max: 1<<60 + 1_000_000_000}})
	y := f.NewVar(signed.Range(1, 4))
	for i, lits := range [][]signed.Lit{
		{y.AtLeast(4), x.Equal(0), y.Equal(1), x.AtMost(-5), y.Equal(2)},
		{y.AtMost(2), x.Equal(0), y.AtLeast(3)},
		{x.NotEqual(7)},
		{x.Equal(7), signed.False()},
		{x.AtLeast(1), y.NotEqual(2)},
	} {
		f.SetOrigin(signed.Origin(i))
		f.AddClause(lits...)
	}
	f.SetOrigin(9)
	f.Add(&signed.AnyOf{Signs: []signed.Sign{{Var: x, Values: signed.Values(-4, -2, 0)}, {Var: y}}})

	c, err := Convert(context.Background(), f)
	if err != nil {
		t.Fatal(err)
	}
	const last = 1_000_000_003
	want := Formula{Sizes: []Value{1, last + 1, 4}, Clauses: []Clause{
		{{1, []Span{{0, 0}, {2, 2}}}, {2, []Span{{0, 1}, {3, 3}}}},
		{},
		{{1, []Span{{3, last}}}, {2, []Span{{0, 0}, {2, 3}}}},
		{{1, []Span{{1, 2}}}},
	}}
	if !reflect.DeepEqual(c.Formula, want) || !slices.Equal(c.Origins, []signed.Origin{0, 3, 4, 9}) {
		t.Errorf("got %v from %v, want %v", c.Formula, c.Origins, want)
	}
	if a := c.Assignment(Model{0, 4, 3}); !slices.Equal(a, signed.Assignment{0, 1<<60 + 1, 4}) {
		t.Errorf("the way back gives %v", a)
	}
	if set := c.Integers(1, []Span{{1, 3}}); !slices.Equal(set, signed.Values(-4, 0, 1<<60)) {
		t.Errorf("the ranks 1..3 are %v", set)
	}
}

func TestClasses(t *testing.T) {
	is, isNot := func(v Value) []Span { return []Span{{v, v}} }, func(v Value) []Span { return []Span{{0, v - 1}, {v + 1, 99}} }
	for _, test := range []struct {
		name    string
		signs   [][]Span
		ordered Var
		want    [][]Span
	}{
		{"unmentioned", nil, 0, [][]Span{{{0, 99}}}},
		{"monosigned", [][]Span{is(0), isNot(7), is(8)}, 0, [][]Span{is(0), {{1, 6}, {9, 99}}, is(7), is(8)}},
		{"monosigned objective", [][]Span{isNot(7)}, 1, [][]Span{{{0, 6}}, is(7), {{8, 99}}}},
		{"regular", [][]Span{{{10, 99}}, {{0, 49}}, {{0, 9}}}, 0, [][]Span{{{0, 9}}, {{10, 49}}, {{50, 99}}}},
	} {
		f := &Formula{Sizes: []Value{1, 100}}
		for _, sign := range test.signs {
			f.Clauses = append(f.Clauses, Clause{{1, sign}})
		}
		q, err := NewQuotient(context.Background(), f, test.ordered)
		if err != nil {
			t.Fatal(err)
		}
		var got [][]Span
		for class := range q.Sizes[1] {
			got = append(got, q.Members(1, class))
			for i, c := range q.Clauses {
				if c[0].Admits(class) != f.Clauses[i][0].Admits(q.Least(1, class)) {
					t.Errorf("%s: %v is no image of %v", test.name, c, f.Clauses[i])
				}
			}
		}
		if !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s: the classes are %v, want %v", test.name, got, test.want)
		}
	}
}

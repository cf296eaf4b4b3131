package tractable

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/clausal/clausaltest"
)

func TestClasses(t *testing.T) {
	for _, c := range []struct {
		f       *clausal.Formula
		class   string
		verdict clausal.Verdict
	}{
		{&clausal.Formula{}, "regular Horn", clausal.Satisfiable},
		{clausaltest.Parse(1, 2, ""), "regular Horn", clausal.Unsatisfiable},
		{clausaltest.Parse(3, 4, "234:1", "1:1 34:2", "1:1 12:2 4:3", "123:3"), "regular Horn", clausal.Unsatisfiable},
		{clausaltest.Parse(2, 4, "14:1 1:2", "234:1", "34:2"), "regular Horn", clausal.Satisfiable},
		{clausaltest.Example11(), "regular 2-CNF", clausal.Unsatisfiable},
		{clausaltest.Parse(2, 4, "34:1 4:2", "14:1", "123:2"), "regular 2-CNF", clausal.Satisfiable},
		{clausaltest.Parse(2, 4, "34:1 4:2", ""), "regular 2-CNF", clausal.Unsatisfiable},
		{clausaltest.Parse(2, 4, "2:1 3:2", "13:1", "23:2"), "monosigned 2-CNF", clausal.Satisfiable},
		{clausaltest.Parse(2, 4, "2:1 3:2", "13:1", "24:2"), "monosigned 2-CNF", clausal.Unsatisfiable},
		{clausaltest.Parse(2, 4, "23:1 3:2", "34:1 12:2"), "interval 2-CNF", clausal.Satisfiable},
		{clausaltest.Parse(3, 2, "2:1 2:2 1:3"), "", clausal.Unknown},
		{clausaltest.Parse(3, 3, "1:1 1:2 3:3", "3:1 3:2"), "", clausal.Unknown},
		{clausaltest.Parse(2, 3, "13:1 13:2"), "", clausal.Unknown}, // colouring
		{clausaltest.Example14(), "", clausal.Unknown},
	} {
		class, v, m := Decide(c.f)
		if class != c.class || v != c.verdict || v == clausal.Satisfiable && !clausaltest.IsModel(c.f, m) {
			t.Errorf("Decide(%v) = %q, %v, %v; want %q, %v", c.f, class, v, m, c.class, c.verdict)
		}
	}
}

// agree checks Decide against brute force on a formula that is in some class.
func agree(t *rapid.T, f *clausal.Formula) (m clausal.Model, models []clausal.Model) {
	models = clausaltest.Models(f)
	want := clausal.Unsatisfiable
	if len(models) > 0 {
		want = clausal.Satisfiable
	}
	class, v, m := Decide(f)
	if class == "" || v != want || v == clausal.Satisfiable && !clausaltest.IsModel(f, m) {
		t.Fatalf("Decide(%v) = %q, %v, %v; want %v", f, class, v, m, want)
	}
	return m, models
}

func TestHorn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		f := &clausal.Formula{Sizes: clausaltest.Sizes(t)}
		for range 25 {
			c := clausaltest.Clause(t, f.Sizes, rapid.IntRange(1, 4).Draw(t, "length"), clausaltest.Down)
			if i := rapid.IntRange(0, len(c)).Draw(t, "head"); i < len(c) {
				x, end := c[i].Var, c[i].Sign[0].Hi
				head := clausal.Span{Lo: f.Sizes[x] - 1, Hi: f.Sizes[x] - 1}
				if end+1 < head.Lo && rapid.Bool().Draw(t, "merged") {
					c[i].Sign = append(c[i].Sign, head)
				} else {
					c[i] = clausaltest.Between(x, end+1, head.Hi)
				}
			}
			f.Clauses = append(f.Clauses, c)
			m, models := agree(t, f)
			if len(models) == 0 {
				return
			}
			if !slices.Equal(m, models[0]) {
				t.Fatalf("the model %v of %v is not the least, %v", m, f, models[0])
			}
		}
	})
}

func TestBinary(t *testing.T) {
	for name, shapes := range map[string][]clausaltest.Shape{
		"regular":    {clausaltest.Up, clausaltest.Down},
		"monosigned": {clausaltest.Single},
		"interval":   {clausaltest.Interval},
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			f := &clausal.Formula{Sizes: clausaltest.Sizes(t)}
			for range 40 {
				c := clausaltest.Clause(t, f.Sizes, 2, shapes...)
				if len(c) == 1 && rapid.Bool().Draw(t, "merged") {
					c[0] = clausaltest.Differs(f.Sizes, c[0].Var, c[0].Sign[0].Lo)
				}
				f.Clauses = append(f.Clauses, c)
				if _, models := agree(t, f); len(models) == 0 {
					return
				}
			}
		}))
	}
}

// ladder has one path of implications through n variables with the widest domain.
// It is a Horn formula unless it is twisted.
func ladder(n int, twisted bool) *clausal.Formula {
	const size = 1<<31 - 1
	f := &clausal.Formula{Sizes: slices.Repeat([]clausal.Value{size}, n)}
	f.Clauses = append(f.Clauses, clausal.Clause{clausaltest.Between(0, 1, size-1)})
	for x := range clausal.Var(n - 1) {
		v := clausal.Value(x)
		f.Clauses = append(f.Clauses, clausal.Clause{clausaltest.Between(x, 0, v), clausaltest.Between(x+1, v+2, size-1)})
	}
	if twisted {
		f.Clauses = append(f.Clauses, clausal.Clause{clausaltest.Between(0, 9, size-1), clausaltest.Between(1, 9, size-1)})
	}
	return f
}

func TestLongPath(t *testing.T) {
	for _, twisted := range []bool{false, true} {
		f := ladder(2e5, twisted)
		if class, v, m := Decide(f); v != clausal.Satisfiable || !clausaltest.IsModel(f, m) {
			t.Errorf("%s: %v, without a model", class, v)
		}
	}
}

func TestRefusalReadsNoFurther(t *testing.T) {
	f := clausaltest.Parse(3, 2, "2:1 2:2 2:3", "2:9") // to read the second clause is to panic
	if n := testing.AllocsPerRun(1, func() { Decide(f) }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkDecide(b *testing.B) {
	for _, f := range []*clausal.Formula{
		ladder(1e6, false),
		ladder(1e6, true),
		clausaltest.Random(1, 1e6, 1e6, 2, 1000, clausaltest.Single),
	} {
		class, _, _ := Decide(f)
		b.Run(class, func(b *testing.B) {
			for b.Loop() {
				Decide(f)
			}
		})
	}
}

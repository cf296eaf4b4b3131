package presolve

import (
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"weak"

	"regsat/internal/operand"
	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

// A builder writes the formula of a test.
type builder struct{ *signed.Formula }

func newBuilder() builder {
	b := builder{signed.New()}
	b.Projected = true
	return b
}

func (b builder) hidden(lo, hi int64) signed.Var { return b.NewVar(signed.Range(lo, hi)) }

func (b builder) shown(lo, hi int64) signed.Var {
	x := b.hidden(lo, hi)
	b.Shown = append(b.Shown, x)
	return x
}

func (b builder) bit() signed.Lit { return b.shown(0, 1).AtLeast(1) }

// sum returns the terms coefs[i] × vars[i].
func sum(coefs []int64, vars ...signed.Var) []signed.Term {
	terms := make([]signed.Term, len(vars))
	for i, x := range vars {
		terms[i] = signed.Term{Coef: coefs[i], Var: x}
	}
	return terms
}

func minus(x, y signed.Var) []signed.Term { return sum([]int64{1, -1}, x, y) }

func (b builder) state(terms []signed.Term, op signed.Op, bound int64) {
	b.imply(signed.True(), terms, op, bound)
}

func (b builder) imply(cond signed.Lit, terms []signed.Term, op signed.Op, bound int64) {
	b.Add(&signed.Linear{If: cond, Terms: terms, Op: op, Bound: bound})
}

func (b builder) reify(cond signed.Lit, terms []signed.Term, op signed.Op, bound int64) {
	opposite := signed.Lit{Op: op, Value: bound}.Not()
	b.imply(cond, terms, op, bound)
	b.imply(cond.Not(), terms, opposite.Op, opposite.Value)
}

var techniqueTests = []struct {
	name  string
	build func(b builder)
	want  string // as signedtest.Dump has it
}{
	{"propagation", func(b builder) {
		x, y, z, p := b.shown(0, 9), b.shown(0, 9), b.shown(0, 9), b.bit()
		b.imply(p, minus(x, y), signed.AtMost, -7)
		b.AddClause(x.AtLeast(5), z.NotEqual(4), y.AtMost(1))
		b.AddClause(p)
	}, `
		x1 in [0..2]
		x2 in [7..9]
		x3 in [0..3, 5..9]
		Linear{If: true, Terms: [1*x1, -1*x2], Op: <=, Bound: -7}`},

	{"signs", func(b builder) {
		x, y, z, u := b.shown(0, 9), b.shown(0, 9), b.shown(0, 9), b.shown(0, 9)
		anyOf := func(signs ...signed.Sign) { b.Add(&signed.AnyOf{Signs: signs}) }
		b.state(sum([]int64{1, 1}, x, u), signed.Equal, 9)
		anyOf(signed.Sign{Var: z, Values: signed.Values(1, 5)}, z.AtLeast(8).Sign(), x.AtLeast(10).Sign())
		anyOf(signed.Sign{Var: z, Values: signed.Range(4, 7)}, signed.Sign{Var: y, Values: signed.Range(7, 20)})
		anyOf(signed.Sign{Var: u, Values: signed.Values(1, 2, 6)}, y.Equal(3).Sign())
		anyOf(u.AtMost(4).Sign(), y.Equal(3).Sign(), x.AtMost(4).Sign())
	}, `
		x1 in [0..9]
		x2 in [0..9]
		x3 in [1, 5, 8..9]
		clause [x2 >= 7, x3 = 5]
		AnyOf{Signs: [{Var: x1, Values: [3, 7..8]}, {Var: x2, Values: [3]}]}`},

	{"functions of a constant", func(b builder) {
		k, x, y, z := b.shown(3, 3), b.shown(0, 9), b.shown(0, 99), b.shown(0, 99)
		b.Add(&signed.Arithmetic{X: k.View(), Y: x.View(), Result: y.View()})
		b.Add(&signed.Max{Args: []signed.View{k.View().Neg(), x.View().Plus(1)}, Result: z.View()})
	}, `
		x1 in [0..9]`},

	{"element", func(b builder) {
		i, r := b.shown(-5, 5), b.shown(0, 7)
		array := []signed.View{signed.Constant(6), signed.Constant(9), signed.Constant(2), signed.Constant(3)}
		b.Add(&signed.Element{Index: i.View(), Array: array, Result: r.View()})
	}, `
		x1 in [0, 2..3]
		x2 in [2..6]
		Element{Index: x1, Array: [6, 9, 2, 3], Result: x2}`},

	{"alias after fixing", func(b builder) {
		x, y, k, z := b.shown(0, 9), b.shown(0, 20), b.shown(4, 4), b.shown(0, 9)
		b.state(sum([]int64{1, -1, 1}, x, y, k), signed.Equal, 0)
		b.Add(&signed.AllDifferent{Args: []signed.View{y.View(), z.View()}})
	}, `
		x1 in [0..9]
		x2 in [0..9]
		AllDifferent{Args: [x1+4, x2], Except: []}`},

	{"scaled variable", func(b builder) {
		x, y, z := b.shown(0, 99), b.shown(0, 9), b.shown(0, 99)
		b.state(sum([]int64{1, -3}, x, y), signed.Equal, 1)
		b.AddClause(x.AtLeast(9), x.Equal(5), z.Equal(7))
		b.state(minus(x, z), signed.AtMost, 0)
	}, `
		x1 in [0..9]
		x2 in [1..99]
		clause [x1 >= 3, x2 = 7]
		Linear{If: true, Terms: [3*x1, -1*x2], Op: <=, Bound: -1}`},

	{"two values", func(b builder) {
		x, y, p := b.NewVar(signed.Values(0, 7)), b.shown(0, 20), b.bit()
		b.Add(&signed.Indicator{Var: p.Var, Lit: x.Equal(7)})
		b.state(minus(x, y), signed.NotEqual, -1)
	}, `
		x1 in [0..20]
		x2 in [0..1]
		Linear{If: true, Terms: [1*x1, -7*x2], Op: !=, Bound: 1}`},

	{"equivalent literals", func(b builder) {
		x, p, q, r := b.shown(0, 9), b.NewBool(), b.NewBool(), b.bit()
		b.AddClause(p.Not(), q.Not())
		b.AddClause(q, x.Equal(3))
		b.AddClause(x.NotEqual(3), p)
		b.AddClause(q, r)
	}, `
		x1 in [0..9]
		x2 in [0..1]
		clause [x1 != 3, x2 >= 1]`},

	{"redundant clauses", func(b builder) {
		x, p, q := b.shown(0, 9), b.bit(), b.bit()
		b.AddClause(q, x.AtLeast(3), p)
		b.AddClause(x.AtLeast(5), p)
		b.AddClause(p, x.AtLeast(6), x.AtLeast(5))
	}, `
		x1 in [0..9]
		x2 in [0..1]
		x3 in [0..1]
		clause [x1 >= 5, x2 >= 1]`},

	{"parallel rows", func(b builder) {
		x, y, z := b.shown(0, 9), b.shown(0, 9), b.shown(0, 9)
		b.state(sum([]int64{1, 1, 1}, x, y, z), signed.AtMost, 14)
		b.state(sum([]int64{2, 2, 2}, z, y, x), signed.AtMost, 25)
		b.state(sum([]int64{-1, -1, -1}, x, y, z), signed.AtMost, -12)
	}, `
		x1 in [0..9]
		x2 in [0..9]
		x3 in [0..9]
		Linear{If: true, Terms: [1*x1, 1*x2, 1*x3], Op: =, Bound: 12}`},

	{"a row and its negation", func(b builder) {
		x, y := b.shown(0, 9), b.shown(0, 9)
		b.reify(b.bit(), minus(x, y), signed.AtMost, 0)
		b.reify(b.bit(), minus(y, x), signed.AtMost, -1)
	}, `
		x1 in [0..9]
		x2 in [0..9]
		x3 in [0..1]
		Linear{If: x3 >= 1, Terms: [1*x1, -1*x2], Op: <=, Bound: 0}
		Linear{If: x3 <= 0, Terms: [1*x1, -1*x2], Op: >=, Bound: 1}`},

	{"two orders of tasks", func(b builder) {
		x, y, before, after := b.shown(0, 9), b.shown(0, 9), b.NewBool(), b.NewBool()
		b.reify(before, minus(x, y), signed.AtMost, -3)
		b.reify(after, minus(y, x), signed.AtMost, -2)
		b.AddClause(before, after)
	}, `
		x1 in [0..9]
		x2 in [0..9]
		x3 in [0..1]
		Linear{If: x3 >= 1, Terms: [1*x1, -1*x2], Op: <=, Bound: -3}
		Linear{If: x3 <= 0, Terms: [1*x1, -1*x2], Op: >=, Bound: 2}`},

	{"duplicate functions", func(b builder) {
		x, y := b.shown(0, 9).View(), b.shown(0, 9).View()
		b.Add(&signed.Max{Args: []signed.View{x, y}, Result: b.shown(2, 9).View()})
		b.Add(&signed.Max{Args: []signed.View{y, x}, Result: b.shown(0, 9).View()})
	}, `
		x1 in [0..9]
		x2 in [0..9]
		x3 in [2..9]
		Max{Args: [x1, x2], Result: x3}`},

	{"tightening", func(b builder) {
		b.state(sum([]int64{1, -1, 1000}, b.shown(0, 9), b.shown(0, 9), b.shown(0, 1)), signed.AtMost, 998)
	}, `
		x1 in [0..9]
		x2 in [0..9]
		x3 in [0..1]
		Linear{If: true, Terms: [1*x1, -1*x2, 11*x3], Op: <=, Bound: 9}`},

	{"exactly one", func(b builder) {
		b.state(sum([]int64{3, 3, -3}, b.shown(0, 1), b.shown(0, 1), b.shown(0, 1)), signed.Equal, 0)
	}, `
		x1 in [0..1]
		x2 in [0..1]
		x3 in [0..1]
		clause [x1 >= 1, x2 >= 1, x3 <= 0]
		AtMostOne{Lits: [x1 >= 1, x2 >= 1, x3 <= 0]}`},

	{"unused definitions", func(b builder) {
		x, y, product, total := b.shown(0, 3), b.shown(0, 3), b.hidden(0, 9), b.hidden(0, 99)
		b.Add(&signed.Arithmetic{X: x.View(), Y: y.View(), Result: product.View()})
		b.state(sum([]int64{1, 2, -1}, product, x, total), signed.Equal, 0)
	}, `
		x1 in [0..3]
		x2 in [0..3]`},

	{"partial definition", func(b builder) {
		b.state(sum([]int64{1, 2, -1}, b.shown(0, 3), b.shown(0, 3), b.hidden(0, 7)), signed.Equal, 0)
	}, `
		x1 in [0..3]
		x2 in [0..3]
		Linear{If: true, Terms: [1*x1, 2*x2], Op: <=, Bound: 7}`},

	{"one polarity", func(b builder) {
		x, y, p, q, below, both := b.shown(0, 3), b.shown(0, 3), b.bit(), b.bit(), b.NewBool(), b.NewBool()
		b.reify(below, minus(x, y), signed.AtMost, 0)
		b.AddClause(both.Not(), below)
		b.AddClause(both.Not(), p)
		b.AddClause(both, below.Not(), p.Not())
		b.AddClause(both, q)
	}, `
		x1 in [0..3]
		x2 in [0..3]
		x3 in [0..1]
		x4 in [0..1]
		x5 in [0..1]
		x6 in [0..1]
		clause [x5 >= 1, x6 <= 0]
		clause [x3 >= 1, x6 <= 0]
		clause [x4 >= 1, x6 >= 1]
		Linear{If: x5 >= 1, Terms: [1*x1, -1*x2], Op: <=, Bound: 0}`},

	{"flat objective", func(b builder) {
		x, y, z := b.shown(0, 2), b.shown(0, 2), b.shown(0, 2)
		inner, outer, cost := b.hidden(0, 9), b.hidden(0, 9), b.hidden(0, 10)
		b.state(sum([]int64{1, 1, -1}, x, y, inner), signed.Equal, 0)
		b.state(sum([]int64{1, 1, -1}, inner, z, outer), signed.Equal, 0)
		b.state(sum([]int64{2, 1, -1}, outer, x, cost), signed.Equal, 0)
		b.Sense, b.Objective = signed.Minimize, cost.View()
	}, `
		x1 in [0..2]
		x2 in [0..2]
		x3 in [0..2]
		x4 in [0..10]
		Linear{If: true, Terms: [3*x1, 2*x2, 2*x3, -1*x4], Op: =, Bound: 0}`},

	{"queens", func(b builder) {
		queens := []signed.Var{b.shown(1, 5), b.shown(1, 5), b.shown(1, 5), b.shown(1, 5)}
		for slope := int64(-1); slope <= 1; slope++ {
			for j, y := range queens {
				for i, x := range queens[:j] {
					b.state(minus(x, y), signed.NotEqual, slope*int64(j-i))
				}
			}
		}
	}, `
		x1 in [1..5]
		x2 in [1..5]
		x3 in [1..5]
		x4 in [1..5]
		AllDifferent{Args: [x1, x2-1, x3-2, x4-3], Except: []}
		AllDifferent{Args: [x1, x2, x3, x4], Except: []}
		AllDifferent{Args: [x1, x2+1, x3+2, x4+3], Except: []}`},

	{"pairwise exclusions", func(b builder) {
		lits := []signed.Lit{b.bit(), b.bit().Not(), b.bit(), b.bit(), b.bit(), b.shown(0, 4).Equal(2)}
		for i, l := range lits {
			for _, m := range lits[:i] {
				b.AddClause(l.Not(), m.Not())
			}
		}
	}, `
		x1 in [0..1]
		x2 in [0..1]
		x3 in [0..1]
		x4 in [0..1]
		x5 in [0..1]
		x6 in [0..4]
		AtMostOne{Lits: [x1 >= 1, x2 <= 0, x3 >= 1, x4 >= 1, x5 >= 1, x6 = 2]}`},
}

func TestTechniques(t *testing.T) {
	for _, test := range techniqueTests {
		t.Run(test.name, func(t *testing.T) {
			b := newBuilder()
			test.build(b)
			f, back := Apply(b.Formula)
			want := strings.ReplaceAll(test.want, "\t", "")[1:] + "\n"
			if got := signedtest.Dump(f); got != want {
				t.Errorf("got\n%swant\n%s", got, want)
			}
			for _, a := range signedtest.Solutions(f) {
				if err := b.Check(back.Restore(a)); err != nil {
					t.Fatalf("%v: %v", a, err)
				}
			}
		})
	}
}

func TestCycleOverWideDomains(t *testing.T) {
	b := newBuilder()
	x, y, z := b.shown(0, 1e9), b.shown(0, 1e9), b.shown(0, 1e9)
	b.state(minus(x, y), signed.AtMost, -1)
	b.state(minus(y, z), signed.AtMost, -1)
	b.state(minus(z, x), signed.AtMost, -1)
	p := load(b.Formula)
	p.run()
	if n := p.counts[narrowedDomain]; n == 0 || n > 1000 {
		t.Errorf("narrowed %d domains", n)
	}
}

func TestLongChain(t *testing.T) {
	// Each link is listed before the one that triggers it, and each wakes the sum.
	const n = 50_000
	b := newBuilder()
	terms := make([]signed.Term, n)
	for i := range terms {
		terms[i] = signed.Term{Coef: 1, Var: b.bit().Var}
	}
	for x := signed.Var(n); x > 1; x-- {
		b.AddClause((x - 1).AtMost(0), x.AtLeast(1))
	}
	b.AddClause(signed.Var(1).AtLeast(1))
	b.state(terms, signed.AtLeast, n/2)
	f, back := Apply(b.Formula)
	if f.NumVars() != 1 || f.NumClauses()+f.NumConstraints() != 0 {
		t.Fatalf("%d variables are left", f.NumVars()-1)
	}
	if err := b.Check(back.Restore(signed.Assignment{0})); err != nil {
		t.Error(err)
	}
}

func TestDomainWithManyHoles(t *testing.T) {
	const holes = 500
	b := newBuilder()
	x, p := b.shown(0, 2*holes), b.bit()
	lits := []signed.Lit{p}
	for k := range int64(holes) {
		lits = append(lits, x.Equal(2*k+1))
	}
	b.Add(&signed.AtMostOne{Lits: lits})
	b.AddClause(p)
	f, back := Apply(b.Formula)
	solutions := signedtest.Solutions(f)
	if len(solutions) != holes+1 || f.NumClauses() == 0 {
		t.Errorf("got %d solutions and %d clauses", len(solutions), f.NumClauses())
	}
	for _, a := range solutions {
		if err := b.Check(back.Restore(a)); err != nil {
			t.Fatalf("%v: %v", a, err)
		}
	}
}

func TestUnboundedVariablesAreLeftAlone(t *testing.T) {
	b := newBuilder()
	k, u, v := b.hidden(2, 2), b.hidden(-signed.Infinity, signed.Infinity), b.hidden(0, signed.Infinity)
	b.state(sum([]int64{1, 1, -1}, k, u, v), signed.Equal, 0)
	b.AddClause(u.AtLeast(signed.MaxValue+1), v.AtMost(3))
	b.Sense, b.Objective = signed.Minimize, u.View()
	f, back := Apply(b.Formula)
	if got, want := signedtest.Dump(f), signedtest.Dump(b.Formula); got != want || back.Source(v) != v || f.Objective != b.Objective {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestAdvice(t *testing.T) {
	b := builder{signed.New()}
	fixed, unused, x, y, z := b.hidden(4, 4), b.hidden(0, 9), b.hidden(0, 9), b.hidden(0, 20), b.hidden(0, 9)
	b.state(sum([]int64{1, 1}, x, y), signed.Equal, 15)
	b.Sense, b.Objective = signed.Maximize, y.View().Plus(1)
	b.Search = signed.Search{
		Branchings: []signed.Branching{
			{Views: []signed.View{fixed.View()}},
			{Views: []signed.View{y.View(), z.View()}, Pick: signed.FirstFail, Split: signed.InMax},
		},
		Restart:   signed.Restart{Kind: signed.RestartLuby, Scale: 50},
		WarmStart: []signed.Hint{{View: fixed.View(), Value: 4}, {View: y.View(), Value: 8, After: 1}},
		Relax:     []signed.View{x.View(), fixed.View()},
		Keep:      70,
		Groups:    [][]signed.Var{{fixed, unused, x, y}, {z, y, x}},
	}
	f, back := Apply(b.Formula)

	first, second := signed.Var(1), signed.Var(2)
	mirror := first.View().Neg().Plus(15)
	want := signed.Search{
		Branchings: []signed.Branching{
			{},
			{Views: []signed.View{mirror, second.View()}, Pick: signed.FirstFail, Split: signed.InMax},
		},
		Restart:   b.Search.Restart,
		WarmStart: []signed.Hint{{View: mirror, Value: 8, After: 1}},
		Relax:     []signed.View{first.View()},
		Keep:      70,
		Groups:    [][]signed.Var{{second, first}},
	}
	if !reflect.DeepEqual(f.Search, want) || f.Objective != mirror.Plus(1) {
		t.Errorf("got  %+v with the objective %+v\nwant %+v", f.Search, f.Objective, want)
	}
	if got := []signed.Var{back.Source(first), back.Source(second), back.Source(3)}; !slices.Equal(got, []signed.Var{x, z, signed.Zero}) {
		t.Errorf("the sources are %v", got)
	}
}

func TestOrigins(t *testing.T) {
	b := newBuilder()
	x, y, p, q := b.shown(0, 9), b.shown(0, 9), b.bit(), b.bit()
	b.SetOrigin(5)
	b.state(sum([]int64{1, 1}, p.Var, q.Var), signed.AtLeast, 1)
	b.SetOrigin(6)
	b.state(minus(x, y), signed.AtMost, -8)
	origins := func() (all []signed.Origin) {
		f, _ := Apply(b.Formula)
		for _, origin := range f.Clauses() {
			all = append(all, origin)
		}
		for _, origin := range f.Constraints() {
			all = append(all, origin)
		}
		return all
	}
	b.SetOrigin(7)
	b.Add(&signed.AllDifferent{Args: []signed.View{x.View(), p.Var.View()}})
	if got := origins(); !slices.Equal(got, []signed.Origin{5, 6, 7}) {
		t.Errorf("got %v", got)
	}
	b.SetOrigin(8)
	b.state(sum([]int64{1, 1}, x, y), signed.AtMost, 4)
	if got := origins(); !slices.Equal(got, []signed.Origin{8}) {
		t.Errorf("got %v, want the origin of the contradiction", got)
	}
}

func TestSharedArrayStaysShared(t *testing.T) {
	b := newBuilder()
	b.hidden(0, 0)
	array := make([]signed.View, operand.MinShared)
	for i := range array {
		array[i] = b.shown(0, 9).View()
	}
	for range 2 {
		b.Add(&signed.Element{Index: b.shown(0, operand.MinShared-1).View(), Array: array, Result: b.shown(0, 9).View()})
	}
	f, _ := Apply(b.Formula)
	var keys []operand.ArrayKey
	for c := range f.Constraints() {
		keys = append(keys, operand.KeyOf(c.(*signed.Element).Array))
	}
	if len(keys) != 2 || keys[0] != keys[1] {
		t.Errorf("want two elements on one array, got\n%s", signedtest.Dump(f))
	}
}

func TestPostsolveLetsGoOfTheFormulas(t *testing.T) {
	for _, test := range techniqueTests {
		b := newBuilder()
		test.build(b)
		f, back := Apply(b.Formula)
		var rows []weak.Pointer[signed.Term]
		for _, f := range []*signed.Formula{b.Formula, f} {
			for c := range f.Constraints() {
				if c, ok := c.(*signed.Linear); ok {
					rows = append(rows, weak.Make(&c.Terms[0]))
				}
			}
		}
		before, after := weak.Make(b.Formula), weak.Make(f)
		runtime.GC()
		if before.Value() != nil || after.Value() != nil ||
			slices.ContainsFunc(rows, func(p weak.Pointer[signed.Term]) bool { return p.Value() != nil }) {
			t.Errorf("%s: a formula is still alive", test.name)
		}
		runtime.KeepAlive(back)
	}
}

package encode

import (
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

var coverNames = []string{Irredundant: "irredundant", Direct: "direct", Order: "order", Interval: "interval"}

var linearKinds = []signedtest.Kind{signedtest.Linear, signedtest.Difference, signedtest.BooleanSum}

// The worked example of Ansótegui, Bofill, Manyà and Villaret: x1 + 2·x2 <= 6
// over 1..4. A monosigned literal at the end of a domain appears as the regular
// one that says the same.
func TestThePapersExample(t *testing.T) {
	for cover, want := range [][]string{
		Direct: {
			"x2 != 2, x1 != 3", "x2 != 2, x1 <= 3",
			"x2 != 3, x1 >= 2", "x2 != 3, x1 != 2", "x2 != 3, x1 != 3", "x2 != 3, x1 <= 3",
			"x2 <= 3, x1 >= 2", "x2 <= 3, x1 != 2", "x2 <= 3, x1 != 3", "x2 <= 3, x1 <= 3",
		},
		Order:       {"x2 <= 1, x1 <= 2", "x2 <= 1, x1 <= 3", "x2 <= 2", "x2 <= 2, x1 <= 1"},
		Irredundant: {"x2 <= 1, x1 <= 2", "x2 <= 2"},
		Interval:    {"x1 >= 3, x2 <= 2", "x1 <= 2, x2 <= 1"},
	} {
		f := signed.New()
		f.Add(sum(vars(f, 2, 1, 4), signed.AtMost, 6, 1, 2))
		got := signedtest.Dump(applyOptions(t, f, Options{Mode: Eager, Cover: Cover(cover)}))
		if want := "x1 in [1..4]\nx2 in [1..4]\nclause [" + strings.Join(want, "]\nclause [") + "]\n"; got != want {
			t.Errorf("%s: got\n%swant\n%s", coverNames[cover], got, want)
		}
	}
}

func TestEachCoverKeepsSolutions(t *testing.T) {
	for _, cover := range []Cover{Direct, Order, Interval} { // the other tests have Irredundant
		forEachScale(t, coverNames[cover], func(t *rapid.T, scale signedtest.Scale) {
			f := signedtest.Single(t, rapid.SampledFrom(linearKinds).Draw(t, "kind"), scale)
			mode := rapid.SampledFrom([]Mode{Eager, Eager, Auto}).Draw(t, "mode")
			checkRewrite(t, f, func() { applyOptions(t, f, Options{Mode: mode, Cover: cover}) })
		})
		t.Run(coverNames[cover]+"/mixed", rapid.MakeCheck(func(t *rapid.T) {
			f := signedtest.Mixed(t, signedtest.Small)
			checkRewrite(t, f, func() { applyOptions(t, f, Options{Mode: Eager, Cover: cover}) })
		}))
	}
}

// A covering is an inequality over distinct variables, written without splitting.
type covering struct {
	f       *signed.Formula
	row     row
	clauses [][]signed.Lit

	// forbidders has, for each assignment that breaks the inequality, the clauses that it breaks.
	forbidders [][]int
}

// forEachCovering checks that a cover forbids just what it must, and a further property.
func forEachCovering(t *testing.T, cover Cover, property func(*rapid.T, covering)) {
	for _, kind := range linearKinds {
		forEachScale(t, kind.Name, func(t *rapid.T, scale signedtest.Scale) {
			source := signedtest.Single(t, kind, scale)
			inequality := &signed.Linear{Op: signed.AtMost}
			for c := range source.Constraints() {
				terms := slices.Clone(c.(*signed.Linear).Terms)
				slices.SortFunc(terms, func(a, b signed.Term) int { return int(a.Var - b.Var) })
				inequality.Terms = slices.CompactFunc(terms, func(a, b signed.Term) bool { return a.Var == b.Var })
				inequality.Bound = c.(*signed.Linear).Bound
			}
			c := covering{f: source.Unconstrained()}
			e := newEncoder(c.f, Options{Cover: cover})
			c.row, _ = e.newRow(inequality)
			e.writeCover(&c.row)
			if c.row.leastClauses() > int64(c.f.NumClauses()) {
				t.Fatalf("expected at least %d clauses in\n%s", c.row.leastClauses(), signedtest.Dump(c.f))
			}
			for lits := range c.f.Clauses() {
				c.clauses = append(c.clauses, lits)
			}
			for _, a := range signedtest.Solutions(source.Unconstrained()) {
				var broken []int
				for i, lits := range c.clauses {
					if !slices.ContainsFunc(lits, a.Holds) {
						broken = append(broken, i)
					}
				}
				if inequality.Holds(a) != (broken == nil) {
					t.Fatalf("%v breaks the clauses %v of\n%s", a, broken, signedtest.Dump(c.f))
				}
				if broken != nil {
					c.forbidders = append(c.forbidders, broken)
				}
			}
			property(t, c)
		})
	}
}

// checkNeeded checks that each clause forbids something that no other does, so
// that none is subsumed.
func checkNeeded(t *rapid.T, c covering) {
	needed := make([]bool, len(c.clauses))
	for _, broken := range c.forbidders {
		needed[broken[0]] = needed[broken[0]] || len(broken) == 1
	}
	if i := slices.Index(needed, false); i >= 0 {
		t.Fatalf("%v is redundant in\n%s", c.clauses[i], signedtest.Dump(c.f))
	}
}

func checkDisjoint(t *rapid.T, c covering) {
	checkNeeded(t, c)
	for _, broken := range c.forbidders {
		if len(broken) > 1 {
			t.Fatalf("the clauses %v overlap in\n%s", broken, signedtest.Dump(c.f))
		}
	}
}

// isProper reports whether some assignment satisfies the row. If none does,
// every cover is the empty clause.
func (c covering) isProper() bool { return !c.row.bound.Negative() }

func TestIrredundantHasNoSubsumedClause(t *testing.T) { forEachCovering(t, Irredundant, checkNeeded) }

func TestIntervalHasNoOverlap(t *testing.T) {
	forEachCovering(t, Interval, func(t *rapid.T, c covering) {
		checkDisjoint(t, c)
		if len(c.row.terms) == 2 {
			e := newEncoder(c.f.Unconstrained(), Options{})
			e.writeCover(&c.row)
			if e.Formula.NumClauses() != len(c.clauses) {
				t.Fatalf("the staircase has %d corners, but the boxes are\n%s", e.Formula.NumClauses(), signedtest.Dump(c.f))
			}
		}
	})
}

func TestDirectHasAClauseForEachNogood(t *testing.T) {
	forEachCovering(t, Direct, func(t *rapid.T, c covering) {
		checkDisjoint(t, c)
		for _, lits := range c.clauses {
			if c.isProper() && len(lits) != len(c.row.terms) {
				t.Fatalf("%v is not over all %d terms", lits, len(c.row.terms))
			}
		}
	})
}

func TestOrderContainsIrredundant(t *testing.T) {
	forEachCovering(t, Order, func(t *rapid.T, c covering) {
		e := newEncoder(c.f.Unconstrained(), Options{})
		e.writeCover(&c.row)
		for lits := range e.Formula.Clauses() {
			if !slices.ContainsFunc(c.clauses, func(other []signed.Lit) bool { return slices.Equal(lits, other) }) {
				t.Fatalf("%v is missing from\n%s", lits, signedtest.Dump(c.f))
			}
		}
	})
}

// The paper's formula, followed to the letter: a clause for each b with
// b1 + b2 + b3 = c + 1 whose quotients by the coefficients round up into the domain.
func TestOrderIsThePapersFormula(t *testing.T) {
	const n = 4
	rapid.Check(t, func(t *rapid.T) {
		a := rapid.SliceOfN(rapid.Int64Range(1, 5), 3, 3).Draw(t, "a")
		least := a[0] + a[1] + a[2]
		c := rapid.Int64Range(least, n*least).Draw(t, "c")
		want := map[[3]int64]bool{}
		for b1 := int64(1); b1 <= n*a[0]; b1++ {
			for b2 := int64(1); b2 <= n*a[1]; b2++ {
				if b3 := c + 1 - b1 - b2; 1 <= b3 && b3 <= n*a[2] {
					want[[3]int64{(b1-1)/a[0] + 1, (b2-1)/a[1] + 1, (b3-1)/a[2] + 1}] = true
				}
			}
		}
		f := signed.New()
		f.Add(sum(vars(f, 3, 1, n), signed.AtMost, c, a...))
		for lits := range applyOptions(t, f, Options{Mode: Eager, Cover: Order}).Clauses() {
			corner := [3]int64{1, 1, 1}
			for _, l := range lits {
				corner[l.Var-1] = l.Value + 1
			}
			if !want[corner] {
				t.Fatalf("%v is extra or repeated in\n%s", lits, signedtest.Dump(f))
			}
			delete(want, corner)
		}
		if len(want) > 0 {
			t.Fatalf("the corners %v are missing from\n%s", want, signedtest.Dump(f))
		}
	})
}

func TestDirectDisequationForbidsEachSum(t *testing.T) {
	f := signed.New()
	f.Add(sum(vars(f, 3, 1, 3), signed.NotEqual, 6, 1))
	applyOptions(t, f, Options{Mode: Eager, Cover: Direct})
	if f.NumClauses() != 7 || f.NumVars() != 4 {
		t.Errorf("want a clause for each of the 7 ways to make 6, got\n%s", signedtest.Dump(f))
	}
}

// The rehearsal must count no less than is written, and stop without storing.
func TestEachCoverKeepsToTheLimit(t *testing.T) {
	for cover, name := range coverNames {
		opts := Options{Mode: Eager, Cover: Cover(cover)}
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			f := signedtest.Single(t, signedtest.Linear, signedtest.Broad)
			source := f.Unconstrained()
			for c := range f.Constraints() {
				source.Add(c)
			}
			var written int64
			for lits := range applyOptions(t, f, opts).Clauses() {
				written += int64(len(lits))
			}
			if written > 0 && rehearse(source, opts, written-1) == nil {
				t.Fatalf("%d literals pass a limit of one less", written)
			}
		}))

		for _, op := range []signed.Op{signed.AtMost, signed.Equal, signed.NotEqual} {
			for n := 2; n <= 4; n++ {
				f := signed.New()
				f.Add(sum(vars(f, n, 0, 1e12), op, 1e9, 3, -2))
				var before, after runtime.MemStats
				runtime.ReadMemStats(&before)
				_, refused := errors.AsType[*TooLargeError](rehearse(f, opts, 1<<17))
				runtime.ReadMemStats(&after)
				if spent := after.TotalAlloc - before.TotalAlloc; !refused || spent > 1<<16 {
					t.Errorf("%s, %d terms, %v: refused is %v after %d bytes", name, n, op, refused, spent)
				}
			}
		}
	}
}

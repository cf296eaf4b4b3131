package presolve

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

func TestMain(m *testing.M) { signedtest.Main(m, 80) }

func drawRandom(t *rapid.T) *rand.Rand {
	// Two draws, as rapid favours small numbers and would soon repeat one.
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
}

func TestEachKind(t *testing.T) {
	for _, kind := range signedtest.Kinds {
		for _, scale := range signedtest.Scales {
			t.Run(fmt.Sprintf("%s,%v", kind.Name, scale), rapid.MakeCheck(func(t *rapid.T) {
				check(t, drawRandom(t), signedtest.Single(t, kind, scale))
			}))
		}
	}
}

func TestMixed(t *testing.T) {
	for _, scale := range signedtest.Scales {
		t.Run(scale.String(), rapid.MakeCheck(func(t *rapid.T) {
			check(t, drawRandom(t), signedtest.Mixed(t, scale))
		}))
	}
}

func TestPlanted(t *testing.T) {
	const formulasPerCase = 40
	var counts [numEvents]int
	rapid.Check(t, func(t *rapid.T) {
		random := drawRandom(t)
		for i := range formulasPerCase {
			for e, n := range check(t, random, plant(random, i%4 == 0)) {
				counts[e] += min(n, 1)
			}
		}
	})
	t.Log(counts)
	for e, n := range counts {
		if n < 5 {
			t.Errorf("event %d occurred in only %d formulas that have a solution", e, n)
		}
	}
}

// check gives f a goal, presolves it, and compares the two by brute force. It
// returns the counts of events, if there is a solution to tell by.
func check(t *rapid.T, random *rand.Rand, f *signed.Formula) (counts [numEvents]int) {
	addGoal(random, f)
	before := signedtest.Dump(f)
	p := load(f)
	switch random.IntN(8) {
	case 0, 1:
		p.size, p.baseWork = 0, random.IntN(20) // every budget runs out somewhere
	case 2:
		p.size = largeSize
	}
	p.run()
	g, back := p.emit()
	fail := func(format string, args ...any) {
		t.Fatalf("%s\n%s%s\nbecame\n%s%s", fmt.Sprintf(format, args...), before, describeGoal(f), signedtest.Dump(g), describeGoal(g))
	}
	if signedtest.Dump(f) != before {
		fail("the input was modified")
	}

	solutions := signedtest.Solutions(g)
	restored := make([]signed.Assignment, len(solutions))
	for i, a := range solutions {
		restored[i] = back.Restore(a)
		if err := f.Check(restored[i]); err != nil {
			fail("%v is restored as %v: %v", a, restored[i], err)
		}
		if a.Value(g.Objective) != restored[i].Value(f.Objective) {
			fail("%v is restored as %v, with another objective", a, restored[i])
		}
		if !isSubsequence(adviceValues(g, a), adviceValues(f, restored[i])) {
			fail("%v is restored as %v, and the advice means something else", a, restored[i])
		}
	}

	// What is observed must keep all its combinations of values.
	observed := func(a signed.Assignment) string {
		return fmt.Sprint(shownValues(f, a), a.Value(f.Objective), adviceValues(f, a))
	}
	if got, want := distinct(restored, observed), distinct(signedtest.Solutions(f), observed); !slices.Equal(got, want) {
		fail("got the outcomes %v, want %v", got, want)
	}

	// Two solutions must agree on what is shown in both formulas, or in neither.
	here := func(a signed.Assignment) string { return fmt.Sprint(shownValues(g, a)) }
	there := func(a signed.Assignment) string { return fmt.Sprint(shownValues(f, back.Restore(a))) }
	n := len(distinct(solutions, func(a signed.Assignment) string { return here(a) + there(a) }))
	if g.Projected != f.Projected || g.Sense != f.Sense || len(distinct(solutions, here)) != n || len(distinct(solutions, there)) != n {
		fail("the goals do not correspond")
	}
	if len(solutions) == 0 {
		return counts
	}
	return p.counts
}

func describeGoal(f *signed.Formula) string {
	return fmt.Sprintf("sense %d of %+v, shown %v, branchings %+v\n", f.Sense, f.Objective, f.Shown, f.Search.Branchings)
}

func shownValues(f *signed.Formula, a signed.Assignment) (values []int64) {
	for _, x := range f.Shown {
		values = append(values, a[x])
	}
	return values
}

func adviceValues(f *signed.Formula, a signed.Assignment) (values []int64) {
	for _, b := range f.Search.Branchings {
		for _, v := range b.Views {
			values = append(values, a.Value(v))
		}
	}
	return values
}

func isSubsequence(part, whole []int64) bool {
	for _, k := range whole {
		if len(part) > 0 && part[0] == k {
			part = part[1:]
		}
	}
	return len(part) == 0
}

// distinct returns the keys of the solutions, in order and each once.
func distinct(solutions []signed.Assignment, key func(signed.Assignment) string) []string {
	keys := map[string]bool{}
	for _, a := range solutions {
		keys[key(a)] = true
	}
	return slices.Sorted(maps.Keys(keys))
}

package explain

import (
	"context"
	"errors"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
)

func TestMain(m *testing.M) { signedtest.Main(m, 150) }

// A family is an abstract problem: a set is unsatisfiable if it holds one of these.
type family [][]group

func (f family) conflicts(groups []group) bool {
	return slices.ContainsFunc(f, func(conflict []group) bool {
		return !slices.ContainsFunc(conflict, func(g group) bool {
			_, found := slices.BinarySearch(groups, g)
			return !found
		})
	})
}

func (f family) oracle(_ context.Context, groups []group, _ int64) (answer, error) {
	if f.conflicts(groups) {
		return unsatisfiable, nil
	}
	return satisfiable, nil
}

// checkMinimal fails unless groups conflict, and no longer do without any one.
func checkMinimal(t rapid.TB, groups []group, conflicts func([]group) bool) {
	t.Helper()
	if !conflicts(groups) {
		t.Fatalf("%v is satisfiable", groups)
	}
	for i, g := range groups {
		if conflicts(slices.Delete(slices.Clone(groups), i, i+1)) {
			t.Fatalf("%v does not need %d", groups, g)
		}
	}
}

// The oracle here needs a budget that depends on the subset, may be unable to
// decide some at all, and may be interrupted.
func TestNoOracleLeadsToAWrongClaim(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 100).Draw(t, "groups")
		member := rapid.Map(rapid.IntRange(0, n-1), func(i int) group { return group(i) })
		f := family(rapid.SliceOfN(rapid.SliceOfN(member, 0, 8), 1, 4).Draw(t, "conflicts"))
		salt := rapid.Uint64().Draw(t, "salt")
		blind := rapid.Bool().Draw(t, "blind")
		calls := rapid.SampledFrom([]int{1, 5, 20, -1, -1, -1}).Draw(t, "calls")

		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var last Conflict
		p := problem{groups: n, oracle: func(ctx context.Context, groups []group, budget int64) (answer, error) {
			hash := salt
			for _, g := range groups {
				hash = (hash + uint64(g) + 1) * 0x9e3779b97f4a7c15
			}
			calls--
			switch {
			case calls == 0:
				cancel()
				return tooHard, nil
			case blind && hash>>40%4 == 0:
				return undecidable, nil
			case budget < leastBudget<<(hash>>61):
				return tooHard, nil
			}
			return f.oracle(ctx, groups, budget)
		}}
		c, err := p.explain(ctx, Options{Found: func(c Conflict) {
			if !f.conflicts(c.groups) || last.outcome != stopped || last.groups != nil && len(c.groups) > len(last.groups) {
				t.Fatalf("reported %v after %v", c.groups, last.groups)
			}
			last = c
		}})
		switch {
		case err != nil || !slices.Equal(c.groups, last.groups) || c.outcome != last.outcome:
			t.Fatalf("returned %v and %v after reporting %v", c.groups, err, last.groups)
		case c.outcome == minimal:
			checkMinimal(t, c.groups, f.conflicts)
		case ctx.Err() == nil && (!blind || c.outcome != undecided):
			t.Fatalf("gave up with outcome %d", c.outcome)
		}
	})
}

func TestFewCallsFindASmallConflict(t *testing.T) {
	const n = 100_000
	f := family{{7, 20_000, 55_555, 99_998}}
	calls := 0
	c, err := problem{groups: n, oracle: func(ctx context.Context, groups []group, budget int64) (answer, error) {
		calls++
		return f.oracle(ctx, groups, budget)
	}}.explain(t.Context(), Options{})
	if err != nil || !slices.Equal(c.groups, f[0]) || calls > 2*len(f[0])*bits.Len(n) {
		t.Errorf("got %v and %v in %d calls", c.groups, err, calls)
	}
}

func TestEarlierGroupsAreKept(t *testing.T) {
	c, _ := problem{groups: 9, oracle: family{{8}, {0, 6}, {2, 3, 4}}.oracle}.explain(t.Context(), Options{})
	if !slices.Equal(c.groups, []group{2, 3, 4}) {
		t.Errorf("got %v", c.groups)
	}
}

func TestAHardSubsetHoldsUpNoOther(t *testing.T) {
	f := family{{3, 900}}
	c, err := problem{groups: 1000, rounds: 2, oracle: func(ctx context.Context, groups []group, budget int64) (answer, error) {
		if !slices.Contains(groups, 900) {
			return tooHard, nil
		}
		return f.oracle(ctx, groups, budget)
	}}.explain(t.Context(), Options{})
	if err != nil || c.outcome != stopped || !slices.Equal(c.groups, f[0]) {
		t.Errorf("got %v, outcome %d and %v", c.groups, c.outcome, err)
	}
}

func TestAFaultLeavesTheConflictSoFar(t *testing.T) {
	fault := errors.New("fault")
	c, err := problem{groups: 2, oracle: func(context.Context, []group, int64) (answer, error) {
		return unsatisfiable, fault
	}}.explain(t.Context(), Options{})
	if err != fault || c.outcome != stopped || len(c.groups) != 2 {
		t.Errorf("got %v, outcome %d and %v", c.groups, c.outcome, err)
	}
}

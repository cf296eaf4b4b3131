package cdcl

import (
	"fmt"
	"slices"
	"testing"
)

// inOrder branches on the first open variable, at its least value.
type inOrder []Var

func (vars inOrder) Branch(e *Engine) (Lit, bool) {
	for _, x := range vars {
		if v := x.View(); !e.IsFixed(v) {
			return v.AtMost(e.Min(v)), true
		}
	}
	return Lit{}, false
}

func newVars(e *Engine, n int, lo, hi int64) (vars []Var) {
	for range n {
		vars = append(vars, e.NewVar(lo, hi))
	}
	return vars
}

func addPermutation(e *Engine, vars []Var) {
	for value := range int64(len(vars)) {
		var takers []Lit
		for _, x := range vars {
			takers = append(takers, e.Equal(x.View(), value))
		}
		e.AddAtMostOne(takers)
	}
}

// enumerate returns the values of the shown variables in each solution, and the longest path.
func enumerate(e *Engine, shown []Var, keepOrder bool, plan *Plan) (solutions [][]int64, longest int) {
	e.Enumerate(shown, keepOrder)
	for e.Search(plan) == Solved {
		var values []int64
		for _, x := range shown {
			values = append(values, e.Min(x.View()))
		}
		solutions = append(solutions, values)
		e.Exclude()
		longest = max(longest, len(e.enumeration.path))
	}
	return solutions, longest
}

func wantDistinct(t *testing.T, solutions [][]int64, want int) {
	t.Helper()
	seen := map[string]bool{}
	for _, s := range solutions {
		seen[fmt.Sprint(s)] = true
	}
	if len(solutions) != want || len(seen) != want {
		t.Errorf("%d solutions, of which %d differ; want %d", len(solutions), len(seen), want)
	}
}

func TestEnumerationKeepsFewClauses(t *testing.T) {
	everyConflict := &Schedule{Length: func(int64) int64 { return 1 }}
	for _, c := range []struct {
		name         string
		shown, count int
		hiddenFirst  bool
		restart      Restarter
	}{
		{"all shown", 7, 5040, false, nil},
		{"restarts", 7, 5040, false, everyConflict},
		{"projected", 4, 840, false, nil},
		{"hidden decisions first", 4, 840, true, everyConflict},
	} {
		t.Run(c.name, func(t *testing.T) {
			e := New(0, 0)
			vars := newVars(e, 7, 0, 6)
			addPermutation(e, vars)
			order := slices.Clone(vars)
			if c.hiddenFirst {
				slices.Reverse(order)
			}
			solutions, _ := enumerate(e, vars[:c.shown], false, &Plan{Brancher: inOrder(order), Restart: c.restart})
			wantDistinct(t, solutions, c.count)
			if !c.hiddenFirst && !slices.IsSortedFunc(solutions, slices.Compare) {
				t.Error("the solutions are out of order")
			}
			if e.enumeration.blocked > firstBlocked {
				t.Errorf("%d solutions took a clause", e.enumeration.blocked)
			}
		})
	}
}

func TestEnumerationKeepsTheOrderOfHiddenDecisions(t *testing.T) {
	e := New(0, 0)
	hidden, shown := e.NewVar(0, 999), e.NewVar(0, 999)
	e.AddLinear(True, []Term{{1, hidden.Signed()}, {1, shown.Signed()}}, 999)
	e.AddLinear(True, []Term{{-1, hidden.Signed()}, {-1, shown.Signed()}}, -999)
	solutions, _ := enumerate(e, []Var{shown}, true, &Plan{Brancher: inOrder{hidden}})
	wantDistinct(t, solutions, 1000)
	slices.Reverse(solutions)
	if !slices.IsSortedFunc(solutions, slices.Compare) {
		t.Error("the solutions are out of order")
	}
}

func TestThePathStaysShortOnAWideDomain(t *testing.T) {
	e := New(0, 0)
	x := e.NewVar(1, 20_000)
	solutions, longest := enumerate(e, []Var{x}, false, &Plan{})
	wantDistinct(t, solutions, 20_000)
	if longest > 2*longRun {
		t.Errorf("the path had %d branches", longest)
	}
}

func TestEnumerationNamesTheArtificialBoundThatEndsIt(t *testing.T) {
	const count = 2 * firstBlocked
	for _, hi := range []int64{MaxValue, Infinity} {
		e := New(0, 0)
		x := e.NewVar(MaxValue-count+1, hi)
		solutions, _ := enumerate(e, []Var{x}, false, &Plan{Brancher: inOrder{x}})
		wantDistinct(t, solutions, count)
		if unboundedVars := slices.Contains(e.Unbounded(), x); unboundedVars != (hi == Infinity) {
			t.Errorf("up to %d: the artificial bound is named: %v", hi, unboundedVars)
		}
	}
}

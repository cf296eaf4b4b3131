package cdcl

import (
	"slices"
	"testing"
)

// newChain returns an engine in which ends[i] >= ends[i-1] + 1 - short[i], so
// that setting short[i] to 0 moves all later ends.
func newChain(n int, last int64) (e *Engine, short, ends []Var) {
	e = New(0, 0)
	short = newVars(e, n, 0, 1)
	ends = newVars(e, n, 0, last)
	for i := 1; i < n; i++ {
		e.AddLinear(True, []Term{{1, ends[i-1].Signed()}, {-1, short[i].Signed()}, {-1, ends[i].Signed()}}, -1)
	}
	return e, short, ends
}

func TestADescentKeepsAShortTrail(t *testing.T) {
	const n = 2000 // for two million events
	e, short, ends := newChain(n, n)
	order := slices.Concat(short, ends)
	solutions := 0
	e.Enumerate(order, true)
	for ; solutions < 2 && e.Search(&Plan{Brancher: inOrder(order)}) == Solved; solutions++ {
		if got, want := e.Min(ends[n-1].View()), int64(n-1+solutions); got != want {
			t.Errorf("the last end is %d, want %d", got, want)
		}
		if solutions == 0 && cap(e.trail) > 3*spareEvents {
			t.Errorf("the trail has grown to %d events", cap(e.trail))
		}
		e.Exclude()
	}
	if solutions != 2 {
		t.Errorf("%d solutions, want 2", solutions)
	}
}

func TestAConflictOnTheCollapsedLevelUndoesIt(t *testing.T) {
	const n = 1200
	e, short, _ := newChain(n, n)
	// Unless short[1] is set, a and b have no values, which only branching finds out.
	a, b := e.NewBool(), e.NewBool()
	for _, p := range []Lit{a, a.Not()} {
		for _, q := range []Lit{b, b.Not()} {
			e.AddClause(short[1].View().AtLeast(1), p, q)
		}
	}
	order := append(slices.Clone(short), a.SVar.Var())
	if e.Search(&Plan{Brancher: inOrder(order)}) != Solved {
		t.Fatal("no solution")
	}
	for i, x := range short {
		if set := e.Min(x.View()) == 1; set != (i == 1) {
			t.Errorf("short[%d] is set: %v", i, set)
		}
	}
	if e.undoneCollapses == 0 {
		t.Error("no collapse was undone")
	}
}

func TestAChainAgainstTheQueueTakesFewEvents(t *testing.T) {
	const n = 5000
	e := New(0, 0)
	ends := newVars(e, n, 0, 100*n)
	for i := 1; i < n; i++ {
		gap := e.NewVar(1, 9)
		e.AddLinear(True, []Term{{1, ends[i-1].Signed()}, {1, gap.Signed()}, {-1, ends[i].Signed()}}, 0)
	}
	last := e.Max(ends[n-1].View())
	if !e.Propagate() || e.Max(ends[0].View()) != last-(n-1) {
		t.Errorf("the first end is at most %d", e.Max(ends[0].View()))
	}
	if e.Stats.Propagations > 50*n {
		t.Errorf("%d events", e.Stats.Propagations)
	}
}

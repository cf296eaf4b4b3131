package relax

import (
	"testing"

	"regsat/solver/internal/cdcl"
)

// Propagation may have the last turn at a node, and move bounds past the program's solution.
func TestBranchIsOpenAfterLaterPropagation(t *testing.T) {
	for _, later := range []func(cdcl.View) cdcl.Lit{
		func(x cdcl.View) cdcl.Lit { return x.AtMost(1) },
		func(x cdcl.View) cdcl.Lit { return x.AtLeast(3) },
	} {
		e := cdcl.New(0, 0)
		x, y, cost := e.NewVar(0, 10).View(), e.NewVar(0, 3).View(), e.NewVar(-99, 99).View()
		b := NewBuilder(e, nil, e.NumVars())
		b.Sum().addView(3, x).addView(-1, y).AtMost(4)
		b.Sum().addView(1, cost).addView(1, x).AtLeast(0)
		r := b.Build(cost, -99)
		brancher := r.Brancher(Diving, nil)
		e.PropagateWith(r)
		l, ok := brancher.Branch(e)
		if !ok || l != x.AtMost(2) {
			t.Fatalf("at x = 7/3 the branch is %v", l)
		}

		e.AddClause(later(x))
		e.Propagate()
		l, ok = brancher.Branch(e)
		if ok && !e.IsOpen(l) {
			t.Errorf("after %v the branch is %v, which is not open", later(x), l)
		}
	}
}

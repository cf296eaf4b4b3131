//go:build invariants

package relax

import (
	"strings"
	"testing"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/signed"
)

// sameNumbers is the dictionary of a formula whose variables are those of the engine.
type sameNumbers struct{}

func (sameNumbers) FindView(v signed.View) (cdcl.View, bool) { return cdcl.Var(v.Var).View(), true }
func (sameNumbers) FindLit(signed.Lit) (cdcl.Lit, bool)      { return cdcl.Lit{}, false }

// The separator here takes x and y to differ, although nothing says so.
func TestAWrongCutIsCaught(t *testing.T) {
	e := cdcl.New(0, 0)
	x := signed.Var(e.NewVar(0, 5)).View()
	y := signed.Var(e.NewVar(0, 5)).View()
	e.Expect([]int64{0, 0, 0})
	b := NewBuilder(e, sameNumbers{}, e.NumVars())
	b.Sum().Add(1, x).Add(1, y).AtMost(7)
	first, _ := b.Affine(x)
	second, _ := b.Affine(y)
	b.AddSeparator(func(s *cuts.Separator) { s.AllDifferent([]cuts.Affine{first, second}) })
	r := b.Build(cdcl.View{}, 0)

	defer func() {
		if cause, _ := recover().(string); !strings.Contains(cause, "excluded by the cut") {
			t.Errorf("got %q, want the cut to be caught", cause)
		}
	}()
	for !r.Strengthen(1e6) {
	}
}

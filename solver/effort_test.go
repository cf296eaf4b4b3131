package solver_test

import (
	"testing"

	"regsat/solver"
	"regsat/solver/signed"
)

// Seven pigeons in holes of their own, and as few holes as possible.
func TestAccountIsWholeAndChangesNothing(t *testing.T) {
	f := signed.New()
	f.Sense = signed.Minimize
	last := f.NewVar(signed.Range(1, 20))
	f.Objective = last.View()
	var pigeons []signed.Var
	for range 7 {
		x := f.NewVar(signed.Range(1, 20))
		f.Add(&signed.Linear{If: signed.True(), Terms: []signed.Term{{Coef: 1, Var: x}, {Coef: -1, Var: last}}, Op: signed.AtMost})
		for _, y := range pigeons {
			f.Add(&signed.Linear{If: signed.True(), Terms: []signed.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, Op: signed.NotEqual})
		}
		pigeons = append(pigeons, x)
	}
	plain, err := solver.Solve(t.Context(), f, solver.Options{}, func(solver.Solution) bool { return true })
	if err != nil {
		t.Fatal(err)
	}

	var total solver.Effort
	var solutions int64
	account := func(e solver.Effort) {
		if e.Strategy == "" {
			t.Errorf("%+v has no name", e)
		}
		total.Conflicts += e.Conflicts
		total.Solutions += e.Solutions
	}
	counted, err := solver.Solve(t.Context(), f, solver.Options{Account: account}, func(solver.Solution) bool {
		solutions++
		return true
	})
	conflicts := plain.Stats.Conflicts
	if err != nil || conflicts == 0 || counted.Stats.Conflicts != conflicts || total.Conflicts != conflicts || total.Solutions != solutions {
		t.Errorf("got %v and %+v after %d conflicts; want %d conflicts and %d solutions", err, total, counted.Stats.Conflicts, conflicts, solutions)
	}
}

package translate_test

import (
	"context"
	"testing"

	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

func TestSystemsOfEquationsNeedNoSearch(t *testing.T) {
	solve := func(f *signed.Formula) solver.Result {
		translation, err := translate.Rewrite(f, translate.Options{})
		if err != nil {
			t.Fatal(err)
		}
		result, err := solver.Solve(context.Background(), translation.Formula, solver.Options{ConflictLimit: 5},
			func(solver.Solution) bool { return true })
		if err != nil {
			t.Fatal(err)
		}
		return result
	}

	const n = 98765432101
	f := signed.New()
	f.Sense, f.Objective = signed.Minimize, f.NewVar(signed.Range(0, signed.Infinity)).View()
	for _, m := range []int64{997, 1009, 1013, 1019} {
		f.Add(&signed.Arithmetic{Operator: signed.Mod, X: f.Objective, Y: signed.Constant(m), Result: signed.Constant(n % m)})
	}
	if r := solve(f); r.Status != solver.Complete || r.Bound != n {
		t.Errorf("remainders: status %v at %d", r.Status, r.Bound)
	}

	// Each edge of a graph is at two nodes, so just one node cannot have an odd number.
	const nodes = 100
	f = signed.New()
	edges := make([][]signed.Lit, nodes)
	for v := range 2 * nodes {
		edge := f.NewBool()
		for _, end := range []int{v, v + 1 + v/nodes*12} {
			edges[end%nodes] = append(edges[end%nodes], edge)
		}
	}
	for v, lits := range edges {
		if v > 0 {
			lits[0] = lits[0].Not()
		}
		f.Add(&signed.Xor{Lits: lits})
	}
	if r := solve(f); r.Status != solver.Unsatisfiable {
		t.Errorf("parities: status %v", r.Status)
	}
}

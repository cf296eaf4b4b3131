package solver_test

import (
	"context"
	"fmt"
	"log"

	"regsat/solver"
	"regsat/solver/signed"
)

// A table takes 5 planks and sells for 70, and a chair takes 2 and sells for 30.
// There are 23 planks, and more than 4 chairs sell only with at least 3 tables.
func ExampleSolve() {
	f := signed.New()
	tables := f.NewVar(signed.Range(0, 10))
	chairs := f.NewVar(signed.Range(0, 10))
	income := f.NewVar(signed.Range(0, 1000))

	f.AddClause(chairs.AtMost(4), tables.AtLeast(3))
	f.Add(&signed.Linear{
		Terms: []signed.Term{{Coef: 5, Var: tables}, {Coef: 2, Var: chairs}},
		Op:    signed.AtMost,
		Bound: 23,
	})
	f.Add(&signed.Linear{
		Terms: []signed.Term{{Coef: 70, Var: tables}, {Coef: 30, Var: chairs}, {Coef: -1, Var: income}},
		Op:    signed.Equal,
	})
	f.Sense, f.Objective = signed.Maximize, income.View()

	var best solver.Solution
	result, err := solver.Solve(context.Background(), f, solver.Options{Free: true}, func(s solver.Solution) bool {
		best = s
		return true // go on to a better one
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status)
	fmt.Println(best.Values[tables], "tables and", best.Values[chairs], "chairs earn", best.Objective)
	// Output:
	// complete
	// 3 tables and 4 chairs earn 330
}

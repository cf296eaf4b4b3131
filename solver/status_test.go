package solver_test

import (
	"fmt"

	"regsat/solver"
)

func ExampleStatus_String() {
	fmt.Println(solver.Unknown, solver.Satisfiable, solver.Complete, solver.Unsatisfiable, solver.Unbounded, solver.Status(99))
	// Output: unknown satisfiable complete unsatisfiable unbounded Status(99)
}

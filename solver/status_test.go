package solver_test

import (
	"fmt"

	"regsat/solver"
)

func ExampleStatus_String() {
	fmt.Println(solver.Unknown, solver.Satisfiable, solver.Complete, solver.Unsatisfiable, solver.Status(99))
	// Output: unknown satisfiable complete unsatisfiable Status(99)
}

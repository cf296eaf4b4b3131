package relax

import (
	"fmt"

	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
)

// checkKept panics if a row or a cut excludes the solution that a test has told the engine to expect.
func checkKept(e *cdcl.Engine, columns []column, what string, row cuts.Row) {
	if !e.Expecting() {
		return
	}
	var activity arith.Wide
	for _, t := range row.Terms {
		c := &columns[t.Col]
		value, _ := e.Expected(c.variable().View()) // columns are on the variables of a solution
		activity = activity.Add(arith.WideProduct(t.Coef, c.valueAt(value)))
	}
	below := row.Lo != -cuts.Infinity && activity.Less(arith.Widen(row.Lo))
	above := row.Hi != cuts.Infinity && arith.Widen(row.Hi).Less(activity)
	if below || above {
		panic(fmt.Sprintf("relax: the known solution is excluded by the %s %v", what, row))
	}
}

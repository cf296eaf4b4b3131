package explain

import (
	"context"
	"fmt"
	"strings"
	"testing"
)

// A cycle of 40 precedences hides among 2,000 that agree, with a global for every hundred.
func TestALargeModelIsSolvedAfreshOnlyToConfirm(t *testing.T) {
	const tasks, cycle, stride = 2000, 40, 50
	var text strings.Builder
	for i := range tasks {
		fmt.Fprintf(&text, "var 0..9999: x%d; var 0..9999: y%[1]d;\n", i)
	}
	for i := range tasks {
		fmt.Fprintf(&text, "constraint int_lt(x%d,y%[1]d);\n", i)
		if i%stride == 0 {
			fmt.Fprintf(&text, "constraint int_lt(x%d,x%d) :: mzn_constraint_name(\"step %[1]d\");\n", i, (i+stride)%tasks)
		}
		if i%100 == 0 {
			fmt.Fprintf(&text, "constraint regsat_all_different([x%d,y%d,y%d],{});\n", i, i+1, i+2)
		}
	}
	g := newGrouping(read(t, text.String()+satisfy))
	afresh := 0
	p := g.problem(Options{})
	solve := p.oracle
	p.oracle = func(ctx context.Context, groups []group, budget int64) (answer, error) {
		afresh++
		return solve(ctx, groups, budget)
	}
	c, err := p.explain(t.Context(), Options{})
	if err != nil || c.outcome != minimal || len(c.groups) != cycle || strings.Count(c.String(), "\n  step ") != cycle || afresh > 3 {
		t.Errorf("got %v after %d searches afresh, and\n%v", err, afresh, c)
	}
}

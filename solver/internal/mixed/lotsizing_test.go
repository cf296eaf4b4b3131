package mixed_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"regsat/solver"
)

// lotSizing returns a model that meets demands by production with a set-up cost or from
// stock, and its optimum by Wagner and Whitin's recursion. It has the two habits that
// spoil a relaxation: a vast big-M, and a coefficient that is a rounding error.
func lotSizing(periods int) (text string, optimum float64) {
	const setUp, holding = 150.5, 0.9
	random := rand.New(rand.NewPCG(1, 1))
	var declared, rows strings.Builder
	var weights, costs []string
	demands := make([]float64, periods)
	for t := range demands {
		demands[t] = float64(100+random.IntN(800)) / 10
		fmt.Fprintf(&declared, "var 0.0..1e9: x%[1]d; var 0.0..1e9: s%[1]d; var 0..1: n%[1]d; var float: y%[1]d;\n", t)
		fmt.Fprintf(&rows, "constraint int2float(n%[1]d,y%[1]d);\n", t)
		fmt.Fprintf(&rows, "constraint float_lin_le([1.0,-1e9],[x%[1]d,y%[1]d],0.0);\n", t)
		fmt.Fprintf(&rows, "constraint float_lin_le([1.0,6.1e-17],[s%[1]d,x%[1]d],1e6);\n", t)
		fmt.Fprintf(&rows, "constraint float_lin_eq([1.0,1.0,-1.0],[s%[1]d,x%[1]d,s%d],%.1[3]f);\n", t, t+1, demands[t])
		weights = append(weights, fmt.Sprint(setUp), fmt.Sprint(holding))
		costs = append(costs, fmt.Sprintf("y%d,s%[1]d", t))
	}
	fmt.Fprintf(&declared, "var 0.0..0.0: s%d; var float: cost;\nconstraint float_eq(s0,0.0);\n", periods)
	fmt.Fprintf(&rows, "constraint float_lin_eq([-1.0,%s],[cost,%s],0.0);\n", strings.Join(weights, ","), strings.Join(costs, ","))

	best := make([]float64, periods+1) // from a period on, with no stock
	for t := periods - 1; t >= 0; t-- {
		best[t] = math.Inf(1)
		lot := setUp
		for last := t; last < periods; last++ {
			lot += holding * float64(last-t) * demands[last]
			best[t] = min(best[t], lot+best[last+1])
		}
	}
	return declared.String() + rows.String() + "solve minimize cost;", best[0]
}

// Without cuts this takes far more conflicts than it is given.
func TestCutsCloseLotSizing(t *testing.T) {
	text, optimum := lotSizing(80)
	got := solve(t, text, solver.Options{ConflictLimit: 5000})
	if got.Status != solver.Complete || math.Abs(got.objective-optimum) > 1e-6*optimum {
		t.Errorf("status %d and objective %v after %d conflicts, want %v", got.Status, got.objective, got.Stats.Conflicts, optimum)
	}
}

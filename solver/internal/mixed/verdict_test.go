package mixed_test

import (
	"math"
	"strings"
	"testing"

	"regsat/solver"
)

const declarations = "var float: x; var float: y; var int: n; var int: m; var float: f; constraint int2float(n,f);\n"

// flat turns constraints that are separated by semicolons into FlatZinc on those variables.
func flat(constraints, goal string) string {
	return declarations + "constraint " + strings.ReplaceAll(constraints, "; ", ";\nconstraint ") + ";\nsolve " + goal + ";"
}

func TestVerdicts(t *testing.T) {
	for name, c := range map[string]struct {
		constraints, goal string
		status            solver.Status
		values            map[string]float64 // to the last digit
	}{
		"a third": {"float_lin_eq([3.0],[x],1.0)", "satisfy", solver.Satisfiable, map[string]float64{"x": 1.0 / 3}},
		"clean values": {"float_lin_eq([1.0,1.0],[x,y],0.3); float_lin_eq([2.0,-1.0],[x,y],0.0)", "satisfy",
			solver.Satisfiable, map[string]float64{"x": 0.1, "y": 0.2}},
		"free variables that cancel only as decimals": {"float_lin_le([0.1,0.7],[x,y],1.0); float_lin_le([-0.3,-2.1],[x,y],-4.0)", "satisfy",
			solver.Unsatisfiable, nil},
		"a strict cycle":          {"float_lt(x,y); float_lin_le([0.1,-0.1],[y,x],0.0)", "satisfy", solver.Unsatisfiable, nil},
		"a sliver":                {"float_lt(x,y); float_lin_lt([1.0,-1.0],[y,x],1e-12)", "satisfy", solver.Satisfiable, nil},
		"an infimum":              {"float_lt(1.0,x)", "minimize x", solver.Complete, map[string]float64{"x": 1.0000001}},
		"tiny and infeasible":     {"float_le(x,1e-8); float_le(y,1e-8); float_lin_le([-1.0,-1.0],[x,y],-3e-8); float_le(0.0,x); float_le(0.0,y)", "satisfy", solver.Unsatisfiable, nil},
		"tiny and feasible":       {"float_le(0.0,x); float_le(0.0,y); float_le(y,1e-8); float_lin_le([-1.0,-1.0],[x,y],-3e-8)", "minimize x", solver.Complete, map[string]float64{"x": 2e-8}},
		"a constant folded badly": {"float_le(x,0.3); float_le(0.30000000000000004,x)", "satisfy", solver.Satisfiable, nil},
		"24 orders of magnitude": {"float_lin_le([-1e-12,-1e12],[x,y],-1.0); float_le(y,0.0); float_le(0.0,x)", "minimize x",
			solver.Complete, map[string]float64{"x": 1e12}},
		"integers without bounds": {"float_lin_le([1.0,-2.5],[x,f],0.0); float_lin_le([1.0,1.0],[x,f],77.3)", "maximize x",
			solver.Complete, map[string]float64{"x": 55, "n": 22}},
		"an integer objective": {"float_lin_eq([1.0,1.0,-1.0],[x,y,f],0.0); float_lin_le([-1.0,1.0],[x,y],-0.3); float_le(1.2,y)", "minimize n",
			solver.Complete, map[string]float64{"n": 3}},
		"a ray":                   {"float_lin_eq([0.3,-0.7],[x,y],1.0)", "maximize x", solver.Unbounded, nil},
		"a ray through integers":  {"float_lin_le([1.0,-2.5],[x,f],0.0); int_lin_le([1,-3],[n,m],0)", "maximize x", solver.Unbounded, nil},
		"a ray for an integer":    {"float_lin_eq([1.0,1.0,-1.0],[x,y,f],0.0); float_lin_le([-1.0,1.0],[x,y],-0.3)", "minimize n", solver.Unbounded, nil},
		"a ray without solutions": {"float_lin_eq([2.0],[y],1.0); float_le(y,f); float_lin_le([1.0,-1.0],[f,y],0.25)", "maximize x", solver.Unsatisfiable, nil},
	} {
		t.Run(name, func(t *testing.T) {
			got := solve(t, flat(c.constraints, c.goal), solver.Options{})
			if got.Status != c.status {
				t.Errorf("status %d with doubt %v, want %d", got.Status, got.Doubt, c.status)
			}
			for x, want := range c.values {
				if got.values[x] != want {
					t.Errorf("%s = %v, want %v", x, got.values[x], want)
				}
			}
		})
	}
}

// Each of these models is within rounding of one that has another verdict.
func TestVerdictIsWithheld(t *testing.T) {
	for name, c := range map[string]struct{ constraints, goal, cause string }{
		"rows that meet far away": {"float_lin_le([-1.0,1.0],[x,y],-1.0); float_lin_le([1.0,-1.000000000000001],[x,y],0.0)", "satisfy", "could not settle"},
		"a slight descent":        {"float_le(0.0,y); float_le(y,x); float_lin_eq([1.0,-1.000000000001,-1.0],[x,y,z],0.0)", "minimize z", "bound on the objective"},
		"no float in between":     {"float_lt(0.3,x); float_lt(x,0.30000000000000004)", "satisfy", "too little room"},
		"a vast bound":            {"float_le(x,1e300); float_le(y,x)", "maximize x", "vast bounds"},
	} {
		t.Run(name, func(t *testing.T) {
			got := solve(t, "var float: z;"+flat(c.constraints, c.goal), solver.Options{})
			if got.Status > solver.Satisfiable || got.Doubt == nil || !strings.Contains(got.Doubt.Cause, c.cause) {
				t.Errorf("status %d with doubt %v, want a doubt about %q", got.Status, got.Doubt, c.cause)
			}
		})
	}
}

func TestOptimumIsRelative(t *testing.T) {
	// Two ways that differ by 1e-5 of the cost, at sizes where no absolute tolerance could serve.
	for _, size := range []string{"e-3", "e0", "e12"} {
		for _, order := range []string{"[1.00001$,1.0$]", "[1.0$,1.00001$]"} {
			text := "var 1..2: i; var 0.0..1e20: x; var float: y; constraint float_le(x,y);" +
				"constraint array_var_float_element(i,[a,b],x); constraint float_le(lows[1],a); constraint float_le(lows[2],b); solve minimize y;"
			text = "array [1..2] of float: lows = " + strings.ReplaceAll(order, "$", size) + "; var float: a; var float: b;" + text
			got := solve(t, text, solver.Options{})
			if mantissa := got.objective / math.Pow(10, math.Round(math.Log10(got.objective))); got.Status != solver.Complete || math.Abs(mantissa-1) > 1e-9 {
				t.Errorf("status %d and objective %v for %s", got.Status, got.objective, text)
			}
		}
	}
}

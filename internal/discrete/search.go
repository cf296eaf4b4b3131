package discrete

import (
	"math"
	"slices"
	"strings"

	"regsat/flatzinc"
	"regsat/internal/hierarchy"
	"regsat/internal/interval"
)

// This file restates what steers the search: the solve item and on_restart.

// recalls leads from the predicates that remember a float to those for an integer.
var recalls = map[string]string{
	"fzn_on_restart_sol_float":      "fzn_on_restart_sol_int",
	"fzn_on_restart_last_val_float": "fzn_on_restart_last_val_int",
}

func recall(relation string) function {
	return ofOperands(1, func(s *scaler, x []*quantity) *quantity {
		q := s.fresh(x[0].measure, x[0].bounds)
		s.post(recalls[relation], x[0].count, q.count)
		return q
	})
}

// draw takes a random value from a million equal steps.
func (s *scaler) draw(args []flatzinc.Expr) *quantity {
	const steps = 1e6
	// Short ends keep the unit large, and these lie within the check's tolerance of the range.
	low, high := decimal(args[0].Float(), 8), decimal(args[1].Float(), 8)
	step := s.fresh(measure{unit: one}, interval.Interval{Lo: 0, Hi: steps})
	if low.Cmp(high) > 0 {
		s.post("int_lt", step.count, s.Int(0))
	}
	s.post("fzn_on_restart_uniform_int", s.Int(0), s.Int(steps), step.count)
	return s.total(row{terms: []term{{quotient(sum(high, negation(low)), whole(steps)), step}}, constant: low})
}

func (s *scaler) scaleSolveItem() {
	s.origin = NoOrigin
	solve := s.Original.Solve()
	if solve.Goal != flatzinc.Satisfy && solve.Objective.Kind() == flatzinc.KindFloat {
		constant := s.quantityOf(solve.Objective)
		s.SetObjective(s.goal(s.fresh(constant.measure, constant.bounds)))
	}
	if solve.Goal != flatzinc.Satisfy && solve.Objective.Kind() == flatzinc.KindFloatVar &&
		s.isContinuous(solve.Objective.Var()) && hierarchy.Of(solve).Annotated {
		// Only an integer can be held at its optimum while ties are broken.
		s.SetObjective(s.goalOnGrid(solve.Objective, solve.Goal == flatzinc.Maximize))
	}
	s.SetAnnotations(s.Array(s.annotations(solve.Annotations)...))
}

// goal returns the count of a new quantity, whose value can be reported.
func (s *scaler) goal(q *quantity) flatzinc.Expr {
	s.measures[q.count.Var()] = &q.measure
	return q.count
}

func (s *scaler) annotations(array flatzinc.Array) []flatzinc.Expr {
	exprs := list(array)
	for i, e := range exprs {
		exprs[i] = s.annotation(e)
	}
	return exprs
}

var floatGoals = []string{"min_goal", "max_goal", "float_min_goal", "float_max_goal"}

// annotation returns e with the counts in the place of the discrete floats.
func (s *scaler) annotation(e flatzinc.Expr) flatzinc.Expr {
	switch e.Kind() {
	case flatzinc.KindFloatVar:
		if q := s.quantities[e.Var()]; q != nil {
			return q.count
		}
	case flatzinc.KindArray:
		return s.Array(s.annotations(e.Array())...)
	case flatzinc.KindCall:
		name, original := e.Call()
		args := s.annotations(original)
		switch {
		case name == "warm_start" && len(args) == 2:
			args[1] = s.startValues(original.At(0), original.At(1))
		case name == "relax_and_reconstruct" && len(args) == 3:
			args[2] = s.startValues(original.At(0), original.At(2))
		case slices.Contains(floatGoals, name) && len(args) == 1 && args[0].Kind() == flatzinc.KindFloatVar:
			args[0] = s.goalOnGrid(args[0], strings.HasSuffix(name, "max_goal"))
		}
		return s.Call(name, args...)
	}
	return e
}

// startValues returns the values of a warm start, with the nearest count for each discrete float.
func (s *scaler) startValues(vars, values flatzinc.Expr) flatzinc.Expr {
	if vars.Kind() != flatzinc.KindArray || values.Kind() != flatzinc.KindArray {
		return values
	}
	starts := list(values.Array())
	for i, x := range vars.Array().All() {
		if i >= len(starts) || x.Kind() != flatzinc.KindFloatVar || s.quantities[x.Var()] == nil {
			continue
		}
		if kind := starts[i].Kind(); kind == flatzinc.KindFloat || kind == flatzinc.KindInt {
			starts[i] = s.Int(s.quantities[x.Var()].nearestCount(starts[i].Float()))
		}
	}
	return s.Array(starts...)
}

func (m *measure) nearestCount(x float64) int64 {
	if m.unit != nil {
		return int64(interval.Interval{Lo: -flatzinc.MaxValue, Hi: flatzinc.MaxValue}.Clamp(math.Round(x / nearest(m.unit))))
	}
	best := 0
	for i, y := range m.table {
		if math.Abs(y.approximate-x) < math.Abs(m.table[best].approximate-x) {
			best = i
		}
	}
	return int64(best + 1)
}

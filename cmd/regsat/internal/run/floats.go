package run

import (
	"strconv"

	"regsat/flatzinc"
	"regsat/internal/reals"
	"regsat/solver"
	"regsat/solver/signed"
)

// This file has what a run does differently for a model with floats.

// A gauge tells which float an integer objective of the solver stands for. The zero
// value is that of an objective that is an integer in the model too.
type gauge struct {
	value, bound func(int64) float64
	graded       bool // the objective is continuous, and the integer is only its grade
}

func (formula) gauge() gauge                 { return gauge{} }
func (formula) requireDiscrete(string) error { return nil }

func (m model) gauge() gauge {
	if len(m.hierarchy.Goals) == 0 {
		return gauge{}
	}
	switch goal := m.hierarchy.Goals[0]; goal.Value.Kind() {
	case flatzinc.KindFloatVar:
		middle := func(grade int64) float64 { return (reals.Ceiling(grade-1) + reals.Ceiling(grade)) / 2 }
		if goal.Maximize {
			return gauge{middle, reals.Ceiling, true}
		}
		return gauge{middle, func(grade int64) float64 { return reals.Ceiling(grade - 1) }, true}
	case flatzinc.KindVar:
		if value := m.scaling.Measure(goal.Value.Var()); value != nil {
			return gauge{value: value, bound: value}
		}
	}
	return gauge{}
}

// text returns an objective for a reader.
func (g gauge) text(objective int64) string {
	switch {
	case g.value == nil:
		return strconv.FormatInt(objective, 10)
	case g.graded:
		return strconv.FormatFloat(g.value(objective), 'g', 7, 64)
	}
	return strconv.FormatFloat(g.value(objective), 'g', 12, 64)
}

// isBound reports whether a bound of the solver says anything.
func (g gauge) isBound(bound int64) bool {
	return finite(bound) && !(g.graded && max(bound, -bound) >= reals.MaxGrade)
}

// floatWidth is room for the text of most floats.
const floatWidth = 14

// gap returns |objective - bound| / max(|objective|, 1), if both are known.
func (g gauge) gap(step solver.Step) (_ float64, known bool) {
	if !step.Solved || !g.isBound(step.Bound) {
		return 0, false
	}
	if g.value == nil {
		// Subtracting first keeps a small distance between large values from rounding to 0.
		return float64(distance(step.Objective, step.Bound)) / float64(max(step.Objective, -step.Objective, 1)), true
	}
	objective, bound := g.value(step.Objective), g.value(step.Bound)
	return max(objective-bound, bound-objective) / max(objective, -objective, 1), true
}

// objectiveStat returns the statistic for the objective of a solution.
func objectiveStat(p problem, s solution) flatzinc.Stat {
	switch g := p.gauge(); {
	case g.graded:
		return flatzinc.FloatStat("objective", flatzinc.FloatFromBits(p.objective(s.values)))
	case g.value != nil:
		return flatzinc.FloatStat("objective", g.value(s.objective))
	}
	return flatzinc.IntStat("objective", s.objective)
}

func (g gauge) boundStat(bound int64) flatzinc.Stat {
	if g.bound == nil {
		return flatzinc.IntStat("objectiveBound", bound)
	}
	return flatzinc.FloatStat("objectiveBound", g.bound(bound))
}

// acceptGraded is accept for a continuous objective. A solution with a better grade
// may be a rounding error worse than the last, and is then passed over.
func (w *work) acceptGraded(s solver.Solution, values []int64) error {
	cost := flatzinc.FloatFromBits(w.problem.objective(values))
	if w.problem.sense() == signed.Maximize {
		cost = -cost
	}
	if w.solutions > 0 && s.Objective != w.objective && cost >= w.realCost {
		return nil
	}
	w.realCost = cost
	w.objective = s.Objective
	w.solutions++
	return w.report.add(solution{values, w.objective, s.Bound, s.Stats})
}

// warnUncountable reports whether an enumeration cannot list all solutions, and says why.
func (w *work) warnUncountable() bool {
	m, isModel := w.problem.(model)
	if !isModel || m.scaling.Free == flatzinc.NoVar {
		return false
	}
	w.warn("not all solutions can be listed, because %s is continuous: there is one for each value of the other outputs",
		m.scaling.Name(m.scaling.Free))
	return true
}

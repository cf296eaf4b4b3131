// Package hierarchy reads what a FlatZinc model optimises: the objective of its
// solve item, and the goals of a goal_hierarchy annotation.
package hierarchy

import "regsat/flatzinc"

// Annotation is the name of the annotation that lists goals by importance.
const Annotation = "goal_hierarchy"

// A Goal is a number or a Boolean to minimise or to maximise. Floats are scaled to
// integers before they are ranked.
type Goal struct {
	Value    flatzinc.Expr
	Maximize bool
}

// Goals are in the order of importance. Each only breaks the ties of those before it.
type Goals []Goal

// maximizes has the kinds of goal, and tells whether each asks for more or for less.
var maximizes = map[string]bool{
	"min_goal": false, "int_min_goal": false, "float_min_goal": false,
	"max_goal": true, "int_max_goal": true, "float_max_goal": true,
	"sat_goal": true,
}

// A Hierarchy is all that a solve item asks to optimise.
type Hierarchy struct {
	// Goals starts with the objective, if there is one, as MiniZinc takes a
	// complete search to mean that the objective is optimal.
	Goals Goals

	// Annotated reports whether some of Goals come from the annotation.
	Annotated bool

	// Ignored are the goals that are unknown or ill-formed, and the hierarchies
	// that are ill-formed or follow the first.
	Ignored []flatzinc.Expr

	found bool // a hierarchy has been read
}

// Of returns the hierarchy of a solve item.
func Of(solve flatzinc.Solve) Hierarchy {
	var h Hierarchy
	if solve.Goal != flatzinc.Satisfy {
		h.Goals = Goals{{solve.Objective, solve.Goal == flatzinc.Maximize}}
	}
	h.search(solve.Annotations)
	return h
}

// search looks for hierarchies among annotations, and in the sequences among them.
func (h *Hierarchy) search(annotations flatzinc.Array) {
	for _, e := range annotations.All() {
		name, arg, ok := unary(e)
		isList := ok && arg.Kind() == flatzinc.KindArray
		switch {
		case name == Annotation && isList && !h.found:
			h.found = true
			for _, goal := range arg.Array().All() {
				h.add(goal)
			}
		case name == Annotation:
			h.Ignored = append(h.Ignored, e)
		case isList && (name == "seq_search" || name == "warm_start_array"):
			h.search(arg.Array())
		}
	}
}

func (h *Hierarchy) add(goal flatzinc.Expr) {
	name, value, ok := unary(goal)
	maximize, known := maximizes[name]
	switch {
	case !ok || !known:
		h.Ignored = append(h.Ignored, goal)
	case value.Kind() == flatzinc.KindFloat:
		// It is a constant, so it ranks no solutions.
	case value.Kind() == flatzinc.KindVar || value.Kind() == flatzinc.KindFloatVar ||
		value.Kind() == flatzinc.KindInt || value.Kind() == flatzinc.KindBool:
		h.Goals = append(h.Goals, Goal{value, maximize})
		h.Annotated = true
	default:
		h.Ignored = append(h.Ignored, goal)
	}
}

// unary returns the name of a call, and its argument if it has exactly one.
func unary(e flatzinc.Expr) (name string, arg flatzinc.Expr, ok bool) {
	if e.Kind() != flatzinc.KindCall {
		return "", arg, false
	}
	name, args := e.Call()
	if args.Len() != 1 {
		return name, arg, false
	}
	return name, args.At(0), true
}

// Costs returns the values of the goals in a solution, negated where they are
// maximised. Of two solutions, the better has the lexicographically smaller costs.
func (goals Goals) Costs(values []int64) []int64 {
	var costs []int64
	for _, goal := range goals {
		cost := goal.Value.Eval(values)
		if goal.Maximize {
			cost = -cost
		}
		costs = append(costs, cost)
	}
	return costs
}

package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/internal/hierarchy"
	"regsat/solver/signed"
)

// A choice that these tables lack becomes the zero one: input order, least value.
var (
	varChoices = map[string]signed.VarChoice{
		"input_order":      signed.InputOrder,
		"first_fail":       signed.FirstFail,
		"anti_first_fail":  signed.AntiFirstFail,
		"smallest":         signed.Smallest,
		"largest":          signed.Largest,
		"occurrence":       signed.Occurrence,
		"most_constrained": signed.MostConstrained,
		"max_regret":       signed.MaxRegret,
		"dom_w_deg":        signed.DomWDeg,
		"impact":           signed.Impact,
		"random_order":     signed.RandomOrder,
	}
	valueChoices = map[string]signed.ValueChoice{
		"indomain":               signed.InMin,
		"indomain_min":           signed.InMin,
		"indomain_max":           signed.InMax,
		"indomain_middle":        signed.InMiddle,
		"indomain_median":        signed.InMedian,
		"indomain_random":        signed.InRandom,
		"indomain_split":         signed.InSplit,
		"indomain_reverse_split": signed.InReverseSplit,
		"indomain_split_random":  signed.InSplitRandom,
		"indomain_interval":      signed.InInterval,
		"outdomain_min":          signed.OutMin,
		"outdomain_max":          signed.OutMax,
		"outdomain_median":       signed.OutMedian,
		"outdomain_random":       signed.OutRandom,
	}
)

// postGoal translates the solve item. Goals do not narrow the enumeration of a satisfy item.
func (t *translator) postGoal(enumerate bool) {
	solve := t.model.Solve()
	h := hierarchy.Of(solve)
	if enumerate && solve.Goal == flatzinc.Satisfy {
		h.Goals = nil
	}
	t.postHierarchy(h)
	t.adviseAll(solve.Annotations)
	t.hintConditions()
	t.groupArrays()
}

// postHierarchy makes the first goal the objective, and the others its tie-breaks.
func (t *translator) postHierarchy(h hierarchy.Hierarchy) {
	for i, goal := range h.Goals {
		v := t.goalView(goal.Value)
		switch {
		case i == 0 && goal.Maximize:
			t.f.Sense = signed.Maximize
			t.f.Objective = v
		case i == 0:
			t.f.Sense = signed.Minimize
			t.f.Objective = v
		case goal.Maximize:
			t.f.TieBreaks = append(t.f.TieBreaks, v.Neg())
		default:
			t.f.TieBreaks = append(t.f.TieBreaks, v)
		}
	}
	for _, e := range h.Ignored {
		if name := nameOfAnnotation(e); name == hierarchy.Annotation {
			t.ignore(name, "it is not the first, or its arguments are not valid")
		} else {
			t.warnf("the goal %s is ignored: RegSAT does not know it, or its arguments are not valid", name)
		}
	}
}

// adviseAll translates the annotations of the solve item. MiniZinc does not keep
// their order, so the warm starts go first, where alone they have their full effect.
func (t *translator) adviseAll(annotations flatzinc.Array) {
	for _, e := range annotations.All() {
		if isWarmStart(e) {
			t.advise(e)
		}
	}
	for _, e := range annotations.All() {
		if !isWarmStart(e) {
			t.advise(e)
		}
	}
}

// isWarmStart includes relax_and_reconstruct, which may have a solution to start from.
func isWarmStart(annotation flatzinc.Expr) bool {
	name := nameOfAnnotation(annotation)
	return name == "warm_start" || name == "warm_start_array" || name == "relax_and_reconstruct"
}

// advise translates one search annotation. Advice cannot change the solutions,
// so what is unknown or ill-formed is no error, and only gets a warning.
func (t *translator) advise(annotation flatzinc.Expr) {
	if annotation.Kind() != flatzinc.KindCall {
		t.ignore(annotation.String(), "it is no annotation")
		return
	}
	name, exprs := annotation.Call()
	args := operands{exprs}
	wellFormed := true
	switch name {
	case "seq_search", "warm_start_array":
		wellFormed = t.sequence(args)
	case "float_search":
		wellFormed = t.floatBranching(args)
	case "int_search", "bool_search":
		wellFormed = t.branching(args)
	case "set_search":
		wellFormed = t.setBranching(args)
	case "warm_start":
		if t.warmStartSets(args) {
			return
		}
		wellFormed = exprs.Len() == 2 && args.hasNumbers(0) && args.hasValues(1)
		if wellFormed {
			t.warmStart(args.array(0), args.array(1))
		}
	case "relax_and_reconstruct":
		wellFormed = t.relaxation(args)
	case "restart_none", "restart_constant", "restart_linear", "restart_luby", "restart_geometric":
		wellFormed = t.restart(name, args)
	case hierarchy.Annotation:
		// It is no advice, and has been posted with the objective.
	default:
		if !isBookkeeping(name) {
			t.ignore(name, "RegSAT does not know it")
		}
	}
	if !wellFormed {
		t.ignore(name, "its arguments are not valid")
	}
}

// sequence translates a list of annotations. Like the methods that follow, it
// does nothing and reports false if the arguments are ill-formed.
func (t *translator) sequence(args operands) bool {
	if args.exprs.Len() != 1 || !args.has(0, flatzinc.KindArray) {
		return false
	}
	for _, e := range args.array(0).All() {
		t.advise(e)
	}
	return true
}

func (t *translator) branching(args operands) bool {
	if !args.hasScalars(0) || !args.hasChoices() {
		return false
	}
	t.branch(args, 1)
	return true
}

// floatBranching has no use for the precision, as no float is found by halving.
func (t *translator) floatBranching(args operands) bool {
	if !args.hasNumbers(0) || args.exprs.Len() != 4 && args.exprs.Len() != 5 {
		return false
	}
	t.branch(args, 2)
	if t.fixedSearch {
		t.preferBy(valueChoices[args.word(3)], args.array(0))
	}
	return true
}

// branch adds a branching on the first argument, whose choices start at the given one.
func (t *translator) branch(args operands, firstChoice int) {
	pick, split := t.choices(args, firstChoice)
	b := signed.Branching{Views: t.openViews(args.array(0)), Pick: pick, Split: split}
	if t.fixedSearch {
		t.settleOccurrences(args.array(0), &b)
	}
	if len(b.Views) > 0 {
		t.f.Search.Branchings = append(t.f.Search.Branchings, b)
	}
}

func (t *translator) relaxation(args operands) bool {
	keep, ok := args.int(1)
	hasStart := args.exprs.Len() == 3 && args.hasValues(2)
	if !ok || !args.hasNumbers(0) || args.exprs.Len() != 2 && !hasStart {
		return false
	}
	search := &t.f.Search
	if len(search.Relax) > 0 {
		t.warnf("only the last of several relax_and_reconstruct annotations is followed")
	}
	search.Relax = t.openViews(args.array(0))
	search.Keep = int(min(max(keep, 0), 100))
	t.warmStart(args.array(0), args.array(2))
	return true
}

// restartNames are the annotations that ask for each kind of schedule.
var restartNames = []string{
	signed.RestartNone:      "restart_none",
	signed.RestartConstant:  "restart_constant",
	signed.RestartLinear:    "restart_linear",
	signed.RestartGeometric: "restart_geometric",
	signed.RestartLuby:      "restart_luby",
}

func (t *translator) restart(name string, args operands) bool {
	r := signed.Restart{Kind: signed.RestartKind(slices.Index(restartNames, name))}
	var valid bool
	switch r.Kind {
	case signed.RestartNone:
		valid = args.exprs.Len() == 0
	case signed.RestartGeometric:
		r.Base = args.float(0)
		r.Scale, _ = args.int(1)
		valid = args.exprs.Len() == 2 && r.Base >= 1 && r.Scale > 0
	default:
		r.Scale, _ = args.int(0)
		valid = args.exprs.Len() == 1 && r.Scale > 0
	}
	if !valid {
		return false
	}
	if earlier := t.f.Search.Restart; earlier.Kind != signed.RestartUnspecified && earlier != r {
		t.ignore(restartNames[earlier.Kind], "another restart annotation replaces it")
	}
	t.f.Search.Restart = r
	return true
}

// openViews returns the variables among exprs that are not fixed.
func (t *translator) openViews(exprs flatzinc.Array) []signed.View {
	var views []signed.View
	for _, e := range exprs.All() {
		if e.Kind() == flatzinc.KindVar && t.find(e).Var != signed.Zero {
			views = append(views, t.view(e))
		}
	}
	return views
}

// warmStart adds a hint for each variable that is open and can take its value.
func (t *translator) warmStart(vars, values flatzinc.Array) {
	search := &t.f.Search
	for i, e := range vars.All() {
		if e.Kind() == flatzinc.KindFloatVar && i < values.Len() {
			t.prefer(e, operands{values}.float(i))
		}
		value, ok := operands{values}.int(i)
		if ok && e.Kind() == flatzinc.KindVar && t.classes.Simplify(t.find(e).Equal(value)).Var != signed.Zero {
			search.WarmStart = append(search.WarmStart,
				signed.Hint{View: t.view(e), Value: value, After: len(search.Branchings)})
		}
	}
}

// maxIntroducedGroup is the length beyond which an array that the compiler made,
// such as the terms of the objective, says little about what belongs together.
const maxIntroducedGroup = 256

// groupArrays makes a group of the variables in each array of the model.
func (t *translator) groupArrays() {
	marks := make([]bool, t.f.NumVars())
	var views []signed.View
	for array := range t.model.Arrays() {
		if array.Introduced && array.Elems.Len() > maxIntroducedGroup {
			continue
		}
		views = views[:0]
		for _, e := range array.Elems.All() {
			if e.Kind() == flatzinc.KindSetVar {
				for _, v := range t.findMembers(e.SetVariable()) {
					views = append(views, t.roots[v.Var].variable.View())
				}
			} else if e.Kind() == flatzinc.KindVar {
				// A defined Boolean has no variable, so it drops out with the constants.
				views = append(views, t.roots[t.find(e).Var].variable.View())
			}
		}
		if group := distinctVars(views, marks); len(group) > 1 {
			t.f.Search.Groups = append(t.f.Search.Groups, group)
		}
	}
}

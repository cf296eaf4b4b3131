package translate

import (
	"regsat/flatzinc"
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

// postGoal translates the solve item.
func (t *translator) postGoal() {
	solve := t.model.Solve()
	if solve.Goal != flatzinc.Satisfy {
		t.f.Objective = t.view(solve.Objective)
	}
	t.adviseAll(solve.Annotations)
	t.groupArrays()
}

func (t *translator) adviseAll(annotations flatzinc.Array) {
	for _, e := range annotations.All() {
		if e.Kind() == flatzinc.KindCall {
			name, args := e.Call()
			t.advise(name, operands{args})
		}
	}
}

// advise translates one search annotation. Advice cannot change the solutions,
// so what is unknown or ill-formed is ignored.
func (t *translator) advise(name string, args operands) {
	search := &t.f.Search
	switch name {
	case "seq_search", "warm_start_array":
		t.adviseAll(args.array(0))
	case "int_search", "bool_search":
		if views := t.openViews(args.array(0)); len(views) > 0 {
			search.Branchings = append(search.Branchings, signed.Branching{
				Views: views,
				Pick:  varChoices[args.word(1)],
				Split: valueChoices[args.word(2)],
			})
		}
	case "warm_start":
		t.warmStart(args.array(0), args.array(1))
	case "relax_and_reconstruct":
		if keep, ok := args.int(1); ok {
			search.Relax, search.Keep = t.openViews(args.array(0)), int(min(max(keep, 0), 100))
			t.warmStart(args.array(0), args.array(2))
		}
	case "restart_none":
		search.Restart = signed.Restart{Kind: signed.RestartNone}
	case "restart_constant":
		t.restart(signed.Restart{Kind: signed.RestartConstant}, args, 0)
	case "restart_linear":
		t.restart(signed.Restart{Kind: signed.RestartLinear}, args, 0)
	case "restart_luby":
		t.restart(signed.Restart{Kind: signed.RestartLuby}, args, 0)
	case "restart_geometric":
		if base := args.float(0); base >= 1 {
			t.restart(signed.Restart{Kind: signed.RestartGeometric, Base: base}, args, 1)
		}
	}
}

// restart adopts the schedule r, with the scale at the given place in args.
func (t *translator) restart(r signed.Restart, args operands, place int) {
	if r.Scale, _ = args.int(place); r.Scale > 0 {
		t.f.Search.Restart = r
	}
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
			if e.Kind() == flatzinc.KindVar {
				// A defined Boolean has no variable, so it drops out with the constants.
				views = append(views, t.roots[t.find(e).Var].variable.View())
			}
		}
		if group := distinctVars(views, marks); len(group) > 1 {
			t.f.Search.Groups = append(t.f.Search.Groups, group)
		}
	}
}

// operands are the arguments of an annotation, which no signature has checked.
// The accessors return a zero value for one that is missing or of another kind.
type operands struct{ exprs flatzinc.Array }

func (o operands) has(i int, k flatzinc.Kind) bool {
	return i < o.exprs.Len() && o.exprs.At(i).Kind() == k
}

func (o operands) array(i int) flatzinc.Array {
	if !o.has(i, flatzinc.KindArray) {
		return flatzinc.Array{}
	}
	return o.exprs.At(i).Array()
}

func (o operands) word(i int) string {
	if !o.has(i, flatzinc.KindCall) {
		return ""
	}
	name, _ := o.exprs.At(i).Call()
	return name
}

func (o operands) int(i int) (_ int64, ok bool) {
	if !o.has(i, flatzinc.KindInt) && !o.has(i, flatzinc.KindBool) {
		return 0, false
	}
	return o.exprs.At(i).Int(), true
}

func (o operands) float(i int) float64 {
	if o.has(i, flatzinc.KindFloat) {
		return o.exprs.At(i).Float()
	}
	k, _ := o.int(i)
	return float64(k)
}

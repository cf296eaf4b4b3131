package translate

// The search does not branch on a continuous variable. This file turns the annotations
// on one into a preference for its value, and into hints for the cases that lead there.

import (
	"cmp"
	"math"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/reals"
	"regsat/solver/signed"
)

// A wish is the value that is asked of a variable, after so many branchings.
type wish struct {
	value float64
	after int
}

// prefer asks for a continuous variable to be near a target, unless it has one already.
func (t *translator) prefer(e flatzinc.Expr, target float64) {
	x := t.reals.varOf[e.Var()]
	if _, known := t.reals.wishes[x]; known {
		return
	}
	v := t.reals.Vars[x]
	t.reals.wishes[x] = wish{max(v.Min, min(v.Max, target)), len(t.f.Search.Branchings)}
	t.reals.Preferences = append(t.reals.Preferences, reals.Preference{Var: x, Target: target})
}

// preferBy asks for the values that a choice would reach first, of the continuous
// variables in an array. Any value will do for a random choice.
func (t *translator) preferBy(choice signed.ValueChoice, vars flatzinc.Array) {
	for _, e := range vars.All() {
		if e.Kind() != flatzinc.KindFloatVar {
			continue
		}
		switch choice {
		case signed.InMin, signed.InSplit, signed.InInterval, signed.OutMax:
			t.prefer(e, math.Inf(-1))
		case signed.InMax, signed.InReverseSplit, signed.OutMin:
			t.prefer(e, math.Inf(1))
		case signed.InMiddle, signed.InMedian:
			t.prefer(e, middleOf(t.reals.Vars[t.reals.varOf[e.Var()]]))
		}
	}
}

// middleOf returns the middle of the bounds of v, or 0 if it lacks one.
func middleOf(v reals.Variable) float64 {
	if math.IsInf(v.Min, 0) || math.IsInf(v.Max, 0) {
		return 0
	}
	return v.Min/2 + v.Max/2
}

// hintConditions suggests that a row be off if the values that are asked for break it.
func (t *translator) hintConditions() {
	if len(t.reals.wishes) == 0 {
		return
	}
	search := &t.f.Search
	for _, r := range t.reals.Rows {
		view := r.If.Var.View()
		if t.f.Bounds(view) != (signed.Interval{Min: 0, Max: 1}) {
			continue
		}
		after, isBroken := t.reals.wishesBreak(r)
		if !isBroken {
			continue
		}
		hint := signed.Hint{View: view, After: after}
		if r.If.Sign().Values.Contains(0) {
			hint.Value = 1
		}
		search.WarmStart = append(search.WarmStart, hint)
	}
	slices.SortStableFunc(search.WarmStart, func(a, b signed.Hint) int { return cmp.Compare(a.After, b.After) })
}

// wishesBreak reports whether all variables of a row have wishes that together break
// it, and returns the turn of the last.
func (p *continuousPart) wishesBreak(r reals.Row) (after int, isBroken bool) {
	excess := -r.Bound.Float()
	for _, term := range r.Terms {
		w, known := p.wishes[term.Var]
		if !known {
			return 0, false
		}
		excess += float64(term.Coef.Float() * w.value)
		after = max(after, w.after)
	}
	const noise = 1e-9
	switch r.Relation {
	case reals.Below:
		return after, excess >= 0
	case reals.Equal:
		return after, math.Abs(excess) > noise
	}
	return after, excess > noise
}

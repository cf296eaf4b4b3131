package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// hasSets reports whether argument i is an array of constant and variable sets.
func (o operands) hasSets(i int) bool {
	for _, e := range o.array(i).All() {
		if e.Kind() != flatzinc.KindSet && e.Kind() != flatzinc.KindSetVar {
			return false
		}
	}
	return o.has(i, flatzinc.KindArray)
}

// setBranching translates set_search, and reports whether it is well formed.
func (t *translator) setBranching(args operands) bool {
	if !args.hasSets(0) || !args.hasChoices() {
		return false
	}
	pick, element := t.choices(args, 1)
	t.branchOnSets(args.array(0), pick, element)
	return true
}

// branchOnSets adds a branching. A branch puts an undecided element into a
// set, or keeps it out: indomain_max includes the greatest, and outdomain_min
// excludes the least.
func (t *translator) branchOnSets(sets flatzinc.Array, pick signed.VarChoice, element signed.ValueChoice) {
	// On their own, the views and choices of b go through the sets in order.
	b := signed.Branching{Pick: signed.InputOrder, Split: signed.InMax}
	switch element {
	case signed.OutMin, signed.OutMax, signed.OutMedian, signed.OutRandom:
		b.Split = signed.InMin
	}
	descending := element == signed.InMax || element == signed.OutMax || element == signed.InReverseSplit
	choice := &signed.SetChoice{Pick: pick, Element: element}
	for i, set := range sets.All() {
		if set.Kind() != flatzinc.KindSetVar {
			continue
		}
		s := set.SetVariable()
		start := len(b.Views)
		for k, v := range t.findMembers(s) {
			if v.Var != signed.Zero {
				b.Views = append(b.Views, t.lowerView(v))
				choice.Members = append(choice.Members, signed.Member{Set: i, Element: s.Elements[k]})
			}
		}
		if descending {
			slices.Reverse(b.Views[start:])
			slices.Reverse(choice.Members[start:])
		}
	}
	if len(b.Views) == 0 {
		return
	}
	inOrder := pick == signed.InputOrder || choice.Members[0].Set == choice.Members[len(b.Views)-1].Set
	if !inOrder || !takesAnEnd(element) {
		b.Sets = choice
	}
	t.f.Search.Branchings = append(t.f.Search.Branchings, b)
}

// takesAnEnd reports whether a choice always takes the least undecided element, or always the greatest.
func takesAnEnd(element signed.ValueChoice) bool {
	switch element {
	case signed.InMin, signed.InMax, signed.OutMin, signed.OutMax, signed.InSplit, signed.InReverseSplit, signed.InInterval:
		return true
	}
	return false
}

// warmStartSets adds a hint for each undecided element of the sets that are given a value.
// It reports false unless the arguments are those of a warm start on sets.
func (t *translator) warmStartSets(args operands) bool {
	if args.exprs.Len() != 2 || !args.hasSets(0) || !args.hasSets(1) {
		return false
	}
	search := &t.f.Search
	sets := args.array(0)
	values := args.array(1)
	for i, set := range sets.All() {
		if set.Kind() != flatzinc.KindSetVar || !(operands{values}).has(i, flatzinc.KindSet) {
			continue
		}
		s := set.SetVariable()
		for k, v := range t.findMembers(s) {
			if v.Var != signed.Zero {
				value := t.findMember(values.At(i), s.Elements[k]).Offset
				search.WarmStart = append(search.WarmStart,
					signed.Hint{View: t.lowerView(v), Value: value, After: len(search.Branchings)})
			}
		}
	}
	return true
}

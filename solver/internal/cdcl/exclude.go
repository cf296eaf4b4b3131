package cdcl

import (
	"cmp"
	"slices"
)

// Exclude rules out, for good, the values that the given variables have in the
// solution just found. It jumps back only as far as it must, so that a depth-first
// search goes on where it was.
func (e *Engine) Exclude(vars []Var) {
	var lits []Lit
	deepest := rootLevel
	shown := make(map[Var]bool, len(vars))
	for _, x := range vars {
		shown[x] = true
		for _, l := range [2]Lit{e.MinLit(x.View()), e.MaxLit(x.View())} {
			lits = append(lits, l.Not())
			deepest = max(deepest, e.levelOf(l))
		}
	}
	// If the decisions that fixed the variables were all on them, those
	// decisions say the same in fewer literals.
	if decisions, ok := e.decisionsOn(shown, deepest); ok {
		lits = decisions
	}

	lits, _ = e.normalize(lits)
	if len(lits) < 2 {
		e.Reset()
		e.AddClause(slices.Clone(lits)...)
		return
	}
	slices.SortFunc(lits, func(a, b Lit) int { return cmp.Compare(e.Cause(b.Not()), e.Cause(a.Not())) })
	top, next := e.levelOf(lits[0].Not()), e.levelOf(lits[1].Not())
	e.backtrack(min(next, top-1))
	if why := e.attach(lits, 0); next < top {
		e.assign(lits[0], why)
	}
}

// decisionsOn returns the complements of the decisions up to a level, if there
// are no assumptions and all are on the given variables or their cells.
func (e *Engine) decisionsOn(vars map[Var]bool, deepest Level) (lits []Lit, ok bool) {
	assumed := len(e.trail) > 0 && e.trail[0].level == assumptionLevel && e.trail[0].reason.kind() == byDecision
	if assumed && deepest > rootLevel {
		return nil, false
	}
	for level := assumptionLevel + 1; level <= deepest; level++ {
		ev := &e.trail[e.levels[level].trail]
		x, _, isCell := e.CellValue(ev.slot.Var())
		if !vars[ev.slot.Var()] && !(isCell && vars[x]) {
			return nil, false
		}
		lits = append(lits, Lit{ev.slot, ev.bound}.Not())
	}
	return lits, true
}

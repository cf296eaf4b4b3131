package cdcl

import (
	"cmp"
	"slices"
)

// lookaheads is how many literals Divider tries.
const lookaheads = 24

// A mention sums up the literals of one variable in the learnt clauses.
type mention struct {
	x         Var
	weight    float64
	threshold float64 // the sum of weight × k over its literals x >= k and x < k
}

// Divider returns a literal that divides what is left under some assumptions into two
// parts that are both easier, if it finds one. It starts and ends at the root.
//
// The candidates are the eligible variables that the learnt clauses mention most, which
// is a longer memory than activity has. As in cube and conquer (Heule, Kullmann, Wieringa and
// Biere, 2011), it looks ahead, and prefers a literal that propagates much on both sides.
func (e *Engine) Divider(assumed []Lit, eligible func(Var) bool) (best Lit, found bool) {
	e.phases.frozen = true
	defer func() {
		e.Reset()
		e.phases.frozen = false
	}()
	if !e.Suppose(assumed) {
		return best, false
	}
	mentions := e.mentions()
	candidates := slices.DeleteFunc(slices.Clone(mentions), func(m mention) bool { return m.weight == 0 || !eligible(m.x) })
	slices.SortStableFunc(candidates, func(a, b mention) int { return cmp.Compare(b.weight, a.weight) })
	var bestScore float64
	for _, m := range candidates[:min(len(candidates), lookaheads)] {
		x := m.x.View()
		l := x.AtLeast(max(e.Min(x)+1, min(e.Max(x), int64(m.threshold/m.weight))))
		score := e.reach(l, mentions) * e.reach(l.Not(), mentions)
		if score > bestScore {
			best = l
			bestScore = score
		}
	}
	return best, bestScore > 0
}

// mentions weighs, by variable, the open literals of the learnt clauses that are not yet
// satisfied. A clause counts for more the fewer it has.
func (e *Engine) mentions() []mention {
	mentions := make([]mention, e.NumVars())
	for x := range mentions {
		mentions[x].x = Var(x)
	}
	var lits []Lit
	for _, c := range e.clauses.all {
		if !c.is(learnt) || c.is(transient) {
			continue
		}
		lits = slices.DeleteFunc(c.appendLits(lits[:0]), e.IsFalse)
		e.Stats.Work += int64(c.size()) / 2
		if slices.ContainsFunc(lits, e.IsTrue) {
			continue
		}
		weight := 1 / float64(len(lits))
		for _, l := range lits {
			if l.SVar.Negated() {
				l = l.Not()
			}
			m := &mentions[l.SVar.Var()]
			m.weight += weight
			m.threshold += float64(weight * float64(l.Bound)) // the conversion forbids a fused multiply-add
		}
	}
	e.Stats.Work += int64(len(mentions))
	return mentions
}

// reach returns the weight of the variables whose bounds an open literal moves, or 0 if it fails.
func (e *Engine) reach(l Lit, mentions []mention) (weight float64) {
	level, start := e.Level(), e.Now()
	if e.Try(l) {
		for p := start; p < e.Now(); p++ {
			s := e.trail[p].svar
			if e.svars[s].last == p && int(s.Var()) < len(mentions) {
				weight += mentions[s.Var()].weight
			}
		}
	}
	e.backtrack(level)
	return weight
}

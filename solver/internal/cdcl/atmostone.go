package cdcl

import "slices"

// maxPairwise is the largest at-most-one that is written as binary clauses. Up
// to here they are no bigger than the dedicated form, and they run sooner.
const maxPairwise = 5

// AddAtMostOne states, at the root, that no two of lits hold.
func (e *Engine) AddAtMostOne(lits []Lit) {
	var words []word
	for _, l := range lits {
		if !e.IsFalse(l) {
			words = append(words, e.narrow(l))
		}
	}
	slices.Sort(words)
	for i := 1; i < len(words); i++ {
		if words[i] == words[i-1] {
			e.AddClause(words[i].not().lit())
		}
	}
	words = slices.Compact(words)

	for i, w := range words {
		if len(words) <= maxPairwise {
			for _, earlier := range words[:i] {
				e.AddClause(w.not().lit(), earlier.not().lit())
			}
		} else if w.isTrue(e.lb) {
			e.unsat = e.unsat || !e.propagateAtMostOne(words, w)
			return
		}
	}
	if len(words) > maxPairwise {
		for _, w := range words {
			e.addTrigger(w.slot(), trigger{uint32(len(e.amos)), w.key(), wakeAtMostOne})
		}
		e.amos = append(e.amos, words)
	}
}

// propagateAtMostOne falsifies all of words but the one that is true.
func (e *Engine) propagateAtMostOne(words []word, chosen word) bool {
	e.Stats.Work += int64(len(words)) / 2
	why, lb := impliedBy(chosen), e.lb
	for _, w := range words {
		if !w.isFalse(lb) && w != chosen && !e.Set(w.not().lit(), why) {
			return false
		}
	}
	return true
}

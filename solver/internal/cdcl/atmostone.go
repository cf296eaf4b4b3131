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

	if len(words) <= maxPairwise {
		for i, w := range words {
			for _, earlier := range words[:i] {
				e.AddClause(w.not().lit(), earlier.not().lit())
			}
		}
		return
	}
	if i := slices.IndexFunc(words, func(w word) bool { return w.isTrue(e.lb) }); i >= 0 {
		for _, w := range slices.Delete(words, i, i+1) {
			e.AddClause(w.not().lit())
		}
		return
	}
	for _, w := range words {
		e.addTrigger(w.svar(), trigger{uint32(len(e.amos)), w.key(), wakeAtMostOne})
	}
	e.amos = append(e.amos, words)
	if e.trace != nil {
		e.trace.amos = append(e.trace.amos, e.trace.cited)
	}
}

// propagateAtMostOne falsifies all literals of an at-most-one but the one that is true.
func (e *Engine) propagateAtMostOne(id uint32, chosen word) bool {
	words, why, lb := e.amos[id], impliedBy(chosen), e.lb
	e.Stats.Work += int64(len(words)) / 2
	e.Stats.Invocations++
	if e.trace != nil {
		position, _ := slices.BinarySearch(words, chosen)
		why = makeReason(byAtMostOne, id, uint32(position))
	}
	for _, w := range words {
		if !w.isFalse(lb) && w != chosen && !e.Set(w.not().lit(), why) {
			return false
		}
	}
	return true
}

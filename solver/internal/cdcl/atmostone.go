package cdcl

import (
	"slices"

	"regsat/solver/internal/prooflog"
)

// maxPairwise is the largest at-most-one that is written as binary clauses. Up
// to here they are no bigger than the dedicated form, and they run sooner.
const maxPairwise = 5

// atMostOnes is the reasoner for the longer at-most-ones. The data of its
// notifications and of its reasons is the position in words of the true literal.
type atMostOnes struct {
	id     ReasonerID
	all    []atMostOne
	words  []word  // the literals of all, one after another
	owners []int32 // by literal: its place in all
}

type atMostOne struct {
	start, end uint32 // in words
	source     prooflog.Source
}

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
	e.amos.add(e, words)
}

func (r *atMostOnes) add(e *Engine, words []word) {
	start := uint32(len(r.words))
	for i, w := range words {
		e.Subscribe(r.id, w.lit(), start+uint32(i))
		r.owners = append(r.owners, int32(len(r.all)))
	}
	r.words = append(r.words, words...)
	r.all = append(r.all, atMostOne{start, uint32(len(r.words)), e.Cited()})
}

// Notify falsifies all literals of an at-most-one but the one that is true.
func (r *atMostOnes) Notify(e *Engine, position uint32) bool {
	c := r.all[r.owners[position]]
	chosen := r.words[position]
	why := r.id.Reason(position)
	e.Stats.Work += int64(c.end-c.start) / 2
	e.Stats.Invocations++
	lb := e.lb
	for _, w := range r.words[c.start:c.end] {
		if !w.isFalse(lb) && w != chosen && !e.Set(w.not().lit(), why) {
			return false
		}
	}
	return true
}

func (r *atMostOnes) Explain(_ *Engine, _ Lit, position uint32, _ Pos, out []Lit) []Lit {
	return append(out, r.words[position].lit())
}

func (r *atMostOnes) Justify(position uint32) Justification {
	return Justification{From: r.all[r.owners[position]].source}
}

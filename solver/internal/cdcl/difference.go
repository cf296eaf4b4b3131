package cdcl

// An arc is one direction of a difference, a row of two terms with unit
// coefficients: if cond, then to >= from + weight. Scheduling models consist
// mostly of these. The arcs that leave a signed variable lie side by side, so that a change
// runs through them as through a graph, without a queue or a look at the row.
type arc struct {
	weight int64
	cond   word
	to     SignedVar
	id     uint32 // the row, and in the low bit the position of the term that is pushed
}

func (e *Engine) addArcs(id rowID, r *row) {
	terms := e.rows.termsOf(r)
	for i := range terms {
		terms[i].reach = Infinity
		a := arc{-r.bound, r.cond, terms[i].SVar ^ 1, uint32(id)<<1 | uint32(i)}
		e.listen.arcs.add(&e.listenerOf(terms[1-i].SVar).arcs, a)
	}
}

// followArcs pushes the bound of a signed variable along its arcs that are enabled, and
// disables those that can no longer hold.
func (e *Engine) followArcs(arcs []arc, from SignedVar) bool {
	lb := e.lb
	base := lb[from]
	e.Stats.Invocations += int64(len(arcs))
	for i := range arcs {
		a := &arcs[i]
		bound := base + a.weight
		switch {
		case bound <= lb[a.to]:
		case a.cond.isTrue(lb):
			if !e.Push(Lit{a.to, bound}, makeReason(byRow, a.id>>1, a.id&1)) {
				return false
			}
		case bound > -lb[a.to^1] && !a.cond.isFalse(lb):
			e.assign(a.cond.not().lit(), makeReason(byRow, a.id>>1, conditionTerm))
		}
	}
	return true
}

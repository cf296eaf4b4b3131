package cdcl

// A Reason says why a bound was set. Most are only a note of where to ask: the
// literals are worked out if conflict analysis comes to need them.
type Reason struct {
	tag  uint32 // a reasonKind in the low bits, and above them an index
	data uint32
}

type reasonKind uint32

// The kinds of reason, with the meaning of the index and of the data.
const (
	byDecision   reasonKind = iota // also an assumption, or a fact at the root
	byLiteral                      // signed variable, narrow bound: this one literal
	byClause                       // -, clauseRef
	byEqualities                   // -, -: the link between a variable and its equality literals
	byRow                          // rowID, position of the term or conditionTerm
	byStored                       // PropagatorID, position in Engine.stored
	byLazy                         // PropagatorID, the propagator's own data
	byReasoner                     // ReasonerID, the reasoner's own data

	kindBits = 3
)

func makeReason(kind reasonKind, index, data uint32) Reason {
	return Reason{index<<kindBits | uint32(kind), data}
}

func impliedBy(w word) Reason { return makeReason(byLiteral, uint32(w.svar()), uint32(w.key())) }

func (r Reason) kind() reasonKind { return reasonKind(r.tag & (1<<kindBits - 1)) }
func (r Reason) index() uint32    { return r.tag >> kindBits }

// Because returns the reason that all of lits, which it copies, are true. The
// reason lasts until the current level is undone, and may be used many times.
func (e *Engine) Because(lits ...Lit) Reason {
	return makeReason(byStored, uint32(e.props.running), e.store(lits))
}

// store copies lits to a place that lasts until the current level is undone.
func (e *Engine) store(lits []Lit) (place uint32) {
	place = uint32(len(e.stored))
	e.stored = append(e.stored, Lit{Bound: int64(len(lits))})
	e.stored = append(e.stored, lits...)
	return place
}

func (e *Engine) storedAt(place uint32) []Lit {
	lits := e.stored[place:]
	return lits[1 : 1+lits[0].Bound]
}

// Lazily returns a reason that the running propagator, an Explainer, will spell
// out on request. It is handed data again then.
func (e *Engine) Lazily(data uint32) Reason {
	return makeReason(byLazy, uint32(e.props.running), data)
}

// explain appends literals that held at the given moment and that imply l,
// which is no stronger than what was set for this reason.
func (e *Engine) explain(l Lit, why Reason, at Pos, out []Lit) []Lit {
	switch why.kind() {
	case byLiteral:
		return append(out, Lit{SignedVar(why.index()), int64(int32(why.data))})
	case byClause:
		c := e.clauses.at(clauseRef(why.data))
		for i := 1; i < c.size(); i++ {
			out = append(out, c.lit(i).Not())
		}
	case byEqualities:
		return e.explainEqualities(l, at, out)
	case byRow:
		return e.explainRow(rowID(why.index()), why.data, l, at, out)
	case byStored:
		return append(out, e.storedAt(why.data)...)
	case byLazy:
		return e.props.all[why.index()].explainer.Explain(e, l, why.data, at, out)
	case byReasoner:
		return e.reasoners.all[why.index()].Explain(e, l, why.data, at, out)
	}
	return out
}

// explainFailure appends true literals that cannot all hold.
func (e *Engine) explainFailure(out []Lit) []Lit {
	return e.explain(e.failure.lit, e.failure.reason, e.Now(), append(out, e.failure.lit.Not()))
}

package cdcl

import (
	"cmp"
	"math/big"
	"slices"

	"regsat/solver/internal/prooflog"
	"regsat/solver/signed"
)

// A proof lists, for each learnt clause, the events that analysis went through,
// each as a literal and the constraint that set it. Premises are not written:
// the checker keeps domains, in which it has them all. So it also needs no step
// for what links a variable to its equality literals and its holes. It does need the root,
// which analysis takes for granted, so every event there is logged.

// A tracer turns an engine's reasoning into a proof. Its tables stand beside
// those of the engine, so that a search without a proof carries none of them.
type tracer struct {
	log *prooflog.Log

	meanings []signed.View // by variable, but for equality literals and stand-ins
	standIns map[Var]Lit   // the Booleans made by narrow

	// The sources of the clauses.
	clauses  []prooflog.Source // by clauseRef / minSpan
	binaries map[[2]word]prooflog.Source

	logged Pos    // the root's events before it are in the proof
	steps  []step // of the latest analysis
	sorted int    // so many of them were noted from the latest to the earliest
	lits   []signed.Lit

	lastSum *prooflog.Addend // the first addend of the sum that the open statement has
}

// A step is an inference that analysis has used.
type step struct {
	lit Lit
	at  Pos
	Justification
}

// minSpan is the fewest words that a clause takes in the arena.
const minSpan = headerWords + 2

// Prove restricts a new engine to the techniques that a proof can certify, and
// has it write one to log, unless that is nil.
func (e *Engine) Prove(log *prooflog.Log) {
	e.proving = true
	if log != nil {
		e.trace = &tracer{
			log: log, meanings: make([]signed.View, 1), standIns: map[Var]Lit{},
			binaries: map[[2]word]prooflog.Source{},
		}
	}
}

// Proving reports whether techniques that cannot be certified must stay off.
func (e *Engine) Proving() bool { return e.proving }

// EndProof stops the logging for good, so that the engine can go on by means
// that are no inferences, such as Exclude.
func (e *Engine) EndProof() { e.trace = nil }

// Cite names the source from which the clauses and constraints added from now on follow.
func (e *Engine) Cite(source prooflog.Source) { e.cited = source }

// Cited returns that source, for a reasoner to keep with a constraint.
func (e *Engine) Cited() prooflog.Source { return e.cited }

// Logging reports whether a proof is being written, so that justifications are needed.
func (e *Engine) Logging() bool { return e.trace != nil }

func (t *tracer) addClause(ref clauseRef, source prooflog.Source) {
	i := int(ref / minSpan)
	if i >= len(t.clauses) {
		t.clauses = append(t.clauses, make([]prooflog.Source, i+1-len(t.clauses))...)
	}
	t.clauses[i] = source
}

func binaryKey(a, b word) [2]word { return [2]word{min(a, b), max(a, b)} }

// moveClause follows a clause that collect has kept as lits: to the binary
// clauses, to another place in the arena, or, with no literals, to nowhere.
func (t *tracer) moveClause(from, to clauseRef, lits []Lit, binary bool) {
	switch source := t.clauses[from/minSpan]; {
	case len(lits) == 0:
		t.log.Forget(source)
	case binary:
		t.binaries[binaryKey(pack(lits[0]), pack(lits[1]))] = source
	default:
		t.addClause(to, source)
	}
}

// justify returns what set, a literal that was set for the given reason, follows
// from. That is nothing for a decision, and for what the checker knows by itself.
func (e *Engine) justify(set Lit, why Reason) Justification {
	switch why.kind() {
	case byLiteral:
		premise := makeWord(SignedVar(why.index()), key(why.data))
		return Justification{From: e.trace.binaries[binaryKey(premise.not(), pack(set))]}
	case byClause:
		return Justification{From: e.trace.clauses[why.data/minSpan]}
	case byRow:
		return Justification{From: e.rows.all[why.index()].source}
	case byStored, byLazy:
		return Justification{From: e.props.all[why.index()].source}
	case byReasoner:
		return e.reasoners.all[why.index()].Justify(why.data)
	}
	return Justification{}
}

// note records that analysis has used l, which is set or a weakening of it.
func (e *Engine) note(l, set Lit, why Reason, at Pos) {
	if j := e.justify(set, why); j.From != prooflog.NoSource || j.Sum != nil {
		e.trace.steps = append(e.trace.steps, step{l, at, j})
	}
}

// noteEvent records that event p, weakened to l, has been used.
func (e *Engine) noteEvent(l Lit, p Pos) {
	ev := &e.trail[p]
	e.note(l, Lit{ev.svar, ev.bound}, ev.reason, p)
}

// noteResolved is noteEvent for resolution, which goes from the latest event to the earliest.
func (e *Engine) noteResolved(l Lit, p Pos) {
	e.noteEvent(l, p)
	e.trace.sorted = len(e.trace.steps)
}

func (e *Engine) noteFailure() { e.note(e.failure.lit, e.failure.lit, e.failure.reason, e.Now()) }

func (e *Engine) writeStep(s step) {
	log := e.trace.log
	if s.Sum == nil {
		log.Step(s.From, e.spell(s.lit))
		return
	}
	// A statement keeps its sum, so steps that share one write it once.
	if e.trace.lastSum != &s.Sum[0] {
		e.trace.lastSum = &s.Sum[0]
		for _, a := range s.Sum {
			log.Add(a)
		}
	}
	log.FromSum(e.spell(s.lit))
}

// traceRoot logs the root's new events, and the conflict that they ended in, if they did.
func (e *Engine) traceRoot(conflict bool) {
	t := e.trace
	start := len(t.steps) // those before await their clause
	for ; t.logged < e.Now(); t.logged++ {
		ev := &e.trail[t.logged]
		e.noteEvent(Lit{ev.svar, ev.bound}, t.logged)
	}
	if conflict {
		e.noteFailure()
	}
	open := false
	for _, s := range t.steps[start:] {
		if s.Sum != nil || e.spell(s.lit) != signed.True() {
			if !open || s.Sum == nil || &s.Sum[0] != t.lastSum {
				e.endStatement(open)
				t.log.Infer()
			}
			open = true
			e.writeStep(s)
		}
	}
	e.endStatement(open)
	t.steps = t.steps[:start]
}

// traceFact logs that l, which may be False, follows from the cited source at the root.
func (e *Engine) traceFact(l Lit) {
	t := e.trace
	if e.Level() == rootLevel {
		e.traceRoot(false)
	}
	if e.cited != prooflog.NoSource {
		t.log.Infer()
		t.log.Step(e.cited, e.spell(l))
		t.log.End()
	}
}

// traceLearnt logs a clause that the latest analysis has derived, and cites it.
func (e *Engine) traceLearnt(lits []Lit) {
	t := e.trace
	t.lits = t.lits[:0]
	for _, l := range lits {
		t.lits = append(t.lits, e.spell(l))
	}
	e.cited = t.log.Learn(t.lits)

	// Minimisation works on levels below those of the resolution, in no order.
	slices.SortFunc(t.steps[t.sorted:], func(a, b step) int { return cmp.Compare(b.at, a.at) })
	for _, s := range slices.Backward(t.steps) {
		e.writeStep(s)
	}
	e.endStatement(true)
}

func (e *Engine) endStatement(open bool) {
	if open {
		e.trace.log.End()
		e.trace.lastSum = nil
	}
}

// addend returns a row of a cycle's sum, without the terms that the sum has replaced by
// their bounds.
func (e *Engine) addend(from prooflog.Source, terms []Term, bound int64, replaced func(Term) bool) prooflog.Addend {
	kept := slices.DeleteFunc(slices.Clone(terms), replaced)
	a := e.Addend(from, kept, bound)
	for _, t := range terms {
		if replaced(t) {
			a.Bound.Sub(a.Bound, new(big.Int).Mul(big.NewInt(e.lb[t.SVar]), big.NewInt(t.Coef)))
		}
	}
	return a
}

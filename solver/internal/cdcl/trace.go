package cdcl

import (
	"cmp"
	"fmt"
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
	log   *prooflog.Log
	cited prooflog.Source // for what is added now

	meanings []signed.View // by variable, but for equality literals and stand-ins
	standIns map[Var]Lit   // the Booleans made by narrow

	// The sources of what can be a reason.
	clauses           []prooflog.Source // by clauseRef / minSpan
	binaries          map[[2]word]prooflog.Source
	rows, amos, props []prooflog.Source
	cuts              map[uint32][]prooflog.Addend // by position in Engine.stored

	logged Pos    // the root's events before it are in the proof
	steps  []step // of the latest analysis
	sorted int    // so many of them were noted from the latest to the earliest
	lits   []signed.Lit
}

// A step is an inference that analysis has used.
type step struct {
	lit  Lit
	at   Pos
	from prooflog.Source
	sum  []prooflog.Addend // instead of from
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
			binaries: map[[2]word]prooflog.Source{}, cuts: map[uint32][]prooflog.Addend{},
		}
	}
}

// Proving reports whether techniques that cannot be certified must stay off.
func (e *Engine) Proving() bool { return e.proving }

// EndProof stops the logging for good, so that the engine can go on by means
// that are no inferences, such as Exclude.
func (e *Engine) EndProof() { e.trace = nil }

// Cite names the source from which the clauses and constraints added from now on follow.
func (e *Engine) Cite(source prooflog.Source) {
	if e.trace != nil {
		e.trace.cited = source
	}
}

// Name says what a variable is in the proof. Each that NewVar has made needs a name.
func (e *Engine) Name(x Var, meaning signed.View) {
	if t := e.trace; t != nil {
		for int(x) > len(t.meanings) {
			t.meanings = append(t.meanings, signed.View{Var: unnamed})
		}
		t.meanings = append(t.meanings, meaning)
	}
}

const unnamed signed.Var = -1

// Meaning returns the name of x, or any view if there is no proof.
func (e *Engine) Meaning(x Var) signed.View {
	t := e.trace
	if t == nil {
		return signed.View{}
	}
	if int(x) >= len(t.meanings) || t.meanings[x].Var == unnamed {
		panic(fmt.Sprintf("cdcl: variable %d has no name in the proof", x))
	}
	return t.meanings[x]
}

func (e *Engine) svarMeaning(s SignedVar) signed.View {
	if s.Negated() {
		return e.Meaning(s.Var()).Neg()
	}
	return e.Meaning(s.Var())
}

// spell returns l as the proof has it.
func (e *Engine) spell(l Lit) signed.Lit {
	var positive signed.Lit
	if x, value, ok := e.EqualityOf(l.SVar.Var()); ok {
		positive = e.Meaning(x).Equal(value)
	} else if wide, ok := e.trace.standIns[l.SVar.Var()]; ok {
		positive = e.spell(wide)
	} else if v := e.svarMeaning(l.SVar); v.Offset != 0 {
		return v.AtLeast(l.Bound)
	} else if v.Negated {
		return v.Var.AtMost(-l.Bound)
	} else {
		return v.Var.AtLeast(l.Bound)
	}
	switch {
	case l.SVar.Negated() && l.Bound == 0:
		return positive.Not()
	case !l.SVar.Negated() && l.Bound == 1:
		return positive
	case l.Bound > 0:
		return signed.False()
	}
	return signed.True()
}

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

// note records that l was set at some moment for a reason. If the reason is one
// literal, set is what was concluded from it, of which l may be a weakening.
func (t *tracer) note(l, set Lit, why Reason, at Pos) {
	s := step{lit: l, at: at}
	switch why.kind() {
	case byLiteral:
		s.from = t.binaries[binaryKey(makeWord(SignedVar(why.index()), key(why.data)).not(), pack(set))]
	case byClause:
		s.from = t.clauses[why.data/minSpan]
	case byAtMostOne:
		s.from = t.amos[why.index()]
	case byRow:
		s.from = t.rows[why.index()]
	case byStored, byLazy:
		if why.index() == ownReason {
			s.sum = t.cuts[why.data]
		} else {
			s.from = t.props[why.index()]
		}
	}
	if s.from != prooflog.NoSource || s.sum != nil {
		t.steps = append(t.steps, s)
	}
}

// noteEvent records that event p, weakened to l, has been used.
func (e *Engine) noteEvent(l Lit, p Pos) {
	ev := &e.trail[p]
	e.trace.note(l, Lit{ev.svar, ev.bound}, ev.reason, p)
}

func (e *Engine) noteFailure() { e.trace.note(e.failure.lit, e.failure.lit, e.failure.reason, e.Now()) }

func (e *Engine) writeStep(s step) {
	log := e.trace.log
	if s.sum == nil {
		log.Step(s.from, e.spell(s.lit))
		return
	}
	for _, a := range s.sum {
		log.Add(a)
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
	for _, s := range t.steps[start:] {
		if s.sum != nil || e.spell(s.lit) != signed.True() {
			t.log.Infer()
			e.writeStep(s)
			t.log.End()
		}
	}
	t.steps = t.steps[:start]
}

// traceFact logs that l, which may be False, follows from the cited source at the root.
func (e *Engine) traceFact(l Lit) {
	t := e.trace
	if e.Level() == rootLevel {
		e.traceRoot(false)
	}
	if t.cited != prooflog.NoSource {
		t.log.Infer()
		t.log.Step(t.cited, e.spell(l))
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
	t.cited = t.log.Learn(t.lits)

	// Minimisation works on levels below those of the resolution, in no order.
	slices.SortFunc(t.steps[t.sorted:], func(a, b step) int { return cmp.Compare(b.at, a.at) })
	for _, s := range slices.Backward(t.steps) {
		e.writeStep(s)
	}
	t.log.End()
}

// addend returns a row of a cut, without the terms that the cut has replaced by
// their bounds.
func (e *Engine) addend(p Pos, terms []Term, bound int64, replaced func(Term) bool) prooflog.Addend {
	why := e.trail[p].reason
	a := prooflog.Addend{Bound: big.NewInt(bound)}
	if why.kind() == byRow {
		a.From = e.trace.rows[why.index()]
	} else {
		a.From = e.trace.props[why.index()]
	}
	for _, t := range terms {
		v := signed.Constant(e.lb[t.SVar])
		if !replaced(t) {
			v = e.svarMeaning(t.SVar)
			if v.Negated {
				a.Terms = append(a.Terms, signed.Term{Coef: -t.Coef, Var: v.Var})
			} else {
				a.Terms = append(a.Terms, signed.Term{Coef: t.Coef, Var: v.Var})
			}
		}
		constant := big.NewInt(v.Offset)
		a.Bound.Sub(a.Bound, constant.Mul(constant, big.NewInt(t.Coef)))
	}
	return a
}

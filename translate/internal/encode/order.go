package encode

import (
	"math"

	"regsat/solver/signed"
	"regsat/translate/internal/arith"
)

// The order encoding of an inequality (Tamura, Taga, Kitagawa and Banbara,
// "Compiling finite linear CSP into SAT") has a clause of regular literals for
// each choice of values whose sum exceeds the bound: some term is below its
// chosen value. Only the minimal choices are written here, those in which no
// term can be lowered; the rest are redundant (Ansótegui, Bofill, Manyà and
// Villaret, "Extending multiple-valued clausal forms with linear integer
// arithmetic"). So the size depends on the staircase between the solutions and
// the others, and not on the domains.

// An orderWalk finds the minimal choices of a row.
type orderWalk struct {
	clause   []signed.Lit // for the terms chosen so far
	sink     *encoder     // takes the clauses; nil if they are only counted
	literals int64        // left before the walk gives up
	steps    int64        // likewise
}

// writeOrder writes the clauses for "the sum of r is at most its bound". Every
// inequality that becomes clauses does so here, once it is short enough.
func (e *encoder) writeOrder(r *row) {
	w := &e.walk
	w.sink, w.literals, w.steps = e, math.MaxInt64, math.MaxInt64
	if e.rehearsal {
		e.expect(arith.Times(2, r.leastClauses()))
		w.steps = e.allowance
	}
	if !w.run(r) {
		panic(refusal{})
	}
}

// leastClauses returns a lower bound on what writeOrder writes. It spares the
// commonest refusal, a difference over wide domains, a walk to the limit.
func (r *row) leastClauses() int64 {
	if len(r.terms) != 2 || r.terms[0].sparse != nil || r.terms[1].sparse != nil {
		return 0
	}
	x, y := &r.terms[0], &r.terms[1]
	width := lesser(lesser(x.span(), y.span()), lesser(r.bound, r.total.minus(r.bound)))
	stairs, _ := greater(width, wide{}).over(max(x.coef, y.coef))
	return int64(min(stairs, signed.MaxValue))
}

// isShort reports whether writeOrder would write little more than r itself.
// It takes time linear in the number of terms.
func (e *encoder) isShort(r *row) bool {
	w := &e.walk
	w.sink, w.literals = nil, shortLiterals+literalsPerTerm*int64(len(r.terms))
	w.steps = w.literals
	return w.run(r)
}

// run reports whether it got through all the clauses.
func (w *orderWalk) run(r *row) bool {
	w.clause = w.clause[:0]
	if r.condition != signed.True() {
		w.clause = append(w.clause, r.condition.Not())
	}
	if r.bound.negative() {
		w.emit()
	} else if r.bound.less(r.total) {
		w.choose(r.terms, r.bound, r.total, r.total)
	}
	return !w.exhausted()
}

func (w *orderWalk) exhausted() bool { return w.literals < 0 || w.steps < 0 }

func (w *orderWalk) emit() {
	w.literals -= int64(len(w.clause))
	if w.sink != nil {
		w.sink.clause(w.clause...)
	}
}

// choose completes the clause in every way that takes terms, whose spans sum to
// total, beyond bound, for 0 <= bound < total. Lowering an earlier term would
// save at least saving, so a choice that exceeds bound by more is not minimal.
// It returns the greatest sum of terms that is within bound.
func (w *orderWalk) choose(terms []term, bound, total, saving wide) (best wide) {
	t, chosen := &terms[0], len(w.clause)
	span := t.span()
	others := total.minus(span)

	// The other terms can reach fit under the clauses so far. So the next value
	// of t that needs any is the first above bound - fit.
	for fit := others; !w.exhausted(); w.clause = w.clause[:chosen] {
		w.steps--
		value, saving := wide{}, saving
		if free := bound.minus(fit); !free.less(span) {
			return greater(best, span.plus(fit))
		} else if !free.negative() {
			below, above, atMost := t.cut(free)
			w.clause = append(w.clause, atMost)
			best, value = greater(best, below.plus(fit)), above
			saving = lesser(saving, above.minus(below))
		}
		if bound.less(value) {
			if !saving.less(value.minus(bound)) {
				w.emit()
			}
			w.clause = w.clause[:chosen]
			break
		}
		fit = w.choose(terms[1:], bound.minus(value), others, saving)
	}
	return best
}

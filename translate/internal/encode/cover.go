package encode

import (
	"math"

	"regsat/internal/arith"
	"regsat/internal/transform"
	"regsat/solver/signed"
)

// A Cover is a way to write an inequality as clauses. Each clause forbids a box
// of assignments, and together the boxes cover those whose sum exceeds the
// bound (Ansótegui, Bofill, Manyà and Villaret, "Extending multiple-valued
// clausal forms with linear integer arithmetic").
type Cover uint8

// The covers. A corner is a choice of values, and stands for the box of all
// assignments in which no term is lower.
const (
	Irredundant Cover = iota // the corners of which no term can be lowered
	Direct                   // single assignments
	Order                    // all corners that touch the plane where the sum is bound + 1
	Interval                 // boxes that do not overlap
)

// A walk goes through the boxes of a row, one term after another. It meets no
// dead end, so it takes time in proportion to the clauses.
//
// Each of its recursive methods completes the clause in all ways that take the
// remaining terms, whose spans sum to total, beyond bound.
type walk struct {
	clause   []signed.Lit // for the terms chosen so far
	sink     *encoder     // takes the clauses; nil if they are only counted
	literals int64        // left before the walk gives up
	steps    int64        // likewise
}

// writeCover writes the clauses for "the sum of r is at most its bound". Every
// inequality that becomes clauses does so here, once it is short enough.
func (e *encoder) writeCover(r *row) {
	w := &e.walk
	w.sink = e
	w.literals = math.MaxInt64
	w.steps = math.MaxInt64
	if e.Rehearsal {
		e.Expect(arith.Times(2, r.leastClauses()))
		w.steps = e.Allowance
	}
	if !w.run(r, e.cover) {
		panic(transform.Refusal{})
	}
}

// leastClauses returns a lower bound on what writeCover writes. With it, a
// difference over wide domains, which is the commonest cause of a refusal, is
// refused without counting its clauses up to the limit.
func (r *row) leastClauses() int64 {
	if len(r.terms) != 2 || r.terms[0].sparse != nil || r.terms[1].sparse != nil {
		return 0
	}
	x, y := &r.terms[0], &r.terms[1]
	width := x.span().Min(y.span()).Min(r.bound.Min(r.total.Sub(r.bound)))
	stairs, _ := width.Max(arith.Wide{}).DivMod(max(x.coef, y.coef))
	return int64(min(stairs, signed.MaxValue))
}

// isShort reports whether writeCover would write little more than r itself.
// It takes time linear in the number of terms.
func (e *encoder) isShort(r *row) bool {
	w := &e.walk
	w.sink = nil
	w.literals = shortLiterals + literalsPerTerm*int64(len(r.terms))
	w.steps = w.literals
	return w.run(r, e.cover)
}

// run reports whether it got through all the clauses.
func (w *walk) run(r *row, cover Cover) bool {
	w.clause = w.clause[:0]
	if r.condition != signed.True() {
		w.clause = append(w.clause, r.condition.Not())
	}
	switch {
	case r.bound.Negative():
		w.emit()
	case !r.bound.Less(r.total):
	case cover == Irredundant:
		w.irredundant(r.terms, r.bound, r.total, r.total)
	case cover == Direct:
		w.direct(r.terms, r.bound, r.total)
	case cover == Order:
		var reach arith.Wide
		for i := range r.terms {
			reach = reach.Add(arith.Widen(r.terms[i].coef - 1))
		}
		w.order(r.terms, r.bound, r.total, reach)
	default:
		w.interval(lightestCut(r.terms), r.bound, r.total)
	}
	return !w.exhausted()
}

func (w *walk) exhausted() bool { return w.literals < 0 || w.steps < 0 }

func (w *walk) emit() {
	w.literals -= int64(len(w.clause))
	if w.sink != nil {
		w.sink.Clause(w.clause...)
	}
}

// direct forbids each assignment by itself. It needs bound < total.
func (w *walk) direct(terms []term, bound, total arith.Wide) {
	if len(terms) == 0 {
		w.emit()
		return
	}
	t := &terms[0]
	chosen := len(w.clause)
	others := total.Sub(t.span())
	for value := bound.Sub(others); value.Less(t.span()) && !w.exhausted(); {
		w.steps--
		value = t.after(value)
		w.clause = append(w.clause[:chosen], t.equal(value).Not())
		w.direct(terms[1:], bound.Sub(value), others)
	}
}

// order is the encoding of Tamura, Taga, Kitagawa and Banbara, "Compiling finite
// linear CSP into SAT". For each way to write bound + 1 as a sum of shares, one
// for each term, some term is below its share. Shares that round up to the same
// values give the same clause, which is written once.
//
// A value stands for the shares down to just above the value before it, or for
// the least value down to just above minus the coefficient. Each chosen value is
// taken off bound in full. The shares can make up for an excess of at most reach:
// what the chosen ones can lie below their values, and the others below 0.
func (w *walk) order(terms []term, bound, total, reach arith.Wide) {
	if len(terms) == 0 {
		w.emit()
		return
	}
	t := &terms[0]
	chosen := len(w.clause)
	others := total.Sub(t.span())
	beyond := bound.Add(arith.Widen(1))
	rest := reach.Sub(arith.Widen(t.coef - 1))
	for value := bound.Sub(others); value.Less(t.span()) && !w.exhausted(); {
		w.steps--
		w.clause = w.clause[:chosen]
		reach := reach
		if value.Negative() {
			value = arith.Wide{}
		} else {
			below, above, atMost := t.cut(value)
			w.clause = append(w.clause, atMost)
			value = above
			reach = rest.Add(above).Sub(below).Sub(arith.Widen(1))
		}
		if beyond.Add(reach).Less(value) {
			return
		}
		w.order(terms[1:], bound.Sub(value), others, reach)
	}
}

// irredundant writes only the minimal corners, as the clauses of the others are
// subsumed. So the size depends on the staircase between the solutions and the
// rest, and not on the domains.
//
// It needs 0 <= bound < total. Lowering an earlier term would save at least
// saving, so a corner that exceeds bound by more is not minimal. It returns the
// greatest sum of terms that is within bound.
func (w *walk) irredundant(terms []term, bound, total, saving arith.Wide) (best arith.Wide) {
	t := &terms[0]
	chosen := len(w.clause)
	span := t.span()
	others := total.Sub(span)

	// The other terms can reach fit under the clauses so far. So the next value
	// of t that needs any is the first above bound - fit.
	for fit := others; !w.exhausted(); w.clause = w.clause[:chosen] {
		w.steps--
		value := arith.Wide{}
		saving := saving
		if free := bound.Sub(fit); !free.Less(span) {
			return best.Max(span.Add(fit))
		} else if !free.Negative() {
			below, above, atMost := t.cut(free)
			w.clause = append(w.clause, atMost)
			best = best.Max(below.Add(fit))
			value = above
			saving = saving.Min(above.Sub(below))
		}
		if bound.Less(value) {
			if !saving.Less(value.Sub(bound)) {
				w.emit()
			}
			w.clause = w.clause[:chosen]
			break
		}
		fit = w.irredundant(terms[1:], bound.Sub(value), others, saving)
	}
	return best
}

// interval cuts the values of the first term into the longest intervals over
// which the others have the same assignments to avoid, and covers each slab by
// itself. It needs 0 <= bound < total.
func (w *walk) interval(terms []term, bound, total arith.Wide) {
	t := &terms[0]
	chosen := len(w.clause)
	span := t.span()
	others := total.Sub(span)
	for high := bound.Sub(others); high.Less(span) && !w.exhausted(); {
		w.steps--
		low := t.after(high)
		left := bound.Sub(low)
		high = span
		if low != span && !left.Negative() {
			// With a saving of zero, this walk writes nothing and only computes the greatest sum
			// that fits.
			fit := w.irredundant(terms[1:], left, others, arith.Wide{})
			high = t.upTo(bound.Sub(fit))
		}
		w.clause = t.appendOutside(w.clause[:chosen], low, high)
		if left.Negative() {
			w.emit()
		} else {
			w.interval(terms[1:], left, others)
		}
	}
}

// lightestCut returns the terms in the order for interval. Either of the last
// two gives the same number of boxes; if their domains are equal in size it is
// the lighter that is cut into intervals, as in the paper.
func lightestCut(terms []term) []term {
	n := len(terms)
	if n < 2 || terms[n-2].size != terms[n-1].size || terms[n-2].coef == terms[n-1].coef {
		return terms
	}
	return append(terms[:n-2:n-2], terms[n-1], terms[n-2])
}

// after returns the least value of the term above w, for w < span.
func (t *term) after(w arith.Wide) arith.Wide {
	if w.Negative() {
		return arith.Wide{}
	}
	_, above, _ := t.cut(w)
	return above
}

// upTo returns the greatest value of the term up to w, for 0 <= w.
func (t *term) upTo(w arith.Wide) arith.Wide {
	if span := t.span(); !w.Less(span) {
		return span
	}
	below, _, _ := t.cut(w)
	return below
}

// appendOutside appends the complement of the interval sign that the term lies
// between two of its values: a regular literal for each side, or one
// monosigned literal if that says the same as two.
func (t *term) appendOutside(lits []signed.Lit, low, high arith.Wide) []signed.Lit {
	hasBelow, hasAbove := low != arith.Wide{}, high != t.span()
	if hasBelow && hasAbove && low == high {
		return append(lits, t.equal(low).Not())
	}
	if hasBelow {
		_, _, below := t.cut(low.Sub(arith.Widen(1)))
		lits = append(lits, below)
	}
	if hasAbove {
		_, _, within := t.cut(high)
		lits = append(lits, within.Not())
	}
	return lits
}

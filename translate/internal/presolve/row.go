package presolve

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// A row is a linear relation, "the sum of terms, op, bound", with a literal
// that implies it and a literal that implies its negation. That covers plain,
// half-reified and reified constraints alike.
//
// In normal form the terms are in the order of their variables, one for each;
// the coefficients have no common divisor, and the first is positive. So rows
// over proportional sums have equal terms.
type row struct {
	header
	op           signed.Op // AtMost or Equal
	bound        int64
	terms        []signed.Term
	holds, fails signed.Lit
}

// newRow returns a row that states nothing yet.
func newRow(origin signed.Origin, terms []signed.Term, test signed.Lit) row {
	return row{header{origin: origin}, test.Op, test.Value, terms, signed.False(), signed.False()}
}

// A side is one half of a row: its condition implies that the sum passes the
// test. That is a literal over signed.Zero, which stands in for the sum.
type side struct {
	cond *signed.Lit
	test signed.Lit
}

func (r *row) sides() [2]side {
	test := signed.Lit{Op: r.op, Value: r.bound}
	return [2]side{{&r.holds, test}, {&r.fails, test.Not()}}
}

func (s side) isLive() bool { return *s.cond != signed.False() }

// drop makes r state nothing of its side s.
func (r *row) drop(s side) {
	*s.cond = signed.False()
	r.removed = r.holds == r.fails
}

func (r *row) isOneSided() bool { return r.holds == signed.False() || r.fails == signed.False() }

// isReified reports whether holds is true exactly if the relation is. That is also
// so if the row is unconditional.
func (r *row) isReified() bool { return r.holds == r.fails.Not() }

func (r *row) isUnconditional() bool { return r.holds.Var == signed.Zero && r.isReified() }

func (r *row) isEquation() bool {
	return r.op == signed.Equal && r.holds == signed.True() && r.fails == signed.False()
}

// negate states the same of the negated sum.
func (r *row) negate() {
	for i := range r.terms {
		r.terms[i].Coef = -r.terms[i].Coef
	}
	r.bound = -r.bound
	if r.op == signed.AtMost {
		r.bound--
		r.holds, r.fails = r.fails, r.holds
	}
}

func (r *row) scope(visit func(signed.Var, directions)) {
	visit(r.holds.Var, breaking(r.holds.Not()))
	visit(r.fails.Var, breaking(r.fails.Not()))
	positive, negative := either, either
	switch {
	case r.op == signed.Equal:
	case r.fails == signed.False():
		positive, negative = rise, fall
	case r.holds == signed.False():
		positive, negative = fall, rise
	}
	for _, t := range r.terms {
		if t.Coef > 0 {
			visit(t.Var, positive)
		} else {
			visit(t.Var, negative)
		}
	}
}

// weight returns the sum of the terms at their largest in absolute value, or
// some number beyond moderate if it is.
func (p *presolver) weight(terms []signed.Term) (weight int64) {
	for _, t := range terms {
		weight += times(max(1, arith.Abs(t.Coef)), max(1, signedmath.Magnitude(p.bounds(t.Var))))
		if weight > moderate {
			break
		}
	}
	return weight
}

// reach returns the bounds of a term.
func (p *presolver) reach(t signed.Term) signed.Interval {
	b := p.bounds(t.Var)
	if t.Coef < 0 {
		b.Min, b.Max = b.Max, b.Min
	}
	return signed.Interval{Min: t.Coef * b.Min, Max: t.Coef * b.Max}
}

// activity returns the bounds of a sum.
func (p *presolver) activity(terms []signed.Term) (sum signed.Interval) {
	for _, t := range terms {
		r := p.reach(t)
		sum.Min, sum.Max = sum.Min+r.Min, sum.Max+r.Max
	}
	return sum
}

// addEquation adds that v = factor × w + offset, or reports false if the row
// would not be moderate.
func (p *presolver) addEquation(v signed.View, factor int64, w signed.View, offset int64) bool {
	x, y := affineOf(v), affineOf(w)
	terms := []signed.Term{{Coef: x.scale, Var: x.x}, {Coef: -factor * y.scale, Var: y.x}}
	bound := times(factor, y.offset) + offset - x.offset
	if !isModerate(bound) || p.weight(terms) > moderate {
		return false
	}
	r := newRow(p.origin, terms, signed.Zero.Equal(bound))
	r.holds = signed.True()
	p.rows = append(p.rows, r)
	p.enqueue(makeRef(rowKind, len(p.rows)-1))
	p.stale = true
	p.counts[linearisedFunction]++
	return true
}

// rewriteRow reports whether the terms have changed.
func (p *presolver) rewriteRow(r *row) (changed bool) {
	r.holds, r.fails = p.lit(r.holds), p.lit(r.fails)
	if r.holds == signed.False() && r.fails == signed.False() {
		r.removed = true
		return false
	}
	for i, t := range r.terms {
		if p.vars[t.Var].plain {
			continue
		}
		if a := p.find(t.Var); a.x != t.Var {
			r.terms[i] = signed.Term{Coef: t.Coef * a.scale, Var: a.x}
			r.bound = r.bound - t.Coef*a.offset
			r.normal = false
		}
	}
	changed = !r.normal
	if changed {
		r.normalize()
	}
	return changed
}

func (r *row) normalize() {
	r.normal = true
	slices.SortFunc(r.terms, func(s, t signed.Term) int { return cmp.Compare(s.Var, t.Var) })
	merged := r.terms[:0]
	for _, t := range r.terms {
		if last := len(merged) - 1; last >= 0 && merged[last].Var == t.Var {
			merged[last].Coef += t.Coef
		} else if t.Var != signed.Zero {
			merged = append(merged, t)
		}
	}
	r.terms = slices.DeleteFunc(merged, func(t signed.Term) bool { return t.Coef == 0 })
	if len(r.terms) == 0 {
		return
	}
	if r.terms[0].Coef < 0 {
		r.negate()
	}

	divisor := r.terms[0].Coef
	for i := 1; i < len(r.terms) && divisor > 1; i++ {
		divisor = arith.GCD(divisor, arith.Abs(r.terms[i].Coef))
	}
	switch {
	case divisor == 1:
	case r.op == signed.Equal && r.bound%divisor != 0:
		r.terms = nil
		r.bound = 1 // the two never agree, as 0 and 1 do not
	default:
		r.bound = arith.FloorDiv(r.bound, divisor)
		for i := range r.terms {
			r.terms[i].Coef /= divisor
		}
	}
}

func (p *presolver) simplifyRow(r *row) {
	p.rewriteRow(r)
	if r.removed {
		return
	}
	sum := p.activity(r.terms)
	switch {
	case r.bound < sum.Min || r.op == signed.Equal && r.bound > sum.Max:
		p.replaceRow(r, signed.False())
	case sum.Min == sum.Max || r.op == signed.AtMost && r.bound >= sum.Max:
		p.replaceRow(r, signed.True())
	case len(r.terms) == 1:
		p.replaceRow(r, signed.Lit{Var: r.terms[0].Var, Op: r.op, Value: r.bound})
	case r.holds == r.fails:
		r.removed = true
		p.require(r.holds.Not())
	case r.op == signed.Equal && (r.bound == sum.Min || r.bound == sum.Max):
		r.op = signed.AtMost
		if r.bound == sum.Max {
			r.bound--
			r.holds, r.fails = r.fails, r.holds
		}
		p.simplifyRow(r)
	case r.isEquation() && len(r.terms) == 2 && r.terms[0].Coef == 1 && arith.Abs(r.terms[1].Coef) == 1 &&
		p.equate(r.terms[0].Var.View(), affine{r.terms[1].Var, -r.terms[1].Coef, r.bound}.view()):
		r.removed = true
	default:
		p.recognizeBooleanSum(r, sum)
		if !r.removed {
			p.enforceRow(r, sum)
		}
	}
}

// replaceRow replaces r by clauses, given a literal for its relation.
func (p *presolver) replaceRow(r *row, relation signed.Lit) {
	r.removed = true
	p.addClause(r.holds.Not(), relation)
	p.addClause(r.fails.Not(), relation.Not())
	p.counts[decidedRow]++
}

// enforceRow narrows the bounds of the terms, if the truth of the relation is known.
func (p *presolver) enforceRow(r *row, sum signed.Interval) {
	wanted := sum
	switch {
	case r.holds == signed.True():
		p.require(r.fails.Not())
		r.fails = signed.False()
		wanted.Max = r.bound
		if r.op == signed.Equal {
			wanted.Min = r.bound
		}
	case r.fails == signed.True():
		p.require(r.holds.Not())
		r.holds = signed.False()
		if r.op == signed.AtMost {
			wanted.Min = r.bound + 1
		}
	}
	if wanted == sum {
		return
	}
	// No term can be further from one of its ends than the sum can.
	above, below := wanted.Max-sum.Min, sum.Max-wanted.Min
	for _, t := range r.terms {
		if b := p.reach(t); b.Max-b.Min > min(above, below) {
			allowed := signed.Interval{Min: b.Max - below, Max: b.Min + above}
			p.narrow(t.Var.View(), affine{t.Var, t.Coef, 0}.preimage(allowed))
		}
	}
}

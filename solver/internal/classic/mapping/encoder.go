package mapping

import (
	"context"
	"fmt"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/sat"
)

// MaxLiterals is the most literals that a Boolean formula may have.
const MaxLiterals = 30_000_000

// A Size is that of a Boolean formula.
type Size struct{ Vars, Clauses, Literals int64 }

// A SizeError reports a formula that would have more than MaxLiterals literals.
// It names the largest part among those counted until the limit was passed.
type SizeError struct {
	Kind   Kind
	Clause int         // its index, or -1 if the part is the axioms of Var
	Var    clausal.Var // 0 if the part is a clause
}

func (e *SizeError) Error() string {
	return fmt.Sprintf("under the mapping %v the Boolean formula would exceed the limit of %d literals", e.Kind, MaxLiterals)
}

// Measure returns the size of the Boolean formula, or a *SizeError. It makes
// none of the clauses that can outnumber those of f.
func Measure(ctx context.Context, f *clausal.Formula, kind Kind) (Size, error) {
	e := NewEncoder(f.Sizes, kind, nil)
	var counted, most int64
	var largest SizeError
	check := func(part SizeError) error {
		if n := e.size.Literals - counted; n > most {
			most, largest = n, part
		}
		counted = e.size.Literals
		if counted > MaxLiterals {
			return &largest
		}
		return ctx.Err()
	}
	for x, p := range e.vars {
		e.addAxioms(p)
		if err := check(SizeError{kind, -1, clausal.Var(x)}); err != nil {
			return Size{}, err
		}
	}
	for i, c := range f.Clauses {
		e.Add(c)
		if err := check(SizeError{kind, i, 0}); err != nil {
			return Size{}, err
		}
	}
	return e.size, nil
}

// An Encoder maps clauses one at a time. It numbers the bases first, in the
// order of their variables, and then the names as it comes to need them.
type Encoder struct {
	kind  Kind
	vars  []variable
	names map[namedSpan]sat.Lit
	size  Size

	sink    func([]sat.Lit) bool // nil if the clauses are only counted
	stopped bool                 // by sink

	clause, buffer []sat.Lit
	product        product
}

type namedSpan struct {
	first sat.Lit // of the variable
	span  clausal.Span
}

// NewEncoder returns an encoder for variables of the given sizes. It hands each
// Boolean clause to sink, which must not keep the slice, until that returns false.
func NewEncoder(sizes []clausal.Value, kind Kind, sink func([]sat.Lit) bool) *Encoder {
	e := &Encoder{kind: kind, vars: make([]variable, len(sizes)), names: map[namedSpan]sat.Lit{}, sink: sink}
	for x, size := range sizes {
		e.vars[x] = newVariable(kinds[kind].base, size, sat.Lit(e.size.Vars+1))
		e.size.Vars += int64(e.vars[x].width())
	}
	return e
}

// Encode maps the axioms of the variables, and then clauses.
func (e *Encoder) Encode(clauses []clausal.Clause) {
	for i := 0; i < len(e.vars) && !e.stopped; i++ {
		e.addAxioms(e.vars[i])
	}
	for i := 0; i < len(clauses) && !e.stopped; i++ {
		e.Add(clauses[i])
	}
}

// AppendCube appends literals that all hold exactly if x is v.
func (e *Encoder) AppendCube(out []sat.Lit, x clausal.Var, v clausal.Value) []sat.Lit {
	return e.vars[x].appendCube(out, v)
}

// Decode returns the model that a Boolean model stands for.
func (e *Encoder) Decode(m sat.Model) clausal.Model {
	model := make(clausal.Model, len(e.vars))
	for x, p := range e.vars {
		model[x] = p.decode(m)
	}
	return model
}

// counts adds clauses to the size, and reports whether they are only to be counted.
func (e *Encoder) counts(clauses, lits int64) bool {
	e.size.Clauses += clauses
	e.size.Literals += lits
	return e.sink == nil
}

func (e *Encoder) emit(clause []sat.Lit) bool {
	e.stopped = e.stopped || !e.sink(clause)
	return !e.stopped
}

func (e *Encoder) emitPair(a, b sat.Lit) {
	e.buffer = append(e.buffer[:0], a, b)
	e.emit(e.buffer)
}

func (e *Encoder) emitProduct() {
	if !e.counts(e.product.size()) {
		e.buffer, _ = e.product.distribute(e.buffer[:0], 0, e.emit)
	}
}

// addAxioms makes the base of p stand for exactly one value. Bits always do.
func (e *Encoder) addAxioms(p variable) {
	switch n := int64(p.size); {
	case p.base == values && !e.counts(1+n*(n-1)/2, n*n):
		e.clause = appendValues(e.clause[:0], p, clausal.Span{Hi: p.size - 1})
		e.emit(e.clause)
		for v := range p.size {
			for w := v + 1; w < p.size && !e.stopped; w++ {
				e.emitPair(-p.is(v), -p.is(w))
			}
		}
	case p.base == ladder && n > 2 && !e.counts(n-2, 2*(n-2)):
		for v := clausal.Value(2); v < p.size; v++ {
			e.emitPair(-p.atLeast(v), p.atLeast(v-1))
		}
	}
}

// Add maps a clause.
func (e *Encoder) Add(c clausal.Clause) { e.addUnless(c) }

// addUnless maps a clause that need not hold if one of the excuses does.
func (e *Encoder) addUnless(c clausal.Clause, excuses ...sat.Lit) {
	if kinds[e.kind].full {
		e.product.reset()
		for _, l := range excuses {
			e.product.addUnits(l)
		}
		for _, l := range c {
			e.product.addSign(e.vars[l.Var], l.Sign)
		}
		e.emitProduct()
		return
	}
	e.clause = append(e.clause[:0], excuses...)
	for _, l := range c {
		e.clause = e.appendSign(e.clause, e.vars[l.Var], l.Sign)
	}
	if !e.counts(1, int64(len(e.clause))) {
		e.emit(e.clause)
	}
}

// appendSign appends literals of which one holds exactly if p has a value in sign.
func (e *Encoder) appendSign(out []sat.Lit, p variable, sign []clausal.Span) []sat.Lit {
	if v, positive, ok := clausal.Monosign(sign, p.size); ok && !positive {
		// HR has the signature of R, so even a literal that it writes as FR does gets a name.
		gap := clausal.Span{Lo: v, Hi: v}
		name := e.name(p, gap)
		if e.kind == HR {
			return p.appendOutside(out, gap)
		}
		return append(out, -name)
	}
	for _, s := range sign {
		if p.base == values {
			out = appendValues(out, p, s)
		} else {
			out = append(out, e.name(p, s))
		}
	}
	return out
}

func appendValues(out []sat.Lit, p variable, s clausal.Span) []sat.Lit {
	for v := s.Lo; v <= s.Hi; v++ {
		out = append(out, p.is(v))
	}
	return out
}

// name returns a literal that holds exactly if p is in s, and defines it if it is
// new. Over the base values, s must be a single value.
func (e *Encoder) name(p variable, s clausal.Span) sat.Lit {
	monosigned := s.Lo == s.Hi && p.size > 2
	switch {
	case p.base == values:
		return p.is(s.Lo)
	case monosigned:
	case s.Lo == 0:
		return -e.name(p, clausal.Span{Lo: s.Hi + 1, Hi: p.size - 1})
	case s.Hi == p.size-1 && p.base == ladder:
		return p.atLeast(s.Lo)
	}
	key := namedSpan{p.first, s}
	name, ok := e.names[key]
	if !ok {
		name = e.newBoolean()
		e.names[key] = name
		var gaps [2]clausal.Span
		sign := []clausal.Span{s}
		e.imply(name, p, sign)
		e.imply(-name, p, clausal.AppendComplement(gaps[:0], sign, p.size))
	}
	return name
}

func (e *Encoder) newBoolean() sat.Lit {
	e.size.Vars++
	return sat.Lit(e.size.Vars)
}

// imply makes l imply that p has a value in sign.
func (e *Encoder) imply(l sat.Lit, p variable, sign []clausal.Span) {
	e.product.reset()
	e.product.addUnits(-l)
	e.product.addSign(p, sign)
	e.emitProduct()
}

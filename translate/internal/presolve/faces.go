package presolve

import (
	"regsat/internal/operand"
	"regsat/internal/transform"
	"regsat/solver/signed"
)

// Presolve keeps clauses, rows and indicators in normal forms of its own. What it
// knows of any other constraint comes from the face in package transform.

// An other is a constraint kept in the form that package signed gives it. It may
// be shared with the input, so it is replaced rather than modified.
type other struct {
	header
	table bool // it is a transform.Lookup over a long array of constants
	c     signed.Constraint
	face  transform.Face // of c
}

func newOther(origin signed.Origin, c signed.Constraint) other {
	return other{header: header{origin: origin}, c: c, face: transform.Of(c)}
}

// replace puts c in the place of the constraint of o.
func (o *other) replace(c signed.Constraint) {
	o.c = c
	o.face = transform.Of(c)
}

// addOther adds a constraint in normal form, with the origin of the one at hand.
func (p *presolver) addOther(c signed.Constraint) {
	p.others = append(p.others, newOther(p.origin, c))
	p.enqueue(makeRef(otherKind, len(p.others)-1))
}

func (p *presolver) simplifyOther(o *other) {
	simplifier, ok := o.face.(transform.Simplifier)
	if !ok {
		return
	}
	left := simplifier.Simplify(facade{p})
	if left == nil {
		o.removed = true
	} else if left != o.c {
		o.replace(left)
	}
}

// An operandLister lists the operands of one constraint after another, in the same memory.
type operandLister struct {
	visitor operand.Visitor
	table   bool // of the constraint at hand
	views   []signed.View
	lits    []signed.Lit
}

// of returns the views and the literals of o, without the constants of a table.
// They are valid until the next call.
func (l *operandLister) of(o *other) ([]signed.View, []signed.Lit) {
	if l.visitor.View == nil {
		l.visitor.View = func(v signed.View) { l.views = append(l.views, v) }
		l.visitor.Lit = func(lit signed.Lit) { l.lits = append(l.lits, lit) }
		l.visitor.Array = func(array []signed.View) {
			if !l.table {
				l.views = append(l.views, array...)
			}
		}
	}
	l.table = o.table
	l.views = l.views[:0]
	l.lits = l.lits[:0]
	l.visitor.Visit(o.c)
	return l.views, l.lits
}

// newMapping returns a mapping that carries the values of a sign over to the image of its variable.
func newMapping(view func(signed.View) signed.View, lit func(signed.Lit) signed.Lit) *operand.Mapping {
	sign := func(s signed.Sign) signed.Sign { return transform.SignOf(view(s.Var.View()), s.Values) }
	return &operand.Mapping{View: view, Lit: lit, Sign: sign}
}

// A facade offers the faces a presolver as a [transform.Presolver].
type facade struct{ p *presolver }

func (f facade) View(v signed.View) signed.View                 { return f.p.view(v) }
func (f facade) OpenLits(lits []signed.Lit) ([]signed.Lit, int) { return f.p.openLits(lits) }
func (f facade) Bounds(v signed.View) signed.Interval           { return f.p.domains.Bounds(v) }
func (f facade) Domain(x signed.Var) signed.Set                 { return f.p.domain(x) }
func (f facade) Refutes(l signed.Lit) bool                      { return f.p.rootLit(l) == signed.False() }
func (f facade) Narrow(v signed.View, r signed.Interval)        { f.p.narrow(v, r) }
func (f facade) Restrict(v signed.View, allowed signed.Set)     { f.p.restrict(v, allowed) }
func (f facade) Assert(l signed.Lit)                            { f.p.assert(l) }
func (f facade) Require(l signed.Lit)                           { f.p.require(l) }
func (f facade) Equate(v, w signed.View) bool                   { return f.p.equate(v, w) }
func (f facade) AddClause(lits ...signed.Lit)                   { f.p.addClause(lits...) }
func (f facade) Spend(n int) bool                               { return f.p.spend(n) }
func (f facade) Fail()                                          { f.p.failed = true }
func (f facade) Failed() bool                                   { return f.p.failed }

func (f facade) Clip(v signed.View, r signed.Interval) (signed.Interval, bool) {
	return f.p.domains.Clip(v, r)
}

func (f facade) AddEquation(v signed.View, factor int64, w signed.View, offset int64) bool {
	return f.p.addEquation(v, factor, w, offset)
}

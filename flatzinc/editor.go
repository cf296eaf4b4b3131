package flatzinc

import (
	"slices"

	"regsat/internal/editing"
)

func init() {
	editing.Revise = revise
	editing.IsRevised = func(m *Model) bool { return m.revised }
}

// An editor is an [editing.Editor]. The pools of its model start as those of the
// original, so a cell means the same in both.
type editor struct {
	b     *builder
	truth uint32 // where two arguments that are true lie in cells
}

func revise(original *Model, edit func(editing.Editor[Var, Expr])) (_ *Model, err error) {
	defer catchBailout(&err)
	m := *original
	m.revised = true
	m.variables = slices.Clone(m.variables)
	m.constraints = slices.Clone(m.constraints)
	m.outputs = slices.Clone(m.outputs)
	m.cells = slices.Clone(m.cells)
	// The other pools only grow, which must not write into the original's spare room.
	m.wide = slices.Clip(m.wide)
	m.intervals = slices.Clip(m.intervals)
	m.sets = slices.Clip(m.sets)
	m.strings = slices.Clip(m.strings)
	m.floatIntervals = slices.Clip(m.floatIntervals)
	m.floatSets = slices.Clip(m.floatSets)

	b := newBuilder(m.file)
	b.m = &m
	b.names = []byte(m.text)
	e := editor{b, push(b, &m.cells, tagBool.with(1), tagBool.with(1)).start}
	edit(e)
	m.text = string(b.names)
	for i := range m.outputs {
		e.retag(&m.outputs[i].value)
	}
	for i := range m.arrays {
		e.retag(&m.arrays[i].elems)
	}
	e.retag(&m.solve.objective)
	m.hasFloats = slices.ContainsFunc(m.variables, func(v variable) bool { return v.flags&isFloat != 0 }) ||
		slices.ContainsFunc(m.constraints, func(c constraint) bool { return c.predicate.OnFloats() })
	return &m, nil
}

// retag brings an expression up to date with the types of its variables.
func (e editor) retag(c *cell) {
	switch {
	case c.tag() == tagArray:
		elements := e.b.m.array(*c).cells
		for i := range elements {
			e.retag(&elements[i])
		}
	case c.tag() == tagFloatVar && e.b.m.variables[c.index()].flags&isFloat == 0:
		*c = tagIntVar.with(int(c.index()))
	}
}

func (e editor) expr(o operand) Expr { return Expr{e.b.m, o.cell} }

func (e editor) operands(exprs []Expr) []operand {
	operands := make([]operand, len(exprs))
	for i, x := range exprs {
		operands[i] = scalar(x.c)
		if x.Kind() != KindArray {
			continue
		}
		for _, element := range x.Array().cells {
			operands[i].tags |= scalar(element).tags
		}
	}
	return operands
}

func (e editor) Int(k int64) Expr     { return e.expr(e.b.storeNumber(number{value: k})) }
func (e editor) Float(x float64) Expr { return e.expr(e.b.storeFloat(x)) }

func (e editor) FloatVariable(x Var) Expr { return Expr{e.b.m, tagFloatVar.with(int(x))} }

func (e editor) Set(ranges []editing.Range) Expr {
	for _, r := range ranges {
		e.b.addRange(r.Min, r.Max)
	}
	return e.expr(e.b.closeSet(false))
}

func (e editor) Array(elements ...Expr) Expr { return e.expr(e.b.arrayOf(e.operands(elements))) }

func (e editor) Call(name string, args ...Expr) Expr {
	call := e.b.openCall([]byte(name))
	for _, arg := range e.operands(args) {
		e.b.addElement(&call, arg)
	}
	return e.expr(e.b.closeCall(call))
}

func (e editor) AtConstraint(i int) { e.b.item = e.b.m.constraints[i].place }
func (e editor) AtVariable(x Var)   { e.b.item = e.b.m.variables[x].place }

func (e editor) NewBool() Expr           { return e.expr(e.b.introduceAs(varBool)) }
func (e editor) NewInt(domain Expr) Expr { return e.expr(e.b.introduce(domain.c)) }

func (e editor) NewFloat(name string) Expr {
	return e.expr(e.b.addVariable([]byte(name), varFloat, allInts, isIntroduced))
}

func (e editor) Retype(x Var, domain Expr) Expr {
	v := &e.b.m.variables[x]
	v.flags &^= isFloat
	v.domain = domain.c
	return Expr{e.b.m, tagIntVar.with(int(x))}
}

func (e editor) Unassign(x Var) { e.b.m.variables[x].flags &^= isAssigned }

func (e editor) Drop(i int) {
	c := &e.b.m.constraints[i]
	*c = constraint{args: e.truth, place: c.place, defines: NoVar, predicate: firstNamed["bool_eq"]}
}

func (e editor) Post(predicate string, args ...Expr) { e.b.require(predicate, e.operands(args)...) }

func (e editor) AddOutput(name string, array Expr) {
	e.b.addOutput([]byte(name), e.operands([]Expr{array})[0], operand{})
}

func (e editor) SetObjective(objective Expr) { e.b.m.solve.objective = objective.c }
func (e editor) SetAnnotations(array Expr)   { e.b.m.solve.annotations = array.c }

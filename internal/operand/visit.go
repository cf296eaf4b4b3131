// Package operand handles a constraint without knowing its type. It visits the
// operands, copies the constraint with other operands, and finds the code that
// one side of the solver has for the type.
//
// It all derives from the one list of operands that each type has in package signed.
package operand

import (
	"reflect"

	"regsat/internal/operand/bridge"
	"regsat/solver/signed"
)

var (
	walk    = bridge.Walk.(func(signed.Constraint, any))
	copiers = bridge.Copiers.(map[reflect.Type]func(signed.Constraint) signed.Constraint)
)

// A Visitor reports the operands of constraints, constants included, in the
// order of [signed.Formula.Scopes]. A Visitor that is kept for many constraints
// allocates nothing for each.
type Visitor struct {
	View func(signed.View)
	Lit  func(signed.Lit)

	// Var, if it is set, gets the bare variables of a Linear, an Indicator or an
	// AnyOf. Otherwise View gets them.
	Var func(signed.Var)

	// Array, if it is set, gets each array of views as a whole. Otherwise View
	// gets its items.
	Array func([]signed.View)
}

// Visit reports the operands of c.
func (v *Visitor) Visit(c signed.Constraint) { walk(c, visiting{v}) }

// Visit reports each view and each literal of c. A bare variable counts as a view.
func Visit(c signed.Constraint, view func(signed.View), lit func(signed.Lit)) {
	(&Visitor{View: view, Lit: lit}).Visit(c)
}

// visiting is the walker behind a Visitor.
type visiting struct{ to *Visitor }

func (w visiting) View(v *signed.View) { w.to.View(*v) }
func (w visiting) Lit(l *signed.Lit)   { w.to.Lit(*l) }

func (w visiting) Var(x *signed.Var) {
	if w.to.Var != nil {
		w.to.Var(*x)
	} else {
		w.to.View(x.View())
	}
}

func (w visiting) Views(views *[]signed.View) {
	if w.to.Array != nil {
		w.to.Array(*views)
		return
	}
	for _, v := range *views {
		w.to.View(v)
	}
}

func (w visiting) Lits(lits *[]signed.Lit) {
	for _, l := range *lits {
		w.to.Lit(l)
	}
}

func (w visiting) Terms(terms *[]signed.Term) {
	for _, t := range *terms {
		w.Var(&t.Var)
	}
}

func (w visiting) Signs(signs *[]signed.Sign) {
	for _, s := range *signs {
		w.Var(&s.Var)
	}
}

func (w visiting) Tasks(tasks *[]signed.Task) {
	for _, t := range *tasks {
		w.to.View(t.Start)
		w.to.View(t.Duration)
		w.to.Lit(t.Present)
	}
}

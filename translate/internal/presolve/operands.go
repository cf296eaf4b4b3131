package presolve

import (
	"fmt"
	"slices"

	"regsat/solver/signed"
)

// A constraint type that has a case in both switches of this file is carried
// through the presolve correctly, whether or not any technique reasons about it.

// visit reports each view and each literal of the constraint, but not the
// constants of a table.
func (o *other) visit(view func(signed.View), lit func(signed.Lit)) {
	views := func(views ...signed.View) {
		for _, v := range views {
			view(v)
		}
	}
	lits := func(lits []signed.Lit) {
		for _, l := range lits {
			lit(l)
		}
	}
	tasks := func(tasks []signed.Task) {
		for _, t := range tasks {
			views(t.Start, t.Duration)
			lit(t.Present)
		}
	}
	switch c := o.c.(type) {
	case *signed.Linear:
		lit(c.If)
		for _, t := range c.Terms {
			view(t.Var.View())
		}
	case *signed.AnyOf:
		for _, s := range c.Signs {
			view(s.Var.View())
		}
	case *signed.Indicator:
		view(c.Var.View())
		lit(c.Lit)
	case *signed.Xor:
		lits(c.Lits)
	case *signed.AtMostOne:
		lits(c.Lits)
	case *signed.Element:
		views(c.Index, c.Result)
		if !o.table {
			views(c.Array...)
		}
	case *signed.Max:
		view(c.Result)
		views(c.Args...)
	case *signed.Arithmetic:
		views(c.X, c.Y, c.Result)
	case *signed.AllDifferent:
		views(c.Args...)
	case *signed.Circuit:
		views(c.Next...)
	case *signed.Disjunctive:
		tasks(c.Tasks)
	case *signed.Cumulative:
		tasks(c.Tasks)
		view(c.Capacity)
		views(c.Demands...)
	default:
		panic(fmt.Sprintf("presolve: no operands for %T", c))
	}
}

// A mapping copies constraints with other views and literals.
type mapping struct {
	view   func(signed.View) signed.View
	lit    func(signed.Lit) signed.Lit
	arrays map[arrayKey][]signed.View // so that what was shared stays shared
}

// minShared is the length from which an array of views is worth a place in a map.
const minShared = 16

// An arrayKey identifies an array that is not empty.
type arrayKey struct {
	first  *signed.View
	length int
}

func keyOf(array []signed.View) arrayKey { return arrayKey{&array[0], len(array)} }

func newMapping(view func(signed.View) signed.View, lit func(signed.Lit) signed.Lit) *mapping {
	return &mapping{view, lit, map[arrayKey][]signed.View{}}
}

// constraint returns the image of c. A Linear or an Indicator has bare
// variables, which the mapping must do no more than renumber.
func (m *mapping) constraint(c signed.Constraint) signed.Constraint {
	switch c := c.(type) {
	case *signed.Linear:
		return &signed.Linear{If: m.lit(c.If), Terms: mapped(c.Terms, m.term), Op: c.Op, Bound: c.Bound}
	case *signed.Indicator:
		return &signed.Indicator{Var: m.view(c.Var.View()).Var, Lit: m.lit(c.Lit)}
	case *signed.AnyOf:
		signs := make([]signed.Sign, len(c.Signs))
		for i, s := range c.Signs {
			signs[i] = signOf(m.view(s.Var.View()), s.Values)
		}
		return &signed.AnyOf{Signs: signs}
	case *signed.Xor:
		return &signed.Xor{Lits: mapped(c.Lits, m.lit)}
	case *signed.AtMostOne:
		return &signed.AtMostOne{Lits: mapped(c.Lits, m.lit)}
	case *signed.Element:
		return &signed.Element{Index: m.view(c.Index), Array: m.views(c.Array), Result: m.view(c.Result)}
	case *signed.Max:
		return &signed.Max{Args: m.views(c.Args), Result: m.view(c.Result)}
	case *signed.Arithmetic:
		return &signed.Arithmetic{Operator: c.Operator, X: m.view(c.X), Y: m.view(c.Y), Result: m.view(c.Result)}
	case *signed.AllDifferent:
		return &signed.AllDifferent{Args: m.views(c.Args), Except: c.Except}
	case *signed.Circuit:
		return &signed.Circuit{Next: m.views(c.Next), Partial: c.Partial}
	case *signed.Disjunctive:
		return &signed.Disjunctive{Tasks: mapped(c.Tasks, m.task)}
	case *signed.Cumulative:
		return &signed.Cumulative{Tasks: mapped(c.Tasks, m.task), Demands: m.views(c.Demands), Capacity: m.view(c.Capacity)}
	}
	panic(fmt.Sprintf("presolve: no operands for %T", c))
}

func (m *mapping) term(t signed.Term) signed.Term {
	return signed.Term{Coef: t.Coef, Var: m.view(t.Var.View()).Var}
}

func (m *mapping) task(t signed.Task) signed.Task {
	return signed.Task{Start: m.view(t.Start), Duration: m.view(t.Duration), Present: m.lit(t.Present)}
}

func (m *mapping) views(array []signed.View) []signed.View {
	if len(array) < minShared {
		return mapped(array, m.view)
	}
	image, ok := m.arrays[keyOf(array)]
	if !ok {
		image = mapped(array, m.view)
		m.arrays[keyOf(array)] = image
	}
	return image
}

// mapped returns the images of items under f. It copies only if one differs.
func mapped[T comparable](items []T, f func(T) T) []T {
	first := slices.IndexFunc(items, func(item T) bool { return f(item) != item })
	if first < 0 {
		return items
	}
	images := slices.Clone(items)
	for i := first; i < len(items); i++ {
		images[i] = f(items[i])
	}
	return images
}

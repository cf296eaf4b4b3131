package explain

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"sync"

	"regsat/flatzinc"
)

// A draft is a FlatZinc model that is being put together from the constraints of
// others. As it is read and translated like any model, every constraint can be made
// conditional here, and the translation need not know of it.
type draft struct {
	declarations, constraints bytes.Buffer

	count     int               // of the names given out
	types     map[string]string // by name, such as "1..3" or "bool"
	tables    map[string]string // the name of each long array of constants
	stated    map[string]bool   // the constraints that hold unconditionally
	selectors []string
}

func newDraft() *draft {
	return &draft{types: map[string]string{}, tables: map[string]string{}, stated: map[string]bool{}}
}

// newName returns a name that is no part of any other.
func (d *draft) newName() string {
	d.count++
	return "_v" + strconv.Itoa(d.count) + "_"
}

func (d *draft) declare(name, typ string) string {
	d.types[name] = typ
	fmt.Fprintf(&d.declarations, "var %s: %s;\n", typ, name)
	return name
}

// newSelector returns a Boolean for constraints to depend on.
func (d *draft) newSelector() string {
	selector := d.declare(d.newName(), "bool")
	d.selectors = append(d.selectors, selector)
	return selector
}

// state adds a constraint, unless it is there already.
func (d *draft) state(constraint string) {
	if !d.stated[constraint] {
		d.stated[constraint] = true
		fmt.Fprintf(&d.constraints, "constraint %s;\n", constraint)
	}
}

// equateIf states that a selector implies that a variable equals something.
func (d *draft) equateIf(selector, variable, value string) {
	d.state(call(sortOf(d.types[variable])+"_eq_imp", variable, value, selector))
}

func call(predicate string, args ...string) string {
	return predicate + "(" + strings.Join(args, ",") + ")"
}

func list(elements []string) string { return "[" + strings.Join(elements, ",") + "]" }

// read returns the model, with a goal such as "satisfy". The warm start keeps the selectors
// from being simplified away, and lets a search begin by keeping all that it can.
func (d *draft) read(goal string) (*flatzinc.Model, error) {
	if n := len(d.selectors); n > 0 {
		goal = fmt.Sprintf(":: warm_start(%s,[true%s]) %s", list(d.selectors), strings.Repeat(",true", n-1), goal)
	}
	text := d.declarations.String() + d.constraints.String() + "solve " + goal + ";"
	return flatzinc.Read(strings.NewReader(text), "<rewritten model>")
}

// An excerpt copies constraints of one model to a draft, and declares the variables
// that those need.
type excerpt struct {
	*draft
	model *flatzinc.Model

	names    []string                 // by variable, once it is declared
	compound map[flatzinc.Expr]string // the names of set variables, and of long arrays of constants

	// introduce declares a variable, and returns what stands for it.
	introduce func(flatzinc.Var) string
}

func (d *draft) excerpt(m *flatzinc.Model) *excerpt {
	e := &excerpt{draft: d, model: m, names: make([]string, m.NumVars()), compound: map[flatzinc.Expr]string{}}
	e.introduce = func(x flatzinc.Var) string { return e.redeclare(m.Variable(x)) }
	return e
}

// redeclare declares a variable as v says.
func (e *excerpt) redeclare(v flatzinc.Variable) string {
	if !v.Assigned {
		return e.declare(e.newName(), typeOf(v))
	}
	value, name := e.text(v.Value), e.newName()
	e.types[name] = typeOf(v)
	fmt.Fprintf(&e.declarations, "var %s: %s = %s;\n", typeOf(v), name, value)
	return name
}

// declareAliases declares the variables that equal one in the draft, as their domains bind that too.
func (e *excerpt) declareAliases() {
	for x := range flatzinc.Var(len(e.names)) {
		if v := e.model.Variable(x); isAlias(v) && e.names[v.Value.Var()] != "" {
			e.variable(x)
		}
	}
}

func isAlias(v flatzinc.Variable) bool { return v.Assigned && isVariable(v.Value) }

func isVariable(x flatzinc.Expr) bool {
	return x.Kind() == flatzinc.KindVar || x.Kind() == flatzinc.KindFloatVar
}

func (e *excerpt) variable(x flatzinc.Var) string {
	if e.names[x] == "" {
		e.names[x] = e.introduce(x)
	}
	return e.names[x]
}

// text returns an expression as the draft has it.
func (e *excerpt) text(x flatzinc.Expr) string {
	return e.spell(x, func(name string) string { return name })
}

// spell is text with other variables in the place of the draft's.
func (e *excerpt) spell(x flatzinc.Expr, replace func(name string) string) string {
	switch x.Kind() {
	case flatzinc.KindVar, flatzinc.KindFloatVar:
		return replace(e.variable(x.Var()))
	case flatzinc.KindSetVar:
		if e.compound[x] == "" {
			e.compound[x] = e.declare(e.newName(), setTypeOf(x))
		}
		return replace(e.compound[x])
	case flatzinc.KindArray:
		return e.spellArray(x, replace)
	}
	return x.String()
}

// minTable is the length from which an array of integers gets a name, so that its users share it.
const minTable = 16

func (e *excerpt) spellArray(x flatzinc.Expr, replace func(name string) string) string {
	if name := e.compound[x]; name != "" {
		return name
	}
	elements := make([]string, x.Array().Len())
	isTable := len(elements) >= minTable
	for i, element := range x.Array().All() {
		elements[i] = e.spell(element, replace)
		isTable = isTable && element.Kind() == flatzinc.KindInt
	}
	text := list(elements)
	if !isTable {
		return text
	}
	if e.tables[text] == "" {
		e.tables[text] = e.newName()
		fmt.Fprintf(&e.declarations, "array [1..%d] of int: %s = %s;\n", len(elements), e.tables[text], text)
	}
	e.compound[x] = e.tables[text]
	return e.compound[x]
}

func (e *excerpt) arguments(c flatzinc.Constraint) []string {
	args := make([]string, c.Args().Len())
	for i, arg := range c.Args().All() {
		args[i] = e.text(arg)
	}
	return args
}

// constraint returns a constraint of the model as the draft would have it.
func (e *excerpt) constraint(i int) string {
	c := e.model.Constraint(i)
	return call(c.Predicate().String(), e.arguments(c)...)
}

// require states a constraint of the model.
func (e *excerpt) require(i int) { e.state(e.constraint(i)) }

// implications are the relations that have a half-reified form.
var implications = sync.OnceValue(func() map[string]bool {
	relations := map[string]bool{}
	for p := range flatzinc.Predicates() {
		if p.Form() == flatzinc.Implied {
			relations[p.Relation()] = true
		}
	}
	return relations
})

// needsCopies reports whether c can be made conditional only by way of copies of its variables.
func needsCopies(c flatzinc.Constraint) bool { return !implications()[c.Predicate().Relation()] }

// requireIf states that a selector implies a constraint of the model.
//
// A global is stated on copies of its variables, and the selector ties each to its
// original. That keeps its propagator, but if the global has no solution even on its
// own, then neither has the draft.
func (e *excerpt) requireIf(selector string, i int) {
	c := e.model.Constraint(i)
	predicate, args := c.Predicate(), e.arguments(c)
	switch last := len(args) - 1; {
	case needsCopies(c):
		copyOf := e.copier(selector)
		for i, arg := range c.Args().All() {
			args[i] = e.spell(arg, copyOf)
		}
	case predicate.Form() == flatzinc.Plain:
		e.state(call(predicate.Relation()+"_imp", append(args, selector)...))
		return
	default:
		truth := e.declare(e.newName(), "bool")
		e.equateIf(selector, truth, args[last])
		args[last] = truth
	}
	e.state(call(predicate.String(), args...))
}

// copier returns a function that gives each variable one copy, which equals it if the selector holds.
func (d *draft) copier(selector string) func(name string) string {
	copies := map[string]string{}
	return func(name string) string {
		typ, isDeclared := d.types[name]
		if !isDeclared {
			return name
		}
		if copies[name] == "" {
			copies[name] = d.declare(d.newName(), typ)
			d.equateIf(selector, copies[name], name)
		}
		return copies[name]
	}
}

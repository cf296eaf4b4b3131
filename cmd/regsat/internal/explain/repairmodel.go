package explain

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"regsat/flatzinc"
	"regsat/solver/signed"
	"regsat/translate"
)

// RepairModel looks for the fewest groups of m, which must be unsatisfiable, that leave
// a solution when given up. It works on the source if it can, and else on the FlatZinc.
func RepairModel(ctx context.Context, m *flatzinc.Model, opts RepairOptions) error {
	opts.Found(Repair{})
	if s := compileSeparately(ctx, m, opts); s != nil {
		err := repair(ctx, opts, func(screen bool) (*repairable, error) { return s.link(newWorkshop(ctx, opts, screen)) })
		if !errors.Is(err, errUnlinkable) && !errors.Is(err, errNothingToRepair) {
			return err
		}
		opts.Found(Repair{})
	}
	g := newGrouping(m)
	return repair(ctx, opts, func(screen bool) (*repairable, error) { return g.repairable(newWorkshop(ctx, opts, screen)) })
}

// A workshop is a draft in which constraints depend on the selectors of their labels.
type workshop struct {
	*draft
	only    string
	labels  []string          // by selector
	byLabel map[string]string // the selectors
	outputs map[string]string // the modeller's name for each output of the draft

	// impossible reports whether a constraint is known to have no solution on its own.
	impossible func(m *flatzinc.Model, constraint int) bool
}

func newWorkshop(ctx context.Context, opts RepairOptions, screen bool) *workshop {
	w := &workshop{draft: newDraft(), only: opts.Only, byLabel: map[string]string{}, outputs: map[string]string{}}
	w.impossible = func(m *flatzinc.Model, constraint int) bool {
		if !screen || !needsCopies(m.Constraint(constraint)) {
			return false
		}
		alone := newDraft().excerpt(m)
		alone.require(constraint)
		a, err := alone.decide(ctx, opts.Search.Seed, 0)
		return err == nil && a == unsatisfiable
	}
	return w
}

// selector returns the Boolean that keeps an entry. It is true for what must be kept.
func (w *workshop) selector(of entry) string {
	if !of.matches(w.only) {
		return "true"
	}
	label := of.label
	if w.byLabel[label] == "" {
		w.byLabel[label] = w.newSelector()
		w.labels = append(w.labels, label)
	}
	return w.byLabel[label]
}

// offer states some constraints, which may be given up as one entry.
func (w *workshop) offer(e *excerpt, as entry, constraints []int) {
	for _, c := range constraints {
		w.impose(e, w.selector(as), c)
	}
}

// impose states that a Boolean, or "true", implies a constraint.
func (w *workshop) impose(e *excerpt, condition string, constraint int) {
	switch {
	case condition == "true":
		e.require(constraint)
	case w.impossible(e.model, constraint):
		w.state(call("bool_eq", condition, "false"))
	default:
		e.requireIf(condition, constraint)
	}
}

// show makes an output of the draft from one of an excerpt's model.
func (w *workshop) show(e *excerpt, o flatzinc.Output) {
	if o.Value.Kind() != flatzinc.KindArray {
		w.showScalar(o.Name, e.outputType(o.Value), e.text(o.Value))
		return
	}
	name, typ := w.newName(), "int"
	w.outputs[name] = o.Name
	var elements, dims []string
	for _, element := range o.Value.Array().All() {
		elements = append(elements, e.text(element))
		typ = e.outputType(element)
	}
	for _, dim := range o.Dims {
		dims = append(dims, spellSet(flatzinc.Set{dim}))
	}
	fmt.Fprintf(&w.declarations, "array [1..%d] of var %s: %s :: output_array(%s) = %s;\n",
		len(elements), typ, name, list(dims), list(elements))
}

func (w *workshop) showScalar(modellersName, typ, value string) {
	name := w.newName()
	w.outputs[name] = modellersName
	fmt.Fprintf(&w.declarations, "var %s: %s :: output_var = %s;\n", typ, name, value)
}

// outputType returns a type that admits all values of an expression.
func (e *excerpt) outputType(x flatzinc.Expr) string {
	switch kind := x.Kind(); {
	case kind == flatzinc.KindBool || kind == flatzinc.KindVar && e.model.Variable(x.Var()).Bool:
		return "bool"
	case kind == flatzinc.KindSet || kind == flatzinc.KindSetVar:
		return "set of int"
	case kind == flatzinc.KindFloat || kind == flatzinc.KindFloatVar:
		return "float"
	}
	return "int"
}

// repairable returns the draft with the number of false selectors as its objective.
func (w *workshop) repairable(scope string) (*repairable, error) {
	n := len(w.selectors)
	terms := []string{w.declare(w.newName(), fmt.Sprintf("0..%d", n))}
	for _, selector := range w.selectors {
		kept := w.declare(w.newName(), "0..1")
		w.state(call("bool2int", selector, kept))
		terms = append(terms, kept)
	}
	w.state(call("int_lin_eq", "[1"+strings.Repeat(",1", n)+"]", list(terms), fmt.Sprint(n)))
	m, err := w.read("minimize " + terms[0])
	if err != nil {
		return nil, err
	}
	t, err := translate.Translate(m, translate.Options{})
	if err != nil {
		return nil, err
	}
	t.Formula.Search.OnRestart = nil

	selectors := selectorsOf(m)
	return &repairable{t.Formula, w.labels, scope, func(a signed.Assignment) (kept []bool, assignments string, err error) {
		values := t.Values(a)
		if err := m.Check(values); err != nil {
			return nil, "", err
		}
		for _, selector := range selectors {
			kept = append(kept, values[selector] == 1)
		}
		assignments, err = w.assignments(m, values)
		return kept, assignments, err
	}}, nil
}

// assignments returns the lines of a solution of the draft, with the modeller's names.
func (w *workshop) assignments(m *flatzinc.Model, values []int64) (string, error) {
	var printed, renamed strings.Builder
	err := flatzinc.NewPrinter(&printed).Solution(m, values)
	for line := range strings.Lines(printed.String()) {
		if name, value, isAssignment := strings.Cut(line, " = "); isAssignment {
			renamed.WriteString(w.outputs[name] + " = " + value)
		}
	}
	return renamed.String(), err
}

const flatZincScope = "It is about the FlatZinc, whose domains always hold. MiniZinc folds constraints into those " +
	"and into each other, least so with -g --keep-paths."

// repairable returns the model with a selector for each group, other than the
// definitions of the modeller's variables.
func (g *grouping) repairable(w *workshop) (*repairable, error) {
	e := w.excerpt(g.model)
	for x := range flatzinc.Var(g.model.NumVars()) {
		// One that nothing uses matters only if it has no value.
		if v := g.model.Variable(x); v.Assigned || len(v.Domain) == 0 || v.Float && len(v.FloatDomain) == 0 {
			e.variable(x)
		}
	}
	names := elementNames(g.model)
	offered := make([]bool, g.model.NumConstraints())
	terms := newTermKeeper(g, w, e)
	for i, m := range g.groups {
		constraints := slices.DeleteFunc(slices.Clone(m.constraints), g.isDeclaration)
		label := m.label
		if m.kind == anonymous {
			label = g.spell(m.constraints[0], names)
		}
		for _, c := range constraints {
			offered[c] = true
		}
		if len(constraints) == 0 {
			terms.keepFor(group(i), "true")
			continue
		}
		as := entry{label, m.kind == named}
		w.offer(e, as, constraints)
		terms.keepFor(group(i), w.selector(as))
	}
	for c := range offered {
		if !offered[c] {
			e.require(c)
		}
	}
	for o := range g.model.Outputs() {
		w.show(e, o)
	}
	return w.repairable(flatZincScope)
}

// isDeclaration reports whether a constraint is the right-hand side of a variable of the modeller.
func (g *grouping) isDeclaration(constraint int) bool {
	c := g.model.Constraint(constraint)
	return c.Defines() != flatzinc.NoVar && !g.model.Variable(c.Defines()).Introduced && nameOf(c) == ""
}

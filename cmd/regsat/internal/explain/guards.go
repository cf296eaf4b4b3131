package explain

// Within one item too, MiniZinc compiles each conjunct in the light of the others. Of two
// equal requests in a loop only the first leaves a constraint, and an equation leaves none.
// This file has it compile "guard -> conjunct" in their place, with a new Boolean for
// each pass. From an implication, the compiler can conclude nothing about the rest.

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"regsat/flatzinc"
)

// guardDefinitions make a guard, and a constraint that tells what it is for. They are
// one line, so that other items keep their positions.
const guardDefinitions = `predicate regsat_guard(var bool: guard, bool: is_named, string: label); ` +
	`function var bool: regsat_new_guard(bool: is_named, string: label) :: promise_total :: no_cse = ` +
	`let { var bool: guard; constraint regsat_guard(guard, is_named, label) } in guard; `

const stringLiteral = `"(?:[^"\\]|\\.)*"`

var guardConstraint = regexp.MustCompile(`(?m)^constraint regsat_guard\((\w+),(\w+),(` + stringLiteral + `)\)(?:.*?(:: *mzn_path\(` + stringLiteral + `\)))?.*`)

// guardMark starts the name of a tautology that stands for the constraint on a guard.
const guardMark = "regsat_guard "

// readableGuards puts those tautologies into FlatZinc, as its reader knows no regsat_guard.
func readableGuards(flatZinc []byte) []byte {
	const tautology = `constraint bool_eq($1,$1) :: mzn_constraint_name("` + guardMark + `$2") :: mzn_expression_name($3) $4;`
	return guardConstraint.ReplaceAll(flatZinc, []byte(tautology))
}

// A guardedUnit is a compilation of one item in which each conjunct has a guard.
type guardedUnit struct {
	unit
	guards []guard
}

type guard struct {
	entry
	boolean flatzinc.Expr // false if the conjunct is
}

// compileGuarded returns nil if the item is better left as its plain unit has it: if it
// is one entry, if none of its conjuncts may be given up, or if it cannot be guarded.
func (s *separation) compileGuarded(ctx context.Context, item int, only string, outputs map[string]bool) *guardedUnit {
	conjuncts, itemName := s.conjunctsOf(s.items[item])
	if !s.needsGuards(item, conjuncts, itemName, only) {
		return nil
	}
	u, err := s.compileUnit(ctx, s.guarded(item, conjuncts, itemName), outputs)
	if err != nil {
		return nil
	}
	g := &guardedUnit{u, guardsOf(u.Model)}
	if !slices.ContainsFunc(g.guards, func(g guard) bool { return g.matches(only) }) {
		return nil
	}

	// A name that only the plain unit shows is within a conjunct, as in a predicate that it calls.
	labels := map[string]bool{}
	for _, guard := range g.guards {
		labels[guard.label] = true
	}
	for _, name := range s.namesIn(item) {
		if !labels[name] {
			return nil
		}
	}
	return g
}

// needsGuards reports whether an item has several entries, or one whose name its plain unit has
// lost. Guards would cost any other item its native global constraints, for no gain.
func (s *separation) needsGuards(item int, conjuncts []conjunct, itemName, only string) bool {
	hasNames := slices.ContainsFunc(conjuncts, func(c conjunct) bool { return c.name != "" })
	hasLoop := slices.ContainsFunc(conjuncts, func(c conjunct) bool { return c.inLoop })
	switch {
	case hasNames:
		return hasLoop || len(conjuncts) > 1 || len(s.namesIn(item)) == 0
	case itemName != "":
		isComputed := !s.items[item].isNamed
		return isComputed && (hasLoop || !s.units[item].hasName())
	}
	return hasLoop && (only == "" || strings.Contains(only, ":"))
}

// guarded returns the source with only one item, whose conjuncts have guards.
func (s *source) guarded(item int, conjuncts []conjunct, itemName string) []byte {
	it := s.items[item]
	text := []byte(guardDefinitions)
	copied := it.from
	for _, c := range conjuncts {
		label := c.name
		switch {
		case itemName != "" && c.name != "":
			label = itemName + ` ++ ": " ++ ` + c.name
		case itemName != "":
			label = itemName
		case c.name == "":
			at := it.start.after(s.text[it.from:c.from])
			label = fmt.Sprintf(`"%s:%d:%d"`, escape.Replace(filepath.Base(s.file)), at.line, at.column)
		}
		isNamed := itemName != "" || c.name != ""
		text = append(text, s.text[copied:c.from]...)
		text = fmt.Appendf(text, "(regsat_new_guard(%t, %s) -> (%s))", isNamed, label, s.text[c.from:c.to])
		copied = c.to
	}
	text = append(text, s.text[copied:it.to]...)

	// Blanks are shorter than the letters of other scripts, so the item is looked for again.
	alone := newSource(s.file, s.only([]int{item}))
	return slices.Concat(alone.text[:alone.items[0].from], text, alone.text[alone.items[0].to:])
}

var escape = strings.NewReplacer(`"`, `\"`, `\`, `\\`)

func guardsOf(m *flatzinc.Model) (guards []guard) {
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		isNamed, isGuard := strings.CutPrefix(c.Name(), guardMark)
		if !isGuard {
			continue
		}
		e := entry{label: c.ExpressionName(), isNamed: isNamed == "true"}
		if !e.isNamed {
			e.label += loopsOf(c.Path())
		}
		guards = append(guards, guard{e, c.Arg(0)})
	}
	return guards
}

// loopsOf returns the values of the loop variables on a path, as a label ends with them.
func loopsOf(path string) string {
	var loops []string
	for _, f := range framesOf(path) {
		if f.isLoop() {
			loops = append(loops, shorten(f.what))
		}
	}
	if loops == nil {
		return ""
	}
	return " (" + strings.Join(loops, ", ") + ")"
}

// addGuarded states a guarded unit, and reports whether it could.
func (l *linker) addGuarded(u *guardedUnit) bool {
	b := l.newBinding(u.unit)
	if b.bind() != nil || len(b.folded) > 0 {
		return false
	}
	for c := range u.NumConstraints() {
		b.excerpt.require(c)
	}
	for _, g := range u.guards {
		l.state(call("bool_le", l.selector(g.entry), b.excerpt.text(g.boolean)))
	}
	return true
}

package signed

import (
	"reflect"

	"regsat/internal/operand/bridge"
)

// Each constraint type has a file of its own, with the type, its Holds, a call
// of define, its name in the .mvl format and an operands method. That method is
// the only list of the type's operands. Scopes, reading and writing derive from
// it here, and visiting and mapping in package operand.

// A walker is shown the operands of a constraint, in a fixed order that the
// search depends on. It may change them only in a constraint that it owns.
// The method names are exported so that package operand can implement them.
type walker interface {
	Var(*Var)
	View(*View)
	Views(*[]View)
	Lit(*Lit)
	Lits(*[]Lit)
	Terms(*[]Term)
	Signs(*[]Sign)
	Tasks(*[]Task)
}

// result shows w a view that the .mvl format writes as the last argument.
func result(w walker, v *View) {
	if form, ok := w.(*callForm); ok {
		form.result = v
	} else {
		w.View(v)
	}
}

// amount shows w a view that must have no negative value.
func amount(w walker, v *View) {
	if form, ok := w.(*callForm); ok {
		form.t.amount(v)
	} else {
		w.View(v)
	}
}

// amounts shows w an array of views that must have no negative value.
func amounts(w walker, views *[]View) {
	if form, ok := w.(*callForm); ok {
		listOf(form.t, views, form.t.amount)
	} else {
		w.Views(views)
	}
}

// constants states operands that hold no variable, such as a set of values or
// the edges of a graph. Only reading and writing need them.
func constants(w walker, transcribe func(transcriber)) {
	if form, ok := w.(*callForm); ok {
		transcribe(form.t)
	}
}

// A version is a version of the .mvl format. A release that adds constraint
// types defines them with the next version.
type version int

const (
	version1 version = 1
	version2 version = 2
)

// A callDefinition is what the .mvl format knows of the name of a constraint.
type callDefinition struct {
	since version
	blank func() call // returns a constraint whose operands are yet to be read
}

// These are filled by define.
var (
	calls         = map[string]callDefinition{}
	copiers       = map[reflect.Type]func(Constraint) Constraint{}
	latestVersion = version2
)

// define makes T a constraint type, which the .mvl format has from the given
// version on. There is a blank for each name that T has in that format: a value
// without operands, but with the fields that the name stands for.
func define[T any, P interface {
	*T
	Constraint
}](since version, blanks ...T) {
	latestVersion = max(latestVersion, since)
	copyOf := func(c T) Constraint { return P(&c) }
	copiers[reflect.TypeFor[P]()] = func(c Constraint) Constraint { return copyOf(*c.(P)) }
	for _, blank := range blanks {
		if c, ok := copyOf(blank).(call); ok {
			calls[c.callName()] = callDefinition{since, func() call { return copyOf(blank).(call) }}
		}
	}
}

// versionFor returns the earliest version that has the constraints and the truth values of f.
func versionFor(f *Formula) version {
	needed := version1
	if len(f.truthSets) > 0 {
		needed = version2
	}
	for _, c := range f.constraints {
		if c, ok := c.(call); ok {
			needed = max(needed, calls[c.callName()].since)
		}
	}
	return needed
}

func init() {
	bridge.Walk = func(c Constraint, w any) { c.operands(w.(walker)) }
	bridge.Copiers = copiers
	bridge.Note = func(f *Formula) *any { return &f.note }
	bridge.Breakers = func(f *Formula) *any { return &f.breakers }
	bridge.Reals = func(f *Formula) *any { return &f.reals }
}

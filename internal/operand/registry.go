package operand

import (
	"cmp"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"regsat/solver/signed"
)

// Types returns a constraint of every type, sorted by name and with no operands set.
func Types() []signed.Constraint {
	byName := func(s, t reflect.Type) int { return cmp.Compare(s.String(), t.String()) }
	var blanks []signed.Constraint
	for _, t := range slices.SortedFunc(maps.Keys(copiers), byName) {
		blanks = append(blanks, reflect.New(t.Elem()).Interface().(signed.Constraint))
	}
	return blanks
}

// A Registry finds the face of a constraint: the code that one side of the
// solver has for its type. F is that side's interface. The zero Registry is
// ready for use, and each type binds itself from its own file:
//
//	type element struct{ *signed.Element }
//
//	func init() { operand.Bind(&faces, func(c *signed.Element) face { return element{c} }) }
//
// A face that is a single pointer, as this one is, costs no allocation.
type Registry[F any] struct {
	faces  map[reflect.Type]func(signed.Constraint) F
	linear func(*signed.Linear) F // spares the most common type the map
}

// Bind registers the face of the type C. Call it from an init function, once for each type.
func Bind[C signed.Constraint, F any](r *Registry[F], face func(C) F) {
	t := reflect.TypeFor[C]()
	if r.faces[t] != nil {
		panic(fmt.Sprintf("operand: %v has two faces of type %v", t, reflect.TypeFor[F]()))
	}
	if r.faces == nil {
		r.faces = map[reflect.Type]func(signed.Constraint) F{}
	}
	r.faces[t] = func(c signed.Constraint) F { return face(c.(C)) }
	if linear, ok := any(face).(func(*signed.Linear) F); ok {
		r.linear = linear
	}
}

// Of returns the face of c. It panics if the type of c has none.
func (r *Registry[F]) Of(c signed.Constraint) F {
	if c, ok := c.(*signed.Linear); ok && r.linear != nil {
		return r.linear(c)
	}
	face := r.faces[reflect.TypeOf(c)]
	if face == nil {
		panic(fmt.Sprintf("operand: %T has no face of type %v", c, reflect.TypeFor[F]()))
	}
	return face(c)
}

// Complete returns nil if every constraint type has a face, or else an error
// that names those without one. Each side has a test that calls it.
func (r *Registry[F]) Complete() error {
	var missing []reflect.Type
	for _, c := range Types() {
		if t := reflect.TypeOf(c); r.faces[t] == nil {
			missing = append(missing, t)
		}
	}
	if missing != nil {
		return fmt.Errorf("no face of type %v is bound for %v", reflect.TypeFor[F](), missing)
	}
	return nil
}

package discrete

import (
	"fmt"
	"strings"

	"regsat/flatzinc"
)

// Require returns an error if the model has continuous floats. It says that a feature
// cannot take them, and names one of the user's variables or else a constraint.
func (s *Scaling) Require(feature string) error {
	if !s.Model.HasFloats() {
		return nil
	}
	cause := feature + " cannot take continuous variables"
	for x := range flatzinc.Var(s.Original.NumVars()) {
		v := s.Model.Variable(x)
		if !v.Float || v.Introduced {
			continue
		}
		if name := s.Name(x); !strings.HasPrefix(name, "X_INTRODUCED_") {
			return &flatzinc.Error{Pos: v.Pos, Cause: fmt.Sprintf("%s, and %s is one%s", cause, name, s.excuse(x))}
		}
	}
	for i := range s.Model.NumConstraints() {
		if c := s.Model.Constraint(i); c.Predicate().OnFloats() && s.Origin(i) != NoOrigin {
			c = s.Original.Constraint(s.Origin(i))
			return &flatzinc.Error{Pos: c.Pos(), Cause: fmt.Sprintf("%s, which %v needs", cause, c.Predicate())}
		}
	}
	return &flatzinc.Error{Pos: s.Original.Solve().Pos, Cause: cause + ", and the model has one"}
}

// excuse says why x is continuous if it does not look so.
func (s *Scaling) excuse(x flatzinc.Var) string {
	if s.determined[x] {
		return ": its values depend only on integers, but are too many or have too many digits to be scaled exactly"
	}
	return ""
}

// Name returns the name of a variable of the original, as an element of an output
// array if it has no name of its own.
func (s *Scaling) Name(x flatzinc.Var) string {
	name := s.Original.Variable(x).Name
	if !strings.HasPrefix(name, "X_INTRODUCED_") {
		return name
	}
	if element, ok := s.elementNames()[x]; ok {
		return element
	}
	return name
}

// floatElements names the floats in the arrays of m, preferring the outputs.
func floatElements(m *flatzinc.Model) map[flatzinc.Var]string {
	names := map[flatzinc.Var]string{}
	for array := range m.Arrays() {
		for i, e := range array.Elems.All() {
			if e.Kind() == flatzinc.KindFloatVar && !strings.HasPrefix(array.Name, "X_INTRODUCED_") {
				names[e.Var()] = fmt.Sprintf("element %d of %s", i+1, array.Name)
			}
		}
	}
	for output := range m.Outputs() {
		if output.Value.Kind() != flatzinc.KindArray {
			continue
		}
		for i, e := range output.Value.Array().All() {
			if e.Kind() == flatzinc.KindFloatVar {
				names[e.Var()] = output.ElementName(i)
			}
		}
	}
	return names
}

package discrete

import (
	"slices"

	"regsat/flatzinc"
)

// A float that stays continuous may still be a function of integers, such as a sum of
// many square roots. An enumeration then finds all its values by listing theirs.

// supportOutputs adds to the outputs of the model the integers that determine its
// continuous outputs, and notes an output that none do.
func (s *scaler) supportOutputs() {
	definitions := map[flatzinc.Var]*fact{}
	s.propagate(
		func(x flatzinc.Var) bool { return s.quantities[x] != nil || definitions[x] != nil },
		func(f *fact, x flatzinc.Var) bool {
			if s.determines(f, x) {
				definitions[x] = f
			}
			return definitions[x] != nil
		})

	for x := range flatzinc.Var(len(s.quantities)) {
		if definitions[x] != nil {
			s.determined[x] = true
		}
	}

	var support, pending []flatzinc.Expr
	for output := range s.Original.Outputs() {
		for _, e := range scalars(output.Value) {
			switch {
			case e.Kind() != flatzinc.KindFloatVar || s.quantities[e.Var()] != nil:
			case definitions[e.Var()] != nil:
				pending = append(pending, e)
			case s.Free == flatzinc.NoVar:
				s.Free = e.Var()
			}
		}
	}
	seen := map[flatzinc.Var]bool{}
	for next := 0; next < len(pending); next++ {
		e := pending[next]
		if e.Kind() != flatzinc.KindVar && e.Kind() != flatzinc.KindFloatVar || seen[e.Var()] {
			continue
		}
		seen[e.Var()] = true
		switch q := s.quantities[e.Var()]; {
		case e.Kind() == flatzinc.KindVar:
			support = append(support, e)
		case q != nil:
			support = append(support, q.count)
		default:
			pending = append(pending, scalars(definitions[e.Var()].args...)...)
		}
	}
	if len(support) > 0 {
		s.AddOutput("support", s.Array(support...))
	}
}

// determines reports whether f leaves x at most one value, given those of its other variables.
func (s *scaler) determines(f *fact, x flatzinc.Var) bool {
	isX := func(e flatzinc.Expr) bool { return e.Kind() == flatzinc.KindFloatVar && e.Var() == x }
	if fn, isFunction := functions[f.relation]; isFunction {
		all := scalars(f.args...)
		return isX(f.args[fn.result]) && len(slices.DeleteFunc(slices.Clone(all), isX)) == len(all)-1
	}
	r, c := s.rowOf(f, x)
	return c == equal && r.unknown.Sign() != 0
}

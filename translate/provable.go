package translate

import (
	"regsat/flatzinc"
	"regsat/internal/hierarchy"
	"regsat/internal/proof/restate"
	"regsat/solver/signed"
)

// Provable returns the formula against which a proof for m is checked: each
// constraint as it is defined, with nothing merged or simplified. It has the
// search advice of m too. Enumerate is as in [Options].
func Provable(m *flatzinc.Model, enumerate bool) (*Translation, error) {
	if hierarchy.Of(m.Solve()).Annotated {
		return nil, &flatzinc.Error{Pos: m.Solve().Pos, Cause: hierarchy.Annotation + " is not supported in proofs"}
	}
	scaling, err := restate.Scale(m)
	if err != nil {
		return nil, err
	}
	f, vars, err := restate.Model(scaling)
	if err != nil {
		return nil, err
	}
	result := &Translation{Formula: f, scaling: scaling, views: make([]signed.View, len(vars))}

	// With a class for each variable, the translator only reads the annotations.
	t := newTranslator(scaling)
	t.f = f
	for x, v := range vars {
		t.roots[t.classes.Add(f.Domain(v))].variable = v
		result.views[x] = v.View()
	}
	t.adviseAll(t.model.Solve().Annotations)
	result.Warnings = t.warnings
	t.groupArrays()
	if enumerate {
		t.project()
	}
	return result, nil
}

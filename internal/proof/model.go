package proof

import (
	"fmt"
	"io"

	"regsat/flatzinc"
	"regsat/internal/proof/restate"
	"regsat/solver/signed"
)

// VerifyModel is Verify for a FlatZinc model. It checks the solution of a proof
// against the model itself, too.
func VerifyModel(m *flatzinc.Model, r io.Reader, file string) (Claim, error) {
	scaling, err := restate.Scale(m)
	if err != nil {
		return Claim{}, err
	}
	f, vars, err := restate.Model(scaling)
	if err != nil {
		return Claim{}, err
	}
	claim, err := Verify(f, r, file, func(origin signed.Origin) string {
		if origin == signed.NoOrigin {
			return "a declaration"
		}
		c := m.Constraint(int(origin))
		return fmt.Sprintf("%v at %v", c, c.Pos())
	})
	if err != nil || claim.Verdict == Unsatisfiable {
		return claim, err
	}
	values := make([]int64, len(vars))
	for x, v := range vars {
		values[x] = claim.Solution[v]
	}
	if err := scaling.Check(values); err != nil {
		return Claim{}, fmt.Errorf("%s: the solution is wrong: %w", file, err)
	}
	return claim, nil
}

package relax

import (
	"math/big"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/prooflog"
)

// A proof can add up inequalities that follow from single linear constraints. So
// while proving, the relaxation has those rows alone, and no cuts.

// justification returns the steps of a proof that derive the latest sum, or nil if there is no proof.
func (r *Relaxation) justification() []prooflog.Addend {
	if !r.e.Logging() {
		return nil
	}
	var steps []prooflog.Addend
	var terms []cdcl.Term
	for i, a := range r.deriver.addends {
		sign, bound := int64(1), a.row.Hi
		if a.multiplier < 0 {
			sign, bound = -1, -a.row.Lo
		}
		terms = terms[:0]
		shift := new(big.Int)
		for _, t := range a.row.Terms {
			view := r.columns[t.Col].view
			terms = append(terms, cdcl.Term{Coef: sign * t.Coef, SVar: view.SVar})
			shift.Add(shift, new(big.Int).Mul(big.NewInt(sign*t.Coef), big.NewInt(view.Offset)))
		}
		step := r.e.Addend(a.row.source, terms, bound)
		step.Bound.Sub(step.Bound, shift)
		step.Scale = big.NewInt(min(int64(i), 1)) // the first starts a new sum
		step.Factor = big.NewInt(sign * a.multiplier)
		step.Divisor = big.NewInt(1)
		steps = append(steps, step)
	}
	return steps
}

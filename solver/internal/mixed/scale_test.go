package mixed_test

import (
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver"
)

// wildConstant draws from 24 orders of magnitude, and now and then from next to 1.
func (m *model) wildConstant() operand {
	mantissas := []string{"1.0", "-1.0", "3.0", "-7.0", "1.000000001", "-0.999999999999"}
	text := fmt.Sprintf("%se%d", mantissas[m.pick(len(mantissas))], []int{0, 0, 0, 3, -3, 6, -6, 9, -9, 12, -12}[m.pick(11)])
	k, _ := new(big.Rat).SetString(text)
	return operand{text, func(world) form { return constantForm(k) }}
}

// Such a model may get no verdict, and a solution that only the tolerance allows. But
// whatever is ruled out must be ruled out over the reals.
func TestBadScalingGivesNoWrongVerdict(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := newModel(t)
		operands := []operand{realOperand(0), realOperand(1), realOperand(2), integerOperand(0)}
		for range 2 + m.pick(4) {
			// MiniZinc gives a variable one term in a row.
			order := m.random.Perm(len(operands))
			m.postLinear(m.wildConstant, func() operand {
				order = order[1:]
				return operands[order[0]]
			})
		}
		text := m.text.String() + "solve minimize x0;"
		want, least := m.exactly(1)
		got := solve(t, text, solver.Options{})
		var isRight bool
		switch got.Status {
		case solver.Unknown, solver.Satisfiable:
			isRight = got.Doubt != nil
		case solver.Unsatisfiable:
			isRight = want == solver.Unsatisfiable
		case solver.Unbounded:
			isRight = want != solver.Complete
		case solver.Complete:
			isRight = want == solver.Unsatisfiable ||
				want == solver.Complete && (isNear(got.objective, least) || new(big.Rat).SetFloat64(got.objective).Cmp(least) < 0)
		}
		if !isRight {
			t.Fatalf("status %d and objective %v, want %d and %v, for\n%s", got.Status, got.objective, want, least, text)
		}
	})
}

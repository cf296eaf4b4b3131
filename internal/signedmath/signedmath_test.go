package signedmath

import (
	"math/big"
	"testing"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

var corners = []int64{0, 1, 2, 3, 7, 62, 63, 64, 65, 66, 1 << 31, 1<<31 + 1, signed.MaxValue - 1, signed.MaxValue}

func eachPair(visit func(x, y int64)) {
	for _, x := range corners {
		for _, y := range corners {
			visit(x, y)
			visit(-x, y)
			visit(x, -y)
			visit(-x, -y)
		}
	}
}

func TestEvaluateAgreesWithTheDefinition(t *testing.T) {
	for _, op := range []signed.Operator{signed.Times, signed.Div, signed.Mod, signed.Pow} {
		eachPair(func(x, y int64) {
			z, defined := Evaluate(op, x, y)
			c := signed.Arithmetic{Operator: op, X: signed.Constant(x), Y: signed.Constant(y), Result: signed.Constant(z)}
			var ok bool
			switch {
			case !defined:
				ok = y == 0 && (op == signed.Div || op == signed.Mod) || op == signed.Pow && x == 0 && y < 0
			case arith.InRange(z):
				ok = c.Holds(signed.Assignment{0})
			default:
				exact := new(big.Int).Mul(big.NewInt(x), big.NewInt(y))
				if op == signed.Pow {
					exact.Exp(big.NewInt(x), big.NewInt(min(y, 100+y%2)), nil)
				}
				ok = exact.CmpAbs(big.NewInt(signed.MaxValue)) > 0 && z == int64(exact.Sign())*signed.Infinity
			}
			if !ok {
				t.Errorf("operator %d on %d and %d gives %d, %t", op, x, y, z, defined)
			}
		})
	}
}

func TestArithHasTheRangeOfSigned(t *testing.T) {
	if arith.MaxValue != signed.MaxValue || arith.Infinity != signed.Infinity {
		t.Error("the packages arith and signed disagree on MaxValue or Infinity")
	}
}

package reals

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

func TestGradesAreFineAndOrdered(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cost := rapid.Float64Range(-1e70, 1e70).Draw(t, "cost")
		grade := Grade(cost)
		below, ceiling := Ceiling(grade-1), Ceiling(grade)
		if !(below < cost && cost <= ceiling) || 1.5*(ceiling-below) > 1e-6*math.Abs(cost)+1e-9 {
			t.Fatalf("%v has grade %d, from %v to %v", cost, grade, below, ceiling)
		}
	})
	if lo, hi := Grade(math.Inf(-1)), Grade(math.MaxFloat64); lo != -MaxGrade || hi != MaxGrade {
		t.Errorf("the grades end at %d and %d", lo, hi)
	}
}

func TestNumbersAreDecimals(t *testing.T) {
	for want, n := range map[string]Number{
		"3/10":              Decimal(0.1).Add(Decimal(0.2)),
		"-3/10":             Decimal(0.1).Mul(Integer(3)).Neg(),
		"9007199254740993":  Integer(1 << 53).Add(Decimal(1)),
		"18014398777917441": Integer(1<<27 + 1).Mul(Integer(1<<27 + 1)),
	} {
		exact, _ := new(big.Rat).SetString(want)
		nearest, _ := exact.Float64()
		if n.Rat().Cmp(exact) != 0 || n.Float() != nearest {
			t.Errorf("got %v, about %v, want %s", n.Rat(), n.Float(), want)
		}
	}
}

package farkas

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// Either answer comes with its evidence: values that satisfy the system, or multiples
// whose sum the bounds contradict.
func TestAnswersAreCertified(t *testing.T) {
	const unknowns = 4
	refuted := 0
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		number := func() int64 { return random.Int64N(11) - 5 }
		s := New(unknowns)
		rows := make([][]Term, 2+random.IntN(6))
		bounds := make([]int64, len(rows))
		for i := range rows {
			for range 3 {
				rows[i] = append(rows[i], Term{number(), random.IntN(unknowns)})
			}
			bounds[i] = number()
			s.Add(rows[i], bounds[i])
		}
		multiples := s.Refute(math.MaxInt64)
		for column := 0; column < unknowns && multiples == nil; column++ {
			s.AtLeast(column, -random.Int64N(3))
			s.AtMost(column, random.Int64N(3))
			multiples = s.Refute(math.MaxInt64)
		}

		if multiples == nil {
			for i, terms := range rows {
				sum := new(big.Rat)
				for _, term := range terms {
					v := s.vars[term.Column]
					if v.value.Cmp(v.lower) < 0 || v.value.Cmp(v.upper) > 0 {
						t.Fatalf("seed %d: a value is out of bounds", seed)
					}
					sum.Add(sum, new(big.Rat).Mul(big.NewRat(term.Coef, 1), v.value))
				}
				if sum.Cmp(big.NewRat(bounds[i], 1)) > 0 {
					t.Fatalf("seed %d: inequality %d is broken", seed, i)
				}
			}
			continue
		}
		refuted++
		var coefs [unknowns]int64
		var slack int64
		for _, m := range multiples {
			slack += m.Factor.Int64() * bounds[m.Inequality]
			for _, term := range rows[m.Inequality] {
				coefs[term.Column] += m.Factor.Int64() * term.Coef
			}
		}
		for column, coef := range coefs {
			if coef > 0 {
				slack -= coef * s.vars[column].lower.Num().Int64()
			} else if coef < 0 {
				slack -= coef * s.vars[column].upper.Num().Int64()
			}
		}
		if slack >= 0 {
			t.Fatalf("seed %d: the sum is no contradiction", seed)
		}
	}
	if refuted < 50 || refuted > 350 {
		t.Errorf("%d of 400 systems were refuted", refuted)
	}
}

package lattice

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// The lattice of random equations through a planted point must hold that point, and
// nothing that breaks an equation.
func TestPlantedPointIsReached(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := 2 + random.IntN(6)
		planted := make(Vector, n)
		metric := make(Metric, n)
		for i := range planted {
			planted[i].SetInt64(random.Int64N(2e9) - 1e9)
			metric[i] = big.NewInt(1 << random.IntN(20))
		}
		l := New(n)
		equations := make([][]Term, 1+random.IntN(n-1))
		for i := range equations {
			for column := range n {
				equations[i] = append(equations[i], Term{random.Int64N(2e6) - 1e6, column})
			}
			if !l.Restrict(equations[i], l.sumAt(planted, equations[i]).Int64()) {
				t.Fatalf("seed %d: no solution", seed)
			}
		}
		frame := l.Reduce(metric, make(Vector, n), math.MaxInt64)
		for _, terms := range equations {
			if slices.ContainsFunc(l.Basis, func(v Vector) bool { return l.sumAt(v, terms).Sign() != 0 }) {
				t.Fatalf("seed %d: a vector changes an equation", seed)
			}
		}
		for k := 1; k < len(l.Basis); k++ {
			if new(big.Rat).Add(frame.norms[k], frame.norms[k]).Cmp(frame.norms[k-1]) < 0 {
				t.Fatalf("seed %d: the basis is not reduced", seed)
			}
		}

		l.subtract(planted, big.NewInt(1), l.Origin)
		for j, dual := range frame.Duals() {
			steps := new(big.Rat)
			for i := range dual {
				steps.Add(steps, frame.mul(dual[i], new(big.Rat).SetInt(&planted[i])))
			}
			l.subtract(planted, steps.Num(), l.Basis[j])
		}
		if !slices.EqualFunc(planted, make(Vector, n), func(a, b big.Int) bool { return a.Cmp(&b) == 0 }) {
			t.Fatalf("seed %d: the planted point is missed by %v", seed, planted)
		}
	}
}

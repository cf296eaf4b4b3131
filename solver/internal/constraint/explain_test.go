package constraint

import (
	"slices"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

func TestMain(m *testing.M) { signedtest.Main(m, 150) }

func TestEveryConstraintHasAFace(t *testing.T) {
	err := faces.Complete()
	if err != nil {
		t.Error(err)
	}
}

// TestExplanations is the harness for every propagator. It makes random
// decisions on one constraint, and checks each inference on the trail against
// all solutions of that constraint, found by brute force.
func TestExplanations(t *testing.T) {
	for _, kind := range signedtest.Kinds {
		for _, scale := range signedtest.Scales {
			t.Run(kind.Name+"/"+scale.String(), rapid.MakeCheck(func(t *rapid.T) {
				checkExplanations(t, signedtest.Single(t, kind, scale))
			}))
		}
	}
}

func checkExplanations(t *rapid.T, f *signed.Formula) {
	solutions := engineSolutions(t, f)
	p := Load(f, rapid.Uint64().Draw(t, "seed"), new(atomic.Bool))
	if !p.Propagate() {
		return // engineSolutions has shown that there is no solution
	}
	const dives = 12
	for range dives {
		p.Reset()
		ok := true
		for _, x := range p.Rand.Perm(3 * p.NumVars()) {
			if l := randomBound(p, cdcl.Var(x/3)); p.IsOpen(l) {
				ok = p.Try(l)
				if !ok {
					break
				}
			}
		}
		for premises, conclusion := range p.Inferences(!ok) {
			for _, values := range solutions {
				broken := func(l cdcl.Lit) bool { return load.ValueOf(cdcl.View{SVar: l.SVar}, values) < l.Bound }
				if broken(conclusion) && !slices.ContainsFunc(premises, broken) {
					t.Fatalf("%v do not imply %v: engine values %v are a solution", premises, conclusion, values)
				}
			}
		}
	}
}

func randomBound(p *load.Problem, x cdcl.Var) cdcl.Lit {
	v := x.View()
	if p.Rand.IntN(2) == 0 {
		v = v.Neg()
	}
	domain := p.AppendDomain(nil, v)
	r := domain[p.Rand.IntN(len(domain))]
	return v.AtLeast(r.Min + int64(p.Rand.Uint64N(uint64(r.Max-r.Min)+1)))
}

// engineSolutions extends each solution of f to all variables of the engine.
func engineSolutions(t *rapid.T, f *signed.Formula) (solutions [][]int64) {
	p := Load(f, 0, new(atomic.Bool))
	for _, a := range signedtest.Solutions(f) {
		p.Reset()
		var plan cdcl.Plan
		for x, value := range a {
			v := p.View(signed.Var(x).View())
			plan.Assume = append(plan.Assume, v.AtLeast(value), v.AtMost(value))
		}
		if p.Search(&plan) != cdcl.Solved {
			t.Fatalf("the solution %v is rejected", a)
		}
		values := make([]int64, p.NumVars())
		for x := range values {
			values[x] = p.Min(cdcl.Var(x).View())
		}
		solutions = append(solutions, values)
	}
	return solutions
}

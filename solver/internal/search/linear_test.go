package search

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/proof"
	"regsat/internal/signedtest"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/prooflog"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

// solveLinearly runs the linear search alone, until it ends or has met so many conflicts.
func solveLinearly(t rapid.TB, f *signed.Formula, config Config, conflicts int64) (*worker, *linearSearch, *record) {
	r := new(record)
	config = r.listen(config)
	w := newWorker(f, newShared(&config, 1), 0)
	s := newLinearSearch(f)
	for !w.stopped() && s.ready(w) && w.Stats.Conflicts < conflicts {
		s.advance(w, w.Stats.Work+1e5)
	}
	r.checkSolutions(t, f)
	return w, s, r
}

// transport ships goods from depots to shops at the least cost. Its relaxation is exact.
func transport(r *rand.Rand, depots, shops int) *signed.Formula {
	f := signed.New()
	supplies := make([]signed.Linear, depots)
	var costs []signed.Term
	for range shops {
		demand := &signed.Linear{Op: signed.AtLeast, Bound: 100 + r.Int64N(200)}
		for d := range supplies {
			x := f.NewVar(signed.Range(0, 1000))
			demand.Terms = append(demand.Terms, signed.Term{Coef: 1, Var: x})
			supplies[d].Terms = append(supplies[d].Terms, signed.Term{Coef: 1, Var: x})
			costs = append(costs, signed.Term{Coef: 10 + r.Int64N(90), Var: x})
		}
		f.Add(demand)
	}
	for d := range supplies {
		supplies[d].Op = signed.AtMost
		supplies[d].Bound = int64(300 * shops / depots)
		f.Add(&supplies[d])
	}
	return minimize(r, f, costs, 0).Formula
}

// largeKnapsack has profits close to the weights, which is hard without the relaxation.
func largeKnapsack(r *rand.Rand, items int) *signed.Formula {
	f := signed.New()
	row := &signed.Linear{Op: signed.AtMost, Bound: int64(250 * items)}
	var costs []signed.Term
	for range items {
		x := f.NewVar(signed.Range(0, 1))
		weight := 10 + r.Int64N(990)
		row.Terms = append(row.Terms, signed.Term{Coef: weight, Var: x})
		costs = append(costs, signed.Term{Coef: -weight - r.Int64N(200), Var: x})
	}
	f.Add(row)
	return minimize(r, f, costs, 0).Formula
}

// tour is a travelling salesman's, through random points of a square.
func tour(r *rand.Rand, cities int) *signed.Formula {
	f := signed.New()
	points := make([][2]int64, cities)
	for i := range points {
		points[i] = [2]int64{r.Int64N(1000), r.Int64N(1000)}
	}
	circuit := new(signed.Circuit)
	var costs []signed.Term
	for _, p := range points {
		next := f.NewVar(signed.Range(0, int64(cities-1))).View()
		leg := f.NewVar(signed.Range(0, 2000))
		var distances []signed.View
		for _, q := range points {
			distances = append(distances, signed.Constant(max(p[0]-q[0], q[0]-p[0])+max(p[1]-q[1], q[1]-p[1])))
		}
		f.Add(&signed.Element{Index: next, Array: distances, Result: leg.View()})
		circuit.Next = append(circuit.Next, next)
		costs = append(costs, signed.Term{Coef: 1, Var: leg})
	}
	f.Add(circuit)
	return minimize(r, f, costs, 0).Formula
}

func TestTheRelaxationClosesLinearModels(t *testing.T) {
	for name, build := range map[string]func(*rand.Rand) *signed.Formula{
		"transport": func(r *rand.Rand) *signed.Formula { return transport(r, 6, 12) },
		"knapsack":  func(r *rand.Rand) *signed.Formula { return largeKnapsack(r, 80) },
		"tour":      func(r *rand.Rand) *signed.Formula { return tour(r, 25) },
	} {
		for seed := range uint64(3) {
			w, _, _ := solveLinearly(t, build(rand.New(rand.NewPCG(seed, 3))), Config{}, 5000)
			if !w.shared.exhausted {
				t.Errorf("%s %d is open after %d conflicts, at %+v", name, seed, w.Stats.Conflicts, w.shared.step(""))
			}
		}
	}
}

func TestAProofFollowsTheRelaxation(t *testing.T) {
	for seed := range uint64(6) {
		r := rand.New(rand.NewPCG(seed, 4))
		f := transport(r, 4, 6)
		if seed%2 == 0 {
			f = largeKnapsack(r, 30)
		}
		var text bytes.Buffer
		log := prooflog.New(&text, f)
		w, _, found := solveLinearly(t, f, Config{Proving: true, Log: log}, 5000)
		if !w.shared.exhausted {
			t.Fatalf("seed %d is open", seed)
		}
		if err := log.Close(true, found.solutions[len(found.solutions)-1]); err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(text.String(), " add ") {
			t.Errorf("seed %d: the proof adds no rows", seed)
		}
		claim, err := proof.Verify(f, &text, "proof", func(signed.Origin) string { return "" })
		if err != nil || claim.Verdict != proof.Optimal {
			t.Errorf("seed %d: %+v, %v", seed, claim.Verdict, err)
		}
	}
}

// Every kind of constraint, at every scale, keeps its solutions under its rows and cuts.
func TestTheRelaxationLosesNoSolution(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			f := signedtest.Mixed(t, rapid.SampledFrom(signedtest.Scales).Draw(t, "scale"))
			want := signedtest.Solutions(f)
			config := Config{}
			w := newWorker(f, newShared(&config, 1), 0)
			if !w.Propagate() {
				continue
			}
			lp := constraint.Relaxation(w.Problem, f, w.cost, w.common)
			if lp == nil {
				continue
			}
			for round := 0; round < 10 && !lp.Strengthen(1e5); round++ {
				w.PropagateWith(lp)
			}
			w.Enumerate(w.shownVars(f), false)
			plan := cdcl.Plan{Tightener: lp, Brancher: lp.Brancher(relax.ByPseudoCosts, nil)}
			found := 0
			for ; w.Search(&plan) == cdcl.Solved; w.Exclude() {
				a := w.Assignment(w.solution().values)
				if !slices.ContainsFunc(want, func(b signed.Assignment) bool { return slices.Equal(a, b) }) {
					t.Fatalf("%v is no solution", a)
				}
				found++
			}
			if found != len(want) {
				t.Fatalf("%d solutions of %d, in\n%s", found, len(want), signedtest.Dump(f))
			}
		}
	})
}

// The three literals exclude each other only through disequalities, which have no
// rows. As a clause, their row would let all three be 1.
func TestAClauseOfExclusiveLiteralsIsAnEquation(t *testing.T) {
	f := signed.New()
	gain := f.NewVar(signed.Range(0, 30))
	sum := &signed.Linear{Op: signed.Equal, Terms: []signed.Term{{Coef: -1, Var: gain}}}
	var clause []signed.Lit
	for value := range int64(3) {
		chosen := f.NewVar(signed.Range(0, 1))
		for _, other := range clause {
			f.Add(&signed.Linear{Op: signed.NotEqual, Bound: 2, Terms: []signed.Term{{Coef: 1, Var: chosen}, {Coef: 1, Var: other.Var}}})
		}
		clause = append(clause, chosen.AtLeast(1))
		sum.Terms = append(sum.Terms, signed.Term{Coef: 5 + value, Var: chosen})
	}
	f.AddClause(clause...)
	f.Add(sum)
	f.Sense = signed.Maximize
	f.Objective = gain.View()

	w := newWorker(f, newShared(new(Config), 1), 0)
	lp := constraint.Relaxation(w.Problem, f, w.cost, w.common)
	for lp.Stats.Solves < 2 { // the second solve has the violated rows, and no cut yet
		lp.Strengthen(1e6)
	}
	if bound, _ := lp.Bound(); math.Round(bound) != -7 || lp.Stats.Cuts > 0 {
		t.Errorf("the bound is %g with %d cuts, want -7 with none", bound, lp.Stats.Cuts)
	}
}

package mixed_test

// The portfolio settles a small model before its relaxation has a turn, so these tests drive that by hand.

import (
	"fmt"
	"math/big"
	"strings"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"regsat/flatzinc"
	"regsat/internal/reals"
	"regsat/solver"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/mixed"
	"regsat/translate"
)

// branchAndCut minimises with the relaxation at each node, and returns the status and the least cost.
func branchAndCut(t *rapid.T, text string, ledger *mixed.Ledger) (solver.Status, float64) {
	m, err := flatzinc.Read(strings.NewReader(text), "model.fzn")
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	translation, err := translate.Translate(m, translate.Options{})
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	f := translation.Formula
	if reals.Of(f) == nil {
		t.Skip("nothing continuous is left")
	}
	p := constraint.Load(f, 1, new(atomic.Bool))
	cost := p.View(f.Objective)
	theory := mixed.NewTheory(p, f, cost, ledger)
	status, least := solver.Unsatisfiable, 0.0
	if !p.Propagate() {
		return status, least
	}
	x := mixed.NewRelaxation(theory, constraint.LinearRows(p, f, p.NumVars()), cost, f)
	for {
		for done := false; !done && p.Propagate(); {
			done = x.Strengthen(1e9)
			p.PropagateWith(x)
		}
		rule := rapid.SampledFrom([]mixed.Rule{mixed.Reliable, mixed.Estimating, mixed.Diving}).Draw(t, "rule")
		switch p.Search(&cdcl.Plan{Tightener: x, Brancher: x.Brancher(rule, nil), Work: 1e6}) {
		case cdcl.Paused:
			t.Fatalf("no end after %+v, for\n%s", p.Stats, text)
		case cdcl.Refuted:
			return status, least
		}
		c := theory.Completion()
		if c.Unbounded {
			return solver.Unbounded, 0
		}
		integers := make([]int64, p.NumVars())
		for x := range integers {
			integers[x] = p.Min(cdcl.Var(x).View())
		}
		values := translation.Values(reals.Append(p.Assignment(integers), c.Values))
		status, least = solver.Complete, m.Solve().Objective.EvalFloat(values)
		better := cost.AtLeast(p.Min(cost)).Not()
		if theory.IsGraded() {
			better = cost.AtLeast(c.Grade).Not()
		}
		p.Reset()
		p.AddClause(better)
		if p.Propagate() {
			x.Reopen()
		}
	}
}

// postRow posts a row on the given operands, with coefficients of one decimal.
func (m *model) postRow(relation string, meaning func(form) cases, bound int64, terms []operand, tenths []int64) {
	var weights, names []string
	for i, term := range terms {
		weights = append(weights, big.NewRat(tenths[i], 10).FloatString(1))
		names = append(names, term.text)
	}
	m.post(func(w world) cases {
		f := constantForm(big.NewRat(-bound, 10))
		for i, term := range terms {
			f = f.plus(big.NewRat(tenths[i], 10), term.in(w))
		}
		return meaning(f)
	}, "float_lin_%s([%s],[%s],%s)", relation, strings.Join(weights, ","), strings.Join(names, ","), big.NewRat(bound, 10).FloatString(1))
}

// drawProgram returns a model whose relaxation is mostly fractional: x0 is the cost,
// and the other reals are flows that the Booleans switch on.
func drawProgram(t *rapid.T) *model {
	m := newModel(t)
	tenths := func(lo, hi int64) int64 { return lo + int64(m.random.IntN(int(hi-lo+1))) }
	all := []operand{realOperand(1), realOperand(2), integerOperand(0), integerOperand(1), booleanOperand(0), booleanOperand(1)}
	for k := range numBooleans {
		m.postRow("le", atMostZero, 0, all[k:k+1], []int64{-10})
		m.postRow("le", atMostZero, 0, []operand{all[k], all[4+k]}, []int64{10, -tenths(10, 200)})
	}
	for range 1 + m.pick(3) {
		var weights []int64
		for range all {
			weights = append(weights, tenths(-40, 30)*min(1, tenths(0, 2)))
		}
		if m.pick(5) == 4 {
			m.postRow("eq", zero, tenths(-90, 10), all, weights)
		} else {
			m.postRow("le", atMostZero, tenths(-90, 10), all, weights)
		}
	}
	costs := []int64{-10}
	for range all {
		costs = append(costs, tenths(-10, 60))
	}
	all = append([]operand{realOperand(0)}, all...)
	if m.pick(4) < 3 {
		m.postRow("eq", zero, 0, all, costs)
		return m
	}
	// The cost is an integer.
	costs[0] = -tenths(50, 150)
	m.postRow("le", atMostZero, 0, all, costs)
	m.postRow("eq", zero, 0, []operand{all[0], integerOperand(0)}, []int64{10, -10})
	return m
}

func TestRelaxationKeepsTheOptimum(t *testing.T) {
	for name, draw := range map[string]func(*rapid.T) *model{"programs": drawProgram, "cases": drawModel} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			m := draw(t)
			ledger := &mixed.Ledger{Careful: m.pick(5) == 4}
			text := fmt.Sprintf("%vsolve minimize x0;", &m.text)
			want, least := m.exactly(1)
			status, got := branchAndCut(t, text, ledger)
			if status != want || ledger.Doubt().Floor != cdcl.Infinity || ledger.Careful && ledger.Waived() {
				t.Fatalf("status %d with doubt %v, want %d, for\n%s", status, ledger.Doubt(), want, text)
			}
			if least != nil && !isNear(got, least) {
				t.Fatalf("objective %v, want %v, for\n%s", got, least, text)
			}
		}))
	}
}

package mixed

import (
	"math"

	"regsat/internal/reals"
	"regsat/internal/simplex"
	"regsat/internal/spatial"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

// A Theory holds an engine to the continuous part of its formula. Its columns and
// rows have the numbers that the variables and rows have there.
type Theory struct {
	program
	part *reals.Program
	sign float64 // the cost is this times the objective of the part

	// definition is the equation by which the objective has been rewritten, or -1.
	definition simplex.Row

	// margin is a last column, by which each strict row is tightened. It is fixed
	// at zero except while a point inside those rows is sought.
	margin simplex.Col

	recession recession
	accepted  Completion
	spatial   *spatial.Solver // made for the first assignment, if there are nonlinear functions
	declared  spatial.Box     // likewise
}

// NewTheory makes the continuous part of f binding on the engine that has loaded
// it. It must be called at the root, and may add variables.
func NewTheory(p *load.Problem, f *signed.Formula, cost cdcl.View, ledger *Ledger) *Theory {
	part := reals.Of(f)
	t := &Theory{part: part, sign: 1, definition: -1, margin: simplex.Col(len(part.Vars))}
	t.program = program{e: p.Engine, ledger: ledger, noise: 1e-14}
	for _, v := range part.Vars {
		c := continuousColumn(v.Min, v.Max)
		if v.Tied {
			c.isInteger = true
			c.source = relax.ViewColumn(p.View(v.View))
		}
		t.columns = append(t.columns, c)
	}
	t.columns = append(t.columns, column{})
	rows := make([]*row, len(part.Rows))
	for i, r := range part.Rows {
		rows[i] = t.rowOf(r, p.Lit(r.If))
	}
	if f.Sense == signed.Maximize {
		t.sign = -1
	}
	if part.Objective != reals.NoVar && f.Sense != signed.Satisfy {
		t.takeObjective(cost, rows)
	}
	if f.Sense != signed.Satisfy {
		t.recession = newRecession(f, part)
	}
	t.propagateRoot(rows)
	t.start(rows)
	p.Judge = t
	return t
}

// continuousColumn takes a bound for infinite if the simplex could not compute with it.
func continuousColumn(lo, hi float64) column {
	const vast = 1e100
	c := column{lo: min(lo, vast), hi: max(hi, -vast)}
	if lo < -vast {
		c.lo = math.Inf(-1)
	}
	if hi > vast {
		c.hi = math.Inf(1)
	}
	c.least, c.most = c.lo, c.hi
	return c
}

func (t *Theory) rowOf(r reals.Row, cond cdcl.Lit) *row {
	result := rowWith(entriesOf(r.Terms), r.Relation, r.Bound.Float())
	result.cond = cond
	if result.isStrict {
		result.terms = append(result.terms, simplex.Entry{Col: t.margin, Coef: result.largest})
	}
	return result
}

func entriesOf(terms []reals.Term) []simplex.Entry {
	entries := make([]simplex.Entry, len(terms))
	for k, term := range terms {
		entries[k] = simplex.Entry{Col: simplex.Col(term.Var), Coef: term.Coef.Float()}
	}
	return entries
}

func rowWith(terms []simplex.Entry, relation reals.Relation, bound float64) *row {
	r := newRow(terms, math.Inf(-1), bound)
	r.isStrict = relation == reals.Below
	if relation == reals.Equal {
		r.lo = bound
	}
	return r
}

func (t *Theory) takeObjective(cost cdcl.View, rows []*row) {
	t.objective = objective{
		exists: true, goal: goal{cost: cost, isGraded: true},
		terms: []simplex.Entry{{Col: simplex.Col(t.part.Objective), Coef: t.sign}},
	}
	definition := t.objective.substitute(rows, true)
	for i, r := range rows {
		if r == definition {
			t.definition = simplex.Row(i)
		}
	}
}

// IsGraded reports whether the cost is the grade of a real number.
func (t *Theory) IsGraded() bool { return t.objective.exists }

// nodePivots is the most pivots of one solve within the search.
const nodePivots = 1000

// Tighten implements cdcl.Tightener.
func (t *Theory) Tighten(*cdcl.Engine) bool {
	if t.isCurrent() {
		return true
	}
	status := t.solve(t.limits(nodePivots))
	if !t.infer(status) {
		return false
	}
	if t.isFresh {
		t.lean()
	}
	return !(status == simplex.Infeasible && t.ledger.Careful && t.refuteExactly(status))
}

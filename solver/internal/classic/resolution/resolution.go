// Package resolution decides signed formulas by the calculi of Beckert, Hähnle and
// Manyà, "The SAT Problem of Signed CNF Formulas", section 3.
//
// It saturates up to redundancy, in the sense of Bachmair and Ganzinger. The
// variables are ordered by their numbers, and each clause is filed under its last.
// A candidate model gives them values in turn. Where that fails, the calculus has an
// inference whose conclusion is false in the candidate, and which no clause so far
// can therefore subsume. Only those inferences are drawn. So a run ends with the
// empty clause, or with a candidate that is a model and leaves no inference needed.
package resolution

import (
	"context"
	"slices"

	"regsat/solver/internal/classic/clausal"
)

// An Engine saturates a formula. A conclusion that it keeps counts as a conflict,
// and every inference as a propagation.
type Engine struct {
	*splitter
	tracing bool // premises are kept

	buckets  [][]*clause // by variable: the clauses that have it as their last
	mentions [][]*clause // by variable: all that have it
	empty    *clause     // once it is derived
	sweep    int         // subsumed clauses that are still in the lists
	filed    int         // all that are

	candidate clausal.Model
	reasons   [][]electron // for Hyper, by variable: what keeps it from being greater
	stats     clausal.Stats
}

// New returns an engine for f, or an *IncompleteError. Only with tracing does it
// keep what Refutation needs.
func New(f *clausal.Formula, c Calculus, tracing bool) (*Engine, error) {
	if c == Strongest {
		c = strongest(f)
	} else if err := newSplitter(f, c).check(); err != nil {
		return nil, err
	}
	e := &Engine{tracing: tracing}
	e.load(&clausal.Formula{Sizes: f.Sizes, Clauses: slices.Clip(f.Clauses), Orders: f.Orders}, c)
	return e, nil
}

// Calculus returns the one in use.
func (e *Engine) Calculus() Calculus { return e.calculus }

// Stats implements clausal.Engine.
func (e *Engine) Stats() clausal.Stats { return e.stats }

// load starts afresh with a calculus that is complete for f.
func (e *Engine) load(f *clausal.Formula, c Calculus) {
	n := len(f.Sizes)
	*e = Engine{
		splitter: newSplitter(f, c), tracing: e.tracing, stats: e.stats,
		buckets: make([][]*clause, n), mentions: make([][]*clause, n),
		candidate: make(clausal.Model, n), reasons: make([][]electron, n),
	}
	for i, given := range f.Clauses {
		lits, _ := e.split(given)
		e.file(&clause{lits: normalise(lits, false), source: i})
	}
	for x := range clausal.Var(n) {
		if e.floor(x) == 0 {
			continue
		}
		var lits []clausal.Lit
		o := f.Order(x)
		for v := range o.Minimal(o.All()) {
			lits = append(lits, clausal.Lit{Var: x, Sign: clausal.AppendSpans(nil, o.Up(v))})
		}
		e.file(&clause{lits: lits, rule: "the minimal values", source: noSource})
	}
}

// Add implements clausal.Engine. If the calculus cannot take c, another takes over.
func (e *Engine) Add(c clausal.Clause) {
	e.formula.Clauses = append(e.formula.Clauses, c)
	if lits, err := e.split(c); err == nil {
		e.file(&clause{lits: normalise(lits, false), source: len(e.formula.Clauses) - 1})
	} else {
		e.load(e.formula, strongest(e.formula))
	}
}

// Solve implements clausal.Engine.
func (e *Engine) Solve(ctx context.Context) (clausal.Verdict, clausal.Model, error) {
	x := clausal.Var(0)
	if e.calculus == Unit && e.empty == nil && e.chain(ctx) {
		x = clausal.Var(len(e.candidate))
	}
	for e.empty == nil && ctx.Err() == nil {
		if int(x) == len(e.candidate) {
			return clausal.Satisfiable, slices.Clone(e.candidate), nil
		}
		conclusion := e.extend(ctx, x)
		if conclusion == nil {
			x++
			continue
		}
		e.keep(conclusion)
		if e.empty == nil {
			x = conclusion.last()
		}
	}
	if e.empty == nil {
		return clausal.Unknown, nil, nil
	}
	return clausal.Unsatisfiable, nil, nil
}

// file adds a clause.
func (e *Engine) file(c *clause) {
	if len(c.lits) == 0 {
		e.empty = c
		return
	}
	e.buckets[c.last()] = append(e.buckets[c.last()], c)
	for i, l := range c.lits {
		if i == 0 || c.lits[i-1].Var != l.Var {
			e.mentions[l.Var] = append(e.mentions[l.Var], c)
		}
	}
	e.filed++
}

// keep adds a conclusion, and drops the clauses that it subsumes.
func (e *Engine) keep(c *clause) {
	e.stats.Conflicts++
	var rarest []*clause
	for i, l := range c.lits {
		if i == 0 || len(e.mentions[l.Var]) < len(rarest) {
			rarest = e.mentions[l.Var]
		}
	}
	for _, d := range rarest {
		if !d.subsumed && c.subsumes(d) {
			d.subsumed = true
			e.sweep++
		}
	}
	e.file(c)

	// Waiting until a share of the clauses is subsumed makes the cost constant for each.
	if 4*e.sweep > e.filed+len(e.buckets) {
		isSubsumed := func(d *clause) bool { return d.subsumed }
		for x := range e.buckets {
			e.buckets[x] = slices.DeleteFunc(e.buckets[x], isSubsumed)
			e.mentions[x] = slices.DeleteFunc(e.mentions[x], isSubsumed)
		}
		e.filed -= e.sweep
		e.sweep = 0
	}
}

// infer returns the clause of lits, which follows from the premises by a rule.
func (e *Engine) infer(rule string, lits []clausal.Lit, premises ...*clause) *clause {
	e.stats.Propagations++
	c := &clause{lits: normalise(lits, e.calculus.merges()), rule: rule, source: noSource}
	if e.tracing {
		c.premises = slices.Clone(premises)
	}
	return c
}

// extend gives x a value in the candidate, and returns nil. If the clauses leave it
// none, extend returns a conclusion that is false in the candidate.
func (e *Engine) extend(ctx context.Context, x clausal.Var) *clause {
	e.stats.Decisions++
	var open []*clause // those that only x can satisfy
	for _, c := range e.buckets[x] {
		if side, _ := c.cut(); !c.subsumed && !e.candidate.Satisfies(side) {
			open = append(open, c)
		}
	}
	// A premise whose other variables are early gives a conclusion that undoes more of the candidate.
	slices.SortStableFunc(open, byReach)
	if e.calculus == Hyper {
		return e.hyperresolve(x, open)
	}
	allowed, emptiedBy := narrow(e.values(x), open)
	if allowed != nil {
		e.candidate[x] = allowed[0].Lo
		return nil
	}
	clash := minimalClash(e.values(x), open[:emptiedBy+1])
	if e.calculus == Parallel {
		return e.resolveParallel(clash)
	}
	return e.resolveBinary(ctx, clausal.Lit{Var: x, Sign: e.values(x)}, nil, clash)
}

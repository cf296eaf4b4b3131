package solver

import (
	"context"
	"slices"

	"regsat/internal/operand"
	"regsat/solver/signed"
)

// A lexicographic search optimises the objective and then each tie-break in turn,
// with the goals before it held at their optima. Each of these levels is a search
// of its own, so any engine will do, and no weighted sum can overflow.
type lexicographic struct {
	formula *signed.Formula
	opts    Options
	yield   func(Solution) bool

	best    signed.Assignment // nil until there is a solution
	settled []signed.Lit      // that hold the finished goals at their values in best
	stopped bool              // by yield
	result  Result
}

// solveLexicographic is Solve for a formula that has tie-breaks.
func solveLexicographic(ctx context.Context, f *signed.Formula, opts Options, yield func(Solution) bool) (Result, error) {
	s := &lexicographic{formula: f, opts: opts, yield: yield}
	first := s.level(f.Sense, f.Objective)
	var err error
	s.result, err = Solve(ctx, first, opts, s.accept)
	if err != nil || s.best == nil || !isExhausted(s.result) {
		return s.result, err
	}

	s.settle(f.Objective)
	s.result.Status = Satisfiable
	for _, cost := range f.TieBreaks {
		if s.best.Value(cost) > f.Bounds(cost).Min {
			if exhausted, err := s.breakTie(ctx, cost); !exhausted {
				return s.result, err
			}
		}
		s.settle(cost)
	}
	if len(s.result.Unbounded) == 0 {
		s.result.Status = Complete
	}
	return s.result, nil
}

// isExhausted reports whether a search has left nothing to find, at least within
// the limits on unbounded variables.
func isExhausted(r Result) bool {
	return r.Status == Complete || r.Status == Unsatisfiable || len(r.Unbounded) > 0
}

// breakTie looks for solutions that agree with the best on the settled goals and cost less.
func (s *lexicographic) breakTie(ctx context.Context, cost signed.View) (exhausted bool, err error) {
	if s.stopped || ctx.Err() != nil {
		return false, nil
	}
	f := s.level(signed.Minimize, cost)
	f.AddClause(cost.AtLeast(s.best.Value(cost)).Not())
	if s.opts.Free || len(f.Search.Branchings) == 0 {
		f.Search.WarmStart = hintsOf(s.best[:f.NumVars()])
	}

	// The caller hears only of the objective, which no longer moves.
	objective := s.best.Value(s.formula.Objective)
	opts := s.opts
	opts.Progress = nil
	r, err := Solve(ctx, f, opts, func(found Solution) bool {
		return s.accept(Solution{found.Values, objective, s.result.Bound, s.result.Stats.plus(found.Stats)})
	})
	s.result.Stats = s.result.Stats.plus(r.Stats)
	s.result.Unbounded = slices.Compact(slices.Sorted(slices.Values(append(s.result.Unbounded, r.Unbounded...))))
	return err == nil && isExhausted(r), err
}

func (s *lexicographic) accept(found Solution) bool {
	s.best = slices.Clone(found.Values)
	s.stopped = !s.yield(found)
	return !s.stopped
}

func (s *lexicographic) settle(goal signed.View) {
	value := s.best.Value(goal)
	s.settled = append(s.settled, goal.AtLeast(value), goal.AtMost(value))
}

// level returns a copy of the formula that has one goal, and holds the settled ones.
func (s *lexicographic) level(sense signed.Sense, objective signed.View) *signed.Formula {
	f := s.formula.Unconstrained()
	f.Sense = sense
	f.Objective = objective
	f.TieBreaks = nil
	operand.AddBreakers(f, operand.BreakersOf(s.formula)...)
	for lits, origin := range s.formula.Clauses() {
		f.SetOrigin(origin)
		f.AddClause(lits...)
	}
	for c, origin := range s.formula.Constraints() {
		f.SetOrigin(origin)
		f.Add(c)
	}
	f.SetOrigin(signed.NoOrigin)
	for _, l := range s.settled {
		f.AddClause(l)
	}
	return f
}

// hintsOf returns a warm start that leads the search to the neighbourhood of a solution.
func hintsOf(a signed.Assignment) []signed.Hint {
	var hints []signed.Hint
	for x := signed.Zero + 1; int(x) < len(a); x++ {
		hints = append(hints, signed.Hint{View: x.View(), Value: a[x]})
	}
	return hints
}

// plus returns the statistics of a search followed by a later one.
func (s Stats) plus(later Stats) Stats {
	later.Decisions += s.Decisions
	later.Conflicts += s.Conflicts
	later.Restarts += s.Restarts
	later.Propagations += s.Propagations
	later.Backjumps += s.Backjumps
	later.PeakDepth = max(later.PeakDepth, s.PeakDepth)
	later.SlowestWork += s.SlowestWork
	later.LoadTime += s.LoadTime
	return later
}

// Package backtrack is what Regular-DP and Signed-DPL have in common: the signed
// one-literal rule, Jeroslow-Wang weights and a depth-first search without
// learning. A [Strategy] supplies the branching rule.
//
// The formula is never rewritten. Each variable has a domain, the intersection of
// the unit clauses on it, and a literal counts as true or false once its sign
// holds all of that domain or none of it.
//
// The search tree outlives a call of Solve. A branch that has no model gains none
// from a further clause, so enumeration and optimisation traverse one tree in all.
package backtrack

import (
	"context"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/occur"
)

// A Strategy is a branching rule.
type Strategy interface {
	// Factor is what l contributes to the weight of a clause, which is the
	// product over its literals that are not false. It is at most 1/2.
	Factor(l clausal.Lit) float64

	// Score rates x for branching. It is [occur.Unranked] exactly if x has no
	// active atom.
	Score(x clausal.Var) int64

	// Branch is given the variable of the highest score. It returns a variable
	// and a span with some, but not all, of its remaining values.
	Branch(best clausal.Var) (clausal.Var, clausal.Span)

	// Refute is called back at the node of a branch that has no model. It returns
	// a sign without the values tried, in which every model has its value of x.
	Refute(x clausal.Var, tried clausal.Span) []clausal.Span
}

// A Search is a [clausal.Engine]. Its other methods are for the strategy.
type Search struct {
	*occur.Index // nil until the first call of Solve

	formula  *clausal.Formula
	strategy Strategy
	stats    clausal.Stats

	domains [][]clausal.Span // by variable; never empty
	truths  []truth          // by atom; always agrees with the domains
	tallies []tally          // by clause of the formula
	failed  bool             // the current node has no model

	decisions []decision
	edits     []edit
	saved     []clausal.Span // what the edits replaced
	settled   []occur.Atom   // the atoms that are not open, in order
	head      int            // how many of them the clauses have been told of

	weighing
	additions
}

// A decision is a first branch. The second is an inference at the parent node.
type decision struct {
	x              clausal.Var
	tried          clausal.Span
	edits, settled int // lengths of the trails before it
}

// New returns a search for a model of f.
func New(f *clausal.Formula, strategy Strategy) *Search {
	return &Search{formula: f, strategy: strategy}
}

// Stats implements [clausal.Engine]. Propagations are uses of the one-literal rule.
func (s *Search) Stats() clausal.Stats { return s.stats }

// Solve implements [clausal.Engine].
func (s *Search) Solve(ctx context.Context) (clausal.Verdict, clausal.Model, error) {
	if s.Index == nil && !s.load(ctx) {
		return clausal.Unknown, nil, nil
	}
	s.admit()
	for ctx.Err() == nil {
		switch {
		case s.failed && len(s.decisions) == 0:
			return clausal.Unsatisfiable, nil, nil
		case s.failed:
			s.backtrack()
		case s.head < len(s.settled):
			s.propagate()
		case !s.decide():
			return clausal.Satisfiable, s.model(), nil
		}
	}
	return clausal.Unknown, nil, nil
}

// load sets up the root node, unless ctx is done first.
func (s *Search) load(ctx context.Context) bool {
	s.Index = occur.Build(ctx, s.formula)
	if s.Index == nil {
		return false
	}
	s.formula = nil
	s.domains = make([][]clausal.Span, len(s.Sizes))
	whole := make([]clausal.Span, len(s.Sizes))
	for x, n := range s.Sizes {
		whole[x].Hi = n - 1
		s.domains[x] = whole[x : x+1 : x+1]
	}
	s.truths = make([]truth, len(s.Lits))
	s.tallies = make([]tally, s.Len())
	s.startWeighing()
	for c := range occur.Clause(s.Len()) {
		members := s.Members(c)
		s.tallies[c].left = int32(len(members))
		s.reweigh(c)
		if len(members) < 2 {
			s.force(members)
		}
	}
	return true
}

// decide takes a first branch. It reports false if no atom is active, which at
// a fixed point means that all clauses are satisfied.
func (s *Search) decide() bool {
	s.Weights()
	if s.ranking.Leaders() == 0 {
		return false
	}
	x, span := s.strategy.Branch(s.ranking.Leader(0))
	s.stats.Decisions++
	s.decisions = append(s.decisions, decision{x, span, len(s.edits), len(s.settled)})
	s.restrict(x, []clausal.Span{span})
	return true
}

// backtrack leaves a failed node for the rest of its parent.
func (s *Search) backtrack() {
	d := s.decisions[len(s.decisions)-1]
	s.decisions = s.decisions[:len(s.decisions)-1]
	s.failed = false
	s.reopen(d.settled)
	s.restore(d.edits)
	s.resettle()
	if rest := s.strategy.Refute(d.x, d.tried); evaluate(rest, s.domains[d.x]) == isFalse {
		s.fail()
	} else {
		s.restrict(d.x, rest)
		s.enforce()
	}
}

func (s *Search) fail() {
	if !s.failed {
		s.failed = true
		s.stats.Conflicts++
	}
}

// model picks the least values; at a satisfied node any would do.
func (s *Search) model() clausal.Model {
	m := make(clausal.Model, len(s.domains))
	for x, d := range s.domains {
		m[x] = d[0].Lo
	}
	return m
}

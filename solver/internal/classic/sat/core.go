package sat

import (
	"context"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/classic/clausal"
)

// A core is RegSAT's own engine, on variables that have two values. It keeps
// what it has learnt from one call to the next.
//
// It takes turns between frequent restarts and none (Oh, 2015), and the turns
// grow as Luby's sequence does.
type core struct {
	engine *cdcl.Engine
	plans  [2]cdcl.Plan
	turn   int64
	until  int64 // the count of conflicts at which the turn ends
	lits   []cdcl.Lit
}

// firstTurn is the length of the first turns, in conflicts.
const firstTurn = 1000

// NewCore returns a solver that reserves room for so many variables.
func NewCore(seed uint64, vars int) Solver {
	return &core{
		engine: cdcl.New(seed, vars+1),
		plans:  [2]cdcl.Plan{{Restart: new(cdcl.GlueTrend)}, {}},
		until:  firstTurn,
	}
}

// convert returns the engine to its root, and lits in its form until the next call.
func (c *core) convert(lits []Lit) []cdcl.Lit {
	e := c.engine
	e.Reset()
	c.lits = c.lits[:0]
	for _, l := range lits {
		for e.NumVars() <= l.Var() {
			e.NewBool()
		}
		lit := cdcl.Var(l.Var()).View().AtLeast(1)
		if l < 0 {
			lit = lit.Not()
		}
		c.lits = append(c.lits, lit)
	}
	return c.lits
}

func (c *core) Add(clause []Lit) { c.engine.AddClause(c.convert(clause)...) }

func (c *core) Solve(ctx context.Context, assume ...Lit) (clausal.Verdict, Model, error) {
	e, assumed := c.engine, c.convert(assume)
	defer context.AfterFunc(ctx, func() { e.Stop.Store(true) })()
	for e.Stop.Store(false); ctx.Err() == nil; e.Stop.Store(false) {
		if e.Stats.Conflicts >= c.until {
			c.turn++
			c.until = e.Stats.Conflicts + firstTurn*cdcl.Luby(c.turn/2+1)
			e.Stats.Restarts++
			e.Reset()
		}
		plan := &c.plans[c.turn%2]
		plan.Assume, plan.Conflicts = assumed, c.until
		switch e.Search(plan) {
		case cdcl.Refuted:
			return clausal.Unsatisfiable, nil, nil
		case cdcl.Solved:
			m := make(Model, e.NumVars())
			for x := range m {
				m[x] = e.Min(cdcl.Var(x).View()) == 1
			}
			return clausal.Satisfiable, m, nil
		}
	}
	return clausal.Unknown, nil, nil
}

func (c *core) Stats() clausal.Stats {
	s := &c.engine.Stats
	return clausal.Stats{Decisions: s.Decisions, Conflicts: s.Conflicts, Propagations: s.Propagations, Restarts: s.Restarts}
}

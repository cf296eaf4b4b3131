package constraint

import "regsat/solver/internal/cdcl"

// A budget limits how often an expensive rule runs, where the constraint is
// correct without it. The work of each run is taken from a credit, and the rule is
// skipped while the credit is negative. Nothing depends on the clock, so the
// search stays repeatable.
//
// A run that finds a conflict adds the engine's average work per conflict to the
// credit, since that is about what finding it early can save. A run that prunes
// adds a fraction of that. Each call also adds a little, whether or not the rule
// runs, so that a rule that has stopped being useful is tried again now and then.
type budget struct {
	size   int64 // the work of one pass over the variables of the constraint
	credit int64
}

// minStrongSize is the fewest tasks, arguments or nodes for which such a rule is posted.
const minStrongSize = 3

const (
	callsPerPass        = 8    // this many calls add the credit for one pass
	pruningsPerConflict = 16   // this many runs that prune add as much credit as one conflict
	maxPasses           = 1024 // the greatest credit, in passes, which is also the credit at the start
)

func newBudget(size int) budget { return budget{size: int64(size), credit: int64(size) * maxPasses} }

// run applies the rule, unless the credit is negative.
func (b *budget) run(e *cdcl.Engine, rule func(*cdcl.Engine) bool) bool {
	b.credit += 1 + b.size/callsPerPass
	if b.credit < 0 {
		return true
	}
	work := e.Stats.Work
	events := e.Now()
	ok := rule(e)
	b.credit -= b.size + e.Stats.Work - work
	worth := e.Stats.Work / (e.Stats.Conflicts + 1)
	switch {
	case !ok:
		b.credit += worth
	case e.Now() > events:
		b.credit += worth / pruningsPerConflict
	}
	b.credit = min(b.credit, b.size*maxPasses)
	return ok
}

package constraint

import "regsat/solver/internal/cdcl"

// A budget rations a rule that is dear and that its constraint can do without.
// The rule pays for its runs out of what it earns, and is skipped while in debt.
// All is counted in the engine's work, so the search stays repeatable.
//
// Each wake earns a trifle, so that a rule that has stopped paying is tried again
// now and then. A conflict earns what a conflict takes the engine on average,
// since that is about what finding it early can save, and pruning a share of that.
type budget struct {
	size   int64 // of the constraint: the work of one look at all its variables
	credit int64
}

// minStrongSize is the fewest tasks, arguments or nodes for which such a rule is posted.
const minStrongSize = 3

const (
	wakesPerLook        = 8    // so many wakes earn one look
	pruningsPerConflict = 16   // so many runs that prune earn as much as a conflict
	maxLooks            = 1024 // what can be saved up, and is granted at the start
)

func newBudget(size int) budget { return budget{int64(size), int64(size) * maxLooks} }

// run applies the rule if it can pay.
func (b *budget) run(e *cdcl.Engine, rule func(*cdcl.Engine) bool) bool {
	b.credit += 1 + b.size/wakesPerLook
	if b.credit < 0 {
		return true
	}
	work, events := e.Stats.Work, e.Now()
	ok := rule(e)
	b.credit -= b.size + e.Stats.Work - work
	switch worth := e.Stats.Work / (e.Stats.Conflicts + 1); {
	case !ok:
		b.credit += worth
	case e.Now() > events:
		b.credit += worth / pruningsPerConflict
	}
	b.credit = min(b.credit, b.size*maxLooks)
	return ok
}

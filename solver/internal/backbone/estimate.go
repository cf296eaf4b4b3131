package backbone

import (
	"context"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// maxCuts limits the failed literals of one variable. Without it, a wide domain
// whose values fail only one at a time would take for ever.
const maxCuts = 1000

// Estimate finds the forward-checking backbone of Béjar, Cabiscol, Fernández,
// Manyà and Gomes, "Capturing Structure with Satisfiability", section 5. It
// propagates each regular literal, and asserts the complement of any that fails,
// until none does. Booleans of the engine, such as that of x = v, count as variables.
//
// If x <= k fails, so does x <= j for j < k. Hence it is enough to try the ends of
// each domain.
func Estimate(ctx context.Context, f *signed.Formula, vars []signed.Var, config Config) (Result, error) {
	return run(ctx, f, vars, config, func(b *finder) error {
		cuts := make([]int, b.NumVars())
		quiet := 0 // the variables in a row that have had no cut
		for x := 0; quiet < len(cuts) && !b.Unsat() && !b.stopped(); x = (x + 1) % len(cuts) {
			before := cuts[x]
			v := cdcl.Var(x).View()
			cuts[x] += b.shave(v, maxCuts-cuts[x])
			cuts[x] += b.shave(v.Neg(), maxCuts-cuts[x])
			quiet++
			if cuts[x] > before {
				quiet = 0
			}
		}
		return nil
	})
}

// shave raises the lower bound of v until that value survives propagation, in at
// most limit cuts, and returns their number. Each cut tries to be twice the last.
func (b *finder) shave(v cdcl.View, limit int) (cuts int) {
	for width := uint64(1); width > 0 && cuts < limit && !b.Unsat() && !b.IsFixed(v) && !b.stopped(); {
		lo, hi := max(b.RootMin(v), -cdcl.MaxValue), min(b.RootMax(v), cdcl.MaxValue)
		if lo >= hi {
			break
		}
		width = min(width, uint64(hi-lo), cdcl.MaxValue)
		if b.fails(v.AtMost(lo + int64(width-1))) {
			cuts++
			width = 2 * width
		} else {
			width /= 2
		}
	}
	return cuts
}

// fails reports whether propagation refutes l, and if so makes it false.
func (b *finder) fails(l cdcl.Lit) bool {
	// A search that has no work to spend stops before its first decision. Unlike
	// Try, it knows how to treat unbounded variables.
	defer b.Reset()
	return b.Search(&cdcl.Plan{Assume: []cdcl.Lit{l}, Work: 1}) == cdcl.Refuted && b.learnCore()
}

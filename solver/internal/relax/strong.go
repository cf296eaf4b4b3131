package relax

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/simplex"
	"regsat/solver/internal/cuts"
)

// Pseudo-costs are poor at the top of the search, where a branch matters most. So
// a promising column that has too few observations is tried in the program first,
// on both sides. This is reliability branching (Achterberg, Koch and Martin, 2005).

const (
	// reliable is the number of observations of each side after which a column is not tried.
	reliable = 2

	// A node tries at most trialsPerNode columns, with trialPivots for each side.
	trialsPerNode = 6
	trialPivots   = 30
)

// A scored column is one to branch on.
type scored struct {
	col   cuts.Col
	score float64
}

// tryUnreliable improves the pseudo-costs of the best candidates, as long as that
// takes less than a third of the effort, and scores those again.
func (r *Relaxation) tryUnreliable(candidates []scored) {
	b := &r.brancher
	if !r.optimal || !r.objective.exists || r.work.trying >= r.work.solving/2 {
		return
	}
	slices.SortStableFunc(candidates, func(p, q scored) int { return cmp.Compare(q.score, p.score) })
	r.spend(&r.work.trying, 4*int64(len(candidates)))
	tried := 0
	for i := range candidates[:min(len(candidates), 4*trialsPerNode)] {
		c := &candidates[i]
		seen := &b.pseudoCosts[c.col]
		if min(seen[down].count, seen[up].count) >= reliable || tried == trialsPerNode {
			continue
		}
		if tried == 0 {
			r.lp.SaveBasis(&b.basis)
		}
		tried++
		value := r.point.Value[c.col]
		below := math.Floor(value)
		lo, hi := r.lp.Bounds(simplex.Col(c.col))
		downRise := r.riseWithin(c.col, lo, below)
		upRise := r.riseWithin(c.col, below+1, hi)
		r.lp.SetBounds(simplex.Col(c.col), lo, hi)
		b.record(c.col, down, downRise/(value-below))
		b.record(c.col, up, upRise/(below+1-value))
		c.score = b.score(c.col, value)
	}
}

// riseWithin returns by how much the cost rises at least if a column has other
// bounds. It leaves those bounds, and restores the saved basis.
func (r *Relaxation) riseWithin(col cuts.Col, lo, hi float64) float64 {
	r.lp.SetBounds(simplex.Col(col), lo, hi)
	status := r.lp.Solve(r.withinCeiling(simplex.Limits{Pivots: trialPivots}))
	rise := max(0, r.objective.costAt(r.lp.Objective())-r.value)
	if status == simplex.Infeasible || status == simplex.CutOff {
		rise = r.riseOfConflict(r.value)
	}
	r.lp.RestoreBasis(&r.brancher.basis)
	r.chargeSimplex(&r.work.trying)
	return rise
}

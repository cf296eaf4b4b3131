package mixed

// This file branches on the solution of the relaxation.

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
)

// A Rule is a way to branch. Where the solution is integral, all leave the decision
// to activity, which is then steered towards that solution.
type Rule uint8

// The rules.
const (
	// Reliable splits the column whose two sides raise the cost most. It solves both
	// sides until it has seen enough to estimate (Achterberg, Koch and Martin, 2005).
	Reliable Rule = iota

	// Estimating is Reliable without those solves.
	Estimating

	// Diving rounds one column after another, to find a solution soon.
	Diving
)

type brancher struct {
	rule  Rule
	guide []int64 // a solution, by variable, or nil

	pseudoCosts [][2]mean // by column and side: the rise of the cost for a unit of change
	overall     mean
	pending     branch
	pendingAt   int64 // the number of the decision that made it
	trialWork   int64

	candidates []candidate
	basis      simplex.Basis
}

type side uint8

const (
	down side = iota
	up
)

type mean struct{ sum, count float64 }

// A branch is one side of a split on a fractional value.
type branch struct {
	col    simplex.Col
	side   side
	value  float64 // of the column
	before float64 // the cost
}

// distance returns how far the branch moves its column.
func (b branch) distance() float64 {
	if b.side == down {
		return b.value - math.Floor(b.value)
	}
	return math.Ceil(b.value) - b.value
}

type candidate struct {
	col   simplex.Col
	rises [2]float64 // of the cost, by side
	score float64
}

// integrality is how far a value may be from an integer, and still count as one.
const integrality = 1e-6

// Brancher returns a brancher for a plan that names x. Where guide is not nil, it is
// a solution whose side of a split is taken first.
func (x *Relaxation) Brancher(rule Rule, guide []int64) cdcl.Brancher {
	x.brancher.rule = rule
	x.brancher.guide = guide
	return x
}

func (x *Relaxation) isFractional(j int) bool {
	c, value := &x.columns[j], x.point[j]
	return c.isInteger && c.lo < value && value < c.hi && math.Abs(value) < 1e9 && math.Abs(value-math.Round(value)) > integrality
}

// Branch implements cdcl.Brancher.
func (x *Relaxation) Branch(e *cdcl.Engine) (cdcl.Lit, bool) {
	b := &x.brancher
	if !x.isFresh {
		return cdcl.Lit{}, false
	}
	x.tracker.follow(&x.program)
	x.listCandidates()
	if len(b.candidates) == 0 {
		x.lean()
		return cdcl.Lit{}, false
	}
	chosen := x.choose()
	b.pending = chosen
	b.pendingAt = e.Stats.Decisions + e.Stats.Conflicts + 1
	source := &x.columns[chosen.col].source
	if chosen.side == down {
		return source.AtMost(int64(math.Floor(chosen.value))), true
	}
	return source.AtLeast(int64(math.Ceil(chosen.value))), true
}

func (x *Relaxation) branchOn(j simplex.Col, s side) branch { return branch{j, s, x.point[j], x.value} }

func (x *Relaxation) listCandidates() {
	b := &x.brancher
	b.candidates = b.candidates[:0]
	for j := range x.integers {
		if x.isFractional(j) {
			c := candidate{col: simplex.Col(j)}
			c.rises = [2]float64{b.estimate(x.branchOn(c.col, down)), b.estimate(x.branchOn(c.col, up))}
			b.rate(&c)
			b.candidates = append(b.candidates, c)
		}
	}
	x.e.Stats.Work += int64(x.integers/4 + 2*len(b.candidates))
}

// rate scores a split by the product of its rises. A rise of zero must not hide the other.
func (b *brancher) rate(c *candidate) {
	least := 1e-4 * b.usualRise()
	c.score = max(c.rises[down], least) * max(c.rises[up], least)
}

func (b *brancher) usualRise() float64 { return (b.overall.sum + 1e-6) / (b.overall.count + 1) }

func (b *brancher) estimate(br branch) float64 {
	if seen := b.pseudoCosts[br.col][br.side]; seen.count > 0 {
		return br.distance() * seen.sum / seen.count
	}
	return br.distance() * b.usualRise()
}

func (b *brancher) learn(br branch, rise float64) {
	if br.distance() < 1e-4 {
		return
	}
	for _, m := range [...]*mean{&b.pseudoCosts[br.col][br.side], &b.overall} {
		m.sum += max(0, rise) / br.distance()
		m.count++
	}
}

// observe learns from the solve that follows a branch.
func (b *brancher) observe(x *Relaxation, isFeasible bool) {
	if b.pendingAt == x.e.Stats.Decisions+x.e.Stats.Conflicts && b.pendingAt > 0 {
		b.learn(b.pending, x.riseOf(b.pending, x.value, isFeasible))
	}
	b.pendingAt = 0
}

// riseOf returns what a branch has added to the cost. A dead end counts as the way to
// the ceiling, or else as twice the usual.
func (x *Relaxation) riseOf(br branch, after float64, isFeasible bool) float64 {
	if isFeasible {
		return after - br.before
	}
	if x.objective.exists && x.brancher.guide != nil {
		return min(x.objective.goal.ceiling(x.ceiling), 1e100) - br.before
	}
	return float64(2*x.brancher.usualRise()*br.distance()) + 1e-6
}

func (x *Relaxation) choose() branch {
	b := &x.brancher
	if b.rule == Diving {
		return x.dive()
	}
	slices.SortStableFunc(b.candidates, func(c, d candidate) int { return cmp.Compare(d.score, c.score) })
	best := b.candidates[0]
	if b.rule == Reliable && x.stands && x.objective.exists {
		var deadEnd *branch
		best, deadEnd = x.tryCandidates()
		if deadEnd != nil {
			return *deadEnd // the conflict will give the other side, with a reason
		}
	}
	value := x.point[best.col]
	goesUp := value-math.Floor(value) > 0.3
	if b.guide != nil {
		goesUp = float64(x.columns[best.col].source.ValueIn(b.guide)) > value
	}
	if goesUp {
		return x.branchOn(best.col, up)
	}
	return x.branchOn(best.col, down)
}

// dive picks the rounding that is expected to cost least beside its opposite.
func (x *Relaxation) dive() branch {
	b := &x.brancher
	var chosen branch
	best := math.Inf(-1)
	for _, c := range b.candidates {
		br := x.branchOn(c.col, up)
		if br.distance() > 0.5+float64(0.4*x.e.Rand.Float64()) {
			br.side = down
		}
		score := (1 - br.distance()) * (1 + float64(0.2*x.e.Rand.Float64()))
		if score > best {
			chosen, best = br, score
		}
	}
	return chosen
}

const (
	reliable    = 4   // observations of each side, after which a column is no longer tried
	lookAhead   = 6   // trials in a row without a better candidate
	trialPivots = 100 // of one side
	freeTrials  = 5e6 // the work that trials may take before they are held to a share
)

// tryCandidates solves both sides of the candidates that lack observations, and
// returns the best candidate, or a branch that it has found to fail.
func (x *Relaxation) tryCandidates() (best candidate, deadEnd *branch) {
	b := &x.brancher
	best.score = -1
	misses, isSaved := 0, false
	for _, c := range b.candidates {
		seen := b.pseudoCosts[c.col]
		if min(seen[down].count, seen[up].count) < reliable && b.trialWork < freeTrials+x.lpWork/2 {
			if !isSaved {
				x.lp.SaveBasis(&b.basis)
				isSaved = true
			}
			for _, s := range [...]side{down, up} {
				br := x.branchOn(c.col, s)
				rise, isFeasible := x.try(br)
				if !isFeasible {
					return c, &br
				}
				c.rises[s] = rise
			}
			b.rate(&c)
		}
		misses++
		if c.score > best.score {
			best, misses = c, 0
		}
		if misses >= lookAhead {
			break
		}
	}
	return best, nil
}

// try solves one branch, and puts the simplex back as it was.
func (x *Relaxation) try(br branch) (rise float64, isFeasible bool) {
	b, c := &x.brancher, &x.columns[br.col]
	start := x.lpWork
	if br.side == down {
		x.lp.SetBounds(br.col, c.lo, math.Floor(br.value))
	} else {
		x.lp.SetBounds(br.col, math.Ceil(br.value), c.hi)
	}
	status := x.lp.Solve(x.limits(trialPivots))
	isFeasible = status != simplex.Infeasible && status != simplex.CutOff
	if isFeasible && status != simplex.Failed && status != simplex.Unbounded {
		rise = x.lp.Objective() + x.objective.constant - br.before
		b.learn(br, rise)
	}
	x.lp.SetBounds(br.col, c.lo, c.hi)
	x.lp.RestoreBasis(&b.basis)
	x.chargeSimplex()
	b.trialWork += x.lpWork - start
	return rise, isFeasible
}

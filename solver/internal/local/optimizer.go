package local

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// An Optimizer looks for ever better solutions by simulated annealing. As Yuck does,
// it searches only the variables that the others follow from. A chain is an opening and
// some repairs of the rows that it harms. It is judged by the weighted violation and
// by the cost, in one of the two ways that round.go describes.
type Optimizer struct {
	network
	movable []signed.Var   // the variables that moves may set
	peers   [][]signed.Var // by position in movable: those with the same bounds
	derived []signed.Var   // the others that matter and are not fixed
	arms    []arm
	vacated []int64 // the values that the moves of the chain have left
	scratch []int64

	solved   bool // best is a solution
	bestCost int64
	changed  bool // best has, since Advance last returned
	barren   int  // the rounds that have ended since best last changed

	round
}

// An arm is a kind of chain, with its recent record.
type arm struct {
	open        opening
	repairs     int
	gains, work float64
	share       float64 // of the chains, summed over the arms up to this one
}

// NewOptimizer returns a search for the best solution of f, or for any if f has no
// objective. The rule makes the rows of each constraint. The search does not keep f.
func NewOptimizer(f *signed.Formula, seed uint64, rule Rule) *Optimizer {
	var cost signed.View
	switch f.Sense {
	case signed.Minimize:
		cost = f.Objective
	case signed.Maximize:
		cost = f.Objective.Neg()
	}
	o := &Optimizer{network: newNetwork(New(f, nil, seed, rule), f, cost), round: newRound()}
	for x := range signed.Var(f.NumVars()) {
		switch {
		case o.width(x) == 0 || !o.matters(x):
		case o.sources[x].isMovable():
			o.movable = append(o.movable, x)
		default:
			o.derived = append(o.derived, x)
		}
	}
	o.findPeers()
	for _, open := range o.openings() {
		for _, repairs := range [...]int{0, 2, 12} {
			o.arms = append(o.arms, arm{open: open, repairs: repairs})
		}
	}
	o.shareOut()
	o.moveTo(slices.Clone(o.values))
	o.credit = 0
	return o
}

// matters reports whether x is the cost or occurs in some row.
func (o *Optimizer) matters(x signed.Var) bool { return x == o.cost.Var || len(o.uses(x)) > 0 }

// findPeers sorts the movable variables by their bounds.
func (o *Optimizer) findPeers() {
	compare := func(x, y signed.Var) int {
		a, b := o.bounds(x), o.bounds(y)
		return cmp.Or(cmp.Compare(a.Min, b.Min), cmp.Compare(a.Max, b.Max))
	}
	slices.SortStableFunc(o.movable, compare)
	for first := 0; first < len(o.movable); first = len(o.peers) {
		end := first + 1
		for end < len(o.movable) && compare(o.movable[first], o.movable[end]) == 0 {
			end++
		}
		peers := o.movable[first:end]
		if len(peers) < 4 { // presolve has set these apart
			peers = o.movable
		}
		for range end - first {
			o.peers = append(o.peers, peers)
		}
	}
}

// moveTo takes the values of a, and derives all that can be derived.
func (o *Optimizer) moveTo(a signed.Assignment) {
	for x, s := range o.sources {
		o.set(signed.Var(x), o.allowed(signed.Var(x), a[x]))
		if s.derivation != searched {
			o.wake(signed.Var(x))
		}
	}
	o.settle()
	o.accept()
}

// Adopt takes a solution that was found elsewhere, if it is better than the best.
// It may lack some derived variables at the end.
func (o *Optimizer) Adopt(a signed.Assignment) {
	if o.solved && a.Value(o.cost) >= o.bestCost {
		return
	}
	o.solved = true
	o.bestCost = a.Value(o.cost)
	o.barren = 0
	o.changed = false
	for x, v := range a {
		o.best[x] = v
		o.stray(signed.Var(x))
	}
	o.interrupted = true
}

// Proposal returns the values in the best solution of the variables that matter.
func (o *Optimizer) Proposal() []signed.Lit {
	var lits []signed.Lit
	for x := range signed.Var(len(o.best)) {
		if o.matters(x) {
			lits = append(lits, x.Equal(o.best[x]))
		}
	}
	return lits
}

// AsGoodAsBest returns the literal that the cost is at most that of the best solution.
func (o *Optimizer) AsGoodAsBest() signed.Lit { return o.cost.AtMost(o.bestCost) }

// Movable returns the variables that moves may set, in order.
func (o *Optimizer) Movable() []signed.Var { return slices.Sorted(slices.Values(o.movable)) }

// Advance searches for about the given work, counted in memory visits, and reports whether it has found a better solution.
func (o *Optimizer) Advance(work int64) bool {
	o.credit = arith.Add(o.credit, work)
	for o.credit > 0 && !o.isDone() {
		before := o.credit
		if o.left <= 0 || o.interrupted {
			o.beginRound()
		}
		if o.steps <= 0 {
			o.tick()
		}
		o.steps--
		o.step()
		o.left -= before - o.credit
	}
	o.credit = min(o.credit, 0)
	changed := o.changed
	o.changed = false
	return changed
}

// isDone reports whether no move can lead to anything better.
func (o *Optimizer) isDone() bool {
	return o.hopeless || len(o.movable)+len(o.derived) == 0 || o.solved && o.bestCost <= o.leastCost()
}

func (o *Optimizer) leastCost() int64 {
	b := o.bounds(o.cost.Var)
	if o.cost.Negated {
		return o.cost.Offset - b.Max
	}
	return o.cost.Offset + b.Min
}

// shareOut gives each arm chains in proportion to its gains for its work, and to each at least a few.
func (o *Optimizer) shareOut() {
	const memory, floor = 0.98, 0.03
	var best, sum float64
	for _, a := range o.arms {
		best = max(best, (a.gains+0.1)/(a.work+1e3))
	}
	for i := range o.arms {
		a := &o.arms[i]
		sum += max((a.gains+0.1)/(a.work+1e3), floor*best)
		a.share = sum
		a.gains *= memory
		a.work *= memory
	}
	o.credit -= 4 * int64(len(o.arms))
}

// idleGain is what a chain that is kept without a gain is worth, beside one that gains.
const idleGain = 0.02

// step tries one chain.
func (o *Optimizer) step() {
	draw := o.rng.Float64() * o.arms[len(o.arms)-1].share
	k := 0
	for k < len(o.arms)-1 && o.arms[k].share < draw {
		k++
	}
	a, c := &o.arms[k], &o.chain
	credit, cost := o.credit, o.Value(o.cost)
	allowance := o.temperature * o.rng.ExpFloat64()
	o.credit -= 30
	o.vacated = o.vacated[:0]
	for repairs, moved := a.repairs, a.open(o); moved; repairs-- {
		o.settle()
		rise := float64(o.Value(o.cost)) - float64(cost)
		o.observe(rise)
		if o.capped {
			rise = 0
		}
		rise += float64(o.price * c.delta)
		if rise <= allowance {
			a.gains += idleGain
			if rise < -tolerance*o.price {
				a.gains++
			}
			o.accept()
			break
		}
		moved = repairs > 0 && o.repairHarm()
	}
	o.rollBack()
	a.work += float64(credit - o.credit)
}

// repairHarm makes a move for a row that the chain has harmed.
func (o *Optimizer) repairHarm() bool {
	c := &o.chain
	for len(c.agenda) > 0 {
		k := o.rng.IntN(len(c.agenda))
		id := c.agenda[k]
		if o.rows[id].violation > o.rows[id].baseline {
			return o.repair(id)
		}
		c.agenda[k] = c.agenda[len(c.agenda)-1]
		c.agenda = c.agenda[:len(c.agenda)-1]
	}
	return false
}

// accept keeps the chain, and records the result if it is the best solution.
func (o *Optimizer) accept() {
	o.commit()
	for len(o.violated) == 0 {
		o.feasible = true
		if o.solved && o.Value(o.cost) >= o.bestCost {
			return
		}
		o.saveBest()
		o.interrupted = !o.solved
		o.solved = true
		o.changed = true
		o.barren = 0
		o.bestCost = o.Value(o.cost)
		if !o.capped || o.isDone() {
			return
		}
		o.ceiling = o.bestCost - 1
		o.set(o.cost.Var, o.allowed(o.cost.Var, o.values[o.cost.Var]))
		o.settle()
		o.commit()
	}
}

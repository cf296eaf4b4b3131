package route

import (
	"math"
	"math/rand/v2"
	"slices"
)

// An annealer solves tours with dimensions or optional nodes by simulated annealing.
// Its moves are in ruin.go and segments.go. A tour may exceed the limits of a
// dimension, at a price that rises while it does and falls while it does not.
type annealer struct {
	record
	*Problem
	into   [][]int64 // the transpose of Cost
	near   [][]Node
	pinned []bool // by node: it is the depot, or has a fixed arc
	free   []Node // the others
	gauges []gauge
	rng    *rand.Rand
	credit int64

	current, trial tour
	place          []int32 // by node: its position in the current tour, or absent

	// The temperature falls over each round, and each round is longer than the last.
	temperature, cooling float64
	roundLength, left    int

	recreation
}

const absent = -1

// A tour lists its nodes from the depot to the depot again.
type tour struct {
	nodes  []Node
	cost   int64
	excess []int64 // by dimension
}

// A gauge is a dimension with the state of the search on it.
type gauge struct {
	Dimension
	price, usualPrice float64 // of a unit of excess

	// By node of the trial tour: the least level that the nodes before it allow, and
	// the greatest that those after it do.
	earliest, latest []int64
}

const (
	annealerNeighbours = 48

	// The temperature at the start and at the end of a round, as parts of the mean arc.
	firstTemperature, lastTemperature = 0.5, 0.01

	firstRoundSteps = 20  // for each node
	pricingSteps    = 100 // between two changes of the prices
)

func newAnnealer(p *Problem, rng *rand.Rand) *annealer {
	n := len(p.Cost)
	a := &annealer{Problem: p, rng: rng, into: NewMatrix(n, 0), place: make([]int32, n), roundLength: firstRoundSteps * n}
	for i, row := range p.Cost {
		for j, cost := range row {
			a.into[j][i] = cost
		}
	}
	a.near = neighbours(n, annealerNeighbours, func(i, j Node) int64 { return min(p.Cost[i][j], p.Cost[j][i]) })
	for _, d := range p.Dimensions {
		price := startingPrice(p.Cost, d.Transit)
		a.gauges = append(a.gauges, gauge{
			Dimension: d, price: price, usualPrice: price, earliest: slices.Clone(d.Min), latest: slices.Clone(d.Max),
		})
	}
	a.current.excess = make([]int64, len(a.gauges))
	a.trial.excess = make([]int64, len(a.gauges))
	a.isRemoved = make([]bool, n)

	a.trial.nodes = a.pin()
	a.removed = append(a.removed, a.free...)
	a.recreate()
	a.measure(&a.trial)
	a.accept()
	return a
}

// startingPrice makes an excess of one mean transit cost as much as a few mean arcs.
func startingPrice(cost, transit [][]int64) float64 {
	costs, transits := 1.0, 1.0
	for i, row := range cost {
		for j, c := range row {
			if c != Forbidden && transit[i][j] != Unrelated {
				costs += max(1, math.Abs(float64(c)))
				transits += max(1, math.Abs(float64(transit[i][j])))
			}
		}
	}
	return 4 * costs / transits
}

// pin finds the nodes that have a fixed arc, and returns a tour of those and the depot.
func (a *annealer) pin() []Node {
	n := len(a.Cost)
	a.pinned = make([]bool, n)
	a.pinned[a.Depot] = true
	follower := slices.Repeat([]Node{absent}, n)
	leader := slices.Repeat([]Node{absent}, n)
	allowed := func(cost int64) bool { return cost != Forbidden }
	for i, row := range a.Cost {
		j := slices.IndexFunc(row, allowed)
		if j >= 0 && j != i && leader[j] == absent && !slices.ContainsFunc(row[j+1:], allowed) {
			follower[i] = Node(j)
			leader[j] = Node(i)
		}
	}

	// The fixed arcs form chains. The one through the depot both begins and ends the tour.
	closing := a.Depot
	for leader[closing] != absent && leader[closing] != a.Depot {
		closing = leader[closing]
	}
	var heads []Node
	for i := range Node(n) {
		if follower[i] != absent && leader[i] == absent && i != closing {
			heads = append(heads, i)
		}
	}
	nodes := []Node{a.Depot}
	follow := func(i Node) {
		for ; i != absent && !a.pinned[i]; i = follower[i] {
			a.pinned[i] = true
			nodes = append(nodes, i)
		}
	}
	follow(follower[a.Depot])
	for len(heads) > 0 {
		k := a.fittest(nodes[len(nodes)-1], heads)
		follow(heads[k])
		heads = slices.Delete(heads, k, k+1)
	}
	follow(closing)
	for i := range Node(n) {
		if !a.pinned[i] {
			a.free = append(a.free, i)
		}
	}
	return append(nodes, a.Depot)
}

// fittest returns the position of the candidate whose limits best let it follow a node.
func (a *annealer) fittest(from Node, candidates []Node) (best int) {
	least := int64(math.MaxInt64)
	for k, to := range candidates {
		var excess int64
		for _, d := range a.Dimensions {
			// The direct arc is often forbidden, and then has no transit.
			transit := d.Transit[from][to]
			if a.Cost[from][to] == Forbidden {
				transit = 0
			}
			excess += max(0, d.Min[from]+transit-d.Max[to])
		}
		if excess < least {
			least = excess
			best = k
		}
	}
	return best
}

// Advance implements Search.
func (a *annealer) Advance(work int64) bool {
	a.credit += work
	for a.credit > 0 && len(a.free) > 0 {
		if a.left == 0 {
			a.beginRound()
		}
		a.left--
		a.temperature *= a.cooling
		a.step()
		if a.left%pricingSteps == 0 {
			a.reprice()
		}
	}
	return a.takeChange()
}

func (a *annealer) beginRound() {
	if a.next != nil {
		a.load(a.next)
		a.accept()
	}
	sum, count := 1.0, 1.0
	for k, i := range a.current.nodes[1:] {
		cost := a.Cost[a.current.nodes[k]][i]
		if cost != Forbidden {
			sum += math.Abs(float64(cost))
			count++
		}
	}
	a.temperature = firstTemperature * sum / count
	a.left = a.roundLength
	a.cooling = 1 - math.Log(firstTemperature/lastTemperature)/float64(a.left)
	a.roundLength += a.roundLength / 2
}

// step tries one move, which is as often a ruin as a move of segments.
func (a *annealer) step() {
	a.credit -= 10
	allowance := a.penalty(&a.current) + float64(a.temperature*a.rng.ExpFloat64())
	if a.rng.IntN(2) == 0 {
		a.ruin()
		a.recreate()
	} else if !a.moveSegments(allowance) {
		return
	}
	a.measure(&a.trial)
	if float64(a.trial.cost-a.current.cost)+a.penalty(&a.trial) <= allowance {
		a.accept()
	}
}

func (a *annealer) penalty(t *tour) (sum float64) {
	for d, excess := range t.excess {
		sum += float64(a.gauges[d].price * float64(excess))
	}
	return sum
}

// reprice steers towards tours that keep each limit most of the time.
func (a *annealer) reprice() {
	for d := range a.gauges {
		g := &a.gauges[d]
		if a.current.excess[d] > 0 {
			g.price = min(g.price*1.3, g.usualPrice*1e4)
		} else {
			g.price = max(g.price*0.9, g.usualPrice/1e2)
		}
	}
}

// measure sets the cost and the excess of t, and records it if it is the best. A
// level that is too high counts once, and is then taken to be the greatest allowed
// (Nagata, Bräysy and Dullaert, 2010).
func (a *annealer) measure(t *tour) {
	t.cost = 0
	for i, row := range a.Cost {
		if a.isOptional(Node(i)) {
			t.cost += row[i]
		}
	}
	for k, j := range t.nodes[1:] {
		t.cost += a.detour(t.nodes[k], j)
	}
	feasible := true
	for d := range a.gauges {
		g := &a.gauges[d]
		level := g.Min[a.Depot]
		var excess int64
		for k, j := range t.nodes[1:] {
			level = max(level+g.Transit[t.nodes[k]][j], g.Min[j])
			excess += max(0, level-g.Max[j])
			level = min(level, g.Max[j])
		}
		t.excess[d] = excess
		feasible = feasible && excess == 0
	}
	a.credit -= int64(len(a.Cost) * (2 + len(a.gauges)))
	if feasible && a.isBeatenBy(t.cost) {
		a.set(t.nodes[1:], len(a.Cost), t.cost)
	}
}

// detour returns the cost of an arc, less that of leaving its head out.
func (a *annealer) detour(from, to Node) int64 {
	if a.isOptional(to) {
		return a.Cost[from][to] - a.Cost[to][to]
	}
	return a.Cost[from][to]
}

// accept makes the trial tour the current one.
func (a *annealer) accept() {
	a.current, a.trial = a.trial, a.current
	for i := range a.place {
		a.place[i] = absent
	}
	for at, i := range a.current.nodes[:len(a.current.nodes)-1] {
		a.place[i] = int32(at)
	}
}

// load makes a tour the trial one, and measures it.
func (a *annealer) load(next []Node) {
	a.trial.nodes = append(AppendCycle(a.trial.nodes[:0], next, a.Depot), a.Depot)
	a.measure(&a.trial)
}

// Adopt implements Search. The next round begins at the best tour.
func (a *annealer) Adopt(next []Node) {
	if next[a.Depot] != a.Depot {
		changed := a.changed
		a.load(next)
		a.changed = changed
	}
}

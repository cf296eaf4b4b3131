package route

import (
	"cmp"
	"math"
	"slices"
)

// The main move of the annealer removes strings of nodes that lie near one another,
// and puts each node back where it costs the least (Christiaens and Vanden Berghe,
// "Slack Induction by String Removals", 2020).

// A recreation is the scratch space of that move.
type recreation struct {
	removed   []Node
	isRemoved []bool
	arcs      []int64 // the cost of the arc after each position of the trial tour
}

const (
	maxStrings = 3
	maxString  = 10

	// blinkOdds is one in how many good positions is overlooked, for variety.
	blinkOdds = 32
)

// ruin makes the trial tour a copy of the current one, less some strings.
func (a *annealer) ruin() {
	seed := a.free[a.rng.IntN(len(a.free))]
	strings := 1 + a.rng.IntN(maxStrings)
	a.removeAround(seed)
	for _, i := range a.near[seed] {
		if strings == 1 || len(a.removed) >= maxStrings*maxString {
			break
		}
		if !a.pinned[i] && !a.isRemoved[i] && a.removeAround(i) {
			strings--
		}
	}
	a.trial.nodes = a.trial.nodes[:0]
	for _, i := range a.current.nodes {
		if !a.isRemoved[i] {
			a.trial.nodes = append(a.trial.nodes, i)
		}
	}
}

// removeAround removes a string that has the node i, and reports whether i was in the tour.
func (a *annealer) removeAround(i Node) bool {
	if a.place[i] == absent {
		a.remove(i)
		return false
	}
	length := 1 + a.rng.IntN(maxString)
	first := int(a.place[i])
	for back := a.rng.IntN(length); back > 0 && !a.pinned[a.current.nodes[first-1]]; back-- {
		first--
	}
	for _, j := range a.current.nodes[first:min(first+length, len(a.current.nodes))] {
		if a.pinned[j] {
			break
		}
		a.remove(j)
	}
	return true
}

func (a *annealer) remove(i Node) {
	if !a.isRemoved[i] {
		a.isRemoved[i] = true
		a.removed = append(a.removed, i)
	}
}

// recreate inserts the removed nodes into the trial tour.
func (a *annealer) recreate() {
	nodes := a.trial.nodes
	a.arcs = a.arcs[:0]
	for k, j := range nodes[1:] {
		a.arcs = append(a.arcs, a.Cost[nodes[k]][j])
	}
	for d := range a.gauges {
		a.gauges[d].push(nodes, 1, len(nodes))
		a.gauges[d].pull(nodes, len(nodes)-2, 0)
	}
	a.credit -= int64(len(nodes) * (1 + len(a.gauges)))

	a.sortRemoved()
	// Optional nodes may pay only together, so at times the first few go in at any cost.
	forced := a.rng.IntN(4) * a.rng.IntN(2)
	for k, i := range a.removed {
		a.isRemoved[i] = false
		at, cost := a.cheapestPlace(i)
		if k < forced || !a.isOptional(i) || cost < float64(a.Cost[i][i]) {
			a.insert(i, at)
		}
	}
	a.removed = a.removed[:0]
}

// sortRemoved orders the removed nodes at random, or puts the remote ones or the large ones first.
func (a *annealer) sortRemoved() {
	a.rng.Shuffle(len(a.removed), func(i, j int) { a.removed[i], a.removed[j] = a.removed[j], a.removed[i] })
	key := a.into[a.Depot]
	switch rule := a.rng.IntN(4); {
	case rule < 2:
		return
	case rule == 2 && len(a.gauges) > 0:
		transit := a.gauges[a.rng.IntN(len(a.gauges))].Transit
		size := func(i Node) int64 {
			if len(a.near[i]) == 0 {
				return 0
			}
			return transit[i][a.near[i][0]] + transit[a.near[i][0]][i]
		}
		slices.SortStableFunc(a.removed, func(i, j Node) int { return cmp.Compare(size(j), size(i)) })
	default:
		slices.SortStableFunc(a.removed, func(i, j Node) int { return cmp.Compare(key[j], key[i]) })
	}
}

// cheapestPlace returns the position after which i adds the least to the trial tour, and what it adds.
func (a *annealer) cheapestPlace(i Node) (best int, least float64) {
	nodes, into, from := a.trial.nodes, a.into[i], a.Cost[i]
	least = math.Inf(1)
	a.credit -= int64(len(a.arcs))/2 + 10
	for at, arc := range a.arcs {
		before, after := nodes[at], nodes[at+1]
		cost := float64(into[before] + from[after] - arc)
		for d := 0; d < len(a.gauges) && cost < least; d++ {
			g := &a.gauges[d]
			cost += float64(g.price * float64(g.addedExcess(before, i, after)))
			a.credit -= 2
		}
		if cost < least && (at == 0 || a.rng.IntN(blinkOdds) > 0) {
			best = at
			least = cost
		}
	}
	return best, least
}

func (a *annealer) insert(i Node, at int) {
	nodes := slices.Insert(a.trial.nodes, at+1, i)
	a.trial.nodes = nodes
	a.arcs[at] = a.Cost[nodes[at]][i]
	a.arcs = slices.Insert(a.arcs, at+1, a.Cost[i][nodes[at+2]])
	for d := range a.gauges {
		g := &a.gauges[d]
		a.credit -= int64(g.push(nodes, at+1, at+1) + g.pull(nodes, at+1, at+1))
	}
}

// addedExcess returns by how much the excess grows if i goes between two adjacent nodes.
func (g *gauge) addedExcess(before, i, after Node) int64 {
	level := max(g.earliest[before]+g.Transit[before][i], g.Min[i])
	onward := min(level, g.Max[i]) + g.Transit[i][after]
	direct := g.earliest[before] + g.Transit[before][after]
	return max(0, level-g.Max[i]) + max(0, onward-g.latest[after]) - max(0, direct-g.latest[after])
}

// push renews the earliest levels from the position first on. Beyond the position
// sure it stops at one that has not changed. It returns the number renewed.
func (g *gauge) push(nodes []Node, first, sure int) int {
	at := first
	for ; at < len(nodes)-1; at++ {
		i, j := nodes[at-1], nodes[at]
		level := min(max(g.earliest[i]+g.Transit[i][j], g.Min[j]), g.Max[j])
		if at > sure && level == g.earliest[j] {
			break
		}
		g.earliest[j] = level
	}
	return at - first
}

// pull is the mirror image of push, for the latest levels.
func (g *gauge) pull(nodes []Node, first, sure int) int {
	at := first
	for ; at > 0; at-- {
		i, j := nodes[at], nodes[at+1]
		level := max(min(g.latest[j]-g.Transit[i][j], g.Max[i]), g.Min[i])
		if at < sure && level == g.latest[i] {
			break
		}
		g.latest[i] = level
	}
	return first - at
}

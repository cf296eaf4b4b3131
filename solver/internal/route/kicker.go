package route

import "math/rand/v2"

// A kicker solves plain tours by chained local optimisation (Martin, Otto and
// Felten, 1991): it disturbs a short stretch of the tour, repairs it, and mostly
// takes the result back if that is longer. The repairs are exchanges of two adjacent
// segments, which include Or-opt and keep the direction of every arc, and, if the
// costs are symmetric, chains of 2-opt moves after Lin and Kernighan (1973).
type kicker struct {
	record
	cycle
	costs     [][]int64
	near      [][]Node
	symmetric bool
	rng       *rand.Rand
	credit    int64

	length int64
	floor  int64 // the sum of the cheapest arc out of each node

	// The nodes at which an improving move may begin.
	active   []Node
	isActive []bool
}

const (
	kickerNeighbours = 8
	maxKickSegment   = 30

	// kickerTemperature is the typical loss that is accepted, as a part of what the mean arc costs above the cheapest.
	kickerTemperature = 0.3
)

// chainBreadth is the number of neighbours that each step of a chain of 2-opt moves tries.
var chainBreadth = [...]int{5, 3, 2, 1, 5}

func newKicker(p *Problem, rng *rand.Rand) *kicker {
	n := len(p.Cost)
	k := &kicker{costs: p.Cost, symmetric: p.IsSymmetric(), rng: rng, isActive: make([]bool, n)}
	k.near = neighbours(n, kickerNeighbours, k.arc)
	for i, near := range k.near {
		if len(near) > 0 {
			k.floor += k.arc(Node(i), near[0])
		}
	}
	k.restart(k.nearestArcs())
	return k
}

func (k *kicker) arc(from, to Node) int64 { return k.costs[from][to] }

// nearestArcs returns the tour that always goes to the nearest node not yet visited.
func (k *kicker) nearestArcs() []Node {
	order := make([]Node, len(k.costs))
	for i := range order {
		order[i] = Node(i)
	}
	for i := 1; i < len(order); i++ {
		for j := i + 1; j < len(order); j++ {
			if k.arc(order[i-1], order[j]) < k.arc(order[i-1], order[i]) {
				order[i], order[j] = order[j], order[i]
			}
		}
	}
	return order
}

// restart makes a tour the current one, and optimises it.
func (k *kicker) restart(order []Node) {
	k.reset(order)
	k.length = 0
	for _, i := range order {
		k.length += k.arc(i, k.after(i))
	}
	k.activate(order...)
	k.optimize()
}

// Adopt implements Search.
func (k *kicker) Adopt(next []Node) {
	var length int64
	for i, j := range next {
		length += k.arc(Node(i), j)
	}
	if k.isBeatenBy(length) {
		k.restart(AppendCycle(nil, next, 0))
	}
}

// Advance implements Search.
func (k *kicker) Advance(work int64) bool {
	k.credit += work
	for k.credit > 0 {
		before := k.length
		k.flips = k.flips[:0]
		k.kick()
		k.optimize()
		temperature := kickerTemperature * float64(k.cost-k.floor) / float64(len(k.order))
		if float64(k.length-before) > max(0, temperature*k.rng.ExpFloat64()) {
			k.undoTo(0)
			k.length = before
		}
		k.credit -= 20 + k.swaps/2
		k.swaps = 0
	}
	return k.takeChange()
}

// kick is a double bridge: it puts three adjacent segments in the opposite order.
func (k *kicker) kick() {
	n := len(k.order)
	longest := min(maxKickSegment, (n-1)/3)
	cuts := [4]int{k.rng.IntN(n)}
	for i := 1; i < len(cuts); i++ {
		cuts[i] = cuts[i-1] + 1 + k.rng.IntN(longest)
	}
	var tails, heads [4]Node
	for i, cut := range cuts {
		tails[i] = k.order[(cut+n-1)%n]
		heads[i] = k.order[cut%n]
		k.activate(tails[i], heads[i])
	}
	for i := range cuts {
		k.length += k.arc(tails[i], heads[(i+2)%4]) - k.arc(tails[i], heads[i])
	}
	for i, cut := range cuts[:3] {
		k.flip(span{cut % n, cuts[i+1] - cut})
	}
	k.flip(span{cuts[0], cuts[3] - cuts[0]})
}

func (k *kicker) activate(nodes ...Node) {
	for _, i := range nodes {
		if !k.isActive[i] {
			k.isActive[i] = true
			k.active = append(k.active, i)
		}
	}
}

// optimize makes improving moves until no active node has one.
func (k *kicker) optimize() {
	for at := 0; at < len(k.active); at++ {
		a := k.active[at]
		k.isActive[a] = false
		if k.symmetric && (k.chainFrom(a, k.after(a)) || k.chainFrom(a, k.before(a))) {
			continue
		}
		k.exchangeFrom(a)
	}
	k.active = k.active[:0]
	if k.isBeatenBy(k.length) {
		k.set(k.order, len(k.order), k.length)
	}
}

// exchangeFrom looks for a gain in turning a a2…b b2…c c2 into a b2…c a2…b c2.
func (k *kicker) exchangeFrom(a Node) {
	a2 := k.after(a)
	for _, b2 := range k.near[a] {
		first := k.arc(a, a2) - k.arc(a, b2)
		if first <= 0 {
			return
		}
		b := k.before(b2)
		for _, c2 := range k.near[b] {
			k.credit -= 3
			second := first + k.arc(b, b2) - k.arc(b, c2)
			if second <= 0 {
				break
			}
			c := k.before(c2)
			gain := second + k.arc(c, c2) - k.arc(c, a2)
			if gain > 0 && k.steps(a2, c2) > k.steps(a2, b2) {
				k.exchange(a2, b2, c2)
				k.length -= gain
				k.activate(a, a2, b, b2, c, c2)
				return
			}
		}
	}
}

func (k *kicker) chainFrom(anchor, loose Node) bool {
	return k.chain(anchor, loose, anchor, k.arc(anchor, loose), 0)
}

// chain takes the tour as a path from loose to anchor that is shorter by gain. It
// joins loose to a neighbour other than spared, which sets another node loose, and
// reports whether that leads to a shorter tour. If not, the tour is as it was.
func (k *kicker) chain(anchor, loose, spared Node, gain int64, depth int) bool {
	breadth := chainBreadth[depth]
	for _, joined := range k.near[loose] {
		k.credit -= 3
		rest := gain - k.arc(loose, joined)
		if rest <= 0 || breadth == 0 {
			break
		}
		forward := k.after(anchor) == loose
		freed := k.after(joined)
		if forward {
			freed = k.before(joined)
		}
		if joined == anchor || joined == spared || freed == loose {
			continue
		}
		breadth--
		rest += k.arc(joined, freed)
		closes := rest > k.arc(freed, anchor)
		if !closes && depth == len(chainBreadth)-1 {
			continue
		}
		mark := len(k.flips)
		if forward {
			k.reverse(loose, freed)
		} else {
			k.reverse(freed, loose)
		}
		if closes {
			k.length -= rest - k.arc(freed, anchor)
		}
		if closes || k.chain(anchor, freed, joined, rest, depth+1) {
			k.activate(anchor, loose, joined, freed)
			return true
		}
		k.undoTo(mark)
	}
	return false
}

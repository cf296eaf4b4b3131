package flatzinc

import "slices"

// These globals say that the chosen edges lead from the first chosen node, if
// there is one, to all the others. Those of regsat_rooted are directed.
var _ = register(20, []relation{
	// (a graph, the weight of each edge, the most that the chosen ones may weigh)
	{"regsat_connected", weightedGraph, plain, wholeWeightedGraph, func(a arguments) bool { return reachesAll(a, false) }},
	{"regsat_rooted", weightedGraph, plain, wholeWeightedGraph, func(a arguments) bool { return reachesAll(a, true) }},
})

var (
	weightedGraph      = takes(parInts, parInts, varBools, varBools, parInts, varInt)
	wholeWeightedGraph = allOf(wholeGraph, sameLength(3, 4), noNegative(4))
)

func reachesAll(a arguments, directed bool) bool {
	edges, ok := chosenEdges(a)
	if !ok || isOverweight(a) {
		return false
	}
	missing := a.ints(2) // 1 for a chosen node that has not been reached
	next := make([][]int, len(missing))
	for _, e := range edges {
		next[e.from] = append(next[e.from], e.to)
		if !directed {
			next[e.to] = append(next[e.to], e.from)
		}
	}
	root := slices.Index(missing, 1)
	if root < 0 {
		return true
	}
	queue := []int{root}
	for i := 0; i < len(queue); i++ {
		if missing[queue[i]] == 1 {
			missing[queue[i]] = 0
			queue = append(queue, next[queue[i]]...)
		}
	}
	return !slices.Contains(missing, 1)
}

func isOverweight(a arguments) bool {
	var excess exactSum
	excess.add(-1, a.int(5))
	for i, weight := range a.ints(4) {
		excess.add(weight, a.array(3).int(i))
	}
	return excess.sign() > 0
}

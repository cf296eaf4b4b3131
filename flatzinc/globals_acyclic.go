package flatzinc

// These globals say that the chosen edges of a graph form no cycle. Those of
// regsat_dag are directed.
var _ = register(21, []relation{
	{"regsat_dag", takes(parInts, parInts, varBools, varBools), plain, wholeGraph, isDag},
	{"regsat_forest", takes(parInts, parInts, varBools, varBools), plain, wholeGraph, isForest},
})

// isDag looks for a topological order.
func isDag(a arguments) bool {
	edges, ok := chosenEdges(a)
	next := make([][]int, a.array(2).len())
	waiting := make([]int, len(next)) // the edges that enter a node from one that is not in the order yet
	for _, e := range edges {
		next[e.from] = append(next[e.from], e.to)
		waiting[e.to]++
	}
	var order []int
	for node, count := range waiting {
		if count == 0 {
			order = append(order, node)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, node := range next[order[i]] {
			waiting[node]--
			if waiting[node] == 0 {
				order = append(order, node)
			}
		}
	}
	return ok && len(order) == len(next)
}

// isForest checks that each edge joins two trees.
func isForest(a arguments) bool {
	edges, ok := chosenEdges(a)
	leader := make([]int, a.array(2).len())
	for node := range leader {
		leader[node] = node
	}
	treeOf := func(node int) int {
		for leader[node] != node {
			leader[node] = leader[leader[node]]
			node = leader[node]
		}
		return node
	}
	for _, e := range edges {
		from, to := treeOf(e.from), treeOf(e.to)
		if from == to {
			return false
		}
		leader[from] = to
	}
	return ok
}

package route

import "slices"

// A ruin cannot move a long stretch of the tour as a whole. These moves can. Each
// makes a node and one of its neighbours adjacent.

// moveSegments makes the trial tour from the current one, and reports whether its
// cost rises by no more than the allowance.
func (a *annealer) moveSegments(allowance float64) bool {
	const nearest = 10
	from := a.free[a.rng.IntN(len(a.free))]
	near := a.near[from]
	if len(near) == 0 {
		return false
	}
	to := near[a.rng.IntN(min(nearest, len(near)))]
	// A cut lies before the node at its position.
	i, j := int(a.place[from])+1, int(a.place[to])
	if a.place[from] == absent || j <= 0 || i == j {
		return false
	}
	switch a.rng.IntN(4) {
	case 0: // 2-opt
		return a.reverse(min(i, j+1), max(i, j+1), allowance)
	case 1: // Or-opt
		return a.swap(i, i, j, a.segmentEnd(j, 1+a.rng.IntN(3)), allowance)
	case 2: // cross-exchange
		return a.swap(i, a.segmentEnd(i, 1+a.rng.IntN(maxString)), j, a.segmentEnd(j, 1+a.rng.IntN(maxString)), allowance)
	}
	// 2-opt*: two routes trade their ends.
	return a.swap(i, a.segmentEnd(i, len(a.place)), j, a.segmentEnd(j, len(a.place)), allowance)
}

// segmentEnd returns the cut after at most count nodes from a position on, none of them pinned.
func (a *annealer) segmentEnd(at, count int) int {
	for ; count > 0 && !a.pinned[a.current.nodes[at]]; count-- {
		at++
	}
	return at
}

// reverse turns around the nodes between two cuts.
func (a *annealer) reverse(first, end int, allowance float64) bool {
	nodes := a.current.nodes
	if end-first < 2 {
		return false
	}
	rise := a.Cost[nodes[first-1]][nodes[end-1]] + a.Cost[nodes[first]][nodes[end]] -
		a.Cost[nodes[first-1]][nodes[first]] - a.Cost[nodes[end-1]][nodes[end]]
	for at := first + 1; at < end; at++ {
		rise += a.Cost[nodes[at]][nodes[at-1]] - a.Cost[nodes[at-1]][nodes[at]]
	}
	a.credit -= int64(end - first)
	if float64(rise) > allowance {
		return false
	}
	a.trial.nodes = append(a.trial.nodes[:0], nodes...)
	slices.Reverse(a.trial.nodes[first:end])
	return true
}

// swap exchanges the nodes between the cuts i and iEnd with those between j and jEnd.
func (a *annealer) swap(i, iEnd, j, jEnd int, allowance float64) bool {
	if j < i {
		i, iEnd, j, jEnd = j, jEnd, i, iEnd
	}
	if iEnd > j {
		return false
	}
	nodes := a.current.nodes
	pieces := [...][2]int{{0, i}, {j, jEnd}, {iEnd, j}, {i, iEnd}, {jEnd, len(nodes)}}
	var rise int64
	last := nodes[i-1]
	for _, p := range pieces[1:] {
		if p[0] < p[1] {
			rise += a.Cost[last][nodes[p[0]]] - a.Cost[nodes[p[0]-1]][nodes[p[0]]]
			last = nodes[p[1]-1]
		}
	}
	if float64(rise) > allowance {
		return false
	}
	a.trial.nodes = a.trial.nodes[:0]
	for _, p := range pieces {
		a.trial.nodes = append(a.trial.nodes, nodes[p[0]:p[1]]...)
	}
	return true
}

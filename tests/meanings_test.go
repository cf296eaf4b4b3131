package tests

// The Go predicates of the table of globals are built from the functions here.
// They follow the documentation of the globals, and share no code with RegSAT.

import (
	"math/bits"
	"slices"
)

// span lists the integers from low to high.
func span(low, high int) []int {
	var list []int
	for i := low; i <= high; i++ {
		list = append(list, i)
	}
	return list
}

// total sums f over the positions of x.
func total(x []int, f func(p int) int) int {
	sum := 0
	for p := range x {
		sum += f(p)
	}
	return sum
}

func one(b bool) int {
	if b {
		return 1
	}
	return 0
}

func tally(x []int, f func(p int) bool) int  { return total(x, func(p int) int { return one(f(p)) }) }
func every(x []int, f func(p int) bool) bool { return tally(x, f) == len(x) }
func occurrences(x []int, value int) int     { return tally(x, func(p int) bool { return x[p] == value }) }
func dot(x []int, weights ...int) int        { return total(x, func(p int) int { return x[p] * weights[p] }) }
func has(set, element int) bool              { return element >= 0 && set>>element&1 == 1 }
func holders(sets []int, element int) int {
	return tally(sets, func(p int) bool { return has(sets[p], element) })
}
func isIndex(p int, x []int) bool { return 0 <= p && p < len(x) }
func setSize(set int) int         { return bits.OnesCount(uint(set)) }

// everyPair reports whether f holds for all positions p < q of x.
func everyPair(x []int, f func(p, q int) bool) bool {
	return every(x, func(q int) bool { return every(x[:q], func(p int) bool { return f(p, q) }) })
}

func without(x []int, values ...int) []int {
	return slices.DeleteFunc(slices.Clone(x), func(v int) bool { return slices.Contains(values, v) })
}

func sorted(x []int) []int      { return slices.Sorted(slices.Values(x)) }
func distinct(x []int) int      { return len(slices.Compact(sorted(x))) }
func allDifferent(x []int) bool { return distinct(x) == len(x) }

func reversed(x []int) []int {
	y := slices.Clone(x)
	slices.Reverse(y)
	return y
}

func rising(x []int) bool { return slices.IsSorted(x) && allDifferent(x) }

// countsAre and countsFit are cardinality constraints on the values 2 and 0.
func countsAre(x, counts []int) bool {
	return counts[0] == occurrences(x, 2) && counts[1] == occurrences(x, 0)
}
func countsFit(x []int) bool {
	return occurrences(x, 2) >= 1 && occurrences(x, 2) <= 2 && occurrences(x, 0) <= 1
}

// firstExtreme returns the first position of the largest or smallest value that occurs, or absent.
func firstExtreme(x []int, extreme func([]int) int) int {
	if present := without(x, absent); len(present) > 0 {
		return slices.Index(x, extreme(present))
	}
	return absent
}

func argMax(x []int) int { return firstExtreme(x, slices.Max) }
func argMin(x []int) int { return firstExtreme(x, slices.Min) }

func argSort(x []int) []int {
	return slices.SortedStableFunc(slices.Values(span(0, len(x)-1)), func(p, q int) int { return x[p] - x[q] })
}

func elements(set int) []int {
	return slices.DeleteFunc(span(0, 7), func(e int) bool { return !has(set, e) })
}

// imageOf returns the set of the values of x at a set of positions.
func imageOf(x []int, positions int) int {
	image := 0
	for _, p := range elements(positions) {
		image |= 1 << x[p]
	}
	return image
}

// setRanks maps sets to integers of the same order, which is that of their lists of elements.
func setRanks(sets []int) []int {
	var ranks []int
	all := span(0, 7)
	for _, s := range sets {
		ranks = append(ranks, tally(all, func(u int) bool { return slices.Compare(elements(u), elements(s)) < 0 }))
	}
	return ranks
}

// chained reports whether each value of the chain first occurs after the one before it.
func chained(x []int, chain ...int) bool {
	return every(chain[1:], func(c int) bool {
		first := slices.Index(x, chain[c+1])
		return first < 0 || slices.Contains(x[:first], chain[c])
	})
}

// setPrecedes reports whether the first set that tells s from u holds s.
func setPrecedes(sets []int, s, u int) bool {
	first := slices.IndexFunc(sets, func(set int) bool { return has(set, s) != has(set, u) })
	return first < 0 || has(sets[first], s)
}

// mapsBack reports whether g takes each value of f, apart from the exempt ones, back to its position.
func mapsBack(f, g []int, exempt func(value int) bool) bool {
	return every(f, func(p int) bool { return exempt(f[p]) || isIndex(f[p], g) && g[f[p]] == p })
}

func inverses(f, g []int) bool {
	isAbsent := func(value int) bool { return value == absent }
	return mapsBack(f, g, isAbsent) && mapsBack(g, f, isAbsent)
}

// oneCycle reports whether the nodes that are not idle form one cycle without a loop.
func oneCycle(next []int, idle func(p int) bool) bool {
	nodes := slices.DeleteFunc(span(0, len(next)-1), idle)
	if len(nodes) == 0 {
		return true
	}
	var visited []int
	at := nodes[0]
	for range nodes {
		if !slices.Contains(nodes, at) || next[at] == at {
			return false
		}
		visited = append(visited, at)
		at = next[at]
	}
	return at == nodes[0] && allDifferent(visited)
}

// written returns x after writing each value at its position in turn.
func written(x, positions, values []int) []int {
	y := slices.Clone(x)
	for w, p := range positions {
		if isIndex(p, y) {
			y[p] = values[w]
		}
	}
	return y
}

func windows(x []int, size, low, high int) bool {
	starts := span(0, len(x)-size)
	return every(starts, func(p int) bool {
		sum := total(x[p:p+size], func(q int) int { return x[p+q] })
		return low <= sum && sum <= high
	})
}

// loadOf returns the weight in a bin, of items that weigh 2, 1 and 2.
func loadOf(bins []int, bin int) int {
	return total(bins, func(p int) int { return one(bins[p] == bin) * []int{2, 1, 2}[p] })
}

// packed reports whether each item that occurs is in bin 0 or 1, and each load suits its bin.
func packed(bins []int, suits func(bin, load int) bool) bool {
	return len(without(bins, 0, 1, absent)) == 0 && suits(0, loadOf(bins, 0)) && suits(1, loadOf(bins, 1))
}

func noOverflow(bins []int, capacity int) bool {
	return every(bins, func(p int) bool { return bins[p] == absent || loadOf(bins, bins[p]) <= capacity })
}

// apart reports whether two intervals do not overlap.
func apart(start, length, otherStart, otherLength int) bool {
	return start+length <= otherStart || otherStart+otherLength <= start
}

func disjoined(start, duration []int, strict bool) bool {
	return every(start, func(p int) bool { return duration[p] >= 0 }) && everyPair(start, func(p, q int) bool {
		return start[p] == absent || start[q] == absent || !strict && duration[p]*duration[q] == 0 ||
			apart(start[p], duration[p], start[q], duration[q])
	})
}

// demandAt returns the demand of the tasks that run at a time.
func demandAt(time int, start, duration, demand []int) int {
	return total(start, func(p int) int { return demand[p] * one(start[p] <= time && time < start[p]+duration[p]) })
}

func cumulated(start, duration, demand []int, capacity int) bool {
	return every(start, func(p int) bool {
		return start[p] == absent || demandAt(start[p], start, duration, demand) <= capacity
	})
}

// onMachines is cumulatives on tasks that last 2, 1, 2 and demand 2, -1, 1, where suits judges a load.
func onMachines(start, machine []int, suits func(machine, load int) bool) bool {
	duration := []int{2, 1, 2}
	return every(span(0, 4), func(time int) bool {
		return every(span(0, 1), func(m int) bool {
			var running, demand []int
			for p := range start {
				running = append(running, one(machine[p] == m))
				demand = append(demand, running[p]*[]int{2, -1, 1}[p])
			}
			return demandAt(time, start, duration, running) == 0 || suits(m, demandAt(time, start, duration, demand))
		})
	})
}

// spans reports whether a task spans those that last 2, 0 and 1.
func spans(first, length int, start []int) bool {
	var ends []int
	for p, s := range start {
		if s != absent {
			ends = append(ends, s+[]int{2, 0, 1}[p])
		}
	}
	if len(ends) == 0 {
		return first == absent && length == 0
	}
	return first == slices.Min(without(start, absent)) && first+length == slices.Max(ends)
}

// boxesApart is diffn on boxes of heights 1, 2 and 0, whose widths are 1, w and 1.
func boxesApart(x, y []int, w int, strict bool) bool {
	width := []int{1, w, 1}
	height := []int{1, 2, 0}
	return everyPair(x, func(p, q int) bool {
		return !strict && width[p]*width[q]*height[p]*height[q] == 0 ||
			apart(x[p], width[p], x[q], width[q]) || apart(y[p], height[p], y[q], height[q])
	})
}

// cellsCovered lists, with repeats, the cells of a line that objects cover. Shape
// 1 covers the offsets 0 and 1, and shape 2 the offsets 0 and 2.
func cellsCovered(position, kind []int) []int {
	var cells []int
	for p, at := range position {
		cells = append(cells, at, at+kind[p])
	}
	return cells
}

// tiles reports whether objects at x of shapes y do not overlap, and suits accepts their extent.
func tiles(v values, suits func(low, high int) bool) bool {
	cells := cellsCovered(v.x, v.y)
	return allDifferent(cells) && suits(slices.Min(cells), slices.Max(cells)+1)
}

// runAutomaton reads a word over two symbols, and returns whether it is accepted and what it costs.
func runAutomaton(word []int, firstSymbol int) (accepted bool, cost int) {
	next := [][]int{{2, 1}, {0, 1}}
	costs := [][]int{{1, 0}, {5, -1}}
	state := 1
	for _, symbol := range word {
		s := symbol - firstSymbol
		if s < 0 || s > 1 || next[state-1][s] == 0 {
			return false, 0
		}
		cost += costs[state-1][s]
		state = next[state-1][s]
	}
	return state == 1, cost
}

func accepts(word []int, firstSymbol int) bool {
	accepted, _ := runAutomaton(word, firstSymbol)
	return accepted
}

func costOf(word []int) int {
	_, cost := runAutomaton(word, 1)
	return cost
}

// secondLastIsFirst is the language of the nondeterministic automaton, which also accepts the empty word.
func secondLastIsFirst(word []int, firstSymbol int) bool {
	return len(word) == 0 ||
		len(without(word, firstSymbol, firstSymbol+1)) == 0 && len(word) >= 2 && word[len(word)-2] == firstSymbol
}

// startsRow reports whether x starts one of the rows, where an absent value matches any.
func startsRow(x []int, rows ...[]int) bool {
	return slices.ContainsFunc(rows, func(row []int) bool {
		return every(x, func(p int) bool { return x[p] == row[p] || x[p] == absent || row[p] == absent })
	})
}

// columns and rows are those of the matrix that has x above y.
func columns(v values) [][]int {
	var list [][]int
	for c := range v.x {
		list = append(list, []int{v.x[c], v.y[c]})
	}
	return list
}

func rows(v values) [][]int { return [][]int{v.x, v.y} }

// ordered reports whether each vector compares with the next in one of the given ways.
func ordered(vectors [][]int, ways ...int) bool {
	return every(span(0, len(vectors)-2), func(p int) bool {
		return slices.Contains(ways, slices.Compare(vectors[p], vectors[p+1]))
	})
}

var squareSymmetries = [][]int{{1, 0, 3, 2}, {2, 3, 0, 1}, {3, 2, 1, 0}, {0, 2, 1, 3}, {3, 1, 2, 0}, {1, 3, 0, 2}, {2, 0, 3, 1}}

// leastImage reports whether x is no greater than its image under each permutation.
func leastImage(x []int, permutations ...[]int) bool {
	return !slices.ContainsFunc(permutations, func(permutation []int) bool {
		var image []int
		for _, p := range permutation {
			image = append(image, x[p])
		}
		return slices.Compare(image, x) < 0
	})
}

// The graph has three nodes, of which x chooses some, and these edges, of which y does.
var (
	edgeFrom    = []int{0, 1, 2, 2}
	edgeTo      = []int{1, 2, 0, 1}
	edgeWeights = []int{1, 0, -1, 1}
)

func isSubgraph(v values) bool {
	return every(v.y, func(e int) bool { return v.y[e] <= v.x[edgeFrom[e]]*v.x[edgeTo[e]] })
}

// reaches reports whether a walk of at least one and at most the given number of chosen edges joins two nodes.
func reaches(v values, from, to, steps int, directed bool) bool {
	continues := func(at int) bool { return at == to || reaches(v, at, to, steps-1, directed) }
	return steps > 0 && !every(v.y, func(e int) bool {
		forward := edgeFrom[e] == from && v.y[e] == 1 && continues(edgeTo[e])
		backward := !directed && edgeTo[e] == from && v.y[e] == 1 && continues(edgeFrom[e])
		return !forward && !backward
	})
}

func isReachable(v values, root int, directed bool) bool {
	return isSubgraph(v) && isIndex(root, v.x) && v.x[root] == 1 &&
		every(v.x, func(p int) bool { return v.x[p] == 0 || p == root || reaches(v, root, p, 3, directed) })
}

func isConnected(v values, directed bool) bool {
	return tally(v.x, func(root int) bool { return isReachable(v, root, directed) }) > 0
}

func isTree(v values, root int, directed bool) bool {
	return isReachable(v, root, directed) && occurrences(v.y, 1) == occurrences(v.x, 1)-1
}

// isPath reports whether the graph is a tree in which the sink is as far from the source as can be.
func isPath(v values, source, sink int, directed bool) bool {
	length := occurrences(v.y, 1)
	if source == sink {
		return isTree(v, source, directed) && length == 0
	}
	return isTree(v, source, directed) &&
		reaches(v, source, sink, length, directed) && !reaches(v, source, sink, length-1, directed)
}

// isDag lets an edge leave a node that is not chosen, as the standard dag does.
func isDag(v values) bool {
	return every(v.y, func(e int) bool { return v.y[e] <= v.x[edgeTo[e]] }) &&
		every(v.x, func(p int) bool { return !reaches(v, p, p, 3, true) })
}

func allNodes(v values) values {
	v.x = []int{1, 1, 1}
	return v
}

func weighs(v values) bool { return dot(v.y, edgeWeights...) == v.k }

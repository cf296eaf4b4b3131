package simplex

// This file is the ratio test of the dual simplex, with bound flipping and Harris's tolerance.
//
// As the duals move, the dual objective rises at a slope that starts as the violation of the leaving
// variable. At each breakpoint a reduced cost reaches zero. A boxed variable can then flip to its
// other bound, which lowers the slope. The test passes breakpoints while the slope stays positive.
// It takes them in groups that are tied within the tolerance, and pivots on the largest entry of a
// group, since a small pivot makes the basis ill-conditioned.

import "math"

const (
	// harrisTolerance is how far a perturbed reduced cost may pass zero for the sake of a larger pivot.
	// It is far below the perturbation, which it would otherwise undo.
	harrisTolerance = 1e-9

	// A shorter step is taken if the pivot is less than this share of the largest one passed.
	pivotShare = 0.1
)

// A breakpoint is the length of the dual step at which the reduced cost of a variable reaches zero.
type breakpoint struct {
	ratio    float64
	entry    float64 // in the pivot row
	drop     float64 // what a flip takes from the slope
	variable int32
}

// A group is a run of tied breakpoints.
type group struct {
	start int // in ratioTest.flips
	best  breakpoint
}

type ratioTest struct {
	heap   []breakpoint
	groups []group
	flips  []breakpoint // the breakpoints passed, in order

	noise float64 // the rounding error that the last attempt to prove infeasibility allowed for
}

// chooseEntering returns the entering variable with its entry in the pivot row, and leaves the
// variables to flip in lp.ratio.flips. It finds none if the violation exceeds the tolerance after all flips.
func (lp *LP) chooseEntering(sign, violation, tolerance, leastEntry float64) (entering element, found bool) {
	t := &lp.ratio
	lp.collectBreakpoints(sign, violation, leastEntry)
	for k := len(t.heap)/2 - 1; k >= 0; k-- {
		t.siftDown(k)
	}

	t.groups = t.groups[:0]
	t.flips = t.flips[:0]
	slope, largest := violation, 0.0
	for slope > tolerance && len(t.heap) > 0 {
		g := group{start: len(t.flips)}
		reach := math.Inf(1)
		for len(t.heap) > 0 && !(t.heap[0].ratio > reach) {
			next := t.pop()
			size := math.Abs(next.entry)
			reach = min(reach, next.ratio+harrisTolerance/size)
			slope -= next.drop
			if size > math.Abs(g.best.entry) {
				g.best = next
			}
			t.flips = append(t.flips, next)
		}
		largest = larger(largest, math.Abs(g.best.entry))
		t.groups = append(t.groups, g)
	}
	lp.ticks += int64(6*len(t.heap) + 30*len(t.flips))
	if slope > tolerance || len(t.groups) == 0 {
		return element{}, false
	}

	last := len(t.groups) - 1
	for math.Abs(t.groups[last].best.entry) < pivotShare*min(largest, 1) {
		last--
	}
	g := t.groups[last]
	t.flips = t.flips[:g.start]
	return element{g.best.variable, g.best.entry}, true
}

// collectBreakpoints fills the heap, not yet in order. It leaves out most breakpoints that lie beyond
// one whose flip alone would end the step.
func (lp *LP) collectBreakpoints(sign, slope, leastEntry float64) {
	t := &lp.ratio
	vars := lp.vars

	heap := t.heap[:0]
	reach := math.MaxFloat64
	for _, e := range lp.pivotRow {
		v := &vars[e.index]
		move := float64(v.move)
		size := sign * e.value * move
		room := float64(move * v.perturbed)
		if v.isFree {
			size = math.Abs(e.value)
		}
		// Once reach is short, the first test drops nearly all entries, whatever their signs.
		if room > reach*size || size <= leastEntry {
			continue
		}
		drop := float64(size * (v.upper - v.lower))
		if v.isFree {
			v.perturbed = 0
			drop = math.Inf(1)
		}
		if drop >= slope {
			reach = min(reach, (room+harrisTolerance)/size)
		}
		heap = append(heap, breakpoint{room / size, e.value, drop, e.index})
	}
	lp.ticks += int64(3*len(lp.pivotRow) + 8*len(heap))

	t.heap = heap[:0]
	for _, b := range heap {
		if b.ratio <= reach {
			t.heap = append(t.heap, b)
		}
	}
}

// pop removes the breakpoint with the least ratio.
func (t *ratioTest) pop() breakpoint {
	top := t.heap[0]
	last := len(t.heap) - 1
	t.heap[0] = t.heap[last]
	t.heap = t.heap[:last]
	if last > 0 {
		t.siftDown(0)
	}
	return top
}

func (t *ratioTest) siftDown(k int) {
	heap := t.heap
	item := heap[k]
	for child := 2*k + 1; child < len(heap); child = 2*k + 1 {
		if child+1 < len(heap) {
			child += oneIf(heap[child+1].ratio < heap[child].ratio)
		}
		if heap[child].ratio >= item.ratio {
			break
		}
		heap[k] = heap[child]
		k = child
	}
	heap[k] = item
}

package spatial

import (
	"container/heap"
	"math"
	"slices"
	"sync/atomic"

	"regsat/internal/interval"
	"regsat/internal/reals"
)

// A Solver searches one program, under one choice of its integers after another.
type Solver struct {
	*system
	program *reals.Program
	sign    float64 // the cost is the objective times this
	stop    *atomic.Bool

	// The search that was last begun. It goes on if the same question is asked again.
	asked Question
	tree  tree
	found []float64 // the last point
	home  Box       // where the local search looks

	localWork int64
}

// New returns a solver for p, which gives up once stop is true.
func New(p *reals.Program, maximize bool, stop *atomic.Bool) *Solver {
	s := &Solver{system: newSystem(p), program: p, sign: 1, stop: stop}
	if maximize {
		s.sign = -1
	}
	return s
}

// Work returns the effort so far, in the units of package simplex.
func (s *Solver) Work() int64 { return s.work }

// A Question asks for a point that satisfies the functions and some of the rows.
type Question struct {
	Box    Box
	Active []bool  // by row
	Cutoff float64 // on the cost; +Inf if there is none
}

// An Answer has a point, or else a floor. If that exceeds the cutoff, there is no point.
type Answer struct {
	Point []float64 // its Credit is within the cutoff
	Floor float64   // no solution within the cutoff costs less

	// Culprit, if not nil, is the function that deviates most in a box that was given up.
	// TooLarge reports whether that was for the size of the values.
	Culprit  *reals.Function
	TooLarge bool
}

// Credit returns the cost that a point counts as. It is a little less than the true one,
// which leaves the bounds a gap in which to prove that nothing is better.
func Credit(cost float64) float64 { return cost - max(1e-7, float64(2.5e-7*math.Abs(cost))) }

func (s *Solver) costCoefficient(x int) float64 {
	if reals.Var(x) == s.program.Objective {
		return s.sign
	}
	return 0
}

func (s *Solver) cost(point []float64) float64 {
	if s.program.Objective == reals.NoVar {
		return 0
	}
	return s.sign * point[s.program.Objective]
}

// floor returns a bound on the cost within a box.
func (s *Solver) floor(box Box) float64 {
	if s.program.Objective == reals.NoVar {
		return 0
	}
	return box[s.program.Objective].Mul(interval.Point(s.sign)).Lo
}

// A node is a box that is still to be searched.
type node struct {
	box   Box
	hint  []float64 // the point of its parent's relaxation
	floor float64
	depth int
}

// A tree is a heap of the open nodes, by least floor and then by least depth.
type tree struct {
	nodes     []node
	abandoned Answer // on the node with the least floor of those that were given up
}

func (t *tree) Len() int      { return len(t.nodes) }
func (t *tree) Swap(i, j int) { t.nodes[i], t.nodes[j] = t.nodes[j], t.nodes[i] }
func (t *tree) Push(n any)    { t.nodes = append(t.nodes, n.(node)) }

func (t *tree) Less(i, j int) bool {
	a, b := &t.nodes[i], &t.nodes[j]
	return a.floor < b.floor || a.floor == b.floor && a.depth < b.depth
}

func (t *tree) Pop() any {
	last := t.nodes[len(t.nodes)-1]
	t.nodes = t.nodes[:len(t.nodes)-1]
	return last
}

func newTree(box Box) tree {
	return tree{[]node{{box: slices.Clone(box), floor: -inf}}, Answer{Floor: inf}}
}

func (t *tree) floor() float64 {
	if len(t.nodes) == 0 {
		return t.abandoned.Floor
	}
	return min(t.abandoned.Floor, t.nodes[0].floor)
}

// maxIntervals bounds the memory of the open nodes.
const maxIntervals = 1 << 23

// The local search gets so much work at once, and then one part in so many.
const localHeadStart, localShare = 20_000, 10

// Solve answers a question, or gives up after so much work.
func (s *Solver) Solve(q Question, effort int64) Answer {
	s.active = q.Active
	// The first cutoff often bounds the variables, which makes for a far better tree.
	if q.Cutoff > s.asked.Cutoff || q.Cutoff < inf && s.asked.Cutoff == inf || !slices.Equal(q.Box, s.asked.Box) || !slices.Equal(q.Active, s.asked.Active) {
		s.home = slices.Clone(q.Box)
		s.tree = newTree(q.Box)
		s.found = nil
		if !s.propagate(s.home) {
			s.tree.nodes = nil
		} else if len(s.program.Preferences) > 0 {
			s.found = s.searchFrom(s.preferred(), q.Cutoff, true)
		}
	}
	s.asked = Question{slices.Clone(q.Box), slices.Clone(q.Active), q.Cutoff}
	if s.found != nil && Credit(s.cost(s.found)) <= q.Cutoff {
		return Answer{Point: s.found}
	}
	start := s.work
	s.localWork = 0
	for s.continues(&s.tree, start+effort) {
		guess := s.expand(&s.tree, q.Cutoff)
		if guess == nil {
			continue
		}
		before := s.work
		point := s.searchFrom(guess, q.Cutoff, s.localWork <= localHeadStart+(s.work-start)/localShare)
		s.localWork += s.work - before
		if point != nil {
			s.found = point
			return Answer{Point: point}
		}
	}
	answer := s.tree.abandoned
	answer.Floor = s.tree.floor()
	return answer
}

// Refutes reports whether it takes no more than so much work to prove that a question
// has no point. The tied variables may range over intervals.
func (s *Solver) Refutes(q Question, effort int64) bool {
	s.active = q.Active
	t := newTree(q.Box)
	for end := s.work + effort; t.abandoned.Floor == inf && s.continues(&t, end); {
		s.expand(&t, q.Cutoff)
	}
	return t.floor() == inf
}

func (s *Solver) continues(t *tree, end int64) bool {
	return t.Len() > 0 && t.Len()*len(s.uses) < maxIntervals && s.work < end && (s.stop == nil || !s.stop.Load())
}

// expand replaces the first node by its children, and returns the point of its relaxation.
// That is nil if the node has no solution.
func (s *Solver) expand(t *tree, cutoff float64) []float64 {
	n := heap.Pop(t).(node)
	box := n.box
	if x := s.program.Objective; x != reals.NoVar {
		box[x] = box[x].Meet(interval.Interval{Lo: -inf, Hi: cutoff}.Mul(interval.Point(s.sign)))
	}
	if slices.ContainsFunc(box, interval.Interval.IsEmpty) || !s.propagate(box) {
		return nil
	}
	r, ok := s.relax(n)
	if !ok {
		return nil
	}
	floor := s.floor(box)
	x := s.choose(box, r, n.depth)
	tooLarge := slices.ContainsFunc(box, isBeyondHorizon)
	if x == reals.NoVar || tooLarge {
		if floor < t.abandoned.Floor {
			t.abandoned = Answer{Floor: floor, Culprit: s.worst(r.point), TooLarge: tooLarge}
		}
		return r.point
	}
	cut := splitPoint(box[x], r.point[x])
	upper := slices.Clone(box)
	box[x].Hi = cut
	upper[x].Lo = cut
	heap.Push(t, node{box, r.point, floor, n.depth + 1})
	heap.Push(t, node{upper, r.point, floor, n.depth + 1})
	return r.point
}

// worst returns the function that deviates most at a point, or nil if there is none.
func (s *Solver) worst(point []float64) (f *reals.Function) {
	for i := range s.functions {
		if f == nil || deviation(&s.functions[i], point) > deviation(f, point) {
			f = &s.functions[i]
		}
	}
	return f
}

// horizon is the size beyond which values are not searched for.
const horizon = 1e50

func isBeyondHorizon(within interval.Interval) bool { return math.Abs(within.Clamp(0)) >= horizon }

// breadth returns the share of its first interval that x has left, or 0 if it cannot be split.
func (s *Solver) breadth(box Box, x reals.Var) float64 {
	within := box[x]
	width, nearest := within.Hi-within.Lo, math.Abs(within.Clamp(0))
	switch {
	case width <= 1e-12*max(nearest, 1e-6):
		return 0
	case width == inf:
		return 2
	}
	if s.home != nil && s.home[x].IsBounded() && s.home[x].Hi-s.home[x].Lo >= width {
		return width / (s.home[x].Hi - s.home[x].Lo)
	}
	return width / (1 + within.Magnitude())
}

// choose returns the operand to split, or NoVar. It takes the function whose deviation
// costs the bound most. On every fourth level it takes the one that deviates most, so
// that no function is neglected for ever.
func (s *Solver) choose(box Box, r relaxation, depth int) reals.Var {
	best, bestScore := reals.NoVar, [2]float64{}
	for i := range s.functions {
		f := &s.functions[i]
		off := min(deviation(f, r.point), horizon)
		relative := off / max(1, math.Abs(r.point[f.Result]))
		for _, x := range f.Operands() {
			breadth := s.breadth(box, x)
			score := [2]float64{off * r.weights[i] * breadth, (relative + 1e-15) * breadth}
			if depth%4 == 3 {
				score[0] = 0
			}
			if breadth > 0 && slices.Compare(score[:], bestScore[:]) > 0 {
				best, bestScore = x, score
			}
		}
	}
	return best
}

// splitPoint returns a value inside an interval. That lies between the middle and the
// relaxation's value, or gains in magnitude if the interval is vast.
func splitPoint(within interval.Interval, value float64) float64 {
	const vast = 1e4
	start := within.Clamp(0)
	step := 1 + math.Abs(start)
	switch {
	case within.Hi-within.Lo <= vast*step:
		return within.Mid()/2 + within.Clamp(value)/2
	case within.Lo < 0 && within.Hi > 0:
		return 0
	case within.Hi > 0:
		return start + float64(9*step)
	}
	return start - float64(9*step)
}

package translate

import (
	"cmp"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/arith"
	"regsat/solver/signed"
)

func init() {
	register([]rule{
		{relation: "regsat_disjunctive", narrow: narrowDisjunctive, post: postDisjunctive(ignoreEmpty)},
		{relation: "regsat_disjunctive_strict", narrow: narrowDisjunctive, post: postDisjunctive(separateEmpty)},
		{relation: "regsat_cumulative", narrow: narrowCumulative, post: postCumulative},
		{relation: "regsat_diffn", post: postDiffn(separateEmpty)},
		{relation: "regsat_diffn_nonstrict", post: postDiffn(ignoreEmpty)},
	})
}

// An emptiness says what a constraint does with a task or a box of size 0.
type emptiness uint8

const (
	ignoreEmpty   emptiness = iota // it may lie inside another
	separateEmpty                  // it must stay outside the others
)

// A job is a task and its demand. The views are over the classes, and present
// is a literal of the formula.
type job struct {
	start, duration, demand signed.View
	present                 signed.Lit
}

// readJobs reads the starts, durations and presences that begin the arguments.
func (t *translator) readJobs(args flatzinc.Array) []job {
	starts, durations := t.findAll(args.At(0)), t.findAll(args.At(1))
	jobs := make([]job, len(starts))
	for i, present := range args.At(2).Array().All() {
		jobs[i] = job{start: starts[i], duration: durations[i], present: t.lit(present)}
	}
	return jobs
}

func (t *translator) task(j job) signed.Task {
	return signed.Task{Start: t.lowerView(j.start), Duration: t.lowerView(j.duration), Present: j.present}
}

func narrowDisjunctive(t *translator, args flatzinc.Array, _ bool) bool {
	t.restrictAll(args.At(1), nonNegative)
	return false
}

func postDisjunctive(e emptiness) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) { t.addDisjunctive(t.readJobs(args), e) }
}

func (t *translator) addDisjunctive(jobs []job, e emptiness) {
	var tasks []signed.Task
	for _, j := range jobs {
		if e == ignoreEmpty {
			j.present = t.both(j.present, t.lower(j.duration.AtLeast(1)))
		}
		if j.present != signed.False() {
			tasks = append(tasks, t.task(j))
		}
	}
	if len(tasks) > 1 {
		t.f.Add(&signed.Disjunctive{Tasks: tasks})
	}
}

func narrowCumulative(t *translator, args flatzinc.Array, holds bool) bool {
	t.restrictAll(args.At(3), nonNegative)
	t.classes.Restrict(t.find(args.At(4)), nonNegative)
	return narrowDisjunctive(t, args, holds)
}

// postCumulative also separates the jobs of which no two fit together. If those
// are all the jobs, and each fits alone, that is the whole constraint.
func postCumulative(t *translator, args flatzinc.Array, _ control) {
	jobs := t.readJobs(args)
	capacity := t.find(args.At(4))
	for i, demand := range t.findAll(args.At(3)) {
		jobs[i].demand = demand
	}
	jobs = slices.DeleteFunc(jobs, t.isIdle)

	room := t.classes.Bounds(capacity)
	need := func(j job) int64 { return t.classes.Bounds(j.demand).Min }
	rivals := slices.SortedStableFunc(slices.Values(jobs), func(a, b job) int { return cmp.Compare(need(b), need(a)) })
	for n := 1; n < len(rivals); n++ {
		if need(rivals[n]) <= room.Max-need(rivals[n-1]) {
			rivals = rivals[:n]
		}
	}
	if len(rivals) > 1 {
		t.addDisjunctive(rivals, ignoreEmpty)
	}
	mayNotFit := func(j job) bool { return t.classes.Bounds(j.demand).Max > room.Min }
	if len(rivals) < len(jobs) || slices.ContainsFunc(jobs, mayNotFit) {
		t.addCumulative(jobs, capacity)
	}
}

// isIdle reports whether j is sure to use nothing.
func (t *translator) isIdle(j job) bool {
	return j.present == signed.False() || t.classes.Bounds(j.duration).Max == 0 || t.classes.Bounds(j.demand).Max == 0
}

// addCumulative adds nothing if all the jobs fit at once.
func (t *translator) addCumulative(jobs []job, capacity signed.View) {
	free := t.classes.Bounds(capacity).Min
	for i := 0; i < len(jobs) && free >= 0; i++ {
		free -= t.classes.Bounds(jobs[i].demand).Max
	}
	if free >= 0 {
		return
	}
	c := &signed.Cumulative{Capacity: t.lowerView(capacity)}
	for _, j := range jobs {
		c.Tasks = append(c.Tasks, t.task(j))
		c.Demands = append(c.Demands, t.lowerView(j.demand))
	}
	t.f.Add(c)
}

// An extent is the side of a box along one axis, in views over the classes.
type extent struct{ start, size signed.View }

// A box has an extent on each axis.
type box [2]extent

// postDiffn separates each pair of boxes, and adds the redundant constraints that
// the boxes which any line crosses fit in the room along that line.
func postDiffn(e emptiness) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		boxes := make([]box, args.At(0).Array().Len())
		for axis := range 2 {
			sizes := t.findAll(args.At(2 + axis))
			for i, start := range t.findAll(args.At(axis)) {
				boxes[i][axis] = extent{start, sizes[i]}
			}
		}
		stacked := t.postStacks(boxes)
		for i, b := range boxes {
			for j, a := range boxes[:i] {
				if !stacked(i, j) {
					t.separateBoxes(a, b, e)
				}
			}
		}
		for axis := range 2 {
			t.projectBoxes(boxes, axis)
		}
	}
}

// ends returns the bounds of start + size. One that is out of range is infinite.
func (t *translator) ends(e extent) signed.Interval {
	start, size := t.classes.Bounds(e.start), t.classes.Bounds(e.size)
	add := func(a, b, otherwise int64) int64 {
		if arith.InRange(a) && arith.InRange(b) && arith.InRange(a+b) {
			return a + b
		}
		return otherwise
	}
	return signed.Interval{Min: add(start.Min, size.Min, -signed.Infinity), Max: add(start.Max, size.Max, signed.Infinity)}
}

// A precedence states that one extent ends before another starts.
type precedence struct{ first, second extent }

// read returns p as a reduced sum over the classes, valid until t.sum is used again.
func (p precedence) read(t *translator) *sum {
	s := le.start(&t.sum)
	s.add(1, p.first.start)
	s.add(1, p.first.size)
	s.add(-1, p.second.start)
	s.reduce()
	return s
}

// separateBoxes has a literal for each way in which a and b can be apart.
func (t *translator) separateBoxes(a, b box, e emptiness) {
	var excuses []signed.Lit // ways that need no new variable
	var open []precedence
	for _, p := range []precedence{{a[0], b[0]}, {b[0], a[0]}, {a[1], b[1]}, {b[1], a[1]}} {
		if empty := t.lower(p.first.size.Equal(0)); e == ignoreEmpty && empty != signed.False() {
			excuses = append(excuses, empty)
		}
		ends := t.ends(p.first)
		starts := t.classes.Bounds(p.second.start)
		if ends.Max <= starts.Min {
			return
		}
		if ends.Min > starts.Max {
			continue
		}
		if l, ok := p.read(t).literal(); !ok {
			open = append(open, p)
		} else {
			l = t.lower(l)
			if l != signed.False() {
				excuses = append(excuses, l)
			}
		}
	}
	if slices.Contains(excuses, signed.True()) {
		return
	}

	ways := make([]signed.Lit, len(open))
	switch {
	case len(excuses) == 0 && len(open) == 1:
		ways[0] = signed.True()
	case len(excuses) == 0 && len(open) == 2:
		ways[0] = t.f.NewBool()
		ways[1] = ways[0].Not()
	default:
		for k, p := range open {
			ways[k] = t.f.NewBool()
			// One way is enough, so the two opposite ways along an axis may exclude each other.
			if k > 0 && open[k-1] == (precedence{p.second, p.first}) {
				t.imply(ways[k-1], ways[k].Not())
			}
		}
		t.imply(signed.True(), append(excuses, ways...)...)
	}
	for k, p := range open {
		t.postComparison(p.read(t), onlyIf(ways[k]))
	}
}

// projectBoxes takes one axis for time, and the other for a resource. It leaves
// out the boxes that are unbounded, or may have a negative size.
func (t *translator) projectBoxes(boxes []box, axis int) {
	var jobs []job
	low, high := int64(signed.MaxValue), int64(-signed.MaxValue)
	for _, b := range boxes {
		along, across := b[axis], b[1-axis]
		j := job{along.start, along.size, across.size, signed.True()}
		if t.isProper(along) && t.isProper(across) && !t.isIdle(j) {
			jobs = append(jobs, j)
			low = min(low, t.classes.Bounds(across.start).Min)
			high = max(high, t.ends(across).Max)
		}
	}
	// For two boxes, the constraint on their pair already says all this.
	if len(jobs) > 2 && arith.InRange(high-low) {
		t.addCumulative(jobs, signed.Constant(high-low))
	}
}

func (t *translator) isProper(e extent) bool {
	ends := t.ends(e)
	return t.classes.Bounds(e.size).Min >= 0 && arith.InRange(ends.Min) && arith.InRange(ends.Max)
}

package search

import (
	"cmp"
	"math/bits"
	"slices"
	"sort"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// A setChooser follows a signed.SetChoice: it picks a set by its undecided
// elements, and then one of those.
//
// A set may have 100,000 elements, and as many branches. So the chooser does not
// count them at each branch, but follows the trail to keep its counts up to date.
type setChooser struct {
	pick    signed.VarChoice
	element signed.ValueChoice

	members   []setMember // set by set, each ascending
	sets      []memberRange
	membersOf map[cdcl.Var][]int

	undecided counter // by member
	decided   []int   // members, in the order in which they were seen to be fixed
	marks     []trailMark
}

type setMember struct {
	view    cdcl.View
	value   int64
	decided bool
}

// A memberRange is the members of one set, from start up to but not including end.
type memberRange struct{ start, end int }

// A trailMark says how far the trail had been read on a level, and how many
// members were decided by then.
type trailMark struct {
	since   cdcl.Checkpoint
	read    cdcl.Pos
	decided int
}

// newSetChooser returns nil unless the choice has a member for each view.
func newSetChooser(views []cdcl.View, choice *signed.SetChoice) *setChooser {
	if choice == nil || len(choice.Members) != len(views) {
		return nil
	}
	c := &setChooser{
		pick:      choice.Pick,
		element:   choice.Element,
		membersOf: map[cdcl.Var][]int{},
		undecided: newCounter(len(views)),
	}
	for i, m := range choice.Members {
		if i == 0 || m.Set != choice.Members[i-1].Set {
			c.sets = append(c.sets, memberRange{start: i})
		}
		c.sets[len(c.sets)-1].end = i + 1
		c.members = append(c.members, setMember{view: views[i], value: m.Element})
	}
	for _, s := range c.sets {
		slices.SortStableFunc(c.members[s.start:s.end], func(a, b setMember) int {
			return cmp.Compare(a.value, b.value)
		})
	}
	for i, m := range c.members {
		x := m.view.SVar.Var()
		c.membersOf[x] = append(c.membersOf[x], i)
		c.undecided.add(i, +1)
	}
	return c
}

// update brings the counts in line with the engine.
func (c *setChooser) update(e *cdcl.Engine) {
	for len(c.marks) > 0 && !e.IsCurrent(c.marks[len(c.marks)-1].since) {
		c.marks = c.marks[:len(c.marks)-1]
	}
	if len(c.marks) == 0 {
		c.undo(0)
		for i := range c.members {
			c.note(e, i)
		}
		e.Stats.Work += int64(len(c.members))
	} else {
		last := c.marks[len(c.marks)-1]
		c.undo(last.decided)
		for p := last.read; p < e.Now(); p++ {
			for _, i := range c.membersOf[e.VarAt(p)] {
				c.note(e, i)
			}
		}
	}
	// The engine drops the root's part of the trail, so a mark there would not last.
	if e.Level() > 0 {
		c.marks = append(c.marks, trailMark{e.Checkpoint(), e.Now(), len(c.decided)})
	}
}

func (c *setChooser) note(e *cdcl.Engine, i int) {
	m := &c.members[i]
	if !m.decided && e.IsFixed(m.view) {
		m.decided = true
		c.decided = append(c.decided, i)
		c.undecided.add(i, -1)
	}
}

// undo keeps only the first n members that were decided.
func (c *setChooser) undo(n int) {
	for _, i := range c.decided[n:] {
		c.members[i].decided = false
		c.undecided.add(i, +1)
	}
	c.decided = c.decided[:n]
}

// An openSet is a set with some undecided members.
type openSet struct {
	memberRange
	before int // undecided members of earlier sets
	size   int // its own undecided members
}

// nth returns the undecided member of s that has n others below it.
func (c *setChooser) nth(s openSet, n int) setMember { return c.members[c.undecided.find(s.before+n)] }

// branch returns the first branch. Some member must be undecided.
func (c *setChooser) branch(e *cdcl.Engine, a *advice) cdcl.Lit {
	c.update(e)
	var chosen openSet
	var best rank
	before := 0
	for _, members := range c.sets {
		s := openSet{members, before, c.undecided.below(members.end) - before}
		before += s.size
		if s.size == 0 {
			continue
		}
		e.Stats.Work++
		r := c.rank(e, a, s)
		if chosen.size == 0 || r.exact < best.exact || r.exact == best.exact && r.tie < best.tie {
			chosen = s
			best = r
		}
		if c.pick == signed.InputOrder {
			break
		}
	}
	v := c.pickElement(e, chosen).view
	if c.pick == signed.Impact {
		a.impact.expect(e, c.members[chosen.start].view.SVar.Var())
	}
	switch c.element {
	case signed.OutMin, signed.OutMax, signed.OutMedian, signed.OutRandom:
		return v.AtMost(e.Min(v))
	}
	return v.AtLeast(e.Max(v))
}

func (c *setChooser) rank(e *cdcl.Engine, a *advice, s openSet) rank {
	size := int64(s.size)
	switch c.pick {
	case signed.InputOrder:
		return rank{}
	case signed.FirstFail:
		return rank{exact: size}
	case signed.AntiFirstFail:
		return rank{exact: -size}
	case signed.Smallest:
		return rank{exact: c.nth(s, 0).value}
	case signed.Largest:
		return rank{exact: -c.nth(s, s.size-1).value}
	case signed.MaxRegret:
		return rank{exact: c.nth(s, 0).value - c.nth(s, min(1, s.size-1)).value}
	case signed.Occurrence:
		return rank{exact: -c.degree(e, a, s)}
	case signed.MostConstrained:
		return rank{size, -float64(c.degree(e, a, s))}
	case signed.DomWDeg:
		return rank{tie: float64(size) / float64(max(1, c.degree(e, a, s)))}
	case signed.Impact:
		return rank{tie: -a.impact.average[c.members[s.start].view.SVar.Var()]}
	}
	return rank{exact: e.Rand.Int64()}
}

// maxWeighed is how many members of a set are asked for its degree.
const maxWeighed = 64

// degree estimates the number of constraints on a set as the most that one of
// its members has. Under DomWDeg it adds the conflicts of the members.
func (c *setChooser) degree(e *cdcl.Engine, a *advice, s openSet) int64 {
	var constraints, conflicts int64
	step := (s.end-s.start-1)/maxWeighed + 1
	for i := s.start; i < s.end; i += step {
		x := c.members[i].view.SVar.Var()
		constraints = max(constraints, int64(a.degree[x]))
		if c.pick == signed.DomWDeg {
			conflicts += int64(step * e.Failures(x))
		}
		e.Stats.Work++
	}
	return constraints + conflicts
}

func (c *setChooser) pickElement(e *cdcl.Engine, s openSet) setMember {
	last := s.size - 1
	switch c.element {
	case signed.InMax, signed.OutMax, signed.InReverseSplit:
		return c.nth(s, last)
	case signed.InMedian, signed.OutMedian:
		return c.nth(s, last/2)
	case signed.InRandom, signed.OutRandom:
		return c.nth(s, e.Rand.IntN(s.size))
	case signed.InSplitRandom:
		return c.nth(s, last*e.Rand.IntN(2))
	case signed.InMiddle:
		// The first element that is at least as near to the mean as the next one is.
		lo, hi := c.nth(s, 0).value, c.nth(s, last).value
		return c.nth(s, sort.Search(last, func(n int) bool { return c.nth(s, n).value-lo >= hi-c.nth(s, n+1).value }))
	}
	return c.nth(s, 0)
}

// A counter is a Fenwick tree: counts by position, with sums of prefixes.
type counter []int32

func newCounter(n int) counter { return make(counter, n+1) }

func (c counter) add(position int, delta int32) {
	for i := position + 1; i < len(c); i += i & -i {
		c[i] += delta
	}
}

// below returns the sum of the counts before a position.
func (c counter) below(position int) int {
	sum := 0
	for i := position; i > 0; i -= i & -i {
		sum += int(c[i])
	}
	return sum
}

// find returns the first position at which the sum of the counts exceeds n.
func (c counter) find(n int) int {
	position := 0
	for step := 1 << bits.Len(uint(len(c))); step > 0; step >>= 1 {
		next := position + step
		if next < len(c) && int(c[next]) <= n {
			position = next
			n -= int(c[next])
		}
	}
	return position
}

package translate

import (
	"cmp"
	"slices"

	"regsat/solver/signed"
)

// A stack is a set of boxes that all cross one line wherever they are placed, so that
// they must lie one after another along it. It lists their places among the boxes of
// a diffn, in ascending order.
type stack []int

const (
	// minStack is the fewest boxes of which a Disjunctive infers more than their pairs do.
	minStack = 5

	// stacksPerBox limits the total size of the stacks, which can be quadratic.
	stacksPerBox = 16
)

// findStacks returns the maximal stacks on the lines that cut an axis. They are the
// cliques of the interval graph of the boxes' compulsory parts, found in one sweep.
func (t *translator) findStacks(boxes []box, axis int) (stacks []stack) {
	type part struct {
		box        int
		start, end int64
	}
	var parts []part
	for i, b := range boxes {
		if !t.isProper(b[axis]) || !t.isProper(b[1-axis]) || t.mayBeEmpty(b) {
			continue
		}
		p := part{i, t.classes.Bounds(b[axis].start).Max, t.ends(b[axis]).Min}
		if p.start < p.end {
			parts = append(parts, p)
		}
	}
	slices.SortStableFunc(parts, func(p, q part) int { return cmp.Compare(p.start, q.start) })

	room := stacksPerBox * len(boxes)
	var crossed []part
	for k, p := range parts {
		crossed = append(crossed, p)
		ends := func(q part) bool { return k+1 == len(parts) || q.end <= parts[k+1].start }
		if len(crossed) >= minStack && len(crossed) <= room && slices.ContainsFunc(crossed, ends) {
			s := make(stack, len(crossed))
			for i, q := range crossed {
				s[i] = q.box
			}
			slices.Sort(s)
			stacks = append(stacks, s)
			room -= len(s)
		}
		crossed = slices.DeleteFunc(crossed, ends)
	}
	return stacks
}

func (t *translator) mayBeEmpty(b box) bool {
	return t.classes.Bounds(b[0].size).Min <= 0 || t.classes.Bounds(b[1].size).Min <= 0
}

// postStacks adds a Disjunctive for each stack. It returns a test for the pairs of
// boxes that are thereby kept apart.
func (t *translator) postStacks(boxes []box) (separated func(i, j int) bool) {
	var all []stack
	memberships := make([][]int, len(boxes)) // by box: places in all
	for axis := range 2 {
		for _, s := range t.findStacks(boxes, axis) {
			jobs := make([]job, len(s))
			for k, i := range s {
				along := boxes[i][1-axis]
				jobs[k] = job{start: along.start, duration: along.size, present: signed.True()}
				memberships[i] = append(memberships[i], len(all))
			}
			t.addDisjunctive(jobs, separateEmpty)
			all = append(all, s)
		}
	}
	return func(i, j int) bool {
		return slices.ContainsFunc(memberships[i], func(k int) bool {
			_, found := slices.BinarySearch(all[k], j)
			return found
		})
	}
}

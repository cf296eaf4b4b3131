package constraint

import "regsat/solver/internal/cdcl"

// maxModerate bounds the times, and the sum of durations, that a timeline takes.
// Rules can then add a few of them without a check.
const maxModerate = 1 << 59

// A timeline is a snapshot of tasks, each cut to its least duration. Rules are
// written to raise earliest starts; on a mirrored timeline, where time runs
// backwards, the same code lowers latest ends.
type timeline struct {
	tasks    []Task
	mirrored bool

	// By task. Those of an absent task are stale.
	est, lst, ect, lct, duration []int64
	present                      []bool
	rank                         []int32 // in contested, or uncontested

	// contested lists by earliest start the tasks that are not absent and whose
	// windows overlap another. The rest take no part in any inference.
	contested []int32

	byEst  ordering
	reason []cdcl.Lit // under construction
}

const uncontested = -1

// newTimelines returns a timeline of the tasks and its mirror image.
func newTimelines(tasks []Task) (both [2]*timeline) {
	n := len(tasks)
	for side := range both {
		times := make([]int64, 5*n)
		both[side] = &timeline{
			tasks: tasks, mirrored: side == 1,
			est: times[:n], lst: times[n : 2*n], ect: times[2*n : 3*n], lct: times[3*n : 4*n], duration: times[4*n:],
			present: make([]bool, n), rank: make([]int32, n), byEst: newOrdering(n),
		}
	}
	return both
}

// read takes the snapshot. It returns false if a time or the total duration exceeds maxModerate.
func (t *timeline) read(e *cdcl.Engine) bool {
	var total int64
	for i := range t.tasks {
		task := &t.tasks[i]
		if e.IsFalse(task.Present) {
			t.rank[i] = uncontested
			t.present[i] = false
			continue
		}
		est, lst, duration := e.Min(task.Start), e.Max(task.Start), e.Min(task.Duration)
		total += duration
		if total > maxModerate || est < -maxModerate || lst > maxModerate {
			return false
		}
		if t.mirrored {
			est, lst = -lst-duration, -est-duration
		}
		t.est[i] = est
		t.lst[i] = lst
		t.ect[i] = est + duration
		t.lct[i] = lst + duration
		t.duration[i] = duration
		t.rank[i] = 0
		t.present[i] = e.IsTrue(task.Present)
	}
	t.byEst.sortBy(t.est)
	t.findContested()
	return true
}

func (t *timeline) findContested() {
	t.contested = t.contested[:0]
	alone := int32(uncontested) // the task before, if it overlaps no earlier one
	reach := int64(-cdcl.Infinity)
	for _, r := range t.byEst {
		i := r.index
		if t.rank[i] == uncontested {
			continue
		}
		t.rank[i] = uncontested
		if r.key >= reach {
			alone = i
		} else {
			if alone != uncontested {
				t.contest(alone)
				alone = uncontested
			}
			t.contest(i)
		}
		reach = max(reach, t.lct[i])
	}
}

func (t *timeline) contest(i int32) {
	t.rank[i] = int32(len(t.contested))
	t.contested = append(t.contested, i)
}

func (t *timeline) batch(i int32) batch { return batch{t.duration[i], t.ect[i]} }

// critical finds the fewest members, from a position of contested on, that
// cannot be done one after another before bound, even if they may start as early
// as ceiling. The caller must know that such members exist. It also returns the
// least start from which they cannot be done.
func (t *timeline) critical(member func(int32) bool, ceiling, bound int64) (first int, earliest int64) {
	earliest = bound
	for first = len(t.contested) - 1; ; first-- {
		j := t.contested[first]
		if member(j) {
			earliest -= t.duration[j]
			if earliest <= min(t.est[j], ceiling) {
				return first, earliest
			}
		}
	}
}

// start returns the start of task i in the time of t.
func (t *timeline) start(i int32) cdcl.View {
	if t.mirrored {
		return t.tasks[i].Start.Neg().Plus(-t.duration[i])
	}
	return t.tasks[i].Start
}

// cite adds a true literal to the reason, unless it is about a constant.
func (t *timeline) cite(l cdcl.Lit) {
	if l.SVar.Var() != 0 {
		t.reason = append(t.reason, l)
	}
}

// citeTask adds to the reason that task i runs, and starts between two times.
func (t *timeline) citeTask(i int32, earliest, latest int64) {
	start := t.start(i)
	t.cite(start.AtLeast(earliest))
	t.cite(start.AtMost(latest))
	t.cite(t.tasks[i].Duration.AtLeast(t.duration[i]))
	t.cite(t.tasks[i].Present)
}

// delays reports whether anything follows from task i starting no sooner than bound.
func (t *timeline) delays(i int32, bound int64) bool {
	return bound > t.lst[i] || t.present[i] && bound > t.est[i]
}

// delay concludes from the reason, which it uses up, that if task i runs and
// starts no sooner than earliest, then it starts no sooner than bound.
func (t *timeline) delay(e *cdcl.Engine, i int32, earliest, bound int64) bool {
	task := &t.tasks[i]
	start := t.start(i)
	t.cite(start.AtLeast(earliest))
	t.cite(task.Duration.AtLeast(t.duration[i]))
	if t.present[i] {
		t.cite(task.Present)
		return t.conclude(e, start.AtLeast(bound))
	}
	t.cite(start.AtMost(bound - 1))
	return t.conclude(e, task.Present.Not())
}

// conclude pushes l for the reason, which it uses up.
func (t *timeline) conclude(e *cdcl.Engine, l cdcl.Lit) bool {
	premises := t.reason
	t.reason = t.reason[:0]
	e.Stats.Work += int64(len(premises))
	return imply(e, l, premises...)
}

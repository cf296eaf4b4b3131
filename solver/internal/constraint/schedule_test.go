package constraint

import (
	"fmt"
	"testing"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// amount draws a constant from lo..hi or, if flexible, sometimes a variable.
func (t *trial) amount(lo, hi int64, flexible bool) cdcl.View {
	k := t.between(lo, hi)
	if flexible && t.oneIn(4) {
		return t.view(signed.Range(max(0, k-t.between(0, 1)), k+t.between(1, 2)))
	}
	return constant(k)
}

// task draws a task that starts in 0..latest, or now and then along with an earlier one.
func (t *trial) task(earlier []Task, latest int64, flexible bool) Task {
	task := Task{Duration: t.amount(1, 4, flexible), Present: cdcl.True}
	if t.oneIn(15) {
		task.Duration = constant(0)
	}
	if flexible && t.oneIn(4) {
		task.Present = t.view(signed.Range(0, 1)).AtLeast(1)
	}
	if len(earlier) > 0 && t.oneIn(15) {
		task.Start = earlier[t.rand.IntN(len(earlier))].Start.Plus(t.between(0, 5))
		return task
	}
	est := max(0, t.between(-3, latest-2))
	task.Start = t.view(signed.Range(est, min(latest, est+t.between(2, 9))))
	return task
}

// period returns when a task runs, if it is known to.
func (p partial) period(t Task) (period, bool) {
	if !p.has(t.Start, t.Duration, viewOf(t.Present)) || !p.holds(t.Present) {
		return period{}, false
	}
	return period{p.value(t.Start), p.value(t.Start) + p.value(t.Duration)}, true
}

func TestDisjunctiveTrials(t *testing.T) {
	runTrials(t, func(t *trial) {
		n := t.between(5, 8)
		flexible := t.oneIn(2)
		var tasks []Task
		for range n {
			tasks = append(tasks, t.task(tasks, 5*n/2+1, flexible))
		}
		if t.oneIn(8) {
			for i := range tasks {
				tasks[i].Start.Offset += cdcl.MaxOffset - 99 // beyond what a timeline takes
			}
		}
		postDisjunctive(t.Engine, tasks)
		t.possible = func(p partial) bool {
			running := make([]period, 0, 8)
			for _, task := range tasks {
				if during, ok := p.period(task); ok {
					for _, other := range running {
						if during.to > other.from && other.to > during.from {
							return false
						}
					}
					running = append(running, during)
				}
			}
			return true
		}
	})
}

func TestCumulativeTrials(t *testing.T) {
	runTrials(t, func(t *trial) {
		n := t.between(5, 7)
		flexible := t.oneIn(2)
		r := resource{capacity: t.amount(3, 4, true)}
		for range n {
			r.tasks = append(r.tasks, t.task(r.tasks, n+1, flexible))
			r.demands = append(r.demands, t.amount(1, 3, flexible))
		}
		postCumulative(t.Engine, r.tasks, r.demands, r.capacity)
		t.atFixpoint = func() { t.checkTimetable(r) }
		t.possible = func(p partial) bool {
			var load [64]int64
			for i, task := range r.tasks {
				if during, ok := p.period(task); ok && p.has(r.demands[i], r.capacity) {
					for time := during.from; time < during.to; time++ {
						load[time] += p.value(r.demands[i])
						if load[time] > p.value(r.capacity) {
							return false
						}
					}
				}
			}
			return true
		}
	})
}

// checkTimetable checks that each present task fits, at both ends of its window,
// beside the compulsory parts of the others.
func (t *trial) checkTimetable(r resource) {
	load := func(time int64, skip int) (sum int64) {
		for j, task := range r.tasks {
			if j != skip && t.IsTrue(task.Present) && t.Max(task.Start) <= time && time < t.Min(task.Start)+t.Min(task.Duration) {
				sum += t.Min(r.demands[j])
			}
		}
		return sum
	}
	for i, task := range r.tasks {
		if load(t.Max(task.Start), noTask) > t.Min(r.capacity) {
			t.Fatalf("the capacity is below the load at the latest start of task %d", i)
		}
		for _, start := range [...]int64{t.Min(task.Start), t.Max(task.Start)} {
			for time := start; t.IsTrue(task.Present) && time < start+t.Min(task.Duration); time++ {
				if load(time, i)+t.Min(r.demands[i]) > t.Max(r.capacity) {
					t.Fatalf("task %d does not fit at %d", i, start)
				}
			}
		}
	}
}

// A job is a task as textbooks give it.
type job struct{ est, lct, duration, demand int64 }

// A shop is jobs in an engine, on a clock that ticks unit times for each of
// theirs, and that may run backwards.
type shop struct {
	*cdcl.Engine
	resource
}

func newShop(jobs []job, capacity, unit int64, backwards bool) shop {
	s := shop{cdcl.New(0, 0), resource{capacity: constant(capacity)}}
	for _, j := range jobs {
		if backwards {
			j.est, j.lct = -j.lct, -j.est
		}
		start := s.NewVar(j.est*unit, (j.lct-j.duration)*unit).View()
		s.tasks = append(s.tasks, Task{start, constant(j.duration * unit), cdcl.True})
		s.demands = append(s.demands, constant(j.demand))
	}
	return s
}

// post posts a cumulative constraint, or a disjunctive one if the capacity is 0.
func (s shop) post() {
	if s.capacity == constant(0) {
		postDisjunctive(s.Engine, s.tasks)
	} else {
		postCumulative(s.Engine, s.tasks, s.demands, s.capacity)
	}
}

// TestSchedulingRules gives each rule a case that the weaker ones miss. The first job is the one to be delayed.
func TestSchedulingRules(t *testing.T) {
	for _, c := range []struct {
		rule     string
		capacity int64
		jobs     []job
		est      int64
	}{
		{"detectable precedences", 0, []job{{14, 90, 5, 0}, {0, 25, 11, 0}, {1, 27, 10, 0}}, 21},
		{"edge finding", 0, []job{{0, 90, 4, 0}, {1, 13, 3, 0}, {1, 13, 4, 0}, {1, 13, 3, 0}}, 11},
		{"time-table", 3, []job{{0, 90, 3, 2}, {1, 5, 3, 1}, {2, 4, 2, 1}, {6, 9, 3, 2}}, 9},
		{"time-table, long segment", 3, []job{{0, 90, 1, 2}, {0, 70, 70, 2}}, 70},
		{"time-table edge finding", 2, []job{{0, 90, 4, 1}, {0, 6, 2, 2}, {0, 6, 2, 2}, {1, 5, 3, 1}}, 5},
	} {
		for _, unit := range []int64{1, 1e12} {
			for _, backwards := range []bool{false, true} {
				t.Run(fmt.Sprint(c.rule, "/", unit, "/", backwards), func(t *testing.T) {
					s := newShop(c.jobs, c.capacity, unit, backwards)
					first := c.jobs[0]
					s.post()
					start := s.tasks[0].Start
					if backwards {
						start = start.Neg().Plus(-first.duration * unit)
					}
					wantBounds(t, s.Engine, start, c.est*unit, (first.lct-first.duration)*unit)

					// Given no time to wait, an optional task is left out.
					jobs := append([]job{{first.est, c.est + first.duration - 1, first.duration, first.demand}}, c.jobs[1:]...)
					s = newShop(jobs, c.capacity, unit, backwards)
					s.tasks[0].Present = s.NewBool()
					s.post()
					wantImplied(t, s.Engine, s.tasks[0].Present.Not())
				})
			}
		}
	}
}

func TestOverload(t *testing.T) {
	jobs := []job{{0, 11, 3, 2}, {0, 11, 3, 2}, {0, 11, 3, 2}, {0, 11, 3, 2}}
	for _, capacity := range []int64{0, 2} {
		s := newShop(jobs, capacity, 1, false)
		s.post()
		wantRefuted(t, s.Engine)
	}
	s := newShop(jobs, 0, 1, false)
	s.capacity = s.NewVar(0, 9).View()
	s.post()
	wantBounds(t, s.Engine, s.capacity, 3, 9)
}

func TestTimetableCapsAmounts(t *testing.T) {
	s := newShop([]job{{0, 4, 3, 2}, {1, 5, 3, 0}, {4, 6, 1, 3}, {9, 12, 3, 3}}, 0, 1, false)
	s.capacity = s.NewVar(0, 5).View()
	s.demands[1] = s.NewVar(2, 9).View()
	s.tasks[2].Duration = s.NewVar(1, 50).View()
	s.post()
	wantBounds(t, s.Engine, s.capacity, 4, 5)
	wantBounds(t, s.Engine, s.demands[1], 2, 3)
	wantBounds(t, s.Engine, s.tasks[2].Duration, 1, 5)
}

func TestTimetableCitesFewTasks(t *testing.T) {
	s := newShop([]job{{0, 30, 2, 6}, {0, 30, 9, 1}, {0, 30, 9, 5}, {0, 30, 9, 1}}, 10, 1, false)
	s.post()
	ok := s.Propagate()
	for _, i := range []int{1, 3, 2} {
		ok = ok && s.Try(s.tasks[i].Start.AtMost(0))
	}
	wantBounds(t, s.Engine, s.tasks[0].Start, 9, 28)
	for premises, conclusion := range s.Inferences(!ok) {
		for _, l := range premises {
			if l.SVar.Var() == s.tasks[1].Start.SVar.Var() || l.SVar.Var() == s.tasks[3].Start.SVar.Var() {
				t.Errorf("%v is explained by %v, though task 2 is enough", conclusion, premises)
			}
		}
	}
}

func TestUnboundedTasks(t *testing.T) {
	for _, capacity := range []int64{0, 3} {
		s := shop{cdcl.New(0, 0), resource{capacity: constant(capacity)}}
		for i := range int64(4) {
			start := s.NewVar(-cdcl.Infinity, cdcl.Infinity).View()
			duration := s.NewVar(1<<60, cdcl.Infinity).View()
			s.tasks = append(s.tasks, Task{start.Plus(i << 57), duration, cdcl.True})
			s.demands = append(s.demands, constant(2))
		}
		s.post()
		if s.Search(&cdcl.Plan{Conflicts: 10000}) != cdcl.Solved {
			t.Fatalf("capacity %d: no solution", capacity)
		}
		for i, a := range s.tasks {
			for j, b := range s.tasks {
				if gap := uint64(s.Min(b.Start) - s.Min(a.Start)); i != j && s.Min(a.Start) <= s.Min(b.Start) && gap < uint64(s.Min(a.Duration)) {
					t.Errorf("capacity %d: task %d starts during task %d", capacity, j, i)
				}
			}
		}
	}
}

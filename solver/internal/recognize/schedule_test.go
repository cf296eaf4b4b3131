package recognize_test

import (
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"regsat/solver/internal/recognize"
	"regsat/solver/signed"
)

const jobs, steps, horizon = 4, 3, 300

// chains returns the tasks of some jobs, job by job, and the ends of the jobs.
func (w writer) chains(duration func() signed.View) (tasks []signed.Task, ends []signed.View) {
	for range jobs {
		start := w.view(0, horizon)
		for range steps {
			t := signed.Task{Start: start, Duration: duration()}
			tasks = append(tasks, t)
			start = w.view(0, horizon)
			w.compare(always, signed.AtMost, start, t.Start, t.Duration)
		}
		ends = append(ends, start)
	}
	return tasks, ends
}

func (w writer) duration() signed.View { return w.constants(1, 1, 20)[0] }

func (w writer) minimizeMakespan(ends []signed.View) {
	w.Sense = signed.Minimize
	w.Objective = w.view(0, horizon)
	w.Add(&signed.Max{Args: ends, Result: w.Objective})
}

// jobShop sends each job to each machine, which keeps its tasks apart in the given way.
func (w writer) jobShop(separate func([]signed.Task)) (ends []signed.View) {
	tasks, ends := w.chains(w.duration)
	var machines [steps][]signed.Task
	for job := range jobs {
		for step, m := range w.Perm(steps) {
			machines[m] = append(machines[m], tasks[job*steps+step])
		}
	}
	for _, tasks := range machines {
		separate(tasks)
	}
	return ends
}

func (w writer) disjunctive(tasks []signed.Task) { w.Add(&signed.Disjunctive{Tasks: tasks}) }

func (w writer) pairwise(tasks []signed.Task) {
	for i, t := range tasks {
		for _, u := range tasks[:i] {
			first, second := w.NewBool(), w.NewBool()
			w.AddClause(first, second)
			w.compare(first, signed.AtMost, u.Start, t.Start, t.Duration)
			w.compare(second, signed.AtMost, t.Start, u.Start, u.Duration)
		}
	}
}

// flexibleShop gives each task two machines, on which it has the starts that the function returns.
func (w writer) flexibleShop(startOn func(whole signed.View, chosen signed.Lit) signed.View) {
	tasks, ends := w.chains(func() signed.View { return w.view(1, 20) })
	var machines [steps][]signed.Task
	for _, t := range tasks {
		chosen := w.NewBool()
		for _, m := range w.Perm(steps)[:2] {
			option := signed.Task{Start: startOn(t.Start, chosen), Duration: w.duration(), Present: chosen}
			w.AddClause(chosen.Not(), t.Duration.Equal(option.Duration.Offset))
			machines[m] = append(machines[m], option)
			chosen = chosen.Not()
		}
	}
	for _, tasks := range machines {
		w.disjunctive(tasks)
	}
	w.minimizeMakespan(ends)
}

var schedules = map[string]func(writer){
	"job shop":          func(w writer) { w.minimizeMakespan(w.jobShop(w.disjunctive)) },
	"pairwise job shop": func(w writer) { w.minimizeMakespan(w.jobShop(w.pairwise)) },
	"tardiness": func(w writer) {
		delays := w.views(jobs, 0, horizon)
		for job, end := range w.jobShop(w.disjunctive) {
			w.Add(&signed.Max{Args: []signed.View{end.Plus(-30), signed.Constant(0)}, Result: delays[job]})
		}
		w.minimizeSum(delays...)
	},
	"flexible shop": func(w writer) {
		w.flexibleShop(func(whole signed.View, _ signed.Lit) signed.View { return whole })
	},
	"flexible shop with a start on each machine": func(w writer) {
		w.flexibleShop(func(whole signed.View, chosen signed.Lit) signed.View {
			own := w.view(0, horizon)
			w.compare(chosen, signed.Equal, whole, own)
			return own
		})
	},
	"project": func(w writer) {
		tasks, ends := w.chains(w.duration)
		for range 2 {
			w.Add(&signed.Cumulative{Tasks: tasks, Demands: w.constants(len(tasks), 0, 6), Capacity: signed.Constant(8)})
		}
		w.minimizeMakespan(ends)
	},
}

func TestSchedules(t *testing.T) {
	for name, write := range schedules {
		t.Run(name, func(t *testing.T) { expectOptima(t, "local schedule", write) })
	}
}

func TestSchedulesThatEarlyStartsDoNotSuitAreLeft(t *testing.T) {
	for name, write := range map[string]func(writer){
		"earliness": func(w writer) {
			start := w.view(0, horizon)
			ends := w.jobShop(func(tasks []signed.Task) {
				w.disjunctive(tasks)
				w.compare(always, signed.AtMost, tasks[0].Start, start)
			})
			w.minimizeSum(ends[0], ends[1], start.Neg())
		},
		"longest wait": func(w writer) {
			tasks, ends := w.chains(w.duration)
			w.disjunctive(tasks)
			w.compare(always, signed.AtLeast, tasks[1].Start, tasks[0].Start.Plus(30))
			w.minimizeMakespan(ends)
		},
	} {
		w := writer{signed.New(), rand.New(rand.NewPCG(1, 1))}
		write(w)
		if s, _ := recognize.Find(w.Formula, 0, new(atomic.Bool)); s != nil {
			t.Errorf("%s: found a %s", name, s.Name())
		}
	}
}

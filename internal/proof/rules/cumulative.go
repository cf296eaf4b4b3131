package rules

import (
	"cmp"
	"slices"

	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type cumulative struct{ *signed.Cumulative }

func init() { operand.Bind(&faces, func(c *signed.Cumulative) face { return cumulative{c} }) }

func (c cumulative) state(b *plain.Builder) { b.Add(c.Cumulative) }

func (cumulative) inequalities(*Domains) []Inequality { return nil }

// A job is a task that is sure to run, with the least that it needs. It is sure
// to be running from latest up to earliest + duration, if that is later.
type job struct{ earliest, latest, duration, demand int64 }

// A step is a change, at some time, in what the jobs are sure to use.
type step struct{ time, amount int64 }

// refuted looks for a time at which the jobs are sure to use too much,
// and for a job that fits nowhere beside what the others are sure to use.
func (c cumulative) refuted(d *Domains) bool {
	capacity := d.max(c.Capacity)
	if capacity == unbounded {
		return false
	}
	var jobs []job
	var steps []step
	for i, t := range c.Tasks {
		j := job{d.min(t.Start), d.max(t.Start), d.min(t.Duration), d.min(c.Demands[i])}
		if j.demand < 0 {
			return false // it could make room for others
		}
		if d.holds(t.Present) && j.duration > 0 && j.demand > 0 {
			jobs = append(jobs, j)
			if end := raise(j.earliest, j.duration); j.latest < end {
				steps = append(steps, step{j.latest, j.demand}, step{end, -j.demand})
			}
		}
	}
	slices.SortFunc(steps, func(a, b step) int { return cmp.Or(cmp.Compare(a.time, b.time), cmp.Compare(a.amount, b.amount)) })

	free := make([]int64, len(steps)) // from each step up to the next
	for k, room := 0, capacity; k < len(steps); k++ {
		if steps[k].amount > room {
			return true
		}
		room -= steps[k].amount
		free[k] = room
	}
	return slices.ContainsFunc(jobs, func(j job) bool {
		start, sureEnd := j.earliest, raise(j.earliest, j.duration)
		for k := 0; k+1 < len(steps); k++ {
			from, to := steps[k].time, steps[k+1].time
			own := j.latest <= from && to <= sureEnd
			if from < to && !own && free[k] < j.demand && start < to && from < raise(start, j.duration) {
				start = to
			}
		}
		return j.demand > capacity || start > j.latest
	})
}

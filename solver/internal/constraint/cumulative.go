package constraint

import (
	"slices"

	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type cumulativeFace struct{ *signed.Cumulative }

func init() { operand.Bind(&faces, func(c *signed.Cumulative) face { return cumulativeFace{c} }) }

func (c cumulativeFace) post(p *load.Problem) {
	r := resource{loadTasks(p, c.Tasks), p.Views(c.Demands), p.View(c.Capacity)}
	postCumulative(p.Engine, r.tasks, r.demands, r.capacity)
	deferCumulative(p, r)
}

func (c cumulativeFace) addViolation(m *local.Compiler) {
	addOverload(m, &overload{tasks: slices.Clone(c.Tasks), demands: slices.Clone(c.Demands), capacity: c.Capacity})
}

func (c cumulativeFace) describe(p *load.Problem, s *Schedule) {
	s.addResource(p, c.Tasks)
}

func (c cumulativeFace) relax(b *relax.Builder) tightness {
	relaxTasks(b, c.Tasks, c.Demands, c.Capacity)
	return approximate
}

// A resource is the subject of a cumulative constraint.
type resource struct {
	tasks    []Task
	demands  []cdcl.View
	capacity cdcl.View
}

// postCumulative posts that at every time the demands of the tasks then running sum
// to at most the capacity. Neither has a negative value.
func postCumulative(e *cdcl.Engine, tasks []Task, demands []cdcl.View, capacity cdcl.View) {
	p := &timetable{resource: resource{capacity: capacity}}
	for i, t := range tasks {
		if !e.IsFalse(t.Present) && e.RootMax(t.Duration) > 0 && e.RootMax(demands[i]) > 0 {
			p.tasks = append(p.tasks, t)
			p.demands = append(p.demands, demands[i])
			p.states = append(p.states, taskState{start: t.Start})
		}
	}
	if len(p.tasks) == 0 {
		return
	}
	p.profile = newProfile(len(p.tasks))
	p.witnesses = make([]witness, len(p.tasks))
	id := e.AddPropagator(p, cdcl.Medium)
	e.WatchMin(id, capacity.Neg())
	for i, t := range p.tasks {
		e.AdviseMin(id, t.Start, 2*i)
		e.AdviseMin(id, t.Start.Neg(), 2*i+1)
		e.WatchMin(id, t.Duration)
		e.WatchMin(id, p.demands[i])
		e.WatchLit(id, t.Present)
	}
	if len(p.tasks) >= minStrongSize && !e.Proving() {
		postEnergyFinder(e, p.resource)
	}
}

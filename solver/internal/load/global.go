package load

import (
	"fmt"

	"regsat/solver/internal/prop"
	"regsat/solver/signed"
)

func (p *Problem) postGlobal(c signed.Constraint) {
	switch c := c.(type) {
	case *signed.AllDifferent:
		prop.AllDifferent(p.Engine, p.Views(c.Args), c.Except)
	case *signed.Circuit:
		prop.Circuit(p.Engine, p.Views(c.Next), c.Partial)
	case *signed.Disjunctive:
		prop.Disjunctive(p.Engine, p.tasks(c.Tasks))
	case *signed.Cumulative:
		prop.Cumulative(p.Engine, p.tasks(c.Tasks), p.Views(c.Demands), p.View(c.Capacity))
	default:
		panic(fmt.Sprintf("load: no propagator for %T", c))
	}
}

func (p *Problem) tasks(tasks []signed.Task) []prop.Task {
	out := make([]prop.Task, len(tasks))
	for i, t := range tasks {
		out[i] = prop.Task{Start: p.View(t.Start), Duration: p.View(t.Duration), Present: p.Lit(t.Present)}
	}
	return out
}

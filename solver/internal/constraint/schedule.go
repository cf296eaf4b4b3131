package constraint

import (
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// A Schedule is what the constraints of a formula say about the order of events,
// in terms of the engine's variables. The optimisation strategies use it to keep
// part of a solution by its order rather than by its times.
type Schedule struct {
	Orders    []Order
	Resources [][]Task
	Times     []cdcl.Var // the variables of the orders and the starts of the tasks, sorted
}

// An Order is a literal that makes one of two variables precede the other.
type Order struct {
	Lit  cdcl.Lit
	X, Y cdcl.Var
}

// FindSchedule reads f, which p has loaded. It adds no variable to p.
func FindSchedule(p *load.Problem, f *signed.Formula) Schedule {
	var s Schedule
	for c := range f.Constraints() {
		faces.Of(c).describe(p, &s)
	}
	slices.Sort(s.Times)
	s.Times = slices.Clone(slices.Compact(s.Times))
	return s
}

// addOrder notes that if cond holds, one of x and y precedes the other.
func (s *Schedule) addOrder(p *load.Problem, cond signed.Lit, x, y signed.Var) {
	lit, ok := p.FindLit(cond)
	if !ok {
		return
	}
	o := Order{lit, p.VarOf(x), p.VarOf(y)}
	s.Orders = append(s.Orders, o)
	s.Times = append(s.Times, o.X, o.Y)
}

// addResource notes that tasks compete for a resource. It leaves out those that
// would need a new variable, or whose end might overflow.
func (s *Schedule) addResource(p *load.Problem, tasks []signed.Task) {
	var resource []Task
	for _, t := range tasks {
		start, hasStart := p.FindView(t.Start)
		duration, hasDuration := p.FindView(t.Duration)
		present, hasPresent := p.FindLit(t.Present)
		end := []cdcl.Term{{Coef: 1, SVar: start.SVar}, {Coef: 1, SVar: duration.SVar}}
		if hasStart && hasDuration && hasPresent && p.FitsRow(end, 0) {
			resource = append(resource, Task{start, duration, present})
			s.Times = append(s.Times, start.SVar.Var())
		}
	}
	s.Resources = append(s.Resources, resource)
}

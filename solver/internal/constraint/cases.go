package constraint

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// A propagator explains itself by bounds, so what it teaches about one place in a wide
// domain says nothing of the next. This file restates constraints as cases of linear
// rows, whose Booleans mean the same everywhere: "x comes before y". They are redundant,
// and are posted only if a search crawls; see cdcl.Engine.Defer.

// The cases of a constraint are quadratic in its arguments, so these limit their number.
const (
	maxSpanned = 100 // for the span, which takes a conflict for each pair
	maxOrdered = 32  // for the order, which may take many more
)

// newCase returns a new literal that implies that the sum is at most 0.
func newCase(p *load.Problem, sum ...cdcl.Summand) cdcl.Lit {
	l := p.NewBool()
	p.AddInequality(l, sum...)
	return l
}

// deferAttained says that some argument is at least the result.
func deferAttained(p *load.Problem, args []cdcl.View, result cdcl.View) {
	p.Defer(append(slices.Clip(args), result), func() {
		var cases []cdcl.Lit
		for _, a := range args {
			cases = append(cases, newCase(p, plus(result), minus(a)))
		}
		p.AddClause(cases...)
	})
}

// deferRemainder says of x mod y = z, in magnitudes, that z is x or at most x - y.
func deferRemainder(p *load.Problem, x, y, z cdcl.View) {
	p.Defer([]cdcl.View{x, y, z}, func() {
		for xSide := range 2 {
			for ySide := range 2 {
				x := oriented(x, xSide)
				y := oriented(y, ySide)
				z := oriented(z, xSide)
				whole := newCase(p, plus(x), minus(z))
				reduced := newCase(p, plus(z), plus(y), minus(x))
				p.AddClause(x.AtMost(-1), y.AtMost(0), whole, reduced)
			}
		}
	})
}

// deferAllDifferent treats the arguments as tasks of length 1. It tries counting first:
// they span as many values as there are arguments, and rise by 0, 1, 2, … above the least.
func deferAllDifferent(p *load.Problem, args []cdcl.View, except signed.Set) {
	if len(args) > maxSpanned {
		return
	}
	p.Defer(args, func() {
		tasks := make([]Task, len(args))
		var counted []cdcl.View
		for i, v := range args {
			tasks[i] = Task{v, cdcl.View{Offset: 1}, outside(p, v, except)}
			if tasks[i].Present == cdcl.True {
				counted = append(counted, v)
			}
		}
		addStaircase(p, counted, 0)
		addStaircase(p, counted, 1)
		addDisjunctiveCases(p, tasks)
	})
}

// outside returns a literal that holds if v is not in the set.
func outside(p *load.Problem, v cdcl.View, set signed.Set) cdcl.Lit {
	set = set.Intersect(signed.Range(p.RootMin(v), p.RootMax(v)))
	if len(set) == 0 {
		return cdcl.True
	}
	l := p.NewBool()
	for _, gap := range set.Complement() {
		clause := []cdcl.Lit{l}
		if gap.Min != -signed.Infinity {
			clause = append(clause, v.AtMost(gap.Min-1))
		}
		if gap.Max != signed.Infinity {
			clause = append(clause, v.AtLeast(gap.Max+1))
		}
		p.AddClause(clause...)
	}
	return l
}

// addStaircase says that n different values exceed the least by n(n-1)/2 in all. On
// side 1 they fall short of the greatest by as much.
func addStaircase(p *load.Problem, args []cdcl.View, side int) {
	n := int64(len(args))
	if n < minStrongSize {
		return
	}
	var cases []cdcl.Lit
	for _, least := range args {
		sum := summands{{Coef: n, View: oriented(least, side)}, cdcl.Constant(n * (n - 1) / 2)}
		for _, v := range args {
			sum = append(sum, minus(oriented(v, side)))
		}
		cases = append(cases, newCase(p, sum...))
	}
	p.AddClause(cases...)
}

func starts(tasks []Task) []cdcl.View {
	views := make([]cdcl.View, len(tasks))
	for i, t := range tasks {
		views[i] = t.Start
	}
	return views
}

func deferDisjunctive(p *load.Problem, tasks []Task) {
	if len(tasks) <= maxSpanned {
		p.Defer(starts(tasks), func() { addDisjunctiveCases(p, tasks) })
	}
}

// addDisjunctiveCases adds the span of the tasks, and defers their order once more.
func addDisjunctiveCases(p *load.Problem, tasks []Task) {
	one := cdcl.View{Offset: 1}
	addSpan(p, resource{tasks, slices.Repeat([]cdcl.View{one}, len(tasks)), one})
	if len(tasks) > maxOrdered {
		return
	}
	p.Defer(starts(tasks), func() {
		for i, a := range tasks {
			for _, b := range tasks[:i] {
				p.AddClause(a.Present.Not(), b.Present.Not(), endsBefore(p, a, b), endsBefore(p, b, a))
			}
		}
	})
}

func endsBefore(p *load.Problem, a, b Task) cdcl.Lit {
	return newCase(p, plus(a.Start), plus(a.Duration), minus(b.Start))
}

func deferCumulative(p *load.Problem, r resource) {
	if len(r.tasks) > maxSpanned {
		return
	}
	p.Defer(starts(r.tasks), func() {
		addSpan(p, r)
		if len(r.tasks) <= maxOrdered {
			p.Defer(starts(r.tasks), func() { addLoadsAtStarts(p, r) })
		}
	})
}

// addSpan says that some task ends so long after some task starts as the resource needs
// for their energy.
func addSpan(p *load.Problem, r resource) {
	var tasks []Task
	var energy int64
	for i, t := range r.tasks {
		least := mul(p.RootMin(t.Duration), p.RootMin(r.demands[i]))
		if least > 0 && holdsAtRoot(p.Engine, t.Present) {
			tasks = append(tasks, t)
			energy = min(arith.Add(energy, least), cdcl.MaxValue)
		}
	}
	capacity := p.RootMax(r.capacity)
	if len(tasks) < minStrongSize || capacity <= 0 {
		return
	}
	span := cdcl.Constant(arith.CeilDiv(energy, capacity))
	var cases []cdcl.Lit
	for _, first := range tasks {
		for _, last := range tasks {
			cases = append(cases, newCase(p, plus(first.Start), span, minus(last.Start), minus(last.Duration)))
		}
	}
	p.AddClause(cases...)
}

// addLoadsAtStarts says that when a task starts, those that are running fit the capacity.
func addLoadsAtStarts(p *load.Problem, r resource) {
	for j, b := range r.tasks {
		load := summands{plus(r.demands[j]), minus(r.capacity)}
		for i, a := range r.tasks {
			if i == j {
				continue
			}
			ended := endsBefore(p, a, b)
			later := newCase(p, plus(b.Start.Plus(1)), minus(a.Start))
			running := p.NewBool()
			p.AddClause(a.Present.Not(), ended, later, running)
			load = append(load, demandIf(p, running, r.demands[i]))
		}
		counts := p.NewBool()
		p.AddClause(b.Present.Not(), b.Duration.AtMost(0), counts)
		p.AddInequality(counts, load...)
	}
}

// demandIf returns a summand that can be 0, and is at least the demand if the Boolean holds.
// Of a demand without an upper bound it counts only the least value.
func demandIf(p *load.Problem, boolean cdcl.Lit, demand cdcl.View) cdcl.Summand {
	least, most := p.RootMin(demand), p.RootMax(demand)
	if least == most || most > cdcl.MaxValue {
		return cdcl.Summand{Coef: min(least, cdcl.MaxValue), View: boolean.SVar.Var().View()}
	}
	counted := p.NewVar(0, most).View()
	p.AddInequality(boolean, plus(demand), minus(counted))
	return plus(counted)
}

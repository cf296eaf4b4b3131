package classic

import (
	"context"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/signed"
)

// singleSteps is the number of solutions after which an Assumer is asked to skip values.
const singleSteps = 4

// ask returns the engine's next model. An engine left to itself tends to improve
// the objective by one value at a time, so an Assumer is asked to skip twice as many
// each time, and at most half of those that are open.
func (d *driver) ask(ctx context.Context) (clausal.Verdict, clausal.Model, error) {
	engine, ok := d.engine.(clausal.Assumer)
	for ok && d.steps >= singleSteps && d.open.Lo < d.open.Hi {
		stride := min(clausal.Value(1)<<min(d.steps-singleSteps, 30), (d.open.Hi-d.open.Lo+1)/2)
		near, far := d.open, d.open
		if d.rising() {
			near.Hi, far.Lo = d.open.Lo+stride-1, d.open.Lo+stride
		} else {
			near.Lo, far.Hi = d.open.Hi-stride+1, d.open.Hi-stride
		}
		if verdict, m, err := engine.SolveAssuming(ctx, d.within(far)); verdict != clausal.Unsatisfiable {
			return verdict, m, err
		}
		d.confine(near)
		d.result.Bound = d.reach(near)
		d.progress()
	}
	return d.engine.Solve(ctx)
}

// improve reports the best solution that m stands for, and demands a better one.
// It returns whether the search goes on.
func (d *driver) improve(m clausal.Model) bool {
	x := clausal.Var(d.objective.Var)
	d.steps++
	if d.steps == 1 {
		d.open = clausal.Span{Hi: d.classes.Sizes[x] - 1}
	}
	a := d.assignment(m)
	better := clausal.Span{Lo: d.open.Lo, Hi: m[x] - 1}
	if d.rising() {
		better = clausal.Span{Lo: m[x] + 1, Hi: d.open.Hi}
	}
	a[x] = d.bestOf(clausal.Span{Lo: m[x], Hi: m[x]})
	d.best = a.Value(d.objective)
	d.progress()
	more := d.yield(Solution{a, d.best, d.result.Bound, d.result.Stats})
	if better.Lo > better.Hi {
		d.exhaust()
		return false
	}
	if more {
		d.confine(better)
	}
	return more
}

// rising reports whether greater values of the objective's variable are better.
func (d *driver) rising() bool { return (d.sense == signed.Maximize) != d.objective.Negated }

// within returns the literal that the objective's variable is in some classes.
// So that it is regular, it extends them in the direction that is already closed.
func (d *driver) within(classes clausal.Span) clausal.Lit {
	x := clausal.Var(d.objective.Var)
	if classes.Lo == d.open.Lo {
		classes.Lo = 0
	} else {
		classes.Hi = d.classes.Sizes[x] - 1
	}
	return clausal.Lit{Var: x, Sign: []clausal.Span{classes}}
}

// confine narrows the open classes at one end.
func (d *driver) confine(classes clausal.Span) {
	d.engine.Add(clausal.Clause{d.within(classes)})
	d.open = classes
}

// bestOf returns the best integer in some classes of the objective's variable.
func (d *driver) bestOf(classes clausal.Span) int64 {
	x := clausal.Var(d.objective.Var)
	if d.rising() {
		members := d.members(x, classes.Hi)
		return members[len(members)-1].Max
	}
	return d.members(x, classes.Lo)[0].Min
}

// reach returns the best objective that those classes allow.
func (d *driver) reach(classes clausal.Span) int64 {
	view := d.objective
	view.Var = 0
	return signed.Assignment{d.bestOf(classes)}.Value(view)
}

func (d *driver) progress() {
	if d.config.Progress != nil {
		d.config.Progress(d.best, d.result.Bound)
	}
}

package classic

import (
	"context"
	"slices"
	"time"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/signed"
)

// A driver makes a search out of an engine that only decides. After each model
// it adds a clause that asks for a better one or another one, and asks again.
//
// The engine sees classes of values, so one model stands for many solutions. The
// driver takes the best of them, or lists them all.
type driver struct {
	clauseForm
	engine clausal.Engine
	config Config
	yield  func(Solution) bool

	sense     signed.Sense
	objective signed.View
	shown     []clausal.Var // ascending; those that tell solutions apart

	result Result

	// The state of an optimisation.
	best  int64        // the objective of the latest solution
	steps int          // the solutions so far
	open  clausal.Span // the classes of the objective's variable that may yet improve on best
}

func newDriver(f *signed.Formula, config Config, yield func(Solution) bool) *driver {
	d := &driver{config: config, yield: yield, sense: f.Sense, objective: f.Objective}

	// An incomplete engine reports no bound, because a solution that reached it would claim to be optimal.
	bounds := signed.Interval{Min: -signed.Infinity, Max: signed.Infinity}
	if f.Sense != signed.Satisfy && config.Engine.complete() {
		bounds = f.Bounds(f.Objective)
	}
	d.result.Bound = bounds.Min
	if f.Sense == signed.Maximize {
		d.result.Bound = bounds.Max
	}

	switch {
	case !config.All || f.Sense != signed.Satisfy:
	case f.Projected:
		for _, x := range slices.Compact(slices.Sorted(slices.Values(f.Shown))) {
			d.shown = append(d.shown, clausal.Var(x))
		}
	default:
		for x := range clausal.Var(f.NumVars()) {
			d.shown = append(d.shown, x)
		}
	}
	return d
}

// run searches with an engine that has been loading since start.
func (d *driver) run(ctx context.Context, engine clausal.Engine, start time.Time) (Result, error) {
	d.engine = engine
	d.result.Stats.LoadTime = time.Since(start)
	if slices.ContainsFunc(d.classes.Clauses, func(c clausal.Clause) bool { return len(c) == 0 }) {
		d.exhaust()
		return d.result, nil
	}
	for more := true; more && ctx.Err() == nil; {
		verdict, m, err := d.ask(ctx)
		d.result.Stats.Stats = engine.Stats()
		switch {
		case err != nil || verdict == clausal.Unknown:
			return d.result, err
		case verdict == clausal.Unsatisfiable:
			d.exhaust()
			return d.result, nil
		}
		d.result.Status = Satisfiable
		if d.sense != signed.Satisfy {
			more = d.improve(m)
		} else {
			more = d.list(ctx, m) && d.exclude(m)
		}
	}
	return d.result, nil
}

// exhaust records that nothing is left to find, if the engine may say so.
func (d *driver) exhaust() {
	switch {
	case !d.config.Engine.complete():
	case d.result.Status == Satisfiable:
		d.result.Status = Complete
		if d.sense != signed.Satisfy && d.result.Bound != d.best {
			d.result.Bound = d.best
			d.progress()
		}
	default:
		d.result.Status = Unsatisfiable
	}
}

// list reports the solutions that m stands for and that differ on the shown
// variables. It returns whether more are wanted.
func (d *driver) list(ctx context.Context, m clausal.Model) bool {
	a := d.assignment(m)
	members := make([]signed.Set, len(d.shown))
	for i, x := range d.shown {
		members[i] = d.members(x, m[x])
	}
	for d.yield(Solution{Values: slices.Clone(a), Bound: d.result.Bound, Stats: d.result.Stats}) && d.config.All {
		i := len(d.shown) - 1
		for i >= 0 && !advance(&a[d.shown[i]], members[i]) {
			i--
		}
		if i < 0 {
			return true
		}
		if ctx.Err() != nil {
			break
		}
	}
	return false
}

// advance moves value to the next of members. After the last one it goes back to
// the first, and reports false.
func advance(value *int64, members signed.Set) bool {
	for _, r := range members {
		if *value < r.Max {
			*value = max(*value+1, r.Min)
			return true
		}
	}
	*value = members[0].Min
	return false
}

// exclude rules out the classes that the shown variables have in m. It returns
// whether any others are left.
func (d *driver) exclude(m clausal.Model) bool {
	var clause clausal.Clause
	for _, x := range d.shown {
		if size := d.classes.Sizes[x]; size > 1 {
			clause = append(clause, clausal.Lit{Var: x, Sign: clausal.AppendComplement(nil, []clausal.Span{{Lo: m[x], Hi: m[x]}}, size)})
		}
	}
	if len(clause) == 0 {
		d.exhaust()
		return false
	}
	d.engine.Add(clause)
	return true
}

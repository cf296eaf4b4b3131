package search

import (
	"math"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/signed"
)

// advice is the brancher that follows a formula's search annotation.
type advice struct {
	steps      []adviceStep
	restart    signed.Restart
	prescribed bool    // it says how to branch or restart, and is more than a warm start
	hinted     bool    // it has a warm start that is not over
	degree     []int32 // by engine variable: its number of constraints, if some step asks

	// cursors remember how much of the advice was used up on each level, so that
	// a decision does not scan the fixed variables again.
	cursors []cursor

	impact impact
	domain signed.Set // scratch
}

// An adviceStep is a branching, or a run of hints.
type adviceStep struct {
	views []cdcl.View
	pick  signed.VarChoice
	split signed.ValueChoice
	hints []int64     // by view, if not nil
	sets  *setChooser // replaces pick and split, if not nil
}

type cursor struct {
	since      cdcl.Checkpoint
	step, view int // all views before this position are fixed
}

func newAdvice(p *load.Problem, f *signed.Formula) *advice {
	a := &advice{restart: f.Search.Restart, cursors: make([]cursor, 1)}
	a.prescribed = a.restart.Kind != signed.RestartUnspecified
	hints := f.Search.WarmStart
	addHints := func(after int) {
		var step adviceStep
		for ; len(hints) > 0 && hints[0].After <= after; hints = hints[1:] {
			v := p.View(hints[0].View)
			p.Suggest(v, hints[0].Value)
			step.views = append(step.views, v)
			step.hints = append(step.hints, hints[0].Value)
		}
		if step.hints != nil {
			a.steps = append(a.steps, step)
			a.hinted = true
		}
	}
	for i, b := range f.Search.Branchings {
		addHints(i)
		if len(b.Views) > 0 {
			views := p.Views(b.Views)
			step := adviceStep{views: views, pick: b.Pick, split: shortcut(b), sets: newSetChooser(views, b.Sets)}
			a.steps = append(a.steps, step)
			a.prescribed = true
		}
	}
	addHints(math.MaxInt)
	for _, step := range a.steps {
		pick := step.pick
		if step.sets != nil {
			pick = step.sets.pick
		}
		switch pick {
		case signed.Occurrence, signed.MostConstrained, signed.DomWDeg:
			if a.degree == nil {
				a.degree = p.Degrees(f)
			}
		}
	}
	return a
}

// shortcut returns a value choice that finds the same solutions in the same
// order as that of b, and does not spend a level on each value that it passes.
func shortcut(b signed.Branching) signed.ValueChoice {
	switch {
	case b.Pick == signed.InputOrder && b.Split == signed.OutMin:
		return signed.InMax
	case b.Pick == signed.InputOrder && b.Split == signed.OutMax:
		return signed.InMin
	}
	return b.Split
}

func (a *advice) given() bool { return len(a.steps) > 0 }

// static reports whether the order of the solutions is the same whatever the
// domains are when the choices are made.
func (a *advice) static() bool {
	for _, step := range a.steps {
		switch step.split {
		case signed.InMin, signed.InMax, signed.InSplit, signed.InReverseSplit, signed.InInterval:
		default:
			return false
		}
		if step.pick != signed.InputOrder {
			return false
		}
	}
	return true
}

// dropHints ends the warm start, which is of no more use once there is a solution.
func (a *advice) dropHints() {
	a.hinted = false
	for i := range a.steps {
		if a.steps[i].hints != nil {
			a.steps[i] = adviceStep{}
		}
	}
}

// restarter returns the restart schedule that the advice asks for, or nil.
func (a *advice) restarter() cdcl.Restarter {
	length := a.runLength()
	if length != nil {
		return &cdcl.Schedule{Length: length}
	}
	return nil
}

// runLength returns the conflicts that the schedule allows each run, counted
// from 1, or nil if there is no schedule.
func (a *advice) runLength() func(run int64) int64 {
	r := a.restart
	scale := float64(max(a.restart.Scale, 1))
	var factor func(run int64) float64
	switch r.Kind {
	case signed.RestartConstant:
		factor = func(int64) float64 { return 1 }
	case signed.RestartLinear:
		factor = func(run int64) float64 { return float64(run) }
	case signed.RestartGeometric:
		factor = func(run int64) float64 { return math.Pow(max(r.Base, 1), float64(run-1)) }
	case signed.RestartLuby:
		factor = func(run int64) float64 { return float64(cdcl.Luby(run)) }
	default:
		return nil
	}
	return func(run int64) int64 { return int64(min(scale*factor(run), 1e18)) }
}

// Branch implements cdcl.Brancher.
func (a *advice) Branch(e *cdcl.Engine) (cdcl.Lit, bool) {
	a.impact.observe(e)
	for !e.IsCurrent(a.cursors[len(a.cursors)-1].since) {
		a.cursors = a.cursors[:len(a.cursors)-1]
	}
	top := a.cursors[len(a.cursors)-1]
	if top.since != e.Checkpoint() {
		a.cursors = append(a.cursors, cursor{e.Checkpoint(), top.step, top.view})
	}
	c := &a.cursors[len(a.cursors)-1]
	for ; c.step < len(a.steps); c.step, c.view = c.step+1, 0 {
		step := &a.steps[c.step]
		for ; c.view < len(step.views); c.view++ {
			v := step.views[c.view]
			if e.IsFixed(v) {
				continue
			}
			if step.sets != nil {
				return step.sets.branch(e, a), true
			}
			if step.hints == nil {
				v = a.pickVar(e, step.views[c.view:], step.pick)
				return a.pickValue(e, v, step.valueChoice(e)), true
			}
			hint := step.hints[c.view]
			if e.Min(v) <= hint && hint <= e.Max(v) {
				l := equal(e, v, hint)
				if e.IsOpen(l) {
					return l, true
				}
			}
		}
	}
	return cdcl.Lit{}, false
}

// valueChoice returns the step's value choice. If the engine has met a propagation
// cycle that moves a bound in tiny steps, trying one value after another would be as
// slow. Bisection is then used instead, which meets the values in the same order.
func (step *adviceStep) valueChoice(e *cdcl.Engine) signed.ValueChoice {
	switch {
	case step.pick != signed.InputOrder || !e.Creeping():
	case step.split == signed.InMin:
		return signed.InSplit
	case step.split == signed.InMax:
		return signed.InReverseSplit
	}
	return step.split
}

// equal returns a literal for v = k, which lies within the bounds of v. At a
// bound it is a regular literal, whose refutation says more.
func equal(e *cdcl.Engine, v cdcl.View, k int64) cdcl.Lit {
	switch k {
	case e.Min(v):
		return v.AtMost(k)
	case e.Max(v):
		return v.AtLeast(k)
	}
	return e.Equal(v, k)
}

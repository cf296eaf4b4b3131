package search

import (
	"regsat/solver/internal/cdcl"
)

// A descent is the complete search: it looks for any solution better than the
// best until there is none. It takes turns among its styles of branching.
type descent struct {
	styles []style
	turn   int
	until  int64 // the conflict at which this turn ends
	rounds int64
	stride stride
}

// A style is a way to branch and restart, and how many conflicts its turn lasts.
type style struct {
	cdcl.Plan
	turn int64
}

func luby(scale int64) cdcl.Restarter {
	return &cdcl.Schedule{Length: func(run int64) int64 { return scale * cdcl.Luby(run) }}
}

var (
	tAdv   = int64(100)
	tFoc   = int64(200)
	tSta   = int64(0)
	tGuide = 1
)

func newDescent(w *worker, free bool) *descent {
	advised := len(w.advice.steps) > 0
	if advised && !free {
		return &descent{
			styles: []style{{Plan: cdcl.Plan{Brancher: w.advice, Restart: w.advice.restarter()}}},
			stride: stride{patience: 20},
		}
	}
	d := &descent{stride: stride{patience: 4}}
	if advised && tAdv > 0 {
		d.styles = append(d.styles, style{cdcl.Plan{Brancher: w.advice}, tAdv})
	}
	if tFoc > 0 {
		d.styles = append(d.styles, style{cdcl.Plan{Restart: new(cdcl.GlueTrend), Guided: tGuide&1 != 0}, tFoc})
	}
	if tSta > 0 {
		d.styles = append(d.styles, style{cdcl.Plan{Guided: tGuide&2 != 0}, tSta})
	}
	d.turn = len(d.styles) - 1
	return d
}

func (d *descent) advance(w *worker, until int64) {
	for !w.stopped() && w.Stats.Work < until {
		if len(d.styles) > 1 && w.Stats.Conflicts >= d.until {
			if d.turn = (d.turn + 1) % len(d.styles); d.turn == 0 {
				d.rounds++
			}
			d.until = w.Stats.Conflicts + d.styles[d.turn].turn*cdcl.Luby(d.rounds)
			w.Stats.Restarts++
			w.Reset()
		}
		plan := d.styles[d.turn].Plan
		plan.Work, plan.Conflicts = until, d.until
		d.stride.search(w, &plan)
	}
}

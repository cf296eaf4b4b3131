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
	export func([]cdcl.Lit, int)
}

// A style is a way to branch and restart, and how many conflicts its turn lasts.
type style struct {
	cdcl.Plan
	turn int64
}

const (
	tAdv   = 100
	tFoc   = 200
	tSta   = 0
	tGuide = 1
)

func newDescent(w *worker) *descent {
	advised := len(w.advice.steps) > 0
	d := &descent{stride: stride{patience: 4}, export: w.exporter()}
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

func (d *descent) ready(*worker) bool { return true }

func (d *descent) advance(w *worker, until int64) {
	for !w.stopped() && w.Stats.Work < until {
		if w.Stats.Conflicts >= d.until {
			if d.turn = (d.turn + 1) % len(d.styles); d.turn == 0 {
				d.rounds++
			}
			d.until = w.Stats.Conflicts + d.styles[d.turn].turn*cdcl.Luby(d.rounds)
			w.Stats.Restarts++
			w.Reset()
		}
		plan := d.styles[d.turn].Plan
		plan.Work, plan.Conflicts, plan.Learnt = until, d.until, d.export
		w.current = "activity"
		if plan.Brancher != nil {
			w.current = "annotation"
		}
		d.stride.search(w, &plan)
	}
}

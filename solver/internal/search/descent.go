package search

import "regsat/solver/internal/cdcl"

// A descent is the complete search: it looks for any solution better than the
// best until there is none. It takes turns among its styles of branching, and
// each turn is a restart. Turns grow as Luby's sequence does.
type descent struct {
	styles []style
	turn   int
	left   int64 // conflicts, in this turn
	rounds int64
	stride stride
}

type style struct {
	name string
	plan cdcl.Plan
	turn int64 // conflicts, in the first round
}

// A styleSet selects among the ways to branch.
type styleSet uint8

const (
	// advised follows the modeller's advice, which is often good at finding
	// solutions and feeds the activities with conflicts that matter.
	advised styleSet = 1 << iota

	// focused branches by activity towards the best solution, and restarts often.
	focused

	// stable branches by activity towards the saved phases, and does not restart
	// within its turn. It strays from the best solution, and finishes proofs.
	stable

	allStyles = advised | focused | stable
)

// The length of each style's first turn, in conflicts.
const (
	advisedTurn = 100
	focusedTurn = 200
	stableTurn  = 200
)

func newDescent(w *worker, styles styleSet) *descent {
	d := &descent{stride: stride{patience: 4}}
	if styles&advised != 0 && w.advice.given() {
		d.styles = append(d.styles, style{"annotation", cdcl.Plan{Brancher: w.advice}, advisedTurn})
	}
	if styles&focused != 0 {
		plan := cdcl.Plan{Restart: new(cdcl.GlueTrend), Guided: true}
		d.styles = append(d.styles, style{"focused", plan, focusedTurn})
	}
	if styles&stable != 0 {
		d.styles = append(d.styles, style{"stable", cdcl.Plan{}, stableTurn})
	}
	for i := range d.styles {
		d.styles[i].plan.Learnt = w.exporter()
	}
	d.turn = len(d.styles) - 1
	return d
}

func (d *descent) ready(*worker) bool { return true }

func (d *descent) advance(w *worker, until int64) {
	for !w.stopped() && w.Stats.Work < until {
		if d.left <= 0 {
			d.turn = (d.turn + 1) % len(d.styles)
			if d.turn == 0 {
				d.rounds++
			}
			d.left = d.styles[d.turn].turn * cdcl.Luby(d.rounds)
			w.Stats.Restarts++
			w.Reset()
		}
		style := &d.styles[d.turn]
		start := w.Stats.Conflicts
		plan := style.plan
		plan.Work = until
		plan.Conflicts = start + d.left
		w.current = style.name
		w.descend(&plan, &d.stride)
		d.left -= w.Stats.Conflicts - start
	}
}

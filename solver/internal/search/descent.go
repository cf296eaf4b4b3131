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

	clauses, glue int64 // that it has learnt, and their glue in all
}

func (s *style) meanGlue() float64 { return float64(s.glue+1) / float64(s.clauses+1) }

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
		d.styles = append(d.styles, style{name: "annotation", plan: cdcl.Plan{Brancher: w.advice}, turn: advisedTurn})
	}
	if styles&focused != 0 {
		plan := cdcl.Plan{Restart: new(cdcl.GlueTrend), Guided: true}
		d.styles = append(d.styles, style{name: "focused", plan: plan, turn: focusedTurn})
	}
	if styles&stable != 0 {
		d.styles = append(d.styles, style{name: "stable", turn: stableTurn})
	}
	for i := range d.styles {
		s := &d.styles[i]
		s.plan.Learnt = func(lits []cdcl.Lit, glue int) {
			s.clauses++
			s.glue += int64(glue)
			w.export(lits, glue)
		}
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
			d.left = int64(d.weight(w) * float64(d.styles[d.turn].turn*cdcl.Luby(d.rounds)))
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

// weight returns the factor on the length of the turn that begins. A fixed order learns
// clauses of somewhat lower glue than activity does even where it is the slower way to
// a proof. Where its glue is far lower, the modeller has found the variables that
// matter, and it is the faster way. Until there is a solution, it keeps its turn.
func (d *descent) weight(w *worker) float64 {
	const (
		trialRounds = 2
		evenRatio   = 2.0 // of the glues, at which the turn keeps its length
		least, most = 0.15, 4.0
	)
	current := &d.styles[d.turn]
	if current.plan.Brancher == nil || w.best == nil || d.rounds <= trialRounds {
		return 1
	}
	rival := &d.styles[(d.turn+1)%len(d.styles)]
	lead := rival.meanGlue() / current.meanGlue() / evenRatio
	return max(least, min(most, lead*lead))
}

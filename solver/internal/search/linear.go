package search

import (
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

// A linearSearch is a descent that solves the linear relaxation at each node. It
// first strengthens the relaxation at the root. Then it takes turns among the rules
// of branching, as the plain descent does among its styles.
type linearSearch struct {
	formula *signed.Formula // until the relaxation is built
	lp      *relax.Relaxation

	// What this strategy has spent.
	work      int64
	conflicts int64

	// The root.
	rootPhase
	plainBound int64   // of the cost, before the relaxation was built
	rootBound  float64 // of the relaxation, if it is solved
	solved     bool
	rootLimit  int64   // of the work of one opening
	openings   int     // of the root, so far
	rootGap    float64 // between the relaxation and the best solution, when the root was last left

	// The descent.
	turn    int
	rounds  int64
	left    int64 // conflicts, in this turn
	restart cdcl.GlueTrend
	stride  stride
	assume  []cdcl.Lit
}

// A linearStyle is a rule of branching, with the conflicts of its first turn.
type linearStyle struct {
	name string
	rule relax.Rule
	turn int64
}

var linearStyles = [...]linearStyle{
	{"lp dive", relax.Diving, 10},
	{"lp pseudo-costs", relax.ByPseudoCosts, 200},
	{"lp activity", relax.ByActivity, 100},
}

func newLinearSearch(f *signed.Formula) *linearSearch {
	return &linearSearch{formula: f, rootLimit: maxRootWork, openings: 1, turn: len(linearStyles) - 1, stride: stride{patience: 4}}
}

func (s *linearSearch) ready(*worker) bool { return s.formula != nil || s.lp != nil }

func (s *linearSearch) advance(w *worker, until int64) {
	start := w.Stats.Work
	conflicts := w.Stats.Conflicts
	defer func() {
		s.work += w.Stats.Work - start
		s.conflicts += w.Stats.Conflicts - conflicts
	}()
	w.current = "lp"
	if s.formula != nil {
		s.build(w)
	}
	if s.lp == nil {
		return
	}
	if s.strengthened && (s.work >= s.reopenAt || s.gap(w) < s.rootGap/4) {
		s.openings++
		s.reopen(s.lp)
	}
	w.importCuts(s.lp)
	for !s.strengthened && !w.stopped() && w.Stats.Work < until {
		s.strengthen(w, until)
	}
	if s.strengthened && s.closure(w) > 0.5 {
		w.relaxation = s.lp
	}
	if s.strengthened {
		// Each slice starts from the root, so it must be long enough for many nodes.
		until = max(until, start+min(nodesPerSlice*s.nodeWork(), start/4))
	}
	for s.strengthened && !w.stopped() && w.Stats.Work < until {
		s.descend(w, until)
	}
	w.exportCuts(s.lp)
}

// nodesPerSlice is the number of solves that a slice should have room for.
const nodesPerSlice = 1000

func (s *linearSearch) nodeWork() int64 { return s.work / (s.lp.Stats.Solves + 1) }

func (s *linearSearch) build(w *worker) {
	w.returnToRoot()
	s.plainBound = w.RootMin(w.cost)
	if !w.stopped() {
		s.lp = constraint.Relaxation(w.Problem, s.formula, w.cost, w.common)
	}
	s.formula = nil
}

// strengthen does one step at the root. After the last, it searches around the solution there.
func (s *linearSearch) strengthen(w *worker, until int64) {
	done := s.step(w, s.lp, until, func() { s.noteSolution(w) })
	if !done && s.rootWork < s.rootLimit || w.stopped() {
		return
	}
	s.strengthened = true
	s.rootGap = s.gap(w)
	s.reopenAt = 3*(s.work+s.rootWork) + 10*s.rootWork
	if s.closure(w) > 0 || w.best == nil {
		s.searchRoundings(w)
	}
}

// noteSolution records the optimum of the relaxation at the root, if it is solved.
func (s *linearSearch) noteSolution(w *worker) {
	bound, optimal := s.lp.Bound()
	if optimal {
		s.rootBound = bound
		s.solved = true
		s.lp.Snapshot(&w.snapshot)
	}
}

// gap returns how far the best solution is above the relaxation at the root.
func (s *linearSearch) gap(w *worker) float64 {
	if !s.solved {
		return 0
	}
	return max(1, float64(w.RootMax(w.cost))-s.rootBound)
}

// searchRoundings searches the integer points next to the solution at the root.
func (s *linearSearch) searchRoundings(w *worker) {
	s.assume = w.snapshot.AppendRoundings(s.assume[:0])
	w.current = "lns rens"
	w.search(&cdcl.Plan{
		Assume: s.assume, Lenient: true, Transient: true, Tightener: s.lp, Brancher: s.lp.Brancher(relax.ByPseudoCosts, nil),
		Conflicts: w.Stats.Conflicts + lnsConflicts, Work: w.Stats.Work + s.rootWork + sliceWork(w),
	})
	w.Reset()
}

// descend goes on with the current turn, or starts the next.
func (s *linearSearch) descend(w *worker, until int64) {
	if s.left <= 0 {
		s.turn = (s.turn + 1) % len(linearStyles)
		if s.turn == 0 {
			s.rounds++
		}
		s.left = linearStyles[s.turn].turn * cdcl.Luby(s.rounds)
		w.Stats.Restarts++
		w.Reset()
	}
	style := linearStyles[s.turn]
	start := w.Stats.Conflicts
	plan := cdcl.Plan{
		Tightener: s.lp, Brancher: s.lp.Brancher(style.rule, w.bestValues()), Learnt: w.export,
		Work: until, Conflicts: start + s.left,
	}
	if style.rule == relax.ByActivity {
		plan.Restart = &s.restart
	}
	w.current = style.name
	w.descend(&plan, &s.stride)
	s.left -= w.Stats.Conflicts - start
}

// bestValues returns the best solution by variable, or nil.
func (w *worker) bestValues() []int64 {
	if w.best == nil {
		return nil
	}
	return w.best.values
}

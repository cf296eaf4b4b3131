package search

import (
	"math"
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/relax"
)

// An lns is large neighbourhood search (Shaw, 1998): it keeps most of the best
// solution and searches the rest for a few conflicts. What is kept is only
// assumed, so it runs in the engine that proves optimality, and uses what that has learnt.
type lns struct {
	// Three bandits choose what to fix, how to choose the rest, and how to branch on it.
	poolBandit   bandit
	kinds        []neighbourhood
	kindBandit   bandit
	branchings   []cdcl.Plan
	branchBandit bandit

	sizes    []adaptiveSize // by kind and pool
	relaxed  bool           // the relaxation has added its kind and its branching
	failures int64          // since the last improvement

	selection
	precedences precedences
	assume      []cdcl.Lit
}

// A neighbourhood chooses about count variables of a pool to set free.
type neighbourhood struct {
	name   string
	choose func(s *selection, w *worker, pool []cdcl.Var, count int)

	// pool, if not nil, is its own. Otherwise one of the model's is drawn.
	pool []cdcl.Var

	// If scheduling is set, the pool is the times of the schedule. Those that are
	// not set free keep their order rather than their values.
	scheduling bool
}

// An adaptiveSize is the share of a pool to set free. It grows when a
// neighbourhood is exhausted and shrinks when it is not, in steps that get
// smaller (Ropke and Pisinger, 2006; CP-SAT).
type adaptiveSize struct {
	logit  float64
	trials float64
}

func (a *adaptiveSize) share() float64 { return 1 / (1 + math.Exp(1.2-a.logit)) }

func (a *adaptiveSize) adapt(direction float64) {
	a.trials++
	a.logit = max(-5, min(6, a.logit+direction*max(0.7/math.Sqrt(a.trials), 0.1)))
}

// lnsConflicts is the budget of one neighbourhood. It rises slowly while there
// is no improvement, and with it the size of the neighbourhoods.
const (
	lnsConflicts = 100
	lnsPatience  = 2 // failures for each further conflict
)

// newLNS returns a search with every kind of neighbourhood and every way to branch that the problem has a use for.
func newLNS(w *worker) *lns {
	kinds := adaptiveKinds(w)
	if len(w.structure.relax) > 0 {
		kinds = append(kinds, neighbourhood{name: relaxName})
	}
	branchings := []cdcl.Plan{{Guided: true}, {}}
	if w.advice.given() {
		branchings = append(branchings, cdcl.Plan{Brancher: w.advice, Guided: true})
	}
	return newLNSAmong(w, kinds, branchings)
}

// newLNSAmong returns a search that draws from the given neighbourhoods and ways to branch.
func newLNSAmong(w *worker, kinds []neighbourhood, branchings []cdcl.Plan) *lns {
	return &lns{
		poolBandit:   make(bandit, len(w.structure.pools)),
		kinds:        kinds,
		kindBandit:   make(bandit, len(kinds)),
		branchings:   branchings,
		branchBandit: make(bandit, len(branchings)),
		sizes:        make([]adaptiveSize, len(kinds)*maxPools),
	}
}

// adaptiveKinds returns the neighbourhoods whose size adapts.
func adaptiveKinds(w *worker) (kinds []neighbourhood) {
	s := w.structure
	if len(s.pools) > 0 {
		kinds = append(kinds,
			neighbourhood{name: "lns random", choose: (*selection).random},
			neighbourhood{name: "lns slice", choose: (*selection).slice},
			neighbourhood{name: "lns graph", choose: (*selection).connected},
			neighbourhood{name: "lns values", choose: (*selection).window},
			neighbourhood{name: "lns bins", choose: (*selection).bins})
		if len(s.terms) > 0 {
			kinds = append(kinds, neighbourhood{name: "lns cost", choose: (*selection).costly})
		}
	}
	if len(s.schedule.Times) > 0 {
		kinds = append(kinds,
			neighbourhood{name: "lns time window", choose: (*selection).window, pool: s.schedule.Times, scheduling: true},
			neighbourhood{name: "lns precedence", choose: (*selection).random, pool: s.schedule.Times, scheduling: true})
	}
	if len(s.network.vars) > 0 {
		kinds = append(kinds, neighbourhood{name: "lns route", choose: (*selection).strings, pool: s.network.vars})
	}
	return kinds
}

// adoptRelaxation adds the neighbourhood that the relaxation suggests, and the option of solving it at each node.
func (l *lns) adoptRelaxation(w *worker) {
	l.relaxed = true
	l.branchings = append(l.branchings, cdcl.Plan{Tightener: w.relaxation})
	l.branchBandit = append(l.branchBandit, make(bandit, 1)...)
	if len(w.structure.pools) > 0 {
		l.kinds = append(l.kinds, neighbourhood{name: "lns rins", choose: (*selection).disagreeing})
		l.kindBandit = append(l.kindBandit, make(bandit, 1)...)
		l.sizes = append(l.sizes, make([]adaptiveSize, maxPools)...)
	}
}

func (l *lns) ready(w *worker) bool { return w.best != nil && len(l.kinds) > 0 }

func (l *lns) advance(w *worker, until int64) {
	for !w.stopped() && w.Stats.Work < until {
		l.explore(w)
	}
}

// A trial is the search of one neighbourhood, with the arms that were drawn for it.
type trial struct {
	kind, poolArm, branching int

	pool  []cdcl.Var
	plan  cdcl.Plan
	start int64 // the work at which it began
}

// noPool is the pool arm of a kind of neighbourhood that has variables of its own.
const noPool = -1

// explore searches one neighbourhood.
func (l *lns) explore(w *worker) {
	w.returnToRoot()
	if w.relaxation != nil && !l.relaxed {
		l.adoptRelaxation(w)
	}
	t := l.begin(w)
	before := w.best
	budget := lnsConflicts + l.failures/lnsPatience
	t.plan.Conflicts = w.Stats.Conflicts + budget
	outcome := w.search(&t.plan)
	var success float64
	l.failures++
	if outcome == cdcl.Solved {
		l.press(w, &t.plan, before, budget)
		success = w.gain(before)
		l.failures = 0
	}
	if l.kinds[t.kind].choose != nil {
		w.noteReach(l.sizeOf(t).share())
	}
	l.end(w, t, outcome, success)
}

// begin draws a neighbourhood of the best solution, and a plan to search it.
func (l *lns) begin(w *worker) trial {
	t := trial{start: w.Stats.Work, kind: l.kindBandit.choose(w.Rand), poolArm: noPool}
	kind := l.kinds[t.kind]
	t.pool = kind.pool
	if kind.choose != nil && kind.pool == nil {
		t.poolArm = l.poolBandit.choose(w.Rand)
		t.pool = w.structure.pools[t.poolArm]
	}
	l.clear(w)
	if kind.choose == nil {
		l.assume = relaxation(w, l.assume[:0])
	} else {
		count := int(l.sizeOf(t).share()*float64(len(t.pool)) + w.Rand.Float64()) // rounded at random
		kind.choose(&l.selection, w, t.pool, max(2, min(len(t.pool), count)))
		if kind.scheduling {
			l.assume = l.precedences.keep(w, &l.selection, l.assume[:0])
		} else {
			l.assume = l.keepValues(w, t.pool, l.assume[:0])
		}
	}
	w.Stats.Work += int64(len(l.assume)+len(t.pool)) + 100
	w.current = kind.name

	t.branching = l.branchBandit.choose(w.Rand)
	t.plan = l.branchings[t.branching]
	if t.plan.Tightener != nil {
		t.plan.Brancher = w.relaxation.Brancher(relax.ByPseudoCosts, w.best.values)
		t.plan.Work = t.start + 2*sliceWork(w)
	}
	t.plan.Assume = l.assume
	t.plan.Lenient = true
	t.plan.Transient = true
	return t
}

func (l *lns) sizeOf(t trial) *adaptiveSize { return &l.sizes[t.kind*maxPools+max(t.poolArm, 0)] }

// end learns from a trial.
func (l *lns) end(w *worker, t trial, outcome cdcl.Outcome, success float64) {
	w.Reset()
	switch outcome {
	case cdcl.Refuted:
		l.sizeOf(t).adapt(+1)
	case cdcl.Paused:
		l.sizeOf(t).adapt(-1)
	}
	spent := w.Stats.Work - t.start
	l.branchBandit.record(t.branching, success, spent)
	l.kindBandit.record(t.kind, success, spent)
	if t.poolArm != noPool {
		l.poolBandit.record(t.poolArm, success, spent)
	}
}

// press stays in a neighbourhood that has given a better solution, and asks each
// time for twice the last gain. Left to itself, search near a solution tends to
// improve it by as little as possible.
func (l *lns) press(w *worker, plan *cdcl.Plan, before *incumbent, budget int64) {
	plan.Assume = slices.Insert(plan.Assume, 0, cdcl.True)
	l.assume = plan.Assume
	for !w.stopped() && w.best != before {
		stride := 2 * min(uint64(before.cost-w.best.cost), gap(w)/4)
		before = w.best
		plan.Assume[0] = w.cost.AtMost(before.cost - int64(stride))
		plan.Conflicts = w.Stats.Conflicts + budget
		if w.search(plan) != cdcl.Solved {
			return
		}
	}
}

// keepValues appends the values in the best solution of the variables that are
// not selected. Their order is random, since a lenient search drops the last
// ones if they leave no room for improvement.
func (l *lns) keepValues(w *worker, pool []cdcl.Var, out []cdcl.Lit) []cdcl.Lit {
	for _, x := range l.shuffled(w, pool) {
		if !l.has(x) {
			out = appendValue(w, out, x)
		}
	}
	return out
}

// appendValue appends literals that fix x to its value in the best solution.
func appendValue(w *worker, out []cdcl.Lit, x cdcl.Var) []cdcl.Lit {
	v := x.View()
	value := w.best.values[x]
	if l, ok := w.FindEqual(v, value); ok {
		return append(out, l)
	}
	return append(out, v.AtMost(value), v.AtLeast(value))
}

const relaxName = "relax_and_reconstruct"

// relaxation appends the neighbourhood that the modeller asked for.
func relaxation(w *worker, out []cdcl.Lit) []cdcl.Lit {
	for _, x := range w.structure.relax {
		if w.Rand.IntN(100) < w.structure.keep {
			out = appendValue(w, out, x)
		}
	}
	return out
}

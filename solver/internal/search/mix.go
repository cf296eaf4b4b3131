package search

import "regsat/solver/signed"

// A role is the mix of strategies of one worker: the styles of its descent, and
// the shares of the other strategies beside the descent's share of 1.
type role struct {
	styles             styleSet
	lns, core, shaving float64
	jump               float64
	local              float64 // a factor on what local search is worth
	linear             float64 // a factor on what the linear relaxation is worth
	warmUp             int64   // the work that the descent has to itself

	// When no better solution comes, and so only the proof seems to be left:
	splits bool // its complete searches keep to a cube of the tree
	yields bool // its other strategies give way to them
}

// headStart is about half a second of work.
const headStart = 3e7

// lateStart is the further work before the strategies that load engines of their own begin.
const lateStart = 3 * headStart

// linearStart is the work after which the linear relaxation is built. It is about
// a twentieth of a second, as the relaxation closes many models at once.
const linearStart = 4e6

// alone is the role of the only worker of a search. Its descent has a head start
// and the largest share, so that the other strategies hardly slow easy problems.
var alone = role{styles: allStyles, lns: 0.3, core: 0.05, shaving: 0.03, jump: 0.3, local: 1, linear: 1, warmUp: headStart}

// team lists the roles of parallel workers. Worker i takes role i, and if there are
// more workers than roles, the roles repeat with other seeds. The first two cover every
// strategy between them: one has the cores, and the other the relaxation and the search
// for better solutions. The next two give the cores and the relaxation a worker each.
// The cores rewrite the objective for the whole space, so their worker keeps out of
// the tree, which also guards against a bad split.
var team = [...]role{
	{styles: allStyles, core: 0.05, shaving: 0.03, linear: 1, warmUp: 1e7, splits: true},
	{styles: allStyles, lns: 1.5, jump: 0.5, local: 2, linear: 3, splits: true},

	{styles: allStyles, core: 2, shaving: 0.3, linear: 0.5, yields: true},
	{styles: allStyles, lns: 2, linear: 6, splits: true, yields: true},

	{styles: focused | stable, lns: 4, jump: 1, local: 4, linear: 1, splits: true, yields: true},
	{styles: allStyles, shaving: 1, linear: 1, splits: true, yields: true},
	{styles: allStyles, lns: 4, linear: 1, splits: true, yields: true},
	{styles: advised | stable, lns: 4, linear: 2, splits: true, yields: true},
}

// role returns the mix of a worker that is free to choose its search.
func (w *worker) role() role {
	others := len(w.shared.handles) - 1
	if w.advice.prescribed && !w.shared.config.Free {
		others-- // the first follows the advice
	}
	if others <= 0 {
		return alone
	}
	return team[w.index%len(team)]
}

// A bonus is added to a strategy's share if it makes progress in every slice.
const (
	descentBonus = 2.0
	lnsBonus     = 6.0
	coreBonus    = 2.0
	shavingBonus = 0.4
)

// failedLiteralWork is what failed-literal probing may spend before the search.
const failedLiteralWork = 3e6

// newPortfolio returns the strategies of a worker. Without Free, the first
// worker follows the advice, if there is any, and does nothing else.
func newPortfolio(w *worker, f *signed.Formula) *portfolio {
	config := w.shared.config
	p := new(portfolio)
	if w.rules != nil {
		p.add(&steeredSearch{rules: w.rules, advice: w.advice}, 1, 0, 0)
		return p
	}
	if config.Local {
		return newLocalPortfolio(w, f)
	}
	if w.advice.prescribed && !config.Free && w.index == 0 {
		p.add(newFixedSearch(w), 1, 0, 0)
		return p
	}
	r := w.role()
	w.splitting.yields = r.yields
	w.splitting.wanted = r.splits
	w.Probe(failedLiteralWork)
	if w.theory != nil {
		return newMixedPortfolio(w, f, r)
	}
	if w.optimizing && w.index == 0 {
		p.add(new(greedy), 1, 0, greedyStart(w))
	}
	p.add(newDescent(w, r.styles), 1, descentBonus, 0)
	if w.optimizing || !config.All {
		p.add(newJump(f), r.jump, 0, r.warmUp)
		p.add(newSpecialist(f), r.local, 0, specialistStart(f))
		p.add(newLinearSearch(f), r.linear, 0, linearStart)
		p.add(newGeneralist(f), r.local, 0, generalistStart(f))
	}
	if w.optimizing {
		p.add(newLNS(w), r.lns, lnsBonus, r.warmUp)
		if !w.Proving() { // a proof can follow neither new variables nor other engines
			p.add(newCoreSearch(w), r.core, coreBonus, r.warmUp)
			p.add(newFragmentSearch(w, f), r.lns/3, lnsBonus, r.warmUp+lateStart)
			p.add(newRoamer(f), r.lns, 0, r.warmUp+lateStart)
		}
		p.add(new(objectiveShaving), r.shaving, shavingBonus, r.warmUp)
	}
	return p
}

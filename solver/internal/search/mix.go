package search

import "regsat/solver/signed"

// A role is the mix of strategies of one worker: the styles of its descent, and
// the shares of the other strategies beside the descent's share of 1.
type role struct {
	styles             styleSet
	lns, core, shaving float64
	jump               float64
	linear             float64 // a factor on what the linear relaxation is worth
	warmUp             int64   // the work that the descent has to itself
}

// headStart is about half a second of work.
const headStart = 3e7

// linearStart is the work after which the linear relaxation is built. It is about
// a twentieth of a second, as the relaxation closes many models at once.
const linearStart = 4e6

// alone is the role of the only worker of a search. Its descent has a head start
// and the largest share, so that the other strategies hardly slow easy problems.
var alone = role{styles: allStyles, lns: 0.3, core: 0.05, shaving: 0.03, jump: 0.3, linear: 1, warmUp: headStart}

// team lists the roles of parallel workers. Worker i takes role i, and if there are
// more workers than roles, the roles repeat with other seeds. The first two roles
// cover every strategy between them. Of the next two, and of the four after those,
// half improve solutions and half prove bounds.
var team = [...]role{
	{styles: allStyles, core: 0.1, shaving: 0.05, warmUp: 1e7},
	{styles: focused | stable, lns: 1, jump: 0.5, linear: 2},

	{styles: focused, core: 4, shaving: 1},
	{styles: advised | focused, lns: 20, linear: 2},

	{styles: stable, jump: 1, linear: 20},
	{styles: focused, lns: 20},
	{styles: focused, shaving: 4},
	{styles: advised | stable, lns: 20},
}

// A bonus is added to a strategy's share if it makes progress in every slice.
const (
	descentBonus = 2.0
	lnsBonus     = 6.0
	coreBonus    = 2.0
	shavingBonus = 1.5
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
	if w.advice.prescribed && !config.Free && w.index == 0 {
		p.add(newFixedSearch(w), 1, 0, 0)
		return p
	}
	r := alone
	if w.shared.parallel() {
		r = team[w.index%len(team)]
	}
	w.Probe(failedLiteralWork)
	if w.theory != nil {
		return newMixedPortfolio(w, f, r)
	}
	p.add(newDescent(w, r.styles), 1, descentBonus, 0)
	if w.optimizing || !config.All {
		p.add(newJump(f), r.jump, 0, r.warmUp)
		p.add(newLinearSearch(f), r.linear, 0, linearStart)
	}
	if w.optimizing {
		p.add(newLNS(w), r.lns, lnsBonus, r.warmUp)
		if !w.Proving() { // the core search defines new variables, which a proof cannot follow
			p.add(newCoreSearch(w), r.core, coreBonus, r.warmUp)
		}
		p.add(new(objectiveShaving), r.shaving, shavingBonus, r.warmUp)
	}
	return p
}

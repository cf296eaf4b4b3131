package explain

import (
	"context"

	"regsat/solver"
	"regsat/solver/signed"
)

// fewGroups is the size up to which solving each subset afresh is quick enough.
const fewGroups = 32

// An incremental oracle decides subsets by assuming the selectors of a softened
// problem. One engine serves many subsets, and a refutation names the groups that it
// has used, which often cuts thousands of them down to a few at once.
//
// The softened problem only proposes: each smaller conflict is solved afresh before
// it counts. So is a subset that clause learning alone finds too hard.
type incremental struct {
	afresh oracle
	soften func([]group) (softened, error)
	seed   uint64

	conflict  []group // all later subsets lie within it
	loaded    []group // ascending, and nil if there is no engine
	selectors []signed.Lit
	engine    *solver.Incremental
	useless   bool // the problem cannot be softened, or not faithfully
}

// decide is like an oracle. For the answer unsatisfiable it also returns a conflict
// among the groups, which later subsets must lie within.
func (inc *incremental) decide(ctx context.Context, groups []group, budget int64) (answer, []group, error) {
	a, core, err := inc.propose(ctx, groups, budget)
	if err != nil || a != tooHard {
		return a, core, err
	}
	a, err = inc.afresh(ctx, groups, budget)
	if a == unsatisfiable {
		inc.conflict = groups
	}
	return a, groups, err
}

// propose is decide by the engine alone, which answers tooHard to all that it cannot settle.
func (inc *incremental) propose(ctx context.Context, groups []group, budget int64) (answer, []group, error) {
	if !inc.load() {
		return tooHard, nil, nil
	}
	// The groups that are left out come last, where they disturb no position.
	assumptions := make([]signed.Lit, len(groups), len(inc.loaded))
	next := 0
	for i, g := range inc.loaded {
		if next < len(groups) && groups[next] == g {
			assumptions[next] = inc.selectors[i]
			next++
		} else if inc.selectors[i].Var != signed.Zero {
			assumptions = append(assumptions, inc.selectors[i].Not())
		}
	}
	status, positions, err := inc.engine.Decide(ctx, assumptions, budget)
	switch {
	case err != nil || status == solver.Unknown:
		return tooHard, nil, err
	case status == solver.Satisfiable:
		return satisfiable, nil, nil
	}

	core := []group{}
	for _, i := range positions {
		if i < len(groups) {
			core = append(core, groups[i])
		}
	}
	a, err := inc.afresh(ctx, core, budget)
	if err != nil || a != unsatisfiable {
		inc.useless = a == satisfiable
		return tooHard, nil, err
	}
	inc.conflict = core
	return unsatisfiable, core, nil
}

// load reports whether there is an engine. It builds a new one whenever the conflict
// has halved, so that a subset takes time in proportion to the conflict.
func (inc *incremental) load() bool {
	if inc.useless || inc.engine != nil && 2*len(inc.conflict) > len(inc.loaded) {
		return !inc.useless
	}
	inc.useless = inc.build() != nil
	return !inc.useless
}

func (inc *incremental) build() error {
	s, err := inc.soften(inc.conflict)
	if err != nil {
		return err
	}
	inc.loaded = inc.conflict
	inc.selectors = s.selectors
	inc.engine, err = solver.NewIncremental(s.formula, inc.seed)
	return err
}

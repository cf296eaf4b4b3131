package explain

import (
	"context"
	"slices"
)

// A group is a set of constraints that are taken or left together. Those of a
// problem are numbered from 0.
type group int32

// An oracle decides whether some groups can hold together, and gives up after
// about budget search conflicts. It must not modify the slice.
type oracle func(ctx context.Context, groups []group, budget int64) (answer, error)

type answer uint8

const (
	satisfiable answer = iota
	unsatisfiable
	tooHard     // for this budget
	undecidable // with any budget
)

// An outcome says how a minimisation has ended.
type outcome uint8

const (
	stopped   outcome = iota // by the context, an error or the limit on rounds
	undecided                // some groups could be shown neither needed nor needless
	minimal
)

const (
	leastBudget  = 2000
	budgetGrowth = 4       // from one round to the next
	mostBudget   = 1 << 60 // keeps the growth from overflowing

	// A run of groups is halved at most so many times in the first round merely
	// because the oracle finds it too hard. Otherwise a budget that suffices for
	// nothing would be spent once for every group before it grew.
	firstSplits  = 5
	splitsGrowth = 2
)

// A minimizer shrinks a conflict by deleting runs of groups, and halves a run
// that cannot go as a whole. As with Junker's QuickXplain, k groups out of n take
// O(k log(n/k)) calls of the oracle; but since it only ever deletes, it has a
// conflict to show at every moment. It keeps earlier groups rather than later ones.
//
// A subset can be much harder than the whole. The groups that the oracle cannot
// judge are therefore put off to a later round with a larger budget, by when the
// deletion of others may have made them easy.
type minimizer struct {
	oracle oracle
	budget int64
	found  func([]group)

	incremental *incremental // if not nil, it takes the place of the oracle

	conflict []group // ascending; replaced, and never modified
	open     []group // those of conflict that this round has put off
	starved  bool    // a larger budget may help with some of them
}

// run shrinks the conflict of all n groups, in at most the given number of
// rounds if that is positive.
func (m *minimizer) run(ctx context.Context, n, rounds int) (outcome, error) {
	m.conflict = firstGroups(n)
	m.found(m.conflict)
	if m.incremental != nil {
		a, core, err := m.incremental.propose(ctx, m.conflict, m.budget)
		if err != nil {
			return stopped, err
		}
		if a == unsatisfiable {
			m.conflict = core
			m.found(core)
		}
	}

	for round, run := 0, m.conflict; len(run) > 0; round++ {
		if rounds > 0 && round == rounds {
			return stopped, nil
		}
		before := len(m.conflict)
		m.open, m.starved = nil, false
		if _, err := m.delete(ctx, run, false, firstSplits+round*splitsGrowth); err != nil {
			if err == ctx.Err() {
				err = nil
			}
			return stopped, err
		}
		if len(m.open) > 0 && !m.starved && len(m.conflict) == before {
			return undecided, nil
		}
		run = m.open
		slices.Sort(run)
		m.budget = min(m.budget, mostBudget) * budgetGrowth
	}
	return minimal, nil
}

// delete removes from the conflict what it can of run, which is ascending, and
// reports whether that is all of it. If needed, the conflict is already known to
// be satisfiable without run.
func (m *minimizer) delete(ctx context.Context, run []group, needed bool, splits int) (all bool, err error) {
	if err := ctx.Err(); err != nil {
		return false, err
	}
	// A core may have taken some of the run with it.
	run = slices.DeleteFunc(slices.Clone(run), func(g group) bool {
		_, remains := slices.BinarySearch(m.conflict, g)
		return !remains
	})
	if len(run) == 0 {
		return true, nil
	}
	a := satisfiable
	if !needed {
		var rest []group
		a, rest, err = m.decide(ctx, without(m.conflict, run))
		if err != nil {
			return false, err
		}
		if a == unsatisfiable {
			m.conflict = rest
			m.found(rest)
			return true, nil
		}
	}
	if a == tooHard {
		splits--
	}
	if len(run) == 1 || splits < 0 {
		// A group that is needed now is needed in every smaller conflict too.
		if a != satisfiable {
			m.open = append(m.open, run...)
			m.starved = m.starved || a == tooHard
		}
		return false, nil
	}
	half := len(run) / 2
	all, err = m.delete(ctx, run[half:], false, splits)
	if err != nil {
		return false, err
	}
	rest, err := m.delete(ctx, run[:half], all && a == satisfiable, splits)
	return all && rest, err
}

// decide asks about some groups. If they conflict, it returns those that are known to suffice.
func (m *minimizer) decide(ctx context.Context, groups []group) (answer, []group, error) {
	if m.incremental != nil {
		return m.incremental.decide(ctx, groups, m.budget)
	}
	a, err := m.oracle(ctx, groups, m.budget)
	return a, groups, err
}

// firstGroups returns the groups from 0 to n-1.
func firstGroups(n int) []group {
	groups := make([]group, n)
	for g := range groups {
		groups[g] = group(g)
	}
	return groups
}

// without returns a copy of groups that lacks run. Both are ascending.
func without(groups, run []group) []group {
	rest := make([]group, 0, len(groups)-len(run))
	for _, g := range groups {
		if len(run) > 0 && run[0] == g {
			run = run[1:]
		} else {
			rest = append(rest, g)
		}
	}
	return rest
}

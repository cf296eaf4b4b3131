// Package explain says why a problem has no solution: it finds a minimal set of
// constraints that conflict, or a smallest set to give up, and words it for the modeller.
//
// Constraints are taken or left in groups, and the variables' declarations always
// hold. A subset of the groups is translated and solved afresh, or else the problem
// is rewritten so that each group depends on a Boolean. Either way no technique of
// the solver needs to know about groups.
package explain

import (
	"context"
	"fmt"
	"strings"

	"regsat/solver"
	"regsat/solver/signed"
)

// Options steer the search for a conflict.
type Options struct {
	Seed uint64

	// Effort is the number of search conflicts that the whole problem took. It
	// scales the budgets for its subsets.
	Effort int64

	// Compiler, if not nil, has made the model. [Model] runs it again to confirm
	// a conflict, provided that it keeps paths.
	Compiler *Compiler

	// Found, if not nil, is told of the whole problem, of each smaller conflict,
	// and lastly of the result, so that the caller always has one to print.
	Found func(Conflict)

	alwaysIncremental bool // even for few groups, so that brute force can test it
}

// budget returns the search conflicts that a subset gets at first.
func (opts Options) budget() int64 { return max(leastBudget, 2*opts.Effort) }

// A Conflict is a set of groups of constraints that cannot hold together. It
// never changes, and is safe for concurrent use.
type Conflict struct {
	groups  []group // ascending
	outcome outcome
	domains string // a line on those that the conflict rests on, or ""
	wording wording
}

// A wording turns the conflicts of one problem into text.
type wording func(Conflict) string

// String returns the lines to print as comments, or "" for the zero Conflict.
func (c Conflict) String() string {
	if c.wording == nil {
		return ""
	}
	return c.wording(c)
}

// A problem is a number of groups that are known to be unsatisfiable together.
type problem struct {
	groups  int
	oracle  oracle
	wording wording
	rounds  int // if positive, the most that the minimiser may take

	// soften, if not nil, lets the subsets be solved incrementally.
	soften func([]group) (softened, error)
}

// explain returns the smallest conflict that it finds. That is a conflict even
// if ctx ends the search, or if there is an error.
func (p problem) explain(ctx context.Context, opts Options) (Conflict, error) {
	report := func(groups []group, o outcome) Conflict {
		return opts.report(Conflict{groups: groups, outcome: o, wording: p.wording})
	}
	m := minimizer{
		oracle: p.oracle,
		budget: opts.budget(),
		found:  func(groups []group) { report(groups, stopped) },
	}
	if p.soften != nil && (p.groups > fewGroups || opts.alwaysIncremental) {
		m.incremental = &incremental{afresh: p.oracle, soften: p.soften, seed: opts.Seed, conflict: firstGroups(p.groups)}
	}
	o, err := m.run(ctx, p.groups, p.rounds)
	return report(m.conflict, o), err
}

func (opts Options) report(c Conflict) Conflict {
	if opts.Found != nil {
		opts.Found(c)
	}
	return c
}

// decide looks for any solution of f, whose goal it drops.
func decide(ctx context.Context, f *signed.Formula, seed uint64, budget int64) (answer, error) {
	f.Sense, f.Objective = signed.Satisfy, signed.View{}
	f.Search.OnRestart = nil
	opts := solver.Options{Free: true, Seed: seed, ConflictLimit: budget}
	result, err := solver.Solve(ctx, f, opts, func(solver.Solution) bool { return false })
	switch {
	case result.Status == solver.Unsatisfiable:
		return unsatisfiable, err
	case result.Status != solver.Unknown:
		return satisfiable, err
	case len(result.Unbounded) > 0:
		return undecidable, err
	}
	return tooHard, err
}

// maxUnfinished is the most groups that are listed of a conflict that may not be
// minimal. It can be a whole model, and the time to print it is short.
const maxUnfinished = 500

var caveats = [...]string{
	stopped:   "This conflict may not be minimal: the search for a smaller one was stopped.",
	undecided: "This conflict may not be minimal: some of its subsets cannot be decided for lack of bounds.",
}

// listing words a conflict that is not empty, with a line for each group.
func listing(c Conflict, label func(group) string) []string {
	groups, o := c.groups, c.outcome
	heading := fmt.Sprintf("Conflict: these %d constraints cannot hold together.", len(groups))
	switch {
	case len(groups) == 1 && c.domains != "":
		heading = "Conflict: this constraint cannot hold within the domains below."
	case len(groups) == 1:
		heading = "Conflict: this constraint cannot hold."
	}
	lines := []string{heading}
	for i, g := range groups {
		if o != minimal && i == maxUnfinished {
			lines = append(lines, fmt.Sprintf("  ... and %d more", len(groups)-i))
			break
		}
		lines = append(lines, "  "+oneLine.Replace(label(g)))
	}
	if c.domains != "" {
		lines = append(lines, c.domains)
	}
	if o == minimal {
		return append(lines, "This conflict is minimal: no smaller part of it conflicts.")
	}
	return append(lines, caveats[o])
}

const domainsAlone = "Conflict: the variables' domains admit no solution, whatever the constraints."

var oneLine = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", "\x00", " ")

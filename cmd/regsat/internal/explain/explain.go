// Package explain says why a problem has no solution: it finds a minimal set of
// constraints that conflict, and words it for the modeller.
//
// Constraints are taken or left in groups, and the variables' declarations always
// hold. Each subset of the groups that is tried is translated and solved afresh,
// so every technique of the solver applies, and none needs to know about groups.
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
}

// A Conflict is a set of groups of constraints that cannot hold together. It
// never changes, and is safe for concurrent use.
type Conflict struct {
	groups  []group // ascending
	outcome outcome
	wording wording
}

// A wording turns the conflicts of one problem into text.
type wording func(groups []group, o outcome) string

// String returns the lines to print as comments, or "" for the zero Conflict.
func (c Conflict) String() string {
	if c.wording == nil {
		return ""
	}
	return c.wording(c.groups, c.outcome)
}

// A problem is a number of groups that are known to be unsatisfiable together.
type problem struct {
	groups  int
	oracle  oracle
	wording wording
	rounds  int // if positive, the most that the minimiser may take
}

// explain returns the smallest conflict that it finds. That is a conflict even
// if ctx ends the search, or if there is an error.
func (p problem) explain(ctx context.Context, opts Options) (Conflict, error) {
	report := func(groups []group, o outcome) Conflict {
		c := Conflict{groups, o, p.wording}
		if opts.Found != nil {
			opts.Found(c)
		}
		return c
	}
	m := minimizer{
		oracle: p.oracle,
		budget: max(leastBudget, 2*opts.Effort),
		found:  func(groups []group) { report(groups, stopped) },
	}
	o, err := m.run(ctx, p.groups, p.rounds)
	return report(m.conflict, o), err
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
func listing(groups []group, o outcome, label func(group) string) []string {
	heading := fmt.Sprintf("Conflict: these %d constraints cannot hold together.", len(groups))
	if len(groups) == 1 {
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
	if o == minimal {
		return append(lines, "This conflict is minimal: no smaller part of it conflicts.")
	}
	return append(lines, caveats[o])
}

const domainsAlone = "Conflict: the variables' domains admit no solution, whatever the constraints."

var oneLine = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", "\x00", " ")

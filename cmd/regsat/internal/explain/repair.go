package explain

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"regsat/solver"
	"regsat/solver/signed"
)

// RepairOptions steer the search for a repair.
type RepairOptions struct {
	// Only restricts the groups that may be given up to those whose names contain it.
	// If it has a colon, then positions count as names too.
	Only string

	// Search has the seed, the workers and the like. The search is always a free one.
	Search solver.Options

	// Compiler, if not nil, has made the model. [RepairModel] runs it again on each item.
	Compiler *Compiler

	// Found is told that there is no repair yet, of each better one or better bound,
	// and lastly of the result, so that the caller always has something to print.
	Found func(Repair)
}

// An entry is what a repair may list.
type entry struct {
	label   string
	isNamed bool // by the modeller
}

// matches reports whether e may be given up. A word is not looked for in positions,
// where it would find all of a file that has it in its name.
func (e entry) matches(only string) bool {
	return only == "" || (e.isNamed || strings.Contains(only, ":")) && strings.Contains(e.label, only)
}

// A Repair is a set of groups of constraints to give up, with a solution of the
// rest. It never changes, and is safe for concurrent use.
type Repair struct {
	entries     []string // the labels of the groups; nil if there is no repair
	assignments string
	least       int64 // no repair has fewer entries
	impossible  bool  // there is proved to be none

	only       string
	candidates int
	scope      string // a line on what always holds
}

// Solution returns the lines that give the output variables their values, if there is a repair.
func (r Repair) Solution() (assignments string, ok bool) { return r.assignments, r.entries != nil }

// Summary returns a few words for a log.
func (r Repair) Summary() string {
	switch {
	case r.impossible:
		return "there is none"
	case r.entries == nil:
		return "none yet"
	}
	return fmt.Sprintf("%d of %d constraints given up, at least %d needed", len(r.entries), r.candidates, r.least)
}

// String returns the lines to print as comments.
func (r Repair) String() string {
	among := ""
	if r.only != "" {
		among = fmt.Sprintf(" among the constraints whose names contain %q", r.only)
	}
	switch {
	case r.impossible && r.only != "" && r.candidates == 0:
		return fmt.Sprintf("No repair: no constraint has a name that contains %q.\n%s", r.only, r.scope)
	case r.impossible:
		return fmt.Sprintf("No repair%s: there is no solution even without all %d.\n%s", among, r.candidates, r.scope)
	case r.entries == nil:
		return "No repair was found, and none is ruled out."
	}
	lines := []string{fmt.Sprintf("Repair: there is no solution. The one below gives up these %d constraints.", len(r.entries))}
	if len(r.entries) == 1 {
		lines[0] = "Repair: there is no solution. The one below gives up this constraint."
	}
	for _, label := range r.entries {
		lines = append(lines, "  "+oneLine.Replace(label))
	}
	verdict := fmt.Sprintf("This repair is proved smallest%s.", among)
	if r.least < int64(len(r.entries)) {
		verdict = fmt.Sprintf("This repair may not be smallest%s: the best lower bound is %d.", among, r.least)
	}
	return strings.TrimSpace(strings.Join(append(lines, verdict, r.scope), "\n"))
}

// A repairable is a problem whose objective is the number of entries that are given up.
type repairable struct {
	formula *signed.Formula
	labels  []string // of the entries
	scope   string   // as in Repair

	// read checks a solution of the formula, and tells the entries that it keeps and its text.
	read func(signed.Assignment) (kept []bool, assignments string, err error)
}

// errNothingToRepair means that softening has lost a constraint.
var errNothingToRepair = errors.New("internal error: the rewritten problem has a solution that gives up nothing")

// repair builds a problem and minimises what it gives up. A constraint that is stated
// on copies of its variables must have a solution on its own. As they nearly always
// do, they are screened for that only once there seems to be no repair.
func repair(ctx context.Context, opts RepairOptions, build func(screen bool) (*repairable, error)) error {
	var r Repair
	for _, screen := range []bool{false, true} {
		p, err := build(screen)
		if err != nil {
			return err
		}
		r, err = p.minimize(ctx, opts)
		if err != nil || !r.impossible {
			return err
		}
	}
	opts.Found(r)
	return nil
}

// minimize solves p as the optimisation problem that it is, so that cores raise the
// bound while neighbourhoods improve the repair. It reports all but an impossible repair.
func (p *repairable) minimize(ctx context.Context, opts RepairOptions) (Repair, error) {
	// The whole is known to have no solution.
	r := Repair{least: 1, only: opts.Only, candidates: len(p.labels), scope: p.scope}
	search := opts.Search
	search.Free = true
	search.Progress = func(step solver.Step) {
		if step.Bound > r.least {
			r.least = step.Bound
			opts.Found(r)
		}
	}
	var fault error
	result, err := solver.Solve(ctx, p.formula, search, func(s solver.Solution) bool {
		better, err := p.repairOf(s.Values, r)
		if err != nil {
			fault = err
			return false
		}
		r = better
		opts.Found(r)
		return int64(len(r.entries)) > r.least
	})
	switch {
	case fault != nil || err != nil:
		return r, errors.Join(fault, err)
	case result.Status == solver.Complete && r.least < int64(len(r.entries)):
		r.least = int64(len(r.entries))
		opts.Found(r)
	case result.Status == solver.Unsatisfiable:
		r.impossible = true
	}
	return r, nil
}

// repairOf returns r with the entries and the solution that a stands for.
func (p *repairable) repairOf(a signed.Assignment, r Repair) (Repair, error) {
	kept, assignments, err := p.read(a)
	if err != nil {
		return r, fmt.Errorf("internal error: a repair was withheld because it breaks what it keeps: %w", err)
	}
	r.assignments = assignments
	r.entries = nil
	for i, label := range p.labels {
		if !kept[i] {
			r.entries = append(r.entries, label)
		}
	}
	if r.entries == nil {
		return r, errNothingToRepair
	}
	return r, nil
}

package backbone

import (
	"context"
	"errors"
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/search"
	"regsat/solver/signed"
)

const (
	probingWork = 3e6 // spent on failed literals first, so that even an early stop finds some fixed variables
	firstBudget = 100 // the conflicts that a variable gets in the first round
)

// A candidate is a variable that has had one value in all solutions so far.
type candidate struct {
	index     int
	value     int64
	escapes   []cdcl.Lit   // the literals that it is less and that it is more, unless refuted
	unbounded []signed.Var // the variables on whose artificial bounds the refutation of an escape rests
}

// Exact finds the backbone of the solutions of f, or of the optimal ones if it has
// an objective. It takes one solution from the usual search, and then asks the
// engine for one in which a candidate differs. Each solution strikes out all the
// candidates that it differs on, and each refutation becomes a clause (Janota,
// Lynce and Marques-Silva, 2015).
func Exact(ctx context.Context, f *signed.Formula, vars []signed.Var, config Config) (Result, error) {
	return run(ctx, f, vars, config, func(b *finder) error {
		b.Probe(probingWork)
		if !b.Propagate() {
			return nil
		}
		first, err := b.solve(ctx, f)
		if first == nil {
			return err
		}
		if b.result.Optimal {
			x := f.Objective.Var
			b.AddClause(b.Lit(x.AtLeast(first[x])))
			b.AddClause(b.Lit(x.AtMost(first[x])))
		}
		for x, value := range first {
			b.Suggest(b.View(signed.Var(x).View()), value)
		}
		candidates := make([]candidate, len(b.vars))
		for i := range candidates {
			candidates[i] = b.newCandidate(i, first)
		}
		return b.sift(candidates)
	})
}

// solve returns a solution that the backbone must agree with, if it can find one.
func (b *finder) solve(ctx context.Context, f *signed.Formula) (signed.Assignment, error) {
	var best signed.Assignment
	optimizing := f.Sense != signed.Satisfy
	r, err := search.Run(ctx, f, search.Config{
		Free: true, Seed: b.config.Seed, ConflictLimit: max(0, b.config.ConflictLimit),
		Solution: func(a signed.Assignment, _ search.Step, _ search.Stats) bool {
			best = a
			return optimizing
		},
		Bound: func(search.Step) bool { return true },
	})
	b.earlierConflicts = r.Stats.Conflicts
	b.result.Solved = best != nil
	switch {
	case err != nil:
		return nil, err
	case best != nil && !optimizing:
		return best, nil
	case best != nil && r.Exhausted:
		b.result.Optimal = true
		b.result.Objective = best.Value(f.Objective)
		return best, nil
	case r.Exhausted:
		b.result.Unsatisfiable = true
	default:
		b.result.Unbounded = r.Unbounded
		b.result.Interrupted = len(r.Unbounded) == 0
	}
	return nil, nil
}

func (b *finder) newCandidate(index int, solution signed.Assignment) candidate {
	x := b.vars[index]
	value := solution[x]
	escapes := []cdcl.Lit{b.Lit(x.AtMost(value - 1)), b.Lit(x.AtLeast(value + 1))}
	return candidate{index: index, value: value, escapes: escapes}
}

// sift decides the candidates. It goes round them with a budget that doubles, so
// that a hard one does not keep the easy ones from being known.
//
// The first round steers away from the values seen, which strikes out many
// candidates at once where solutions abound. Where they are scarce, the next
// solution is likely to be near the last one, so every other round steers towards it.
func (b *finder) sift(candidates []candidate) error {
	plan := cdcl.Plan{Restart: new(cdcl.GlueTrend)}
	pending := func(c candidate) bool { return len(c.escapes) > 0 || len(c.unbounded) == 0 }
	decided := func(c candidate) bool { return b.result.Findings[c.index].Verdict != Undecided }
	budget := int64(firstBudget)
	for round := 0; slices.ContainsFunc(candidates, pending); round++ {
		plan.Guided = round%2 == 1
	turns:
		for i := range candidates {
			for c := &candidates[i]; b.open(c); {
				if b.stopped() {
					return nil
				}
				plan.Assume = c.escapes[:1]
				plan.Conflicts = b.Stats.Conflicts + min(budget, b.conflictsLeft())
				switch b.Search(&plan) {
				case cdcl.Paused:
					b.Reset()
					continue turns
				case cdcl.Refuted:
					b.refuted(c)
					if b.Unsat() {
						return errors.New("internal error: the engine refutes a formula that has a solution")
					}
				case cdcl.Solved:
					b.strikeOut(candidates)
					if round == 0 {
						b.steerAway(candidates)
					}
				}
			}
		}
		candidates = slices.DeleteFunc(candidates, decided)
		budget *= 2
	}
	for _, c := range candidates {
		if !b.IsFixed(b.views[c.index]) {
			b.result.Unbounded = append(b.result.Unbounded, c.unbounded...)
		}
	}
	return nil
}

// open reports, at the root, whether c has an escape left to try. If not, it
// records the verdict that this allows.
func (b *finder) open(c *candidate) bool {
	c.escapes = slices.DeleteFunc(c.escapes, b.IsFalse)
	finding := &b.result.Findings[c.index]
	if len(c.escapes)+len(c.unbounded) == 0 && finding.Verdict == Undecided {
		*finding = Finding{Fixed, c.value}
	}
	return len(c.escapes) > 0
}

// refuted drops the first escape of c, which the latest search has refuted.
func (b *finder) refuted(c *candidate) {
	c.escapes = c.escapes[1:]
	if !b.learnCore() {
		for _, x := range b.Unbounded() {
			c.unbounded = append(c.unbounded, b.Source(x))
		}
	}
}

// strikeOut dismisses the candidates that the solution in the engine differs on,
// makes it the guide, and returns to the root.
func (b *finder) strikeOut(candidates []candidate) {
	for i := range candidates {
		c := &candidates[i]
		if b.Min(b.views[c.index]) != c.value {
			b.result.Findings[c.index].Verdict = Varies
			c.escapes = nil
			c.unbounded = nil
		}
	}
	values := make([]int64, b.NumVars())
	for x := range values {
		values[x] = b.Min(cdcl.Var(x).View())
	}
	b.Reset()
	b.SetGuide(values)
}

// steerAway makes the search try an escape of every candidate.
func (b *finder) steerAway(candidates []candidate) {
	for _, c := range candidates {
		i := slices.IndexFunc(c.escapes, b.IsOpen)
		if i >= 0 && c.escapes[i].Bound <= cdcl.MaxValue {
			b.Suggest(cdcl.View{SVar: c.escapes[i].SVar}, c.escapes[i].Bound)
		}
	}
}

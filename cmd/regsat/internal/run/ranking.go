package run

import (
	"context"
	"slices"
	"strings"

	"regsat/flatzinc"
	"regsat/internal/hierarchy"
	"regsat/solver"
	"regsat/solver/signed"
)

// A satisfy item with a goal_hierarchy is asked for two things by -a and -n: all
// its solutions, and an optimal one before the line that ends the search. So the
// solutions are enumerated, and the best so far is held back to be printed last.
//
// Enumeration finds each output once, with any values for the other variables.
// If a goal is among those others, the costs that it meets are not the least that
// an output can have. The optimum is then found first, by a search of its own.

// A ranking knows which solution of an enumeration is to come last.
type ranking struct {
	goals   hierarchy.Goals
	outputs []flatzinc.Var
	hidden  bool    // some goal is not an output
	best    []int64 // nil until there is a solution
}

// rank sets w.ranking if the job calls for one, and then takes the goals out of w.problem.
func (w *work) rank() {
	m, isModel := w.problem.(model)
	wantsMany := w.All || w.Limit > 0
	if !isModel || !wantsMany || !m.hierarchy.Annotated || m.Solve().Goal != flatzinc.Satisfy || isSteered(m.Model) {
		return
	}
	r := &ranking{goals: m.hierarchy.Goals, outputs: outputVariables(m.Model)}
	r.hidden = slices.ContainsFunc(r.goals, func(g hierarchy.Goal) bool {
		return g.Value.Kind() == flatzinc.KindVar && !slices.Contains(r.outputs, g.Value.Var())
	})
	w.ranking = r
	w.problem = model{Model: m.Model, scaling: m.scaling}
}

// isSteered reports whether m uses on_restart. Such a search may repeat its
// solutions for ever, unless each has to be better than the last.
func isSteered(m *flatzinc.Model) bool {
	for i := range m.NumConstraints() {
		if strings.HasPrefix(m.Constraint(i).Predicate().String(), "fzn_on_restart_") {
			return true
		}
	}
	return false
}

// outputVariables returns the variables whose values decide what a solution prints.
func outputVariables(m *flatzinc.Model) (vars []flatzinc.Var) {
	var add func(flatzinc.Expr)
	add = func(e flatzinc.Expr) {
		switch e.Kind() {
		case flatzinc.KindVar:
			vars = append(vars, e.Var())
		case flatzinc.KindSetVar:
			s := e.SetVariable()
			for i := range s.Elements {
				vars = append(vars, s.First+flatzinc.Var(i))
			}
		case flatzinc.KindArray:
			for _, element := range e.Array().All() {
				add(element)
			}
		}
	}
	for output := range m.Outputs() {
		add(output.Value)
	}
	return vars
}

func (r *ranking) printsLikeBest(values []int64) bool {
	return r.best != nil && !slices.ContainsFunc(r.outputs, func(x flatzinc.Var) bool { return values[x] != r.best[x] })
}

// acceptRanked holds back the better of s and the best so far, and prints the other.
func (w *work) acceptRanked(s solution) error {
	r := w.ranking
	if r.printsLikeBest(s.values) {
		return nil // the search for the optimum has found it already
	}
	w.solutions++
	better := r.best == nil || slices.Compare(r.goals.Costs(s.values), r.goals.Costs(r.best)) < 0
	if better {
		r.best = s.values
	}
	return w.report.addRanked(s, better)
}

// afterOptimum returns solve, made to look for an optimal solution before it
// enumerates. The enumeration is complete only if that one is proved.
func (w *work) afterOptimum(solve engine) engine {
	return func(ctx context.Context, f *signed.Formula, opts solver.Options, yield func(solver.Solution) bool) (solver.Result, error) {
		first, err := w.findOptimum(ctx, solve, opts)
		proved := first.Status == solver.Complete
		if proved {
			first.Status = solver.Satisfiable
		}
		if err != nil || ctx.Err() != nil || w.solutions == 0 || w.solutions == w.Limit {
			return first, err
		}
		result, err := solve(ctx, f, opts, yield)
		if !proved && result.Status == solver.Complete {
			result.Status = solver.Satisfiable
		}
		return result, err
	}
}

// findOptimum optimises the goals, and leaves the report holding the best solution.
func (w *work) findOptimum(ctx context.Context, solve engine, opts solver.Options) (solver.Result, error) {
	own := &work{Job: w.Job, problem: w.problem} // for a translation that has the goals
	f, err := own.translate(false)
	if err != nil {
		return solver.Result{}, err
	}
	opts.All = false
	opts.Exact = false
	opts.Progress = nil
	var fault error
	result, err := solve(ctx, f, opts, func(s solver.Solution) bool {
		var values []int64
		values, fault = own.checkedValues(s)
		if fault == nil {
			w.ranking.best = values
			w.solutions = 1
			fault = w.report.replaceHeld(solution{values: values, stats: s.Stats})
		}
		return fault == nil && ctx.Err() == nil
	})
	if fault != nil {
		return solver.Result{}, fault
	}
	w.warnUnbounded(result.Unbounded, own.name)
	result.Unbounded = nil
	return result, err
}

// addRanked prints s, or holds it back and prints the one held so far.
func (r *report) addRanked(s solution, hold bool) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return errClosed
	}
	r.solutions++
	due := s
	if hold {
		due = r.last
		r.last = s
	}
	if r.held && r.printBeforeEnding != nil {
		return r.printKeepingEnding(due.values)
	}
	if r.held {
		if err := r.problem.print(r.out, due.values, nil); err != nil {
			return err
		}
	}
	r.held = true
	return r.announceEnding()
}

// replaceHeld makes s the only solution so far, and holds it back.
func (r *report) replaceHeld(s solution) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return errClosed
	}
	r.solutions = 1
	r.last = s
	r.held = true
	return r.announceEnding()
}

package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"

	"regsat/flatzinc"
	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

// work is the state of the goroutine that does a job.
type work struct {
	Job
	report *report
	log    logger
	table  *table
	pulse  *pulse // nil unless the job is verbose
	tally  tally
	shed   <-chan struct{}
	rename func(message string) string // nil unless the problem is a model

	problem     problem
	translation wayBack
	solutions   int64
	objective   int64   // of the last solution
	costs       []int64 // likewise
	realCost    float64 // likewise, if the objective is continuous
	gauge       gauge
	mode        searchMode
	tinySteps   tinySteps
	ranking     *ranking // nil unless the solutions of a goal_hierarchy are enumerated
}

func (w *work) do(ctx context.Context, solve engine) (err error) {
	w.problem, err = w.read()
	if err != nil {
		return err
	}
	asRead, isFormula := w.problem.(formula)
	if w.Refutation && !isFormula {
		return errors.New("--refutation needs a .mvl or DIMACS file, whose clauses it cites; regsat export --to mvl writes one")
	}
	w.useModellersNames()
	w.pulse.enter("translating")
	vars, constraints := w.problem.size()
	w.log.printf("read %d variables and %d constraints", vars, constraints)

	w.rank()
	if w.ranking != nil && w.ranking.hidden {
		solve = w.afterOptimum(solve)
	}
	w.gauge = w.problem.gauge()
	optimising := w.problem.sense() != signed.Satisfy
	enumerate := w.ranking != nil || !optimising && (w.All || w.Limit > 0) && w.Limit != 1
	if enumerate && w.Engine == solver.Local {
		w.warn("the engine local finds one solution, and does not enumerate")
	}
	formula, err := w.translate(enumerate)
	if err != nil {
		return err
	}
	uncountable := enumerate && w.warnUncountable()
	w.log.printf("translated into %d variables, %d clauses and %d other constraints",
		formula.NumVars(), formula.NumClauses(), formula.NumConstraints())

	// Reaching the gap stops the solver and not the job, which must not close
	// the report on the very solution that has reached it.
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	w.table.fit(formula.Bounds(formula.Objective), w.gauge)
	workers := w.workers()
	w.mode = w.review(formula, workers)
	// An optimisation that prints only its last solution may skip solutions on the way.
	exact := (w.mode.fixed || w.mode.steered) && (!optimising || w.streams())
	options := solver.Options{
		All: enumerate, Free: w.Free, Exact: exact, Seed: w.Seed, Workers: workers, Shed: w.shed,
		Engine: w.Engine, Mapping: w.Mapping, SATSolver: w.SATSolver, Rule: w.Rule, Noise: w.Noise,
		MaxTries: w.MaxTries, MaxChanges: w.MaxChanges, Calculus: w.Calculus,
		Deterministic: w.Deterministic,

		Note: func(note string) { w.log.printf("%s", note) },
	}
	if w.Refutation {
		encoded := formula // captured here alone, so that any other search can let go of it
		options.Refutation = func(steps []solver.Inference) { w.showRefutation(asRead, encoded, steps) }
	}
	if w.Verbose {
		options.Account = w.tally.add
		w.pulse.follow(w.tally.progress)
	}
	options.Progress = func(step solver.Step) {
		w.report.setBound(step.Bound)
		w.table.add(step)
		// With no gap left, the solver is about to end with a proof.
		if g, known := w.gauge.gap(step); known && 0 < g && g <= w.Gap {
			stop(errGapReached)
		}
	}

	if err := w.report.begin(w.problem, exact); err != nil {
		return err
	}
	var fault error
	result, err := solve(ctx, formula, options, func(s solver.Solution) bool {
		if fault == nil {
			fault = w.accept(s)
		}
		// The solver may take a few more solutions to notice a cancellation.
		return fault == nil && w.solutions != w.Limit && ctx.Err() == nil
	})
	if optimising && fault == nil && result.Status == solver.Complete {
		w.table.add(solver.Step{Solved: true, Objective: w.objective, Bound: w.objective, Strategy: "optimal"})
	}
	w.table.close()
	if err := cmp.Or(fault, err); err != nil {
		return w.restate(err)
	}
	if context.Cause(ctx) == errGapReached {
		w.log.printf("stopped: %v", errGapReached)
	}
	w.log.printf("searched: %d solutions, %d conflicts, %d decisions, after %.2f s of loading",
		w.solutions, result.Stats.Conflicts, result.Stats.Decisions, result.Stats.LoadTime.Seconds())
	w.warnUnbounded(result.Unbounded, w.name)
	w.warnDoubt(result.Doubt)
	if w.mode.steered && ctx.Err() == nil {
		w.reviewEnd(result, (optimising || enumerate) && w.solutions != w.Limit)
	}
	if isFormula && asRead.Conjecture && result.Status == solver.Unsatisfiable {
		w.report.note(conjectureRemark, text("The conjecture holds: it has no countermodel."))
	}
	if uncountable && result.Status == solver.Complete {
		result.Status = solver.Satisfiable
	}
	w.report.end(result)
	if w.mode.steered && result.Status == solver.Complete {
		return nil // the verdict may be the model's own, and then has no explanation
	}
	if err := w.explain(ctx, result); err != nil && ctx.Err() == nil {
		w.warn("the verdict stands, but explaining it has failed: %v", err)
	}
	if err := w.repair(ctx, result, workers); err != nil && ctx.Err() == nil {
		w.warn("the verdict stands, but the repair has failed: %v", err)
	}
	return nil
}

var errGapReached = errors.New("the gap is small enough")

// workers returns the number of workers to use. Each has an engine of its own,
// so those far beyond the processors would only use up the memory.
func (w *work) workers() int {
	if w.Workers > 1 && w.Proof != "" {
		w.warn("using 1 worker, not %d, since a proof is one sequence of steps", w.Workers)
		return 1
	}
	const alwaysAllowed = 16
	most := max(alwaysAllowed, runtime.NumCPU())
	if w.Workers > most {
		w.warn("using %d workers, not %d, since each has its own copy of the problem", most, w.Workers)
	}
	return min(w.Workers, most)
}

// translate sets w.translation, and returns its formula.
func (w *work) translate(enumerate bool) (f *signed.Formula, err error) {
	if w.Proof != "" {
		if err := w.problem.requireDiscrete("a proof"); err != nil {
			return nil, err
		}
		f, w.translation, err = w.problem.provable(enumerate)
		return f, err
	}
	if w.Engine != solver.CDCL {
		if err := w.problem.requireDiscrete(fmt.Sprint("the engine ", w.Engine)); err != nil {
			return nil, err
		}
	}
	if w.Encoding == translate.Eager {
		if err := w.problem.requireDiscrete("--encoding eager"); err != nil {
			return nil, err
		}
	}
	opts := translate.Options{Encoding: w.Encoding, Linear: w.Linear, Enumerate: enumerate, FixedSearch: !w.Free}
	eager := w.Encoding == translate.Eager || w.NeedsClauses()
	if eager {
		opts.Encoding = translate.Lazy
	}
	// Whoever gives a formula to one of the papers' engines wants to see it run on that very formula.
	asRead, isFormula := w.problem.(formula)
	opts.SkipPresolve = isFormula && (w.NeedsClauses() || asRead.isOrderedCNF())

	f, w.translation, err = detach(w.problem.translate(opts))
	if err != nil {
		return nil, err
	}
	if eager {
		f, err = encode(f, translate.Options{Linear: w.Linear})
	}
	return f, w.restate(err)
}

func (w *work) restate(err error) error {
	alternative := "use --encoding auto or lazy"
	if w.NeedsClauses() {
		alternative = "use --engine cdcl"
	}
	return source{w.problem, w.name}.restate(err, w.Linear, alternative)
}

// checkedValues returns the values of a solution, checked against the problem as it was read.
func (w *work) checkedValues(s solver.Solution) ([]int64, error) {
	values := w.translation.Values(s.Values)
	if err := w.problem.check(values); err != nil {
		return nil, fmt.Errorf("internal error: a solution was withheld because it breaks the model: %w", err)
	}
	return values, nil
}

// accept checks a solution, and reports it.
func (w *work) accept(s solver.Solution) error {
	values, err := w.checkedValues(s)
	if err != nil {
		return err
	}
	if w.ranking != nil {
		return w.acceptRanked(solution{values: values, stats: s.Stats})
	}
	if w.gauge.graded {
		return w.acceptGraded(s, values)
	}
	if w.problem.sense() != signed.Satisfy {
		objective := w.problem.objective(values)
		costs := w.problem.costs(values)
		if w.solutions > 0 && slices.Compare(costs, w.costs) >= 0 {
			return fmt.Errorf("internal error: a solution with objective %d is no better than the last, with %d", objective, w.objective)
		}
		if w.solutions > 0 && w.mode.fixed && w.streams() {
			w.noteStep(w.objective, objective, s.Bound)
		}
		w.objective = objective
		w.costs = costs
	}
	w.solutions++
	return w.report.add(solution{values, w.objective, s.Bound, s.Stats})
}

// warnUnbounded explains why a search that was exhausted gives no verdict.
func (job Job) warnUnbounded(vars []signed.Var, nameOf func(signed.Var) string) {
	if len(vars) == 0 {
		return
	}
	const most = 5
	var names []string
	// Each lookup scans the model, so try only so many of the variables.
	for _, x := range vars[:min(len(vars), 10*most)] {
		if name := nameOf(x); name != "" && len(names) < most {
			names = append(names, name)
		}
	}
	subject := strings.Join(names, ", ")
	switch {
	case len(names) == 0:
		subject = "an intermediate result"
	case len(names) < len(vars):
		subject += " and others"
	}
	job.warn("no verdict, because the search went only as far as ±2^62 for %s; declare bounds to get one", subject)
}

// warnDoubt explains why floating point has kept a search from a verdict.
func (w *work) warnDoubt(doubt *solver.Doubt) {
	switch {
	case doubt == nil:
	case doubt.Origin == signed.NoOrigin:
		w.warn("no verdict, because %s", doubt.Cause)
	default:
		w.warn("%s: no verdict, because %s", w.problem.locate(doubt.Origin), doubt.Cause)
	}
}

// name returns the name in the file of a variable of the translation, or "" if it has none.
func (w *work) name(x signed.Var) string {
	if y := w.translation.Source(x); y != flatzinc.NoVar {
		return w.problem.name(y)
	}
	return ""
}

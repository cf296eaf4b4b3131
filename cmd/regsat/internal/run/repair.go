package run

import (
	"context"

	"regsat/cmd/regsat/internal/explain"
	"regsat/cmd/regsat/internal/supervisor"
	"regsat/flatzinc"
	"regsat/solver"
	"regsat/solver/signed"
)

// repair looks for the fewest constraints to give up, if the job asks for that and there is no solution.
func (w *work) repair(ctx context.Context, result solver.Result, workers int) error {
	if result.Status != solver.Unsatisfiable || !w.Repair && w.RepairOnly == "" {
		return nil
	}
	w.pulse.enter("repairing")
	opts := explain.RepairOptions{
		Only:   w.RepairOnly,
		Search: solver.Options{Seed: w.Seed, Workers: workers, Shed: w.shed},
		Found: func(r explain.Repair) {
			w.log.printf("repair: %s", r.Summary())
			w.report.note(repairRemark, r)
		},
	}
	if w.Verbose {
		opts.Search.Account = w.tally.add
	}
	switch p := w.problem.(type) {
	case model:
		opts.Compiler = explain.CompilerOf(supervisor.Starter())
		return explain.RepairModel(ctx, p.scaling.Original, opts)
	case formula:
		label := func(origin signed.Origin) string { return p.Pos(origin).String() }
		return explain.RepairFormula(ctx, p.Formula, label, p.assignments, opts)
	}
	return nil
}

// printVerdict prints the status, or in its place the solution of a repair. MiniZinc
// would let the status override that solution. The report must be locked.
func (r *report) printVerdict(status flatzinc.Status) error {
	repair, _ := r.remarks[repairRemark].(explain.Repair)
	assignments, solved := repair.Solution()
	if !solved {
		return r.out.Status(status)
	}
	r.out.preface = []byte(assignments)
	return r.out.Solution(new(flatzinc.Model), nil)
}

func (f formula) assignments(values []int64) string { return string(f.appendAssignments(nil, values)) }

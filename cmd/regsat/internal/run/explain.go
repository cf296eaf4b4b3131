package run

import (
	"context"
	"fmt"

	"regsat/cmd/regsat/internal/explain"
	"regsat/cmd/regsat/internal/supervisor"
	"regsat/solver"
	"regsat/solver/signed"
)

// A remark is a kind of comment on the verdict. They are printed in this order.
type remark uint8

const (
	refutationRemark remark = iota
	coreRemark
	conflictRemark
	conjectureRemark
	repairRemark
	numRemarks
)

// explain looks for the reasons of a verdict that the report already holds.
func (w *work) explain(ctx context.Context, result solver.Result) error {
	opts := func(r remark) explain.Options {
		return explain.Options{Seed: w.Seed, Effort: result.Stats.Conflicts,
			Found: func(c explain.Conflict) { w.report.note(r, c) }}
	}
	w.pulse.enter("explaining")
	unsatisfiable := result.Status == solver.Unsatisfiable
	var err error
	switch p := w.problem.(type) {
	case model:
		if unsatisfiable {
			_, err = explain.Core(ctx, p.scaling.Original, opts(coreRemark))
		} else if result.Status == solver.Complete {
			_, err = explain.OptimalCore(ctx, p.scaling.Original, explain.Optimum{Rank: w.objective, Text: w.gauge.text(w.objective)}, opts(coreRemark))
		}
		if err == nil && unsatisfiable && w.Explain {
			o := opts(conflictRemark)
			o.Compiler = explain.CompilerOf(supervisor.Starter())
			_, err = explain.Model(ctx, p.scaling.Original, o)
		}
	case formula:
		if unsatisfiable && w.Explain {
			label := func(origin signed.Origin) string { return p.Pos(origin).String() }
			_, err = explain.Formula(ctx, p.Formula, label, opts(conflictRemark))
		}
	}
	return err
}

// note keeps c to be printed with the verdict, in place of an earlier one.
func (r *report) note(kind remark, c fmt.Stringer) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.remarks[kind] = c
}

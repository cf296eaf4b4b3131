package run

import (
	"context"
	"fmt"
	"strings"

	"regsat/flatzinc"
	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

// Backbone prints the output variables of the job's file that have one value
// in all solutions, or in all optimal ones. Of the options it heeds only Seed.
// Once ctx is done, it prints those that are certain by then.
func (job Job) Backbone(ctx context.Context, estimate bool) error {
	var d *signed.Document
	var t *translate.Translation
	var units gauge
	prepared := inBackground(func() error {
		p, err := job.read()
		if err != nil {
			return err
		}
		units = p.gauge()
		d, err = job.plainDocument(p, "the backbone")
		if err != nil {
			return err
		}
		// The presolve drops solutions, and would so make variables seem fixed.
		t, err = translate.Rewrite(d.Formula, translate.Options{SkipPresolve: true})
		return err
	})
	out := newPrinter(job.Stdout)
	select {
	case <-ctx.Done():
		return out.Status(flatzinc.Unknown)
	case err := <-prepared:
		if err != nil {
			return err
		}
	}

	shown := d.Shown()
	r, err := solver.Backbone(ctx, t.Formula, shown, solver.BackboneOptions{Estimate: estimate, Seed: job.Seed})
	if err != nil {
		return err
	}
	if r.Status == solver.Unsatisfiable {
		return out.Status(flatzinc.Unsatisfiable)
	}
	nameOf := d.Namer()
	name := func(x signed.Var) string { return signed.Quote(nameOf(x)) }
	job.warnUnbounded(r.Unbounded, nameOf)

	for _, fixed := range r.Fixed {
		out.preface = fmt.Appendf(out.preface, "%s = %s;\n", name(fixed.Var), d.Formula.FormatValue(fixed.Var, fixed.Value))
	}
	scope := "all solutions"
	switch {
	case r.Optimal:
		scope = fmt.Sprintf("all optimal solutions, whose objective is %s", units.text(r.Objective))
	case r.Status == solver.Unknown:
		scope += ", if there are any"
	case d.Formula.Sense != signed.Satisfy:
		scope += "; the optimum is not known"
	}
	summary := fmt.Sprintf("%d of %d variables have one value in %s", len(r.Fixed), len(shown), scope)
	if r.Status != solver.Complete {
		summary = "at least " + summary
	}
	if !estimate && len(r.Undecided) > 0 {
		var names []string
		for _, x := range r.Undecided {
			names = append(names, name(x))
		}
		summary += "\nundecided: " + strings.Join(names, ", ")
	}
	if err := out.Comment(summary); err != nil || r.Status != solver.Complete {
		return err
	}
	return out.Status(flatzinc.Complete)
}

package run

import (
	"cmp"
	"compress/gzip"
	"context"
	"fmt"
	"io"
	"os"
	"strings"

	"regsat/flatzinc"
	"regsat/internal/proof"
	"regsat/solver"
	"regsat/solver/signed"
)

// withProof returns solve, made to write its proof to the job's file. It gives
// no result unless that file has been written whole.
func (job Job) withProof(solve engine) engine {
	return func(ctx context.Context, f *signed.Formula, opts solver.Options, yield func(solver.Solution) bool) (solver.Result, error) {
		if job.Proof == os.DevNull {
			opts.Proof = io.Discard
			return solve(ctx, f, opts, yield)
		}
		file, err := job.createProof()
		if err != nil {
			return solver.Result{}, fmt.Errorf("cannot write the proof: %w", err)
		}
		defer file.Close()
		opts.Proof = file
		flush := func() error { return nil }
		if strings.HasSuffix(strings.ToLower(job.Proof), ".gz") {
			// The error is for a level that does not exist. A higher one would slow the search.
			zip, _ := gzip.NewWriterLevel(file, gzip.BestSpeed)
			opts.Proof, flush = zip, zip.Close
		}
		result, err := solve(ctx, f, opts, yield)
		if closing := cmp.Or(flush(), file.Close()); err == nil && closing != nil {
			err = fmt.Errorf("writing the proof: %w", closing)
		}
		return result, err
	}
}

// createProof refuses to overwrite a model, which swapped arguments would otherwise cause.
func (job Job) createProof() (*os.File, error) {
	if old, err := os.Stat(job.Proof); err == nil {
		input, err := os.Stat(job.File)
		ext := Extension(job.Proof)
		if _, isModel := formatByExtension[ext]; isModel || ext == ".mzn" || ext == ".dzn" || err == nil && os.SameFile(old, input) {
			return nil, fmt.Errorf("it would replace the model %s", job.Proof)
		}
	}
	return os.Create(job.Proof)
}

// Verify checks the proof in job.Proof against job.File, and prints what it shows.
func (job Job) Verify() error {
	in, name, err := job.open(job.Proof)
	if err != nil {
		return err
	}
	defer in.Close()
	p, err := job.read()
	if err != nil {
		return err
	}
	claim, err := p.verify(in, name)
	if err != nil {
		return err
	}
	optimising := p.sense() != signed.Satisfy
	if m, ok := p.(model); ok && m.hierarchy.Annotated {
		job.warn("the proof says nothing about goal_hierarchy")
		optimising = m.Solve().Goal != flatzinc.Satisfy
	}
	var shown string
	switch {
	case claim.Verdict == proof.Unsatisfiable:
		shown = "there is no solution"
	case claim.Verdict == proof.Optimal:
		shown = fmt.Sprintf("the optimum is %s", p.gauge().text(claim.Objective))
	case !optimising:
		shown = "there is a solution"
	default:
		shown = fmt.Sprintf("there is a solution with objective %s, which is not claimed to be optimal", p.gauge().text(claim.Objective))
	}
	_, err = fmt.Fprintf(job.Stdout, "verified %s: %s\n", claim.Verdict, shown)
	return err
}

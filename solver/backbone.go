package solver

import (
	"context"
	"fmt"

	"regsat/solver/internal/backbone"
	"regsat/solver/signed"
)

// BackboneOptions say how to find a backbone. The zero value finds it exactly.
type BackboneOptions struct {
	// Estimate asks for the forward-checking backbone of Béjar, Cabiscol,
	// Fernández, Manyà and Gomes (2001): what is left with one value once the
	// literals that propagation refutes are false. It is a part of the true
	// backbone, found without search and without regard to the objective.
	Estimate bool

	// Seed steers every random choice. A complete result does not depend on it.
	Seed uint64

	// ConflictLimit, if positive, ends the work soon after so many conflicts.
	// Unlike a deadline, it gives the same result each time.
	ConflictLimit int64
}

// A BackboneResult is the outcome of Backbone. A variable that is neither in Fixed
// nor in Undecided has been seen to take two values.
type BackboneResult struct {
	// Status is Complete if Fixed is the whole backbone, and Unsatisfiable if
	// there is no solution, in which case no variable is listed. Otherwise it is
	// Satisfiable if a solution was found. An estimate does not look for one.
	Status Status

	// These are in the order asked. Each of Fixed is an equality that is certain,
	// whatever the status.
	Fixed     []signed.Lit
	Undecided []signed.Var

	// Interrupted tells that the context or the conflict limit ended the work early.
	Interrupted bool

	// Optimal tells that Objective is the proved optimum. If not, Fixed
	// holds in all solutions, optimal or not.
	Optimal   bool
	Objective int64

	// Unbounded are the variables with infinite domains whose limit of
	// ±signed.MaxValue kept the optimum, or some variable, from being decided.
	Unbounded []signed.Var
}

// Backbone finds those of vars that have one value in all solutions of f or, if f
// has an objective, in all optimal solutions. Soon after ctx is done it returns
// what is certain by then. It uses one thread, and does not modify f.
func Backbone(ctx context.Context, f *signed.Formula, vars []signed.Var, opts BackboneOptions) (BackboneResult, error) {
	for _, x := range vars {
		if x < 0 || int(x) >= f.NumVars() {
			return BackboneResult{}, fmt.Errorf("the formula has no variable %d", x)
		}
	}
	find := backbone.Exact
	if opts.Estimate {
		find = backbone.Estimate
	}
	r, err := find(ctx, f, vars, backbone.Config{Seed: opts.Seed, ConflictLimit: opts.ConflictLimit})
	if err != nil {
		return BackboneResult{}, err
	}
	if r.Unsatisfiable {
		return BackboneResult{Status: Unsatisfiable}, nil
	}

	result := BackboneResult{Interrupted: r.Interrupted, Optimal: r.Optimal, Objective: r.Objective, Unbounded: r.Unbounded}
	for i, finding := range r.Findings {
		switch finding.Verdict {
		case backbone.Fixed:
			result.Fixed = append(result.Fixed, vars[i].Equal(finding.Value))
		case backbone.Undecided:
			result.Undecided = append(result.Undecided, vars[i])
		}
	}
	if r.Solved {
		result.Status = Satisfiable
		if len(result.Undecided) == 0 && (r.Optimal || f.Sense == signed.Satisfy) {
			result.Status = Complete
		}
	}
	return result, nil
}

package constraint

import (
	"sync/atomic"

	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/prooflog"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

// A face is a constraint as the solver sees it. Every method is required, so that
// none can be forgotten.
type face interface {
	// post adds the constraint to an engine, as clauses, rows and propagators.
	post(p *load.Problem)

	// addViolation adds the rows by which local search measures the constraint.
	// A type that has no measure of its own calls AddByDefinition.
	addViolation(m *local.Compiler)

	// describe tells the strategies of any resource or order in the constraint.
	// It must add no variable to the engine.
	describe(p *load.Problem, s *Schedule)

	// relax adds linear rows that the constraint implies, and separators for its cuts.
	relax(b *relax.Builder) tightness
}

// faces finds the face of a constraint. Each type binds itself in its own file.
var faces operand.Registry[face]

// Load returns an engine that holds f. It gives up, leaving the problem
// incomplete, once stop is set.
func Load(f *signed.Formula, seed uint64, stop *atomic.Bool) *load.Problem {
	return load.New(cdcl.New(seed, f.NumVars()), f, stop, post)
}

// LoadForProof is like Load, for a primitive formula and an engine that keeps to
// what it can certify. The engine writes its steps to log, unless that is nil.
func LoadForProof(f *signed.Formula, seed uint64, stop *atomic.Bool, log *prooflog.Log) *load.Problem {
	e := cdcl.New(seed, f.NumVars())
	e.Prove(log)
	return load.New(e, f, stop, post)
}

func post(p *load.Problem, c signed.Constraint) { faces.Of(c).post(p) }

// LocalSearch returns a local search for a solution of f. See [local.New].
func LocalSearch(f *signed.Formula, start signed.Assignment, seed uint64) *local.Search {
	return local.New(f, start, seed, addViolation)
}

// LocalOptimizer returns a local search for the best solution of f. See [local.NewOptimizer].
func LocalOptimizer(f *signed.Formula, seed uint64) *local.Optimizer {
	return local.NewOptimizer(f, seed, addViolation)
}

func addViolation(m *local.Compiler, c signed.Constraint) { faces.Of(c).addViolation(m) }

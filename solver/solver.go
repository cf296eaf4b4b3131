// Package solver solves signed formulas by clause learning on regular literals.
package solver

import (
	"time"

	"regsat/solver/signed"
)

// Options say how to search. The zero value finds one solution, or an optimal
// one, on one thread, following the formula's search advice exactly.
type Options struct {
	// All asks for every solution of a formula that has no objective.
	All bool

	// Free lets the solver mix the formula's search advice with its own strategies.
	Free bool

	// Seed steers every random choice. One thread and one seed give one search.
	Seed uint64

	// Workers is the number of threads; below 2 it means one.
	Workers int

	// Progress, if not nil, is told of each better solution and each better
	// bound, by one goroutine at a time.
	Progress func(Step)
}

// A Step is an advance on an optimisation problem.
type Step struct {
	Solved    bool  // there is a solution, so Objective is meaningful
	Objective int64 // of the best solution
	Bound     int64 // no solution is better; ±signed.Infinity if none is known
	Strategy  string
}

// A Solution satisfies the formula. Each one that Solve reports for an
// objective is better than the one before.
type Solution struct {
	Values    signed.Assignment
	Objective int64
	Bound     int64 // as in Step
	Stats     Stats // so far
}

// A Status is what a search has established.
type Status uint8

// The statuses.
const (
	Unknown       Status = iota // no solution was found, and none is ruled out
	Satisfiable                 // a solution was found; there may be others, or better ones
	Complete                    // the last solution is optimal, or all solutions were found
	Unsatisfiable               // there is no solution
)

// A Result is the outcome of Solve.
type Result struct {
	Status Status
	Bound  int64 // as in Step
	Stats  Stats

	// Unbounded is not empty if the search was exhausted, but only thanks to
	// the limit of ±signed.MaxValue on these variables, whose domains are
	// infinite. Status is then Unknown or Satisfiable.
	Unbounded []signed.Var
}

// Stats count the work of a search, summed over its threads.
type Stats struct {
	Variables    int // in the engine, Booleans and value literals included
	Propagators  int
	Decisions    int64
	Conflicts    int64
	Restarts     int64
	Propagations int64 // changes of a bound
	Nogoods      int64 // learnt clauses now held
	Backjumps    int64 // conflicts that undid more than one level
	PeakDepth    int
	LoadTime     time.Duration // spent building the engine
}

// Package classic drives the engines of the papers, which are the packages in
// its folder. They take only clauses over finite domains, and only decide them.
// This package converts a formula for them, and builds optimisation and
// enumeration on top.
package classic

import (
	"time"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/dp"
	"regsat/solver/internal/classic/mapping"
	"regsat/solver/internal/classic/resolution"
	"regsat/solver/internal/classic/walk"
	"regsat/solver/signed"
)

// An Engine is a method of search.
type Engine uint8

// The engines.
const (
	SAT Engine = iota
	DP
	DPL
	WalkSAT
	GSAT
	Resolution
)

// complete reports whether e can show that no solution is left.
func (e Engine) complete() bool { return e != WalkSAT && e != GSAT }

// A Config says how to search. Its fields mean what those of solver.Options do.
type Config struct {
	Engine    Engine
	All, Free bool
	Seed      uint64
	Mapping   mapping.Kind
	SATSolver []string
	Rule      dp.Rule
	Noise     float64
	Limits    walk.Limits
	Calculus  resolution.Calculus

	// Any of these may be nil.
	Refutation func([]Inference)
	Note       func(string)
	Progress   func(objective, bound int64)
}

// A Solution satisfies the formula.
type Solution struct {
	Values    signed.Assignment
	Objective int64
	Bound     int64 // no solution is better
	Stats     Stats // so far
}

// A Status is what a search has established.
type Status uint8

// The statuses, which mean what those of package solver do.
const (
	Unknown Status = iota
	Satisfiable
	Complete
	Unsatisfiable
)

// A Result is the outcome of a search.
type Result struct {
	Status Status
	Bound  int64 // no solution is better
	Stats  Stats
}

// Stats count the work of a search.
type Stats struct {
	clausal.Stats
	Variables int
	LoadTime  time.Duration
}

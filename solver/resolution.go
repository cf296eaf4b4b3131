package solver

import (
	"regsat/solver/internal/classic/resolution"
	"regsat/solver/signed"
)

// A Calculus is a set of rules for the engine Resolution.
type Calculus uint8

// The calculi of Beckert, Hähnle and Manyà, "The SAT Problem of Signed CNF
// Formulas". docs/logics.md says which formulas each is complete for.
const (
	AutoCalculus         Calculus = iota // the strongest that is complete for the formula
	BinaryResolution                     // signed binary resolution
	ParallelResolution                   // signed parallel resolution
	MonosignedResolution                 // binary resolution on single values
	RegularResolution                    // regular resolution
	HyperResolution                      // regular negative hyperresolution
	LatticeResolution                    // lattice-regular binary resolution and reduction
	UnitResolution                       // lattice-regular positive unit resolution and reduction
)

var (
	calculusNames = enum[Calculus]{"calculus", []string{
		AutoCalculus: "auto", BinaryResolution: "binary", ParallelResolution: "parallel", MonosignedResolution: "monosigned",
		RegularResolution: "regular", HyperResolution: "hyper", LatticeResolution: "lattice", UnitResolution: "unit",
	}}
	calculi = [...]resolution.Calculus{
		AutoCalculus: resolution.Strongest, BinaryResolution: resolution.Binary, ParallelResolution: resolution.Parallel,
		MonosignedResolution: resolution.Monosigned, RegularResolution: resolution.Regular, HyperResolution: resolution.Hyper,
		LatticeResolution: resolution.Lattice, UnitResolution: resolution.Unit,
	}
)

func (c Calculus) String() string { return calculusNames.name(c) }

// MarshalText returns the name of c.
func (c Calculus) MarshalText() ([]byte, error) { return []byte(c.String()), calculusNames.check(c) }

// UnmarshalText accepts the name of a calculus, in either case.
func (c *Calculus) UnmarshalText(text []byte) error { return calculusNames.parse(c, text) }

// An Inference is a step of a refutation: a clause of the formula, or one that
// follows from earlier steps.
type Inference struct {
	Clause   []signed.Sign
	Rule     string        // its name, for a person; "" for a clause of the formula
	Premises []int         // the indices of earlier steps
	Origin   signed.Origin // of a clause of the formula
}

// An IncompleteError reports a formula for which the chosen Calculus is not complete.
type IncompleteError struct {
	// Origin is that of the first clause that the calculus cannot take.
	Origin signed.Origin

	// Var is the variable whose sign or order is the cause, or else signed.Zero.
	Var signed.Var

	message string
}

func (e *IncompleteError) Error() string { return e.message }

package solver

import (
	"fmt"
	"slices"
	"strings"

	"regsat/solver/internal/classic/dp"
	"regsat/solver/internal/classic/mapping"
)

// An Engine is a method of search.
type Engine uint8

// The engines. WalkSAT, GSAT and Local are incomplete: they never establish Complete or
// Unsatisfiable, and may search a formula that has no solution until cancelled.
const (
	CDCL       Engine = iota // clause learning on regular literals
	SAT                      // a SAT solver, on the formula's image under a Mapping
	DP                       // Regular-DP
	DPL                      // Signed-DPL
	WalkSAT                  // Regular-WalkSAT
	GSAT                     // Regular-GSAT
	Resolution               // saturation by a Calculus
	Local                    // the local searches of CDCL's portfolio, by themselves
)

var engineNames = enum[Engine]{"engine", []string{
	CDCL: "cdcl", SAT: "sat", DP: "dp", DPL: "dpl", WalkSAT: "walksat", GSAT: "gsat", Resolution: "resolution", Local: "local",
}}

func (e Engine) String() string { return engineNames.name(e) }

// MarshalText returns the name of e.
func (e Engine) MarshalText() ([]byte, error) { return []byte(e.String()), engineNames.check(e) }

// UnmarshalText accepts the name of an engine, in either case.
func (e *Engine) UnmarshalText(text []byte) error { return engineNames.parse(e, text) }

// A Mapping is a way to write a signed formula as a Boolean one.
type Mapping uint8

// The mappings of Ansótegui and Manyà (2004).
const (
	HR Mapping = iota // half regular
	S                 // standard
	FL                // full logarithmic
	L                 // logarithmic
	FR                // full regular
	R                 // regular
)

var (
	mappingNames = enum[Mapping]{"mapping", []string{HR: "HR", S: "S", FL: "FL", L: "L", FR: "FR", R: "R"}}
	mappingKinds = [...]mapping.Kind{HR: mapping.HR, S: mapping.S, FL: mapping.FL, L: mapping.L, FR: mapping.FR, R: mapping.R}
)

func (m Mapping) String() string { return mappingNames.name(m) }

// MarshalText returns the name of m.
func (m Mapping) MarshalText() ([]byte, error) { return []byte(m.String()), mappingNames.check(m) }

// UnmarshalText accepts the name of a mapping, in either case.
func (m *Mapping) UnmarshalText(text []byte) error { return mappingNames.parse(m, text) }

// A Rule is a Jeroslow-Wang rule, by which the engine DP picks a literal to
// branch on. The rules differ in the weight that they give a clause.
type Rule uint8

// The rules of Béjar, Cabiscol, Fernández, Manyà and Gomes (2001).
const (
	BySigns  Rule = iota // by the share of the values that each literal excludes
	ByLength             // by the number of literals
)

var (
	ruleNames = enum[Rule]{"rule", []string{BySigns: "signs", ByLength: "length"}}
	dpRules   = [...]dp.Rule{BySigns: dp.BySigns, ByLength: dp.ByLength}
)

func (r Rule) String() string { return ruleNames.name(r) }

// MarshalText returns the name of r.
func (r Rule) MarshalText() ([]byte, error) { return []byte(r.String()), ruleNames.check(r) }

// UnmarshalText accepts the name of a rule, in either case.
func (r *Rule) UnmarshalText(text []byte) error { return ruleNames.parse(r, text) }

// An enum names the constants of a type.
type enum[T ~uint8] struct {
	noun  string
	names []string
}

func (e enum[T]) check(v T) error {
	if int(v) >= len(e.names) {
		return fmt.Errorf("there is no %s number %d", e.noun, uint8(v))
	}
	return nil
}

func (e enum[T]) name(v T) string {
	if e.check(v) != nil {
		return fmt.Sprintf("%s(%d)", e.noun, uint8(v))
	}
	return e.names[v]
}

func (e enum[T]) parse(v *T, text []byte) error {
	i := slices.IndexFunc(e.names, func(name string) bool { return strings.EqualFold(name, string(text)) })
	if i < 0 {
		return fmt.Errorf("unknown %s %q: want one of %s", e.noun, text, strings.Join(e.names, ", "))
	}
	*v = T(i)
	return nil
}

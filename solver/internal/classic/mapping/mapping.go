// Package mapping writes signed CNF as Boolean CNF, by the six mappings of
// Ansótegui and Manyà, "Mapping Problems with Finite-Domain Variables into
// Problems with Boolean Variables" (2004).
//
// Each mapping has a base: the Booleans that determine the value of a variable.
// The full mappings FL and FR write every literal in terms of the base, and apply
// distributivity. The others keep one Boolean clause for each clause, and give a
// literal a name, which is a Boolean defined over the base.
//
// The paper has monosigned literals, and regular ones for FR. Here any sign is
// allowed: the full mappings exclude each of its gaps, S lists its values, and
// the others name each of its spans.
package mapping

// A Kind is one of the mappings.
type Kind uint8

// The mappings.
const (
	HR Kind = iota // half regular
	S              // standard
	FL             // full logarithmic
	L              // logarithmic
	FR             // full regular
	R              // regular
)

func (k Kind) String() string { return kinds[k].name }

// A base is a way to represent a variable p of n values.
type base uint8

const (
	// values has a Boolean {v}:p for each value, of which exactly one holds.
	values base = iota

	// bits has the binary digits of a code, least significant first. So that
	// every code has a meaning, the first values take two codes each.
	bits

	// ladder has the Booleans ↑1:p to ↑n-1:p, each of which implies the one before.
	ladder
)

var kinds = [...]struct {
	name string
	base base
	full bool
}{
	HR: {"HR", ladder, false},
	S:  {"S", values, false},
	FL: {"FL", bits, true},
	L:  {"L", bits, false},
	FR: {"FR", ladder, true},
	R:  {"R", ladder, false},
}

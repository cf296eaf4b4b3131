package translate

import (
	"fmt"
	"slices"
	"strings"

	"regsat/solver/signed"
)

// Options say what kind of formula to make. The zero value suits a search for
// one solution, or for an optimal one.
type Options struct {
	Encoding Encoding
	Linear   Linear

	// KeepLinear, if not nil, exempts from Eager the linear constraints that it
	// is true of, for a reader of the formula that has arithmetic of its own.
	// It is also asked about those that other constraints decompose into.
	KeepLinear func(*signed.Linear) bool

	// Enumerate projects the formula on the model's output variables, so that
	// a search for all solutions finds each distinct output once. It leaves out
	// the goal_hierarchy of a satisfy item.
	Enumerate bool

	// FixedSearch makes the variable choices occurrence and most_constrained count
	// the constraints of the model, and not those of the formula.
	FixedSearch bool

	// SkipPresolve leaves the formula as the model states it, so that
	// [Translation.Definitions] can relate the variables of the two.
	SkipPresolve bool

	// Omit, if not nil, leaves out the constraints of the model that it is true
	// of, by their numbers.
	Omit func(constraint int) bool
}

func (o Options) check() error {
	switch {
	case int(o.Encoding) >= len(encodingNames):
		return fmt.Errorf("unknown encoding %v", o.Encoding)
	case int(o.Linear) >= len(linearNames):
		return fmt.Errorf("unknown linear encoding %v", o.Linear)
	}
	return nil
}

// An Encoding says when constraints become signed clauses.
type Encoding uint8

// The encodings. Eager leaves only clauses and [signed.AnyOf].
const (
	Auto  Encoding = iota // before search if the clauses are few, else on demand
	Eager                 // always before search
	Lazy                  // on demand, when conflict analysis asks for a reason
)

var encodingNames = []string{Auto: "auto", Eager: "eager", Lazy: "lazy"}

func (e Encoding) String() string { return nameOf(e, encodingNames, "Encoding") }

// MarshalText returns "auto", "eager" or "lazy".
func (e Encoding) MarshalText() ([]byte, error) { return []byte(e.String()), nil }

// UnmarshalText accepts "auto", "eager" and "lazy".
func (e *Encoding) UnmarshalText(text []byte) error {
	return parseName(e, text, encodingNames, "encoding")
}

// A Linear says which clauses a linear constraint becomes, if the [Encoding]
// has it written before search. Each clause forbids a box of assignments.
type Linear uint8

// The linear encodings, after Ansótegui, Bofill, Manyà and Villaret, "Extending
// multiple-valued clausal forms with linear integer arithmetic".
const (
	LinearAuto        Linear = iota // the one that measures best: at present LinearIrredundant
	LinearDirect                    // a clause for each forbidden assignment
	LinearOrder                     // the order encoding of Sugar, in regular literals
	LinearIrredundant               // the same without its subsumed clauses
	LinearInterval                  // boxes that do not overlap, in interval signs
)

var linearNames = []string{
	LinearAuto: "auto", LinearDirect: "direct", LinearOrder: "order",
	LinearIrredundant: "irredundant", LinearInterval: "interval",
}

func (l Linear) String() string { return nameOf(l, linearNames, "Linear") }

// MarshalText returns "auto", "direct", "order", "irredundant" or "interval".
func (l Linear) MarshalText() ([]byte, error) { return []byte(l.String()), nil }

// UnmarshalText accepts what MarshalText returns.
func (l *Linear) UnmarshalText(text []byte) error {
	return parseName(l, text, linearNames, "linear encoding")
}

func nameOf[T ~uint8](v T, names []string, typeName string) string {
	if int(v) >= len(names) {
		return fmt.Sprintf("%s(%d)", typeName, uint8(v))
	}
	return names[v]
}

func parseName[T ~uint8](v *T, text []byte, names []string, what string) error {
	i := slices.Index(names, string(text))
	last := len(names) - 1
	if i < 0 {
		return fmt.Errorf("unknown %s %q: want %s or %s", what, text, strings.Join(names[:last], ", "), names[last])
	}
	*v = T(i)
	return nil
}

package resolution

import (
	"fmt"
	"slices"

	"regsat/internal/truth"
	"regsat/solver/internal/classic/clausal"
)

// A Calculus is a set of inference rules. The numbers are those of the survey.
type Calculus uint8

// The calculi.
const (
	Strongest  Calculus = iota // the first in preference that is complete for the formula
	Binary                     // signed binary resolution (1.1)
	Parallel                   // signed parallel resolution (1.2)
	Monosigned                 // binary resolution without residues (1.3)
	Regular                    // regular resolution (1.4)
	Hyper                      // regular negative hyperresolution (1.5), also on distributive lattices
	Lattice                    // lattice-regular binary resolution and reduction (1.6)
	Unit                       // lattice-regular positive unit resolution and reduction (1.7)
)

// preference lists the calculi from the one that allows the fewest inferences.
// Regular and Binary are missing, since Hyper and Parallel are complete wherever they are.
var preference = [...]Calculus{Unit, Hyper, Lattice, Monosigned, Parallel}

var ruleNames = [...]string{
	Binary: "signed binary resolution", Parallel: "signed parallel resolution", Monosigned: "monosigned binary resolution",
	Regular: "regular resolution", Hyper: "regular negative hyperresolution",
	Lattice: "lattice-regular binary resolution", Unit: "lattice-regular positive unit resolution",
}

const reductionName = "lattice-regular reduction"

// String returns the name of the main rule of c.
func (c Calculus) String() string { return ruleNames[c] }

// merges reports whether c keeps one literal for each variable of a clause. That
// would destroy the regular and the monosigned form that the others need.
func (c Calculus) merges() bool { return c == Binary || c == Parallel }

// An IncompleteError says why a calculus is not complete for a formula.
type IncompleteError struct {
	Clause int         // the first that is in the way
	Var    clausal.Var // whose sign or order is the cause, or 0 if it is the clause as a whole
	Cause  string
}

func (e *IncompleteError) Error() string { return e.Cause }

// A splitter writes clauses with the literals that a calculus works on. A
// clausal.Clause has merged those of one variable, so this undoes proposition 10.
type splitter struct {
	formula  *clausal.Formula
	calculus Calculus
	ordered  func(*truth.Order, []clausal.Span) [][]clausal.Span
}

func newSplitter(f *clausal.Formula, c Calculus) *splitter {
	s := &splitter{formula: f, calculus: c}
	s.ordered = clausal.Memoize(s.splitOrdered)
	return s
}

// floor returns the least value of x. The lattice rules need a bottom, so an upper
// semilattice that lacks one gets the value -1, and a clause that excludes it.
func (s *splitter) floor(x clausal.Var) clausal.Value {
	if o := s.formula.Order(x); o != nil && o.Shape() == truth.Semilattice && (s.calculus == Lattice || s.calculus == Unit) {
		return -1
	}
	return 0
}

// values returns the sign that has every value of x.
func (s *splitter) values(x clausal.Var) []clausal.Span {
	return []clausal.Span{{Lo: s.floor(x), Hi: s.formula.Sizes[x] - 1}}
}

// isPositive tells ↑i from the complement of such a sign, which has the bottom.
func (s *splitter) isPositive(l clausal.Lit) bool { return l.Sign[0].Lo > s.floor(l.Var) }

// split returns the literals of c, or the reason why the calculus cannot take them.
func (s *splitter) split(c clausal.Clause) ([]clausal.Lit, *IncompleteError) {
	var lits []clausal.Lit
	positive := 0
	for _, l := range c {
		signs, cause := s.splitSign(l)
		if cause != "" {
			return nil, &IncompleteError{Var: l.Var, Cause: fmt.Sprintf("%v needs %s", s.calculus, cause)}
		}
		for _, sign := range signs {
			lits = append(lits, clausal.Lit{Var: l.Var, Sign: sign})
			if s.isPositive(lits[len(lits)-1]) {
				positive++
			}
		}
	}
	if s.calculus == Unit && positive > 1 {
		return nil, &IncompleteError{Cause: fmt.Sprintf("%v needs Horn clauses, and this one has %d positive literals", s.calculus, positive)}
	}
	return lits, nil
}

// splitSign returns signs whose union is that of l, or else what the calculus needs.
func (s *splitter) splitSign(l clausal.Lit) (signs [][]clausal.Span, need string) {
	const irregular = "regular signs, and this one is no union of signs >= and their complements"
	o := s.formula.Order(l.Var)
	switch {
	case s.calculus.merges():
		return [][]clausal.Span{l.Sign}, ""
	case s.calculus == Monosigned:
		for _, span := range l.Sign {
			for v := span.Lo; v <= span.Hi; v++ {
				signs = append(signs, []clausal.Span{{Lo: v, Hi: v}})
			}
		}
		return signs, ""
	case o == nil:
		for i, span := range l.Sign {
			if span.Lo > 0 && span.Hi < s.formula.Sizes[l.Var]-1 {
				return nil, irregular
			}
			signs = append(signs, l.Sign[i:i+1])
		}
		return signs, ""
	case s.calculus == Regular:
		return nil, "totally ordered values"
	case o.Shape() == truth.Partial:
		v, w, _ := o.Undefined(o.Join)
		return nil, fmt.Sprintf("all joins, and the values %q and %q have none", o.Name(v), o.Name(w))
	case s.calculus == Hyper && o.Shape() < truth.Distributive:
		return nil, "values that form a chain or a distributive lattice"
	}
	signs = s.ordered(o, l.Sign)
	if signs == nil {
		return nil, irregular
	}
	return signs, ""
}

// splitOrdered returns signs ↑i and complements of such, or nil if set is no union of those.
func (s *splitter) splitOrdered(o *truth.Order, set truth.Subset) (signs [][]clausal.Span) {
	rule, ok := o.Implication(set)
	if !ok {
		return nil
	}
	var premises []truth.Value
	switch {
	case rule.Premise == truth.None:
	case s.calculus == Hyper:
		// A join is above an irreducible value only if one of its operands is. So with
		// these, signs that have no value in common include two that have none.
		premises = slices.DeleteFunc(slices.Collect(o.Down(rule.Premise).All()), func(v truth.Value) bool { return !o.Irreducible(v) })
	default:
		premises = []truth.Value{rule.Premise}
	}
	for _, v := range premises {
		var bottom []clausal.Span
		if o.Shape() == truth.Semilattice {
			bottom = []clausal.Span{{Lo: -1, Hi: -1}}
		}
		signs = append(signs, clausal.AppendSpans(bottom, o.All().Minus(o.Up(v))))
	}
	for _, v := range rule.Heads {
		signs = append(signs, clausal.AppendSpans(nil, o.Up(v)))
	}
	return signs
}

// check returns nil if the calculus is complete for the formula.
func (s *splitter) check() *IncompleteError {
	for i, c := range s.formula.Clauses {
		if _, err := s.split(c); err != nil {
			err.Clause = i
			return err
		}
	}
	return nil
}

// strongest returns the preferred calculus among those that are complete for f.
// Monosigned is so for any formula, but pays only if there is nothing to split.
func strongest(f *clausal.Formula) Calculus {
	hasWideSign := func(c clausal.Clause) bool {
		return slices.ContainsFunc(c, func(l clausal.Lit) bool { return len(l.Sign) > 1 || l.Sign[0].Lo < l.Sign[0].Hi })
	}
	return preference[slices.IndexFunc(preference[:], func(c Calculus) bool {
		if c == Monosigned {
			return !slices.ContainsFunc(f.Clauses, hasWideSign)
		}
		return newSplitter(f, c).check() == nil
	})]
}

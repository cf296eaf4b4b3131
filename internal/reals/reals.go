// Package reals describes the continuous part of a formula: variables over the
// real numbers, and linear rows and nonlinear functions on them.
//
// The engine stays integer. A [Program] travels with its formula, and meets it in
// three places: a variable may be tied to an integer view, a row may be conditional
// on a literal, and a real objective is ranked by an integer, its [Grade].
package reals

import (
	"cmp"
	"math"
	"slices"

	"regsat/internal/operand/bridge"
	"regsat/solver/signed"
)

// A Var is a variable of a program, numbered from 0.
type Var int32

// NoVar is no variable.
const NoVar Var = -1

// A Variable is a real number between two bounds, which are decimals as in
// [Decimal] or infinite. One that is tied equals a view of the formula instead.
type Variable struct {
	Min, Max float64
	Tied     bool
	View     signed.View
}

// A Term is a multiple of a variable.
type Term struct {
	Coef Number
	Var  Var
}

// Merge leaves one term for each variable, and none that is zero. It works in place.
func Merge(terms []Term) []Term {
	slices.SortStableFunc(terms, func(a, b Term) int { return cmp.Compare(a.Var, b.Var) })
	merged := terms[:0]
	for _, term := range terms {
		last := len(merged) - 1
		if last >= 0 && merged[last].Var == term.Var {
			merged[last].Coef = merged[last].Coef.Add(term.Coef)
		} else {
			merged = append(merged, term)
		}
	}
	return slices.DeleteFunc(merged, func(term Term) bool { return term.Coef.Float() == 0 })
}

// A Relation compares a sum with a bound.
type Relation uint8

// The relations.
const (
	AtMost Relation = iota
	Below
	Equal
)

// A Row says that if a literal holds, a sum is in a relation to a bound. Its
// variables are distinct, and no coefficient is zero.
type Row struct {
	If       signed.Lit
	Terms    []Term
	Relation Relation
	Bound    Number
	Origin   signed.Origin
}

// A Preference asks for a variable to be as near to a target as it can. An infinite
// target asks for the least or the greatest value.
type Preference struct {
	Var    Var
	Target float64
}

// A Program is the continuous part of a formula.
type Program struct {
	Vars []Variable
	Rows []Row

	// The last Envelopes of the rows follow from the functions.
	Functions []Function
	Envelopes int

	// Objective is NoVar unless the formula optimises a real number. The formula's
	// own objective is then a variable in no constraint, which stands for its grade.
	Objective Var

	// Preferences choose among points that are equally good. They are on distinct
	// variables, and an earlier one outranks all that follow.
	Preferences []Preference
}

// New returns a program that has no variables.
func New() *Program { return &Program{Objective: NoVar} }

// NewVar adds a variable.
func (p *Program) NewVar(lo, hi float64) Var {
	p.Vars = append(p.Vars, Variable{Min: lo, Max: hi})
	return Var(len(p.Vars) - 1)
}

// Mapped returns a copy of p on other views and literals. The two share their terms.
func (p *Program) Mapped(view func(signed.View) signed.View, lit func(signed.Lit) signed.Lit) *Program {
	image := *p
	image.Vars = slices.Clone(p.Vars)
	image.Rows = slices.Clone(p.Rows)
	for i := range image.Vars {
		image.Vars[i].View = view(image.Vars[i].View)
	}
	for i := range image.Rows {
		image.Rows[i].If = lit(image.Rows[i].If)
	}
	return &image
}

// VisitIntegers reports the variables of the formula that p mentions, some more than once.
func (p *Program) VisitIntegers(visit func(signed.Var)) {
	for _, v := range p.Vars {
		if v.View.Var != signed.Zero {
			visit(v.View.Var)
		}
	}
	for _, r := range p.Rows {
		if r.If.Var != signed.Zero {
			visit(r.If.Var)
		}
	}
}

var programOf = bridge.Reals.(func(*signed.Formula) *any)

// Attach makes p the continuous part of f.
func Attach(f *signed.Formula, p *Program) { *programOf(f) = p }

// Of returns the continuous part of f, or nil if it has none.
func Of(f *signed.Formula) *Program {
	p, _ := (*programOf(f)).(*Program)
	return p
}

// Append returns a solution of a formula that has a continuous part: the values of
// the integers, followed by the bits of those of the program's variables.
func Append(integers signed.Assignment, values []float64) signed.Assignment {
	for _, x := range values {
		integers = append(integers, int64(math.Float64bits(x)))
	}
	return integers
}

// ValueIn returns the value of x in a solution, where the program has count variables.
func ValueIn(solution signed.Assignment, x Var, count int) float64 {
	return math.Float64frombits(uint64(solution[len(solution)-count+int(x)]))
}

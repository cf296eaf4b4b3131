// Package flatzinc reads FlatZinc, as text or as JSON, checks assignments
// against it, and prints results in the protocol that MiniZinc expects.
//
// A [Model] has integer, Boolean and float variables, and each [SetVariable] is
// a run of Booleans. Reading resolves every name and checks every constraint against
// the signature of its [Predicate], so whoever consumes a model need not check
// types, arities or array lengths.
//
// A model stays in memory for a whole search, so its bulk is a few flat pools
// that hold no pointers. [Constraint], [Expr] and [Array] are small handles on
// those pools, and no accessor allocates. A model never changes once read, and
// is safe for concurrent use.
package flatzinc

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// A Position is a place in a file. Lines and columns count from 1, the columns
// in bytes.
type Position struct {
	File         string
	Line, Column int
}

func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// An Error is a fault that lies at a known place in a model.
type Error struct {
	Pos   Position
	Cause string
}

func (e *Error) Error() string { return e.Pos.String() + ": " + e.Cause }

// A Model is a FlatZinc model. Make one with [Read].
type Model struct {
	file string

	variables    []variable
	setVariables []setVariable
	constraints  []constraint
	labels       []label // ascending by constraint
	arrays       []namedArray
	outputs      []output
	solve        solveItem

	cells     []cell     // arguments, and arrays each headed by its length
	wide      []int64    // integers too large for a cell, the bits of floats, and the elements of set variables
	intervals []Interval // of all sets
	sets      []span     // in intervals
	strings   []span     // in text
	text      string     // all names and strings

	floatIntervals []FloatInterval // of all sets of floats
	floatSets      []span          // in floatIntervals
	hasFloats      bool
	revised        bool // made by an editor
}

// A span is a run of entries in one of a model's pools.
type span struct{ start, end uint32 }

// A place is a Position without the file.
type place struct{ line, column uint32 }

func (p place) in(file string) Position { return Position{file, int(p.line), int(p.column)} }

func (p place) errorIn(file, format string, args ...any) *Error {
	return &Error{p.in(file), fmt.Sprintf(format, args...)}
}

func (m *Model) str(s span) string { return m.text[s.start:s.end] }

// A Var numbers a variable, from 0 in the order of declaration. An assignment
// is an []int64 indexed by Var, in which false is 0 and true is 1. A float is
// there as its [FloatBits].
type Var int32

// NoVar stands for the lack of a variable.
const NoVar Var = -1

// A Variable is what a model declares about a Var.
type Variable struct {
	Name string
	Pos  Position
	Bool bool // otherwise an integer, unless Float

	// Domain is 0..1 for a Boolean. It may be empty, or infinite on either side.
	// For a float it is all integers, and means nothing.
	Domain Set

	// If Assigned, the variable equals Value, and must lie in Domain as well.
	// Value has the variable's type, and is a constant or an earlier variable.
	Assigned bool
	Value    Expr

	Introduced bool // by the compiler
	Defined    bool // said to follow from other variables; only a hint

	// A float variable has FloatDomain in the place of Domain.
	Float       bool
	FloatDomain FloatSet
}

type variable struct {
	name   span
	place  place
	domain cell
	value  cell
	flags  flags
}

// flags are the yes-or-no properties of variables, arrays and constraints.
type flags uint8

const (
	isBool flags = 1 << iota
	isAssigned
	isIntroduced
	isDefined
	wantsDomain
	isFloat
)

// NumVars returns the number of variables.
func (m *Model) NumVars() int { return len(m.variables) }

// Variable returns the declaration of x.
func (m *Model) Variable(x Var) Variable {
	v := &m.variables[x]
	declared := Variable{
		Name:       m.str(v.name),
		Pos:        v.place.in(m.file),
		Bool:       v.flags&isBool != 0,
		Assigned:   v.flags&isAssigned != 0,
		Value:      Expr{m, v.value},
		Introduced: v.flags&isIntroduced != 0,
		Defined:    v.flags&isDefined != 0,
		Float:      v.flags&isFloat != 0,
	}
	if declared.Float {
		declared.Domain = m.set(allInts)
		declared.FloatDomain = m.floatSet(v.domain)
	} else {
		declared.Domain = m.set(v.domain)
	}
	return declared
}

// A Constraint is a predicate applied to arguments that fit its signature.
type Constraint struct {
	m     *Model
	index int
}

type constraint struct {
	args      uint32 // the first of them in cells
	place     place
	defines   Var
	predicate Predicate
	flags     flags
}

// A label holds the annotations that lead back to the MiniZinc source.
// Most constraints have none.
type label struct {
	constraint int32
	names
}

type names struct{ name, expression, path span }

// NumConstraints returns the number of constraints. An fzn_assume of several
// Booleans is read as one constraint for each, and float_floor, float_ceil and
// float_round as the linear constraints that they amount to.
func (m *Model) NumConstraints() int { return len(m.constraints) }

// Constraint returns constraint number i, counted from 0.
func (m *Model) Constraint(i int) Constraint { return Constraint{m, i} }

func (c Constraint) record() *constraint { return &c.m.constraints[c.index] }

// Predicate returns the predicate that c applies.
func (c Constraint) Predicate() Predicate { return c.record().predicate }

// Args returns the arguments of c, the Boolean of a reified form included.
func (c Constraint) Args() Array {
	r := c.record()
	return Array{c.m, c.m.cells[r.args:][:r.predicate.arity()]}
}

// Arg returns argument number i, counted from 0.
func (c Constraint) Arg(i int) Expr { return c.Args().At(i) }

// Pos returns where c is written.
func (c Constraint) Pos() Position { return c.record().place.in(c.m.file) }

// WantsDomain reports whether c is annotated with a wish for domain consistency.
func (c Constraint) WantsDomain() bool { return c.record().flags&wantsDomain != 0 }

// Defines returns the variable in the defines_var annotation of c, or NoVar.
// For a set variable that is the first of its Booleans.
// It is only a hint: definitions may be cyclic, or hold in one direction.
func (c Constraint) Defines() Var { return c.record().defines }

// Name returns the mzn_constraint_name annotation of c, or "".
func (c Constraint) Name() string { return c.m.str(c.label().name) }

// ExpressionName returns the mzn_expression_name annotation of c, or "".
func (c Constraint) ExpressionName() string { return c.m.str(c.label().expression) }

// Path returns the mzn_path annotation of c, or "".
func (c Constraint) Path() string { return c.m.str(c.label().path) }

func (c Constraint) label() label {
	i, found := slices.BinarySearchFunc(c.m.labels, c.index, func(l label, index int) int {
		return cmp.Compare(int(l.constraint), index)
	})
	if !found {
		return label{}
	}
	return c.m.labels[i]
}

// String returns c in the syntax of FlatZinc, with long arrays cut short.
func (c Constraint) String() string {
	text := append([]byte(c.Predicate().String()), '(')
	return string(append(c.Args().describe(text), ')'))
}

// A NamedArray is a declared array with at least one variable among its elements.
type NamedArray struct {
	Name       string
	Elems      Array
	Introduced bool // by the compiler
}

type namedArray struct {
	name  span
	elems cell
	flags flags
}

// Arrays yields the arrays of variables in the order of declaration.
func (m *Model) Arrays() iter.Seq[NamedArray] {
	return func(yield func(NamedArray) bool) {
		for _, a := range m.arrays {
			if !yield(NamedArray{m.str(a.name), m.array(a.elems), a.flags&isIntroduced != 0}) {
				return
			}
		}
	}
}

// An Output is an item that each solution prints.
type Output struct {
	Name  string
	Value Expr       // a variable, a constant, or an array of those
	Dims  []Interval // the index sets of an array
}

// ElementName returns the name of element i of an array, counted from 0, as a
// modeller would write it: grid[2,3].
func (o Output) ElementName(i int) string {
	indices, rest := make([]string, len(o.Dims)), int64(i)
	for d, dim := range slices.Backward(o.Dims) {
		size := dim.Max - dim.Min + 1
		indices[d], rest = strconv.FormatInt(dim.Min+rest%size, 10), rest/size
	}
	return o.Name + "[" + strings.Join(indices, ",") + "]"
}

type output struct {
	name  span
	value cell
	dims  span // in intervals
}

// Outputs yields the output items in the order in which they are printed.
func (m *Model) Outputs() iter.Seq[Output] {
	return func(yield func(Output) bool) {
		for _, o := range m.outputs {
			dims := m.intervals[o.dims.start:o.dims.end:o.dims.end]
			if !yield(Output{m.str(o.name), Expr{m, o.value}, dims}) {
				return
			}
		}
	}
}

// A Goal is what a model asks for.
type Goal uint8

// The goals. With Satisfy there is no objective.
const (
	Satisfy Goal = iota
	Minimize
	Maximize
)

// Solve is a model's solve item.
type Solve struct {
	Pos       Position
	Goal      Goal
	Objective Expr // a variable or a constant: integer, Boolean or float

	// Annotations are not checked against any signature, so test the Kind of
	// an expression in them before using it.
	Annotations Array
}

type solveItem struct {
	place                  place
	goal                   Goal
	objective, annotations cell
}

// Solve returns the solve item.
func (m *Model) Solve() Solve {
	s := m.solve
	return Solve{s.place.in(m.file), s.goal, Expr{m, s.objective}, m.array(s.annotations)}
}

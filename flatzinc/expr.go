package flatzinc

import (
	"iter"
	"strconv"
)

// A Kind is the sort of an expression.
type Kind uint8

// The kinds. No argument of a constraint is a string or an annotation.
const (
	KindInt      Kind = iota // an integer constant
	KindBool                 // a Boolean constant
	KindVar                  // an integer or Boolean variable
	KindSet                  // a constant set of integers
	KindArray                // an array, whether given by name or written out
	KindFloat                // a float constant
	KindString               // a string
	KindCall                 // an annotation, with arguments or without
	KindSetVar               // a set variable
	KindFloatVar             // a float variable
	KindFloatSet             // a constant set of floats
)

// A cell is an expression packed into 32 bits: a tag below, and above it a
// signed payload that is either the value or its index in a pool.
type cell int32

type tag uint8

const (
	tagInt      tag = iota // the value
	tagBool                // 0 or 1
	tagIntVar              // a Var
	tagBoolVar             // a Var
	tagWide                // in wide
	tagFloat               // in wide
	tagSet                 // in sets
	tagFloatSet            // in floatSets
	tagString              // in strings
	tagArray               // in cells: the length, then the elements
	tagCall                // in cells: as an array, whose first element is the name
	tagSetVar              // in setVariables
	tagFloatVar            // a Var

	tagBits    = 4
	maxPayload = 1<<(31-tagBits) - 1
)

var kindOfTag = [1 << tagBits]Kind{
	tagInt: KindInt, tagBool: KindBool, tagIntVar: KindVar, tagBoolVar: KindVar,
	tagWide: KindInt, tagFloat: KindFloat, tagSet: KindSet, tagFloatSet: KindFloatSet,
	tagString: KindString, tagArray: KindArray, tagCall: KindCall, tagSetVar: KindSetVar,
	tagFloatVar: KindFloatVar,
}

func (t tag) with(payload int) cell { return cell(payload)<<tagBits | cell(t) }

func (c cell) tag() tag { return tag(c & (1<<tagBits - 1)) }

// index returns the payload of a cell that refers to a pool.
func (c cell) index() uint32 { return uint32(c) >> tagBits }

// isVar reports whether c holds a Var.
func (c cell) isVar() bool {
	return c.tag() == tagIntVar || c.tag() == tagBoolVar || c.tag() == tagFloatVar
}

func (m *Model) array(c cell) Array {
	start := c.index() + 1
	return Array{m, m.cells[start:][:m.cells[start-1]]}
}

func (m *Model) set(c cell) Set {
	s := m.sets[c.index()]
	return m.intervals[s.start:s.end:s.end]
}

// An Expr is an argument, an array element or an annotation, with every name
// resolved. Each accessor is for the kinds that it names, and panics on others.
//
// Two uses of one named array, and so of one table, compare equal with ==.
type Expr struct {
	m *Model
	c cell
}

// Kind returns the sort of e.
func (e Expr) Kind() Kind { return kindOfTag[e.c.tag()] }

func (e Expr) expect(k Kind) {
	if e.Kind() != k {
		panic("flatzinc: accessor used on the wrong kind of expression")
	}
}

// Int returns the value of a KindInt, within ±MaxValue, or of a KindBool, as 0 or 1.
func (e Expr) Int() int64 {
	if e.c.tag() <= tagBool {
		return int64(e.c >> tagBits)
	}
	e.expect(KindInt)
	return e.m.wide[e.c.index()]
}

// Var returns the variable of a KindVar or a KindFloatVar.
func (e Expr) Var() Var {
	if !e.c.isVar() {
		e.expect(KindVar)
	}
	return Var(e.c.index())
}

// Eval returns the value of a KindInt, KindBool or KindVar in an assignment.
// Of a KindFloatVar it returns the bits: see [Expr.EvalFloat].
func (e Expr) Eval(values []int64) int64 {
	if e.c.isVar() {
		return values[e.c.index()]
	}
	return e.Int()
}

// Set returns the value of a KindSet.
func (e Expr) Set() Set {
	e.expect(KindSet)
	return e.m.set(e.c)
}

// Array returns the elements of a KindArray.
func (e Expr) Array() Array {
	e.expect(KindArray)
	return e.m.array(e.c)
}

// Float returns the value of a KindFloat, or of a KindInt, which may stand
// wherever a float constant can.
func (e Expr) Float() float64 {
	if e.Kind() == KindInt {
		return float64(e.Int())
	}
	e.expect(KindFloat)
	return FloatFromBits(e.m.wide[e.c.index()])
}

// Text returns the contents of a KindString.
func (e Expr) Text() string {
	e.expect(KindString)
	return e.m.str(e.m.strings[e.c.index()])
}

// Call returns the name and the arguments of a KindCall. A bare word such as
// first_fail has no arguments.
func (e Expr) Call() (name string, args Array) {
	e.expect(KindCall)
	all := e.m.array(e.c)
	return all.At(0).Text(), Array{e.m, all.cells[1:]}
}

// String returns e in the syntax of FlatZinc, with long arrays cut short.
func (e Expr) String() string { return string(e.describe(nil)) }

func (e Expr) describe(text []byte) []byte {
	switch e.Kind() {
	case KindInt:
		return strconv.AppendInt(text, e.Int(), 10)
	case KindBool:
		return strconv.AppendBool(text, e.Int() != 0)
	case KindVar, KindFloatVar:
		return append(text, e.m.Variable(e.Var()).Name...)
	case KindSetVar:
		return append(text, e.SetVariable().Name...)
	case KindSet:
		return e.Set().describe(text)
	case KindFloatSet:
		return e.FloatSet().describe(text)
	case KindArray:
		return append(e.Array().describe(append(text, '[')), ']')
	case KindFloat:
		return appendFloat(text, e.Float())
	case KindString:
		return strconv.AppendQuote(text, e.Text())
	}
	name, args := e.Call()
	text = append(text, name...)
	if args.Len() == 0 {
		return text
	}
	return append(args.describe(append(text, '(')), ')')
}

// An Array is a list of expressions.
type Array struct {
	m     *Model
	cells []cell
}

// Len returns the number of elements.
func (a Array) Len() int { return len(a.cells) }

// At returns element number i, counted from 0.
func (a Array) At(i int) Expr { return Expr{a.m, a.cells[i]} }

// All yields the elements with their positions, counted from 0.
func (a Array) All() iter.Seq2[int, Expr] {
	return func(yield func(int, Expr) bool) {
		for i, c := range a.cells {
			if !yield(i, Expr{a.m, c}) {
				return
			}
		}
	}
}

// maxDescribed is the number of elements that a message shows of an array.
const maxDescribed = 12

func (a Array) describe(text []byte) []byte {
	for i, e := range a.All() {
		if i > 0 {
			text = append(text, ',')
		}
		if i == maxDescribed {
			return append(text, "..."...)
		}
		text = e.describe(text)
	}
	return text
}

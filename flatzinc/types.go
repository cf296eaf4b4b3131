package flatzinc

import "strings"

// A tagMask is a set of tags, and serves as the type of a value. A scalar has
// its own tag. An array has tagArray and the tags of all its elements, so that
// checking it takes one step however long it is and however often it is used.
type tagMask uint16

const (
	intTags      tagMask = 1<<tagInt | 1<<tagWide
	varTags      tagMask = 1<<tagIntVar | 1<<tagBoolVar | 1<<tagSetVar | 1<<tagFloatVar
	arrayTags    tagMask = 1 << tagArray
	floatSetTags tagMask = 1 << tagFloatSet

	// nestedTags marks an array that holds another, which no parameter admits.
	nestedTags tagMask = 1 << 15
)

// A param is a type that a value must have: the tags that it may have, or, if
// arrayOf is among them, the tags that its elements may have.
type param tagMask

const (
	parInt   = param(intTags)
	parBool  = param(1 << tagBool)
	parSet   = param(1 << tagSet)
	parFloat = param(1 << tagFloat)
	varInt   = parInt | 1<<tagIntVar
	varBool  = parBool | 1<<tagBoolVar
	varSet   = parSet | 1<<tagSetVar

	arrayOf  = param(arrayTags)
	parInts  = arrayOf | parInt
	parBools = arrayOf | parBool
	parSets  = arrayOf | parSet
	varInts  = arrayOf | varInt
	varBools = arrayOf | varBool
	varSets  = arrayOf | varSet
)

// The types of floats. An integer constant may stand for a float.
const (
	floatType    = parFloat | parInt
	varFloat     = floatType | 1<<tagFloatVar
	parFloats    = arrayOf | floatType
	varFloats    = arrayOf | varFloat
	floatSetType = param(floatSetTags)
)

// The types that only declarations have.
const (
	setType        = parSet | param(floatSetTags)
	stringType     = param(1 << tagString)
	annotationType = param(1 << tagCall)
)

func takes(params ...param) []param { return params }

func (p param) admits(t tagMask) bool {
	return t&^tagMask(p) == 0 && t&arrayTags == tagMask(p)&arrayTags
}

func (p param) String() string { return tagMask(p).String() }

// typeNames are in MiniZinc's terms, where a var type includes its constants.
var typeNames = []struct {
	name          string
	tags, implies tagMask
}{
	{"var int", 1 << tagIntVar, intTags},
	{"var bool", 1 << tagBoolVar, 1 << tagBool},
	{"var set of int", 1 << tagSetVar, 1 << tagSet},
	{"var float", 1 << tagFloatVar, 1<<tagFloat | intTags},
	{"float", 1 << tagFloat, 0},
	{"int", intTags, 0},
	{"bool", 1 << tagBool, 0},
	{"set of int", 1 << tagSet, 0},
	{"set of float", floatSetTags, 0},
	{"string", 1 << tagString, 0},
	{"ann", 1 << tagCall, 0},
	{"array", nestedTags, 0},
}

func (t tagMask) String() string {
	var names []string
	for _, n := range typeNames {
		if t&n.tags != 0 {
			names = append(names, n.name)
			t &^= n.implies
		}
	}
	switch {
	case t&arrayTags == 0:
		return strings.Join(names, " or ")
	case len(names) == 0:
		return "an empty array"
	}
	return "array of " + strings.Join(names, " or ")
}

// An operand is an expression with its type, as the readers pass it around.
type operand struct {
	cell cell
	tags tagMask
}

func scalar(c cell) operand { return operand{c, 1 << c.tag()} }

func boolean(value bool) operand {
	if value {
		return scalar(tagBool.with(1))
	}
	return scalar(tagBool.with(0))
}

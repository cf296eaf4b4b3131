package flatzinc

import "slices"

// A builder makes a model out of what either reader finds, and holds all that
// is needed only meanwhile. This file has the part that stores expressions.
type builder struct {
	m       *Model
	file    source
	item    place // of the item being read
	symbols symbols

	names []byte // becomes m.text

	// These find what has been stored before. A set is known by its hash.
	knownSets    map[uint64]cell
	knownStrings map[string]cell

	stack       []cell          // the elements of the arrays that are still open
	ranges      []Interval      // of the set that is open
	floatRanges []FloatInterval // the same, in case it turns out to be of floats
	args        []operand       // of the constraint that is open

	implicit int // variables made for arrays that list no elements

	setDefinitions []setDefinition
}

// Every model starts with these, and with the empty set as set 0.
const (
	emptyArray = cell(tagArray)
	allInts    = 1<<tagBits | cell(tagSet)
	zeroOne    = 2<<tagBits | cell(tagSet)
)

func newBuilder(file string) *builder {
	b := &builder{
		m:            &Model{file: file, cells: []cell{0}, solve: solveItem{annotations: emptyArray}},
		file:         source(file),
		symbols:      symbols{named: map[string]operand{}},
		knownSets:    map[uint64]cell{},
		knownStrings: map[string]cell{},
	}
	b.storeSet(nil)
	b.storeSet(Set{{-Infinity, Infinity}})
	b.storeSet(Set{{0, 1}})
	return b
}

func (b *builder) finish() *Model {
	b.addMembers()
	b.m.text = string(b.names)
	return b.m
}

// reject reports a fault in the current item as a whole.
func (b *builder) reject(format string, args ...any) { b.file.failAt(b.item, format, args...) }

// push appends entries to one of the model's pools and returns where they lie.
func push[T any](b *builder, pool *[]T, entries ...T) span {
	start := len(*pool)
	if start+len(entries) > maxEntries {
		b.reject("the model is too large: it has more than %d variables, or arguments and array elements", maxEntries)
	}
	if need := start + len(entries); need > cap(*pool) {
		// Left to itself, append grows a large slice by a quarter, and copies it many times.
		*pool = append(make([]T, 0, 2*need), *pool...)
	}
	*pool = append(*pool, entries...)
	return span{uint32(start), uint32(len(*pool))}
}

// store appends one entry to a pool and returns a cell that refers to it.
func store[T any](b *builder, t tag, pool *[]T, entry T) operand {
	return scalar(t.with(int(push(b, pool, entry).start)))
}

func (b *builder) storeText(text []byte) span {
	start := len(b.names)
	if len(text) > maxText-start {
		b.reject("the model is too large: its names and strings take more than %d bytes", maxText)
	}
	b.names = append(b.names, text...)
	return span{uint32(start), uint32(len(b.names))}
}

// A number is an integer, ±Infinity or a float.
type number struct {
	value   int64
	float   float64
	isFloat bool
}

func (n number) isInfinite() bool { return n.value == Infinity || n.value == -Infinity }

// storeNumber stores a number that is not infinite.
func (b *builder) storeNumber(n number) operand {
	switch {
	case n.isFloat:
		return store(b, tagFloat, &b.m.wide, FloatBits(n.float))
	case n.value < -maxPayload || n.value > maxPayload:
		return store(b, tagWide, &b.m.wide, n.value)
	}
	return scalar(tagInt.with(int(n.value)))
}

// storeString stores each string once: all the constraints that come from one
// line of a model carry the same name.
func (b *builder) storeString(text []byte) operand {
	c, known := b.knownStrings[string(text)]
	if !known {
		c = store(b, tagString, &b.m.strings, b.storeText(text)).cell
		b.knownStrings[string(text)] = c
	}
	return scalar(c)
}

// storeSet stores each set once, unless two collide in the hash: most variables
// share their domain with many others.
func (b *builder) storeSet(s Set) operand {
	const odd = 0x9e3779b97f4a7c15
	hash := uint64(len(s))
	for _, r := range s {
		hash = (hash*odd+uint64(r.Min))*odd + uint64(r.Max)
	}
	c, known := b.knownSets[hash]
	if !known || !slices.Equal(b.m.set(c), s) {
		c = store(b, tagSet, &b.m.sets, push(b, &b.m.intervals, s...)).cell
		b.knownSets[hash] = c
	}
	return scalar(c)
}

// addRange adds lo..hi to the open set. A domain with holes is listed value by
// value, so runs are joined as they come.
func (b *builder) addRange(lo, hi int64) {
	if last := len(b.ranges) - 1; last >= 0 && lo <= hi {
		if r := &b.ranges[last]; r.Min <= r.Max && r.Max == lo-1 {
			r.Max = hi
			return
		}
	}
	b.ranges = append(b.ranges, Interval{lo, hi})
}

// addWrittenRange adds a range as a file has it, of integers or of floats.
func (b *builder) addWrittenRange(lo, hi number) {
	b.addRange(lo.value, hi.value)
	b.floatRanges = append(b.floatRanges, FloatInterval{lo.asFloat(), hi.asFloat()})
}

// closeSet returns the union of the ranges added, which were of floats or not.
func (b *builder) closeSet(ofFloats bool) operand {
	ranges := b.ranges
	b.ranges = ranges[:0]
	floatRanges := b.floatRanges
	b.floatRanges = floatRanges[:0]
	if ofFloats {
		return b.storeFloatSet(floatRanges)
	}
	return b.storeSet(normalize(ranges))
}

// An openArray is an array whose elements are still being read.
type openArray struct {
	base int // in the stack
	tags tagMask
}

func (b *builder) openArray() openArray { return openArray{len(b.stack), arrayTags} }

func (b *builder) addElement(a *openArray, element operand) {
	b.stack = append(b.stack, element.cell)
	if element.tags&arrayTags != 0 {
		element.tags = nestedTags
	}
	a.tags |= element.tags
}

func (b *builder) closeArray(a openArray) operand {
	elems := b.stack[a.base:]
	b.stack = b.stack[:a.base]
	if len(elems) == 0 {
		return operand{emptyArray, a.tags}
	}
	head := store(b, tagArray, &b.m.cells, cell(len(elems)))
	push(b, &b.m.cells, elems...)
	return operand{head.cell, a.tags}
}

// openCall starts an annotation, whose arguments are then added as elements.
func (b *builder) openCall(name []byte) openArray {
	call := b.openArray()
	b.addElement(&call, b.storeString(printable(name)))
	return call
}

func (b *builder) closeCall(call openArray) operand {
	return scalar(tagCall.with(int(b.closeArray(call).cell.index())))
}

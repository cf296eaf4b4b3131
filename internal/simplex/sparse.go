package simplex

import (
	"math"
	"slices"
)

// negligible is the size below which a computed entry counts as rounding noise, and is dropped.
const negligible = 1e-14

// An element is a nonzero of a packed vector.
type element struct {
	index int32
	value float64
}

// A vector is a dense array with a list of the places that may be nonzero.
// A place may be listed twice, except in the result of a solve.
type vector struct {
	values  []float64
	nonzero []int32
}

// reset makes v a zero vector of the given length.
func (v *vector) reset(length int) {
	v.values = zeroed(v.values, length)
	v.nonzero = v.nonzero[:0]
}

func (v *vector) clear() {
	for _, i := range v.nonzero {
		v.values[i] = 0
	}
	v.nonzero = v.nonzero[:0]
}

func (v *vector) add(i int32, amount float64) {
	if v.values[i] == 0 {
		v.nonzero = append(v.nonzero, i)
	}
	v.values[i] += amount
}

// lines holds many short lists, such as the rows of a matrix, in one array.
// A list that outgrows its room moves to the end of the array.
type lines[T any] struct {
	spans []span
	items []T
}

// A span says that a list is items[start:end], and may grow up to limit.
type span struct {
	start, end, limit int32
}

// reset makes count empty lists without room.
func (l *lines[T]) reset(count int) {
	l.spans = zeroed(l.spans, count)
	l.items = l.items[:0]
}

// reserve asks for room for one more item in list i. Call it between reset and layOut.
func (l *lines[T]) reserve(i int32) {
	l.spans[i].limit++
}

// layOut gives each list the room reserved for it, and spare places more.
func (l *lines[T]) layOut(spare int32) {
	next := int32(0)
	for i := range l.spans {
		limit := next + l.spans[i].limit + spare
		l.spans[i] = span{next, next, limit}
		next = limit
	}
	l.items = resized(l.items, int(next))
}

// line returns list i. The slice can still be read, but no longer written, after a push to another list.
func (l *lines[T]) line(i int32) []T {
	s := &l.spans[i]
	return l.items[s.start:s.end]
}

func (l *lines[T]) length(i int32) int32 {
	return l.spans[i].end - l.spans[i].start
}

// put appends to a list that is known to have room.
func (l *lines[T]) put(i int32, item T) {
	s := &l.spans[i]
	l.items[s.end] = item
	s.end++
}

// push appends to a list, and moves the list if it has no room.
func (l *lines[T]) push(i int32, item T) {
	s := &l.spans[i]
	if s.end == s.limit {
		start := int32(len(l.items))
		length := s.end - s.start
		limit := start + 2*length + 4
		l.items = resized(l.items, int(limit))
		copy(l.items[start:], l.items[s.start:s.end])
		*s = span{start, start + length, limit}
	}
	l.put(i, item)
}

// remove deletes item k of list i, and puts the last item in its place.
func (l *lines[T]) remove(i int32, k int) {
	s := &l.spans[i]
	s.end--
	l.items[int(s.start)+k] = l.items[s.end]
}

// appendLine adds a list that holds a copy of items.
func (l *lines[T]) appendLine(items []T) {
	start := int32(len(l.items))
	l.items = append(l.items, items...)
	end := int32(len(l.items))
	l.spans = append(l.spans, span{start, end, end})
}

// resized returns s with the given length. Elements beyond the old length hold anything.
func resized[T any](s []T, length int) []T {
	if length > cap(s) {
		s = slices.Grow(s, max(length, 2*cap(s))-len(s))
	}
	return s[:length]
}

// withZeros returns s with count zero values inserted at a place.
func withZeros[T any](s []T, at, count int) []T {
	s = resized(s, len(s)+count)
	copy(s[at+count:], s[at:])
	clear(s[at : at+count])
	return s
}

// zeroed returns length zero values, in the memory of s if they fit.
func zeroed[T any](s []T, length int) []T {
	s = resized(s, length)
	clear(s)
	return s
}

// filled returns length copies of value, in the memory of s if they fit.
func filled[T any](s []T, length int, value T) []T {
	s = resized(s, length)
	for i := range s {
		s[i] = value
	}
	return s
}

// A preciseSum adds products as if with twice the precision (Ogita, Rump and Oishi's Dot2).
type preciseSum struct {
	high, low float64
}

func (s *preciseSum) addProduct(a, b float64) {
	product := float64(a * b)
	sum := s.high + product
	part := sum - s.high
	s.low += (s.high - (sum - part)) + (product - part) + math.FMA(a, b, -product)
	s.high = sum
}

func (s *preciseSum) value() float64 {
	return s.high + s.low
}

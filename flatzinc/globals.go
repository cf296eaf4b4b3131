package flatzinc

import "fmt"

// The globals are the constraints that RegSAT's MiniZinc library passes on whole.
// Each family of them has a file globals_*.go, and this file has what they share.
// FlatZinc has no index sets, so where a value names a position, the array is
// followed by the index of its first element.

// allOf returns the shape rule that reports the first fault that rules find.
func allOf(rules ...func(Array) string) func(Array) string {
	return func(args Array) string {
		for _, rule := range rules {
			if fault := rule(args); fault != "" {
				return fault
			}
		}
		return ""
	}
}

func noNegative(position int) func(Array) string {
	return func(args Array) string {
		for _, e := range args.At(position).Array().All() {
			if e.Int() < 0 {
				return fmt.Sprintf("argument %d has the negative element %d", position+1, e.Int())
			}
		}
		return ""
	}
}

// numbered returns the shape rule that the indices of an array, from the given
// first one on, are values that a variable can take.
func numbered(array, first int) func(Array) string {
	return func(args Array) string { return outOfReach(args.At(first).Int(), int64(args.At(array).Array().Len())) }
}

func outOfReach(first, count int64) string {
	if first > MaxValue-count+1 {
		return fmt.Sprintf("%d indices from %d on go beyond 2^62", count, first)
	}
	return ""
}

// ints returns the values of an array.
func (a arguments) ints(i int) []int64 {
	array := a.array(i)
	values := make([]int64, array.len())
	for j := range values {
		values[j] = array.int(j)
	}
	return values
}

// position returns the place of index among n that start at first. The one
// difference that overflows wraps to a negative number.
func position(index, first int64, n int) (_ int, ok bool) {
	i := index - first
	return int(i), 0 <= i && i < int64(n)
}

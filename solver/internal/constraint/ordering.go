package constraint

import (
	"cmp"
	"slices"
)

// A ranked is an item of a constraint, by its index, with the key it is sorted on.
type ranked struct {
	key   int64
	index int32
}

// An ordering lists items by ascending key. It is kept from one run of a
// propagator to the next, when few items have moved.
type ordering []ranked

func newOrdering(n int) ordering {
	o := make(ordering, n)
	for i := range o {
		o[i].index = int32(i)
	}
	return o
}

// sortBy gives each item its entry of keys, and sorts.
func (o ordering) sortBy(keys []int64) {
	for k := range o {
		o[k].key = keys[o[k].index]
	}
	o.sort()
}

// sort is an insertion sort, which gives way to a general one rather than take
// quadratic time, as it might after a restart.
func (o ordering) sort() {
	moves := 16 * len(o)
	for k := 1; k < len(o); k++ {
		item := o[k]
		if o[k-1].key <= item.key {
			continue
		}
		to := k
		for ; to > 0 && o[to-1].key > item.key; to-- {
			o[to] = o[to-1]
		}
		o[to] = item
		moves -= k - to
		if moves < 0 {
			slices.SortFunc(o, compareRanked)
			return
		}
	}
}

func compareRanked(a, b ranked) int {
	return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.index, b.index))
}

// search returns the position of the first item whose key is at least the given one.
func (o ordering) search(key int64) int {
	lo, hi := 0, len(o)
	for lo < hi {
		mid := (lo + hi) / 2
		if o[mid].key < key {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// groups yields each key with the items that have it.
func (o ordering) groups(yield func(int64, ordering) bool) {
	for len(o) > 0 {
		n := 1
		for n < len(o) && o[n].key == o[0].key {
			n++
		}
		if !yield(o[0].key, o[:n]) {
			return
		}
		o = o[n:]
	}
}

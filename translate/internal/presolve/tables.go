package presolve

import (
	"math/bits"
	"slices"

	"regsat/solver/signed"
)

// lists holds a list of items for each key, all in one array.
type lists[K ~int32, T any] struct {
	first []uint32 // by key, and one more: where its list starts in items
	items []T
}

// build fills the lists for the keys below n, reusing their memory. It calls
// each twice, to count the items and to place them.
func (l *lists[K, T]) build(n int, each func(add func(K, T))) {
	// The counts are kept two places up, so that placing the items moves each
	// start to where it belongs.
	first := slices.Grow(l.first[:0], n+2)[:n+2]
	clear(first)
	each(func(key K, _ T) { first[key+2]++ })
	for i := 2; i < len(first); i++ {
		first[i] += first[i-1]
	}
	total := int(first[n+1])
	items := slices.Grow(l.items[:0], total)[:total]
	each(func(key K, item T) {
		items[first[key+1]] = item
		first[key+1]++
	})
	l.first = first[:n+1]
	l.items = items
}

func (l *lists[K, T]) keys() K { return K(len(l.first) - 1) }

func (l *lists[K, T]) of(key K) []T { return l.items[l.first[key]:l.first[key+1]] }

// A hash sums up a sequence of numbers.
type hash uint64

func (h hash) with(k int64) hash {
	hi, lo := bits.Mul64(uint64(h)^uint64(k)^0xa0761d6478bd642f, 0x9e3779b97f4a7c15)
	return hash(hi ^ lo)
}

func (h hash) withLit(l signed.Lit) hash { return h.with(int64(l.Var)<<2 | int64(l.Op)).with(l.Value) }

func (h hash) withView(v signed.View) hash {
	return h.with(affineOf(v).scale * int64(v.Var)).with(v.Offset)
}

// A hashSet finds equal things among some that are numbered and stored elsewhere.
type hashSet []hashSlot

type hashSlot struct {
	tag uint32 // from the hash, and never 0 in a slot that is taken
	id  int32
}

// maxSlotsTried keeps the cost of a search constant even if hashes collide. Giving
// up only lets a duplicate pass for new.
const maxSlotsTried = 64

// newHashSet returns a set with room for n things.
func newHashSet(n int) hashSet { return make(hashSet, n+n/2+1) }

// intern returns the first thing added that is the same as id, or else adds and
// returns id.
func (s hashSet) intern(h hash, id int32, same func(other int32) bool) int32 {
	tag := uint32(h) | 1
	i, _ := bits.Mul64(uint64(h), uint64(len(s)))
	for range maxSlotsTried {
		switch slot := &s[i]; {
		case slot.tag == 0:
			*slot = hashSlot{tag, id}
			return id
		case slot.tag == tag && same(slot.id):
			return slot.id
		}
		i++
		if i == uint64(len(s)) {
			i = 0
		}
	}
	return id
}

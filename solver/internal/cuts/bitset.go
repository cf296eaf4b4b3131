package cuts

import (
	"iter"
	"math/bits"
)

// A bitset is a set of small numbers.
type bitset []uint64

func (b bitset) has(i int) bool { return b[i>>6]>>(i&63)&1 != 0 }
func (b bitset) add(i int)      { b[i>>6] |= 1 << (i & 63) }
func (b bitset) remove(i int)   { b[i>>6] &^= 1 << (i & 63) }

// all yields the members in increasing order. The one just yielded may be removed.
func (b bitset) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// A bitMatrix is a list of bitsets of one size.
type bitMatrix struct {
	words []uint64
	width int // of a row, in words
}

// reset makes all the rows empty.
func (m *bitMatrix) reset(rows, cols int) {
	m.width = (cols + 63) / 64
	m.words = filled(m.words, rows*m.width, 0)
}

func (m *bitMatrix) row(i int) bitset { return m.words[i*m.width : (i+1)*m.width] }

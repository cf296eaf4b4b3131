package cdcl

import "slices"

// A fifo is a queue that reuses its memory whenever it runs empty.
//
// Bounds that flow along a chain against the order of the queue gain one link in
// each pass over it, and so take quadratic time and trail. A queue that stays
// busy for several passes is therefore turned round now and then, after Yen's
// (1970) alternating sweeps for shortest paths.
type fifo[T any] struct {
	items []T
	head  int
}

func (q *fifo[T]) empty() bool { return len(q.items) == 0 }
func (q *fifo[T]) push(item T) { q.items = append(q.items, item) }
func (q *fifo[T]) clear()      { q.items, q.head = q.items[:0], 0 }

func (q *fifo[T]) pop() T {
	item := q.items[q.head]
	q.head++
	if q.head == len(q.items) {
		q.clear()
	} else if q.head >= longQueue && q.head >= busyPasses*(len(q.items)-q.head) {
		q.turn()
	}
	return item
}

const (
	longQueue  = 1 << 14 // items served in one stretch
	busyPasses = 8
)

// turn drops the items that have been served, and reverses the others.
func (q *fifo[T]) turn() {
	q.items = slices.Delete(q.items, 0, q.head)
	q.head = 0
	slices.Reverse(q.items)
}

// A pool holds many growing lists in one slice, free of pointers.
type pool[T any] []T

// A span is one list of a pool, with room up to limit.
type span struct{ start, end, limit uint32 }

func (s span) len() int { return int(s.end - s.start) }

func (p pool[T]) at(s span) []T { return p[s.start:s.end] }

func (p *pool[T]) add(s *span, item T) {
	if s.end == s.limit {
		start, size := uint32(len(*p)), s.end-s.start
		*p = append(*p, p.at(*s)...)
		*p = append(*p, make([]T, max(size, 1))...)
		*s = span{start, start + size, uint32(len(*p))}
	}
	(*p)[s.end] = item
	s.end++
}

// compact rewrites the pool without gaps. Each listener owns one of its spans.
func (p *pool[T]) compact(listeners []listener, spanOf func(*listener) *span) {
	size := 0
	for i := range listeners {
		size += spanOf(&listeners[i]).len()
	}
	dense := make(pool[T], 0, size)
	for i := range listeners {
		s, start := spanOf(&listeners[i]), uint32(len(dense))
		dense = append(dense, p.at(*s)...)
		*s = span{start, uint32(len(dense)), uint32(len(dense))}
	}
	*p = dense
}

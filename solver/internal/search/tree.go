package search

import (
	"slices"
	"sync"

	"regsat/solver/internal/cdcl"
)

// A tree divides the search space among workers. Each inner node is split by a literal
// and its complement, so the leaves always cover the whole space. Each worker is at a
// leaf that is not yet refuted. One that has refuted its own joins another worker, and
// the two split that leaf. So the tree grows only where the problem is hard.
type tree struct {
	mu     sync.Mutex
	root   cube
	places []*cube // by worker; nil until it joins
}

// A cube is a node of the tree. Its literals and its parent never change, so a worker may read them without the lock.
type cube struct {
	lits   []cdcl.Lit // those of the parent, and one more; all are on variables that all workers have
	parent *cube

	children []*cube // none or two
	workers  int     // at the leaves below it
	refuted  bool    // it holds no solution better than the best
}

// place returns the leaf of a worker, if it has joined, and whether another worker is there too.
func (t *tree) place(worker int) (leaf *cube, crowded bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	leaf = t.places[worker]
	return leaf, leaf != nil && leaf.workers > 1
}

// join gives a worker a leaf.
func (t *tree) join(worker int) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.move(worker, &t.root)
}

// split divides a leaf and its workers by a literal, unless it is no longer a crowded leaf.
func (t *tree) split(leaf *cube, l cdcl.Lit) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if leaf.children != nil || leaf.workers < 2 {
		return
	}
	for _, side := range [...]cdcl.Lit{l, l.Not()} {
		leaf.children = append(leaf.children, &cube{lits: append(slices.Clip(leaf.lits), side), parent: leaf})
	}
	for worker, place := range t.places {
		if place == leaf {
			t.move(worker, leaf)
		}
	}
}

// refute closes a cube, and each ancestor whose other half is closed already. It
// returns the highest of them, and moves the workers that were in it.
func (t *tree) refute(c *cube) (highest *cube) {
	t.mu.Lock()
	defer t.mu.Unlock()
	c.refuted = true
	for c.parent != nil && c.parent.children[0].refuted && c.parent.children[1].refuted {
		c = c.parent
		c.refuted = true
	}
	for worker, place := range t.places {
		if place != nil && !t.root.refuted && place.isWithin(c) {
			t.move(worker, &t.root)
		}
	}
	return c
}

// move takes a worker from its leaf, and down from an open cube to the side that has fewer workers.
func (t *tree) move(worker int, c *cube) {
	t.places[worker].count(-1)
	for c.children != nil {
		first, second := c.children[0], c.children[1]
		c = first
		if first.refuted || !second.refuted && second.workers < first.workers {
			c = second
		}
	}
	c.count(+1)
	t.places[worker] = c
}

// count changes the number of workers in c, which may be nil, and in its ancestors.
func (c *cube) count(change int) {
	for ; c != nil; c = c.parent {
		c.workers += change
	}
}

func (c *cube) isWithin(ancestor *cube) bool {
	for c != nil && c != ancestor {
		c = c.parent
	}
	return c != nil
}

// implies reports whether each of some literals follows from one of the cube's.
func (c *cube) implies(lits []cdcl.Lit) bool {
	for _, l := range lits {
		if !slices.ContainsFunc(c.lits, func(own cdcl.Lit) bool { return own.SVar == l.SVar && own.Bound >= l.Bound }) {
			return false
		}
	}
	return true
}

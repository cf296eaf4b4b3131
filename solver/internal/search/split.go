package search

import "regsat/solver/internal/cdcl"

// When no better solution has come for a while, the complete searches of several workers
// would mostly repeat each other's proof. So each then assumes a cube of the shared tree.
// What it learns there holds everywhere, since the cube is only assumed.

// splitting is a worker's side of the tree.
type splitting struct {
	wanted bool // its role is to take part
	yields bool // and to let its other strategies give way
	joined bool

	leaf     *cube // its place in the tree, when it last looked
	cube     *cube // that it works on: the leaf or, if it has refuted that, an ancestor
	assumed  *cube // by the search under way, or nil
	divideAt int64 // the conflict from which it tries to split a crowded leaf
}

const (
	// splitPatience is the number of slices without a better solution after which a worker keeps to its cube.
	splitPatience = 4

	// splitConflicts is how long a worker searches a leaf before it splits it. That
	// spares easy cubes, and gives it clauses to choose the literal by.
	splitConflicts = 50

	// looksPerSlice is how often in a slice a worker looks whether its leaf has changed.
	looksPerSlice = 4
)

// descend runs the plan of a complete search: within the worker's cube if it has one, and otherwise with a stride.
func (w *worker) descend(plan *cdcl.Plan, stride *stride) {
	s := &w.splitting
	c := w.currentCube()
	if c != s.assumed {
		s.assumed = c
		w.Reset()
	}
	if c == nil {
		stride.search(w, plan)
		return
	}
	plan.Assume = c.lits
	plan.Work = min(plan.Work, w.Stats.Work+sliceWork(w)/looksPerSlice)
	if w.search(plan) == cdcl.Refuted && !w.stopped() {
		w.closeCube()
	}
}

// currentCube returns the cube to search now, or nil for the whole space.
func (w *worker) currentCube() *cube {
	s, t := &w.splitting, &w.shared.tree
	unsolved := w.optimizing && w.best == nil // most such problems have solutions, which a bad cube would hide
	if !s.wanted || unsolved || w.Stats.Work-w.improvedAt < splitPatience*sliceWork(w) {
		return nil
	}
	if !s.joined {
		s.joined = true
		w.tell(func() { t.join(w.index) })
	}
	w.keepPace()
	leaf, crowded := t.place(w.index)
	if leaf != s.leaf {
		s.leaf = leaf
		s.cube = leaf
		s.divideAt = w.Stats.Conflicts + splitConflicts
	}
	if crowded && s.cube == leaf && w.Stats.Conflicts >= s.divideAt {
		w.divide(leaf)
	}
	return s.cube
}

// divide proposes a literal by which to split a leaf.
func (w *worker) divide(leaf *cube) {
	w.splitting.divideAt = w.Stats.Conflicts + 10*splitConflicts
	w.Reset()
	l, found := w.Divider(leaf.lits, func(x cdcl.Var) bool { return int(x) < w.common && x != w.cost.SVar.Var() })
	if found {
		w.tell(func() { w.shared.tree.split(leaf, l) })
	}
}

// closeCube follows the refutation of the worker's cube. The core may show that a larger cube is refuted too.
func (w *worker) closeCube() {
	s := &w.splitting
	if len(w.Unbounded()) > 0 {
		// That is no refutation, so the tree can never be closed. A search of the whole space can still tell why.
		s.wanted = false
		return
	}
	c := s.cube
	for c.parent != nil && c.parent.implies(w.Core()) {
		c = c.parent
	}
	w.sharing.outgoing = appendNogood(w.sharing.outgoing, w.Core())
	w.learnCore()
	w.share()
	w.tell(func() { w.shared.refute(c) })
	s.cube = c.parent
}

// refute closes a cube, and ends the search if that closes the tree.
func (sh *shared) refute(c *cube) {
	switch highest := sh.tree.refute(c); {
	case highest.parent == nil:
		sh.finish(nil)
	case highest != c:
		sh.post(noWorker, appendNogood(nil, highest.lits))
	}
}

// appendNogood appends, in the form of a mailbox, the clause that some literals do not all hold.
func appendNogood(mail, lits []cdcl.Lit) []cdcl.Lit {
	for _, l := range lits {
		mail = append(mail, l.Not())
	}
	return append(mail, cdcl.False)
}

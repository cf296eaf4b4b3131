package cdcl

// A person who declares a variable without bounds expects a small value, if there
// is one. So before activity search decides anything else, it confines the unbounded
// variables to a box around zero. Each time that the box turns out to hold no solution,
// it grows. Its sides are ordinary decisions, so no verdict rests on them.

const (
	firstRadius = 1 << 8
	radiusGrows = 1 << 6 // by this factor
	lastRadius  = 1 << 50

	// boxConflicts is how long one box is searched, since it may be harder to refute
	// than a solution outside is to find.
	boxConflicts = 1000
)

type box struct {
	radius int64
	since  int64 // the number of conflicts when it last grew, plus those of examinations since

	base Checkpoint // the level below the first side
	top  Checkpoint // the level on which next was last advanced
	next int        // the artificial bounds before it have their side
}

// nextSide returns the next side of the box to decide, or True if there is none. It
// returns False if it has backtracked to make the box larger.
func (e *Engine) nextSide() Lit {
	b := &e.box
	if len(e.artificialBounds) == 0 || b.radius > lastRadius {
		return True
	}
	if b.base.level == rootLevel || !e.IsCurrent(b.base) {
		b.base = e.Checkpoint()
		b.next = 0
	}
	if !e.IsCurrent(b.top) {
		b.next = 0
	}
	if e.Stats.Conflicts >= b.since+boxConflicts {
		return e.growBox()
	}
	for ; b.next < len(e.artificialBounds); b.next++ {
		b.top = e.Checkpoint()
		e.Stats.Work++
		s := e.artificialBounds[b.next].SVar
		// A variable whose domain lacks zero is measured from its end nearest to zero.
		side := Lit{s, max(min(0, -e.root[s^1])-b.radius, -MaxValue)}
		switch {
		case e.IsFalse(side):
			return e.growBox()
		case !e.IsTrue(side):
			return side
		}
	}
	return True
}

// growBox takes back the sides, to be decided further out. It returns False.
func (e *Engine) growBox() Lit {
	b := &e.box
	b.radius *= radiusGrows
	b.since = e.Stats.Conflicts
	b.next = 0
	e.backtrack(b.base.level)
	return False
}

// splitCreeping returns a decision that halves the domain of the creeping variable. If
// that is unbounded, it takes the half that is nearer to zero.
func (e *Engine) splitCreeping() Lit {
	v := View{SVar: e.creeping}
	e.creeping = 0
	middle := Midpoint(e.Min(v), e.Max(v))
	unbounded := e.RootMin(v) == -Infinity || e.RootMax(v) == Infinity
	if unbounded && middle >= 0 {
		return v.AtMost(middle)
	}
	return v.AtLeast(middle + 1)
}

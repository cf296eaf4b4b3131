package constraint

import "regsat/solver/internal/cdcl"

// This file has the small helpers that all propagators may use.

// imply pushes l, for the reason that the premises hold.
func imply(e *cdcl.Engine, l cdcl.Lit, premises ...cdcl.Lit) bool {
	return e.IsTrue(l) || e.Push(l, e.Because(premises...))
}

// oriented returns v for side 0 and -v for side 1, so that one piece of code
// serves lower and upper bounds.
func oriented(v cdcl.View, side int) cdcl.View {
	if side == 1 {
		return v.Neg()
	}
	return v
}

// holdsAtRoot reports whether l is true before any decision.
func holdsAtRoot(e *cdcl.Engine, l cdcl.Lit) bool {
	return e.RootMin(cdcl.View{SVar: l.SVar}) >= l.Bound
}

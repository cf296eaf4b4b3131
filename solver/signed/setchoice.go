package signed

// A SetChoice makes a [Branching] pick among sets. Each of the branching's
// views is then over 0..1, and says whether a set has an element. An element is
// undecided while its view is not fixed.
//
// The choice replaces the Pick and Split of the branching. Those should still
// give a sensible order, as the .mvl format keeps only them.
type SetChoice struct {
	// Members has an entry for each view. Those of one set are neighbours.
	Members []Member

	// Pick takes the undecided elements of a set as its values.
	Pick VarChoice

	// Element chooses among those. The first branch includes the element, or
	// under OutMin, OutMax, OutMedian and OutRandom excludes it. A choice of a
	// half or an interval takes the element at its outer end.
	Element ValueChoice
}

// A Member is a possible element of a set. Set is any number that tells the sets apart.
type Member struct {
	Set     int
	Element int64
}

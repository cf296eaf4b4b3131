package cuts

// Blossom inequalities (Edmonds, 1965), by the odd-component heuristic of Padberg and
// Hong, "On the symmetric travelling salesman problem: a computational study" (1980).
// Let an edge stand for the arcs between two nodes in both directions. For a set H,
// the handle, and an odd number of edges that leave it, the teeth,
//
//	Σ edges and loops within H + Σ teeth ≤ |H| + (teeth - 1) / 2.
//
// This is half the sum of the degree equations of H and of "tooth ≤ 1", rounded down.
// The latter fails for a circuit of just a tooth's two nodes. But then the left side is
// |H| + 1, so the cut still holds if there are three teeth or more. The handles tried are
// the components of the fractional edges, with the edges at 1 that leave them as teeth.

func (e edge) isWhole() bool { return e.weight >= 1-tolerance }

func (s *Separator) blossoms() {
	t := &s.tour
	t.classes.reset(len(t.visit))
	for _, e := range t.support {
		if !e.isWhole() {
			t.classes.join(e.u, e.v)
		}
	}
	t.isTried = filled(t.isTried, len(t.visit), false)
	for _, e := range t.support {
		handle := t.classes.leader(e.u)
		if e.isWhole() || t.isTried[handle] {
			continue
		}
		t.isTried[handle] = true
		s.selectClass(handle)
		s.charge(len(t.support))
		t.teeth = t.teeth[:0]
		for _, f := range t.support {
			if t.inSet[f.u] != t.inSet[f.v] {
				t.teeth = append(t.teeth, f)
			}
		}
		if len(t.teeth) >= 3 && len(t.teeth)%2 == 1 {
			s.offerBlossom()
		}
	}
}

// offerBlossom offers the blossom of the set at hand and the teeth. The rest of the
// nodes, as a handle, give the same cut, so it takes the side with fewer terms.
func (s *Separator) offerBlossom() {
	t := &s.tour
	s.indexArcs()
	set, rest := s.measureShores()
	s.addInside(set.inside() <= rest.inside())
	s.cut.addRight(int64(len(t.teeth)/2), 1)
	for _, tooth := range t.teeth {
		s.addArcsBetween(tooth.u, tooth.v)
		s.addArcsBetween(tooth.v, tooth.u)
	}
	s.offer()
}

func (s *Separator) addArcsBetween(from, to int32) {
	t := &s.tour
	s.charge(len(t.out[from]))
	for _, i := range t.out[from] {
		if a := &t.circuit.Arcs[i]; a.To == to {
			s.cut.addLit(a.Used, 1)
		}
	}
}

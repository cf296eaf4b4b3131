package presolve

import (
	"slices"

	"regsat/solver/signed"
)

// halve drops the half of a definition that forces l, a literal of a Boolean, if
// nothing but the other half resists l. What is left is a half-reification
// (Feydy, Somogyi and Stuckey), or the encoding of Plaisted and Greenbaum.
func (s *sweeper) halve(l signed.Lit) {
	refs := s.occurrences.of(l.Var)
	against := int(s.resist[l.Var].against(l))
	if against == 0 || !s.spend(len(refs)) {
		return
	}
	s.forcing, s.resisting = s.forcing[:0], s.resisting[:0]
	for _, r := range refs {
		switch i := r.index(); {
		case s.header(r).removed:
		case r.kind() == clauseKind && impliesSome(l, s.clause(r)):
			s.forcing = append(s.forcing, r)
		case r.kind() == clauseKind:
			s.resisting = append(s.resisting, r)
		case r.kind() == rowKind && against == 1 && s.rows[i].isReified() && s.rows[i].holds.Var == l.Var:
			s.halveRow(r, l.Not())
			return
		}
	}
	if len(s.resisting) < against {
		return
	}

	// Other clauses may be blocked in the same way as those of a gate. They stay,
	// since a redundant clause is mostly there to propagate.
	var half []ref
	if against == 1 {
		half = s.spokes(l.Var, s.resisting[0], s.forcing)
	}
	for i := 0; half == nil && i < len(s.forcing); i++ {
		if hub := s.forcing[i]; s.length(hub) == against+1 && len(s.spokes(l.Var, hub, s.resisting)) == against {
			half = s.forcing[i : i+1]
		}
	}
	for _, r := range half {
		s.steps = append(s.steps, clauseStep{l.Var, slices.Clone(s.clause(r))})
		s.remove(r)
		s.counts[halvedGate]++
	}
}

// spokes returns the clauses that make a gate of the output and the clause hub:
// for each other literal of hub, a binary clause among candidates that has its
// complement. It returns nil if there are too few.
func (s *sweeper) spokes(output signed.Var, hub ref, candidates []ref) (spokes []ref) {
	inputs := s.clause(hub)
	if len(candidates) < len(inputs)-1 || !s.spend(len(candidates)) {
		return nil
	}
	for _, r := range candidates {
		lits := s.clause(r)
		if len(lits) != 2 {
			continue
		}
		input := lits[0]
		if input.Var == output {
			input = lits[1]
		}
		if _, ok := slices.BinarySearchFunc(inputs, input.Not(), compareLits); ok {
			spokes = append(spokes, r)
		}
	}
	if len(spokes) < len(inputs)-1 {
		return nil
	}
	return spokes
}

// halveRow drops the side of a reified row that has the given condition.
func (s *sweeper) halveRow(r ref, cond signed.Lit) {
	s.revise(r, func(row *row) {
		for _, side := range row.sides() {
			if *side.cond == cond {
				s.steps = append(s.steps, sideStep{cond, side.test, slices.Clone(row.terms)})
				row.drop(side)
			}
		}
	})
	s.counts[halvedRow]++
}

package presolve

import (
	"slices"

	"regsat/solver/signed"
)

const (
	subsumptionSteps = 4 // see presolver.budget

	// A clause is tried as a subsumer if it is this short, and one of its
	// variables is this rare.
	maxSubsumer    = 8
	maxOccurrences = 32
)

// dropRedundantClauses removes the clauses that repeat another or that a short
// one subsumes. It leaves the occurrences up to date.
func (p *presolver) dropRedundantClauses() {
	seen := newHashSet(len(p.clauses))
	signatures := make([]uint32, len(p.clauses)) // a bit for each variable, modulo 32
	for i := range p.clauses {
		c := &p.clauses[i]
		if c.removed {
			continue
		}
		var h hash
		lits := p.litsOf(c)
		for _, l := range lits {
			h = h.withLit(l)
			signatures[i] |= 1 << (l.Var % 32)
		}
		same := func(j int32) bool { return slices.Equal(lits, p.litsOf(&p.clauses[j])) }
		if seen.intern(h, int32(i), same) != int32(i) {
			c.removed = true
			p.counts[duplicateClause]++
		}
	}
	p.index()
	if !p.isLarge() {
		p.dropSubsumed(signatures)
	}
}

// dropSubsumed does backward subsumption, as SatELite does (Eén and Biere).
func (p *presolver) dropSubsumed(signatures []uint32) {
	p.budget(subsumptionSteps)
	for i := range p.clauses {
		lits := p.litsOf(&p.clauses[i])
		if p.clauses[i].removed || len(lits) > maxSubsumer {
			continue
		}
		candidates := p.occurrences.of(lits[0].Var)
		for _, l := range lits[1:] {
			if refs := p.occurrences.of(l.Var); len(refs) < len(candidates) {
				candidates = refs
			}
		}
		if len(candidates) > maxOccurrences || !p.spend(len(candidates)) {
			continue
		}
		for _, r := range candidates {
			j := r.index()
			if r.kind() != clauseKind || j == i || signatures[i]&^signatures[j] != 0 {
				continue
			}
			if c := &p.clauses[j]; !c.removed && p.spend(p.length(r)) && subsumes(lits, p.litsOf(c)) {
				c.removed = true
				p.counts[subsumedClause]++
			}
		}
	}
}

// subsumes reports whether each literal of c implies one of d. Both are sorted.
func subsumes(c, d []signed.Lit) bool {
	for _, l := range c {
		if !impliesSome(l, d) {
			return false
		}
	}
	return true
}

// impliesSome reports whether l implies one of the sorted literals.
func impliesSome(l signed.Lit, lits []signed.Lit) bool {
	i, _ := slices.BinarySearchFunc(lits, l.Var, func(m signed.Lit, x signed.Var) int { return int(m.Var - x) })
	for ; i < len(lits) && lits[i].Var == l.Var; i++ {
		if implies(l, lits[i]) {
			return true
		}
	}
	return false
}

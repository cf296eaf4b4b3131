package presolve

import (
	"cmp"
	"slices"

	"regsat/solver/signed"
)

// compareLits is the order of the literals in a clause in normal form.
func compareLits(l, m signed.Lit) int {
	switch {
	case l.Var != m.Var:
		return cmp.Compare(l.Var, m.Var)
	case l.Value != m.Value:
		return cmp.Compare(l.Value, m.Value)
	}
	return cmp.Compare(l.Op, m.Op)
}

func (s *store) appendClause(origin signed.Origin, lits []signed.Lit) {
	start := uint32(len(s.lits))
	s.lits = append(s.lits, lits...)
	s.clauses = append(s.clauses, clause{header{origin: origin}, start, uint32(len(s.lits))})
}

// addClause adds the disjunction of lits, with the origin of the constraint at hand.
func (p *presolver) addClause(lits ...signed.Lit) {
	p.appendClause(p.origin, lits)
	last := len(p.clauses) - 1
	c := &p.clauses[last]
	p.rewriteClause(c)
	if c.removed {
		p.clauses, p.lits = p.clauses[:last], p.lits[:c.start]
	} else if c.end-c.start == 1 {
		p.enqueue(makeRef(clauseKind, last))
	}
}

// require makes l true, at once if its domain can take that.
func (p *presolver) require(l signed.Lit) {
	if !p.assert(l) {
		p.addClause(l)
	}
}

// rewriteClause sorts the literals, and drops those that are false or that
// imply their neighbour. A clause that is always true is removed.
func (p *presolver) rewriteClause(c *clause) {
	lits := p.litsOf(c)
	kept := lits[:0]
	for _, l := range lits {
		switch m := p.lit(l); {
		case m.Var != signed.Zero:
			kept = append(kept, m)
			c.normal = c.normal && m == l
		case m == signed.True():
			c.removed = true
			return
		}
	}
	if !c.normal {
		slices.SortFunc(kept, compareLits)
		lits = kept
		kept = kept[:0]
		for _, l := range lits {
			for len(kept) > 0 && implies(kept[len(kept)-1], l) {
				kept = kept[:len(kept)-1]
			}
			switch last := len(kept) - 1; {
			case last < 0 || kept[last].Var != l.Var:
			case implies(l.Not(), kept[last]):
				c.removed = true
				return
			case implies(l, kept[last]):
				continue
			}
			kept = append(kept, l)
		}
	}
	c.end = c.start + uint32(len(kept))
	c.normal = true
	p.failed = p.failed || len(kept) == 0
}

func (p *presolver) simplifyClause(c *clause) {
	p.rewriteClause(c)
	if !c.removed && c.end-c.start == 1 {
		c.removed = p.assert(p.lits[c.start])
	}
}

// addIndicator adds that b is the truth of l.
func (p *presolver) addIndicator(b signed.Var, l signed.Lit) {
	p.indicators = append(p.indicators, indicator{header{origin: p.origin}, b, l})
	p.enqueue(makeRef(indicatorKind, len(p.indicators)-1))
}

// rewriteIndicator follows links. It does not replace the Boolean by its meaning, as
// the indicator is the constraint that makes the two equivalent.
func (p *presolver) rewriteIndicator(c *indicator) {
	b := p.find(c.b)
	c.b = b.x
	c.lit = negateIf(b.offset == 1, p.rootLit(c.lit))
	if b.x == signed.Zero {
		c.removed = true
		p.addClause(c.lit.Not())
	}
}

func (p *presolver) simplifyIndicator(c *indicator) {
	p.rewriteIndicator(c)
	if c.removed {
		return
	}
	if truth, ok := p.domains.Number(c.lit); ok {
		c.removed = p.equate(c.b.View(), truth)
	} else if b := &p.vars[c.b]; b.meaning == 0 {
		b.meaning = int32(len(p.meanings))
		p.meanings = append(p.meanings, c.lit)
		b.plain = false
		p.touch(c.b)
	}
}

// openLits returns the normal forms of the literals that are not decided, in
// order, and the number that are true. They are valid until the next call.
func (p *presolver) openLits(lits []signed.Lit) (open []signed.Lit, holding int) {
	open = p.disjuncts[:0]
	for _, l := range lits {
		l = p.lit(l)
		if l.Var != signed.Zero {
			open = append(open, l)
		} else if l == signed.True() {
			holding++
		}
	}
	slices.SortFunc(open, compareLits)
	p.disjuncts = open
	return open, holding
}

package presolve

import (
	"cmp"
	"slices"

	"regsat/solver/signed"
)

// window is the number of neighbours, by bound, that a row is compared with.
const window = 3

// compareRows draws what follows from rows having the same terms.
func (p *presolver) compareRows() {
	type member struct{ leader, row int32 }
	var members []member
	seen := newHashSet(len(p.rows))
	leads := make([]bool, len(p.rows))
	for i := range int32(len(p.rows)) {
		r := &p.rows[i]
		if r.removed {
			continue
		}
		var h hash
		for _, t := range r.terms {
			h = h.with(int64(t.Var)).with(t.Coef)
		}
		leader := seen.intern(h, i, func(j int32) bool { return slices.Equal(r.terms, p.rows[j].terms) })
		if leader == i {
			continue
		}
		members = append(members, member{leader, i})
		if !leads[leader] {
			members = append(members, member{leader, leader})
			leads[leader] = true
		}
	}
	slices.SortFunc(members, func(a, b member) int {
		if a.leader != b.leader {
			return cmp.Compare(a.leader, b.leader)
		}
		r, s := &p.rows[a.row], &p.rows[b.row]
		return cmp.Or(cmp.Compare(r.bound, s.bound), cmp.Compare(r.op, s.op), cmp.Compare(a.row, b.row))
	})

	var group []ref
	for i, m := range members {
		group = append(group, makeRef(rowKind, int(m.row)))
		if i+1 == len(members) || members[i+1].leader != m.leader {
			p.compareGroup(group)
			group = group[:0]
		}
	}
}

// compareGroup takes rows with the same terms, in the order of their bounds.
func (p *presolver) compareGroup(group []ref) {
	gone := func(r ref) bool { return p.header(r).removed }

	// At most two of the rows that bound the sum unconditionally are left after they are
	// compared with each other. Each of the other rows is then compared with those two.
	var firm, rest []ref
	for _, r := range group {
		if row := &p.rows[r.index()]; !row.isUnconditional() || row.op == signed.Equal && !row.isEquation() {
			rest = append(rest, r)
			continue
		}
		p.compareWith(r, firm)
		firm = slices.DeleteFunc(append(firm, r), gone)
	}
	kept := rest[:0]
	for _, r := range rest {
		p.compareWith(r, firm)
		p.compareWith(r, kept[max(0, len(kept)-window):])
		if !gone(r) {
			kept = append(kept, r)
		}
	}
}

func (p *presolver) compareWith(r ref, earlier []ref) {
	for _, e := range earlier {
		a, b := &p.rows[e.index()], &p.rows[r.index()]
		if p.failed || a.removed || b.removed {
			continue
		}
		p.blame(&b.header)
		switch same := a.op == b.op && a.bound == b.bound; {
		case same && a.isReified():
			p.replaceRow(b, a.holds)
			p.counts[duplicateRow]++
		case same && b.isReified():
			p.blame(&a.header)
			p.replaceRow(a, b.holds)
			p.counts[duplicateRow]++
		case a.op == signed.AtMost && b.op == signed.AtMost && a.bound+1 == b.bound &&
			a.fails == b.holds && a.holds == signed.False() && b.fails == signed.False():
			// Above k - 1 and at most k, under one condition.
			a.removed = true
			b.op = signed.Equal
			p.enqueue(r)
			p.counts[pairedRows]++
		default:
			p.compareSides(a, b)
		}
	}
}

// compareSides drops a side that a side of the other row implies, and forbids
// the conditions of two that contradict each other.
//
// Such a clause is redundant, but bounds reasoning is slow to find it. For the
// two orders of a pair of tasks it also shows that one Boolean can serve both.
func (p *presolver) compareSides(a, b *row) {
	for _, s := range a.sides() {
		for _, t := range b.sides() {
			switch {
			case !s.isLive() || !t.isLive():
			case s.dominates(t):
				b.drop(t)
				p.counts[dominatedRow]++
			case t.dominates(s):
				a.drop(s)
				p.counts[dominatedRow]++
			case implies(s.test, t.test.Not()):
				p.addClause(s.cond.Not(), t.cond.Not())
				p.counts[opposedRows]++
			}
		}
	}
}

func (s side) dominates(t side) bool {
	return implies(s.test, t.test) && (*s.cond == signed.True() || implies(*t.cond, *s.cond))
}

package tractable

import (
	"cmp"
	"slices"

	"regsat/internal/truth"
	"regsat/solver/internal/classic/clausal"
)

// A bound is the positive literal x ≥ least.
type bound struct {
	x     clausal.Var
	least clausal.Value
}

// A rule is a Horn clause, read as an implication among bounds.
type rule struct {
	unmet int32 // premises not yet known to hold
	head  bound // least is 0 if there is none, and the premises are contradictory
}

// A premise is a negative literal of a rule: the rule waits for its variable to
// reach least.
type premise struct {
	least clausal.Value
	rule  int32
}

// solveHorn returns the least model of a regular Horn formula, by Dowling and
// Gallier's forward chaining. Values only rise, so a variable over a chain passes once
// through its premises in the order of their thresholds. One over a lattice rises to
// the join of its bounds, and looks at its unmet premises each time that it does.
func solveHorn(f *clausal.Formula) (clausal.Model, bool) {
	rules := make([]rule, len(f.Clauses))
	implication := hornSigns()
	premises := group(len(f.Sizes), func(emit func(clausal.Var, premise)) {
		for i, c := range f.Clauses {
			var r rule
			for _, l := range c {
				if o := f.Order(l.Var); o != nil {
					sign := implication(o, l.Sign)
					for _, head := range sign.Heads {
						r.head = bound{l.Var, clausal.Value(head)}
					}
					if sign.Premise != truth.None {
						r.unmet++
						emit(l.Var, premise{clausal.Value(sign.Premise), int32(i)})
					}
					continue
				}
				for _, s := range l.Sign {
					if s.Lo > 0 {
						r.head = bound{l.Var, s.Lo}
					} else {
						r.unmet++
						emit(l.Var, premise{s.Hi + 1, int32(i)})
					}
				}
			}
			rules[i] = r
		}
	})
	for x := range f.Sizes {
		if f.Order(clausal.Var(x)) == nil {
			slices.SortFunc(premises.of(x), func(p, q premise) int { return cmp.Compare(p.least, q.least) })
		}
	}

	var derived []bound
	for _, r := range rules {
		if r.unmet == 0 {
			derived = append(derived, r.head)
		}
	}
	m := make(clausal.Model, len(f.Sizes))
	met := make([]int32, len(f.Sizes)) // by variable: how many of its premises hold
	for i := 0; i < len(derived); i++ {
		b := derived[i]
		if b.least == 0 {
			return nil, false
		}
		for _, p := range raise(f.Order(b.x), &m[b.x], b.least, premises.of(int(b.x))[met[b.x]:]) {
			met[b.x]++
			r := &rules[p.rule]
			r.unmet--
			if r.unmet == 0 {
				derived = append(derived, r.head)
			}
		}
	}
	return m, true
}

// raise makes a value at least least, in a lattice or, if that is nil, in a chain. It
// returns the premises that now hold, which it has moved to the front of unmet.
func raise(lattice *truth.Order, value *clausal.Value, least clausal.Value, unmet []premise) []premise {
	n := 0
	if lattice == nil {
		*value = max(*value, least)
		for n < len(unmet) && unmet[n].least <= least {
			n++
		}
		return unmet[:n]
	}
	join := lattice.Join(truth.Value(*value), truth.Value(least))
	if clausal.Value(join) == *value {
		return nil
	}
	*value = clausal.Value(join)
	for i, p := range unmet {
		if lattice.AtMost(truth.Value(p.least), join) {
			unmet[n], unmet[i] = p, unmet[n]
			n++
		}
	}
	return unmet[:n]
}

package tractable

import (
	"cmp"
	"slices"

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
// Gallier's forward chaining. Values only rise, so each variable passes once
// through its premises in the order of their thresholds.
func solveHorn(f *clausal.Formula) (clausal.Model, bool) {
	rules := make([]rule, len(f.Clauses))
	premises := group(len(f.Sizes), func(emit func(clausal.Var, premise)) {
		for i, c := range f.Clauses {
			var r rule
			for _, l := range c {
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
		slices.SortFunc(premises.of(x), func(p, q premise) int { return cmp.Compare(p.least, q.least) })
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
		m[b.x] = max(m[b.x], b.least)
		for _, p := range premises.of(int(b.x))[met[b.x]:] {
			if p.least > b.least {
				break
			}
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

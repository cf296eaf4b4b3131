package bounds

import (
	"slices"

	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// splitCases bounds variables by constructive disjunction: a bound holds if it
// follows from each literal of a clause, or from each value of a Boolean. That
// covers the decompositions of tables and of if-then-else.
func (n *network) splitCases() {
	for i := range n.rules {
		if clause := n.rules[i].clause; len(clause) > 1 {
			n.splitOn(clause)
		}
	}
	for x := range signed.Var(len(n.bounds)) {
		if b := n.bounds[x]; b.Min+1 == b.Max {
			n.splitOn([]signed.Lit{x.AtMost(b.Min), x.AtLeast(b.Max)})
		}
	}
}

// splitOn narrows the unbounded variables to the hull of their bounds in the cases.
func (n *network) splitOn(cases []signed.Lit) {
	if n.failed || n.work <= 0 {
		return
	}
	var hulls []change
	feasible := false
	for _, l := range cases {
		n.assume(l)
		if !n.failed {
			if !feasible {
				feasible = true
				hulls = n.changesToUnbounded()
			}
			n.work -= len(hulls)
			for i, h := range hulls {
				hulls[i].bounds = signedmath.Hull(h.bounds, n.bounds[h.x])
			}
		}
		n.retract()
		if feasible && len(hulls) == 0 || n.work <= 0 {
			return
		}
	}
	n.failed = !feasible
	for _, h := range hulls {
		n.Narrow(h.x, h.bounds)
	}
	n.propagate()
}

func (n *network) assume(l signed.Lit) {
	n.assuming = true
	n.work--
	n.assert(l)
	if len(n.trail) > 0 {
		n.wake(l.Var)
	}
	n.propagate()
}

func (n *network) retract() {
	for _, c := range slices.Backward(n.trail) {
		n.bounds[c.x] = c.bounds
	}
	n.assuming = false
	n.failed = false
	n.trail = n.trail[:0]
}

// changesToUnbounded returns the present bounds of the variables that were
// unbounded before the assumption, and that it has narrowed.
func (n *network) changesToUnbounded() []change {
	var changes []change
	for _, c := range n.trail {
		if !signedmath.IsFinite(c.bounds) {
			changes = append(changes, change{c.x, n.bounds[c.x]})
		}
	}
	return changes
}

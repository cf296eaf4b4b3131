package tractable

import (
	"regsat/internal/truth"
	"regsat/solver/internal/classic/clausal"
)

// This file has the classes of the survey's table 1.3 whose truth values form a
// lattice. A variable over a chain may stand beside them, with any number of values.

// latticeClasses are tried first if some values are partially ordered.
var latticeClasses = [...]struct {
	class
	has func(*clausal.Formula) bool
}{
	{class{name: "lattice Horn", solve: solveHorn}, isLatticeHorn},
	{class{name: "lattice 2-CNF", solve: solveLatticeBinary}, isLatticeBinary},
}

// hornSigns returns a function that writes a sign as ¬↑i ∨ ↑j, of which either may
// be missing. It gives nil for any other sign, and unless the order is a lattice:
// without a bottom, a variable that no rule raises would have a choice of values.
func hornSigns() func(*truth.Order, []clausal.Span) *truth.Implication {
	return clausal.Memoize(func(o *truth.Order, s truth.Subset) *truth.Implication {
		if o.Shape() < truth.Lattice {
			return nil
		}
		if rule, ok := o.Implication(s); ok && len(rule.Heads) <= 1 {
			return &rule
		}
		return nil
	})
}

// isLatticeHorn reports whether each clause has at most one sign ↑j, and otherwise
// only complements of such signs.
func isLatticeHorn(f *clausal.Formula) bool {
	implication := hornSigns()
	for _, c := range f.Clauses {
		heads := 0
		for _, l := range c {
			if o := f.Order(l.Var); o == nil {
				n := countSpans(l, f.Sizes[l.Var])
				if n.inner > 0 {
					return false
				}
				heads += n.positive
			} else if rule := implication(o, l.Sign); rule != nil {
				heads += len(rule.Heads)
			} else {
				return false
			}
		}
		if heads > 1 {
			return false
		}
	}
	return true
}

// regularSigns returns a function that writes a sign of a lattice as one or two
// regular ones, or else gives nil.
func regularSigns() func(*truth.Order, []clausal.Span) []truth.Regular {
	return clausal.Memoize(func(o *truth.Order, s truth.Subset) []truth.Regular {
		if o.Shape() < truth.Lattice {
			return nil
		}
		return o.Regulars(s)
	})
}

// isLatticeBinary reports whether each clause has at most two signs, each ↑i or ↓i.
func isLatticeBinary(f *clausal.Formula) bool {
	regulars := regularSigns()
	for _, c := range f.Clauses {
		signs := 0
		for _, l := range c {
			if o := f.Order(l.Var); o == nil {
				if countSpans(l, f.Sizes[l.Var]).inner > 0 {
					return false
				}
				signs += len(l.Sign)
			} else if parts := regulars(o, l.Sign); parts != nil {
				signs += len(parts)
			} else {
				return false
			}
		}
		if signs > 2 {
			return false
		}
	}
	return true
}

// solveLatticeBinary decides a lattice 2-CNF formula. Regular signs of a lattice have
// a value in common as soon as any two of them do: the join of all the i of the signs
// ↑i. So it is enough to give each literal a Boolean, and to exclude the pairs that clash.
func solveLatticeBinary(f *clausal.Formula) (clausal.Model, bool) {
	type atom struct {
		x clausal.Var
		truth.Regular
	}
	var (
		on, off  = []clausal.Span{{Lo: 1, Hi: 1}}, []clausal.Span{{Lo: 0, Hi: 0}}
		g        = clausal.Formula{Sizes: append([]clausal.Value(nil), f.Sizes...)}
		booleans = map[atom]clausal.Var{}
		atoms    = make([][]atom, len(f.Sizes)) // by variable
		regulars = regularSigns()
	)
	boolean := func(a atom) clausal.Var {
		if b, ok := booleans[a]; ok {
			return b
		}
		b, o := clausal.Var(len(g.Sizes)), f.Order(a.x)
		g.Sizes = append(g.Sizes, 2)
		for _, other := range atoms[a.x] {
			if o.Members(a.Regular).Intersect(o.Members(other.Regular)) == (truth.Subset{}) {
				g.Clauses = append(g.Clauses, clausal.Clause{{Var: booleans[other], Sign: off}, {Var: b, Sign: off}})
			}
		}
		booleans[a] = b
		atoms[a.x] = append(atoms[a.x], a)
		return b
	}
	for _, c := range f.Clauses {
		var image clausal.Clause // solveBinary does not mind the order of its variables
		for _, l := range c {
			if f.Order(l.Var) == nil {
				image = append(image, l)
				continue
			}
			for _, r := range regulars(f.Order(l.Var), l.Sign) {
				image = append(image, clausal.Lit{Var: boolean(atom{l.Var, r}), Sign: on})
			}
		}
		g.Clauses = append(g.Clauses, image)
	}

	m, ok := solveBinary(&g)
	if !ok {
		return nil, false
	}
	for x := range atoms {
		for _, a := range atoms[x] {
			if a.Positive && m[booleans[a]] == 1 {
				m[x] = clausal.Value(f.Order(a.x).Join(truth.Value(m[x]), a.Value))
			}
		}
	}
	return m[:len(f.Sizes)], true
}

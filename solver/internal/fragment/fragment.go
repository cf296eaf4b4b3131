// Package fragment cuts out of a formula the part that some narrower domains leave
// open, as a formula of its own.
package fragment

import (
	"slices"

	"regsat/internal/operand"
	"regsat/solver/signed"
)

// A Fragment is what is left of a formula within some domains. It has no clause that
// they satisfy, no literal that they falsify, and no constraint on fixed variables alone.
type Fragment struct {
	*signed.Formula

	// Sources gives, for each of its variables, that of the whole formula.
	Sources []signed.Var

	bounds []signed.Interval // by variable of the whole formula, like the next
	images []signed.Var      // or signed.Zero, if it has none
}

// Cut returns the fragment of f within the domains that domainOf gives, and the
// objective of f with it. Those domains must be at a fixpoint of propagation, so
// that the constraints which have no open variable hold. Cut copies each domain.
func Cut(f *signed.Formula, domainOf func(signed.Var) signed.Set) *Fragment {
	fr := &Fragment{
		Formula: signed.New(),
		Sources: []signed.Var{signed.Zero},
		bounds:  make([]signed.Interval, f.NumVars()),
		images:  make([]signed.Var, f.NumVars()),
	}
	for x := signed.Zero + 1; int(x) < f.NumVars(); x++ {
		domain := domainOf(x)
		fr.bounds[x] = signed.Interval{Min: domain[0].Min, Max: domain[len(domain)-1].Max}
		if fr.isOpen(x) {
			fr.addVar(x, slices.Clone(domain))
		}
	}
	clausesBefore := fr.addClauses(f)
	mapping := &operand.Mapping{View: fr.view, Lit: fr.lit}
	for c := range f.Constraints() {
		if fr.matters(c) {
			fr.Add(mapping.Constraint(c))
		}
	}
	var encoded []operand.Encoded
	for _, c := range operand.EncodedIn(f) {
		first, end := clausesBefore[c.FirstClause], clausesBefore[c.EndClause]
		if first < end {
			encoded = append(encoded, operand.Encoded{Constraint: mapping.Constraint(c.Constraint), FirstClause: int(first), EndClause: int(end)})
		}
	}
	operand.SetEncoding(fr.Formula, operand.Encoding{Encoded: encoded})
	fr.Sense = f.Sense
	fr.Objective = fr.view(f.Objective)
	return fr
}

// Extend returns the solution of the whole formula that goes with one of the fragment.
func (fr *Fragment) Extend(part signed.Assignment) signed.Assignment {
	whole := make(signed.Assignment, len(fr.bounds))
	for x, r := range fr.bounds {
		whole[x] = r.Min
	}
	for x, source := range fr.Sources {
		whole[source] = part[x]
	}
	return whole
}

func (fr *Fragment) isOpen(x signed.Var) bool { return fr.bounds[x].Min < fr.bounds[x].Max }

func (fr *Fragment) addVar(x signed.Var, domain signed.Set) {
	fr.images[x] = fr.NewVar(domain)
	fr.Sources = append(fr.Sources, x)
}

// image returns the variable that stands for x. A fixed one is made when a constraint first needs it.
func (fr *Fragment) image(x signed.Var) signed.Var {
	if x != signed.Zero && fr.images[x] == signed.Zero {
		fr.addVar(x, signed.Values(fr.bounds[x].Min))
	}
	return fr.images[x]
}

func (fr *Fragment) view(v signed.View) signed.View {
	v.Var = fr.image(v.Var)
	return v
}

func (fr *Fragment) lit(l signed.Lit) signed.Lit {
	switch {
	case fr.holds(l):
		return signed.True()
	case fr.holds(l.Not()):
		return signed.False()
	}
	l.Var = fr.image(l.Var)
	return l
}

// holds reports whether the bounds imply l.
func (fr *Fragment) holds(l signed.Lit) bool {
	r := fr.bounds[l.Var]
	switch l.Op {
	case signed.AtLeast:
		return r.Min >= l.Value
	case signed.AtMost:
		return r.Max <= l.Value
	case signed.Equal:
		return r.Min == l.Value && r.Max == l.Value
	}
	return l.Value < r.Min || l.Value > r.Max
}

// addClauses adds what is left of the clauses of f. For each of those, and for their
// end, it returns how many the fragment had by then.
func (fr *Fragment) addClauses(f *signed.Formula) (before []int32) {
	before = make([]int32, 0, f.NumClauses()+1)
	var open []signed.Lit
	for clause := range f.Clauses() {
		before = append(before, int32(fr.NumClauses()))
		if slices.ContainsFunc(clause, fr.holds) {
			continue
		}
		open = open[:0]
		for _, l := range clause {
			if !fr.holds(l.Not()) {
				open = append(open, fr.lit(l))
			}
		}
		fr.AddClause(open...)
	}
	return append(before, int32(fr.NumClauses()))
}

// matters reports whether a constraint can still be violated.
func (fr *Fragment) matters(c signed.Constraint) bool {
	if row, ok := c.(*signed.Linear); ok && fr.holds(row.If.Not()) {
		return false
	}
	open := false
	operand.Visit(c,
		func(v signed.View) { open = open || fr.isOpen(v.Var) },
		func(l signed.Lit) { open = open || fr.isOpen(l.Var) })
	return open
}

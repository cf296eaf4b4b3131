// Package signed defines signed formulas: variables over sets of integers,
// clauses of signed literals, and constraints that stand for further clauses.
//
// A literal compares one variable with a constant. It is regular (x >= v,
// x <= v) or monosigned (x = v, x != v). No Boolean variable stands for it, so
// the size of a domain costs nothing.
package signed

import (
	"fmt"
	"iter"
	"maps"
	"slices"
)

// An Origin tells which part of a source model a clause or constraint came from.
type Origin int32

// NoOrigin marks what belongs to no one part of a model.
const NoOrigin Origin = -1

// A Sense says what is wanted of a formula's objective.
type Sense uint8

// The senses. With Satisfy there is no objective.
const (
	Satisfy Sense = iota
	Minimize
	Maximize
)

// A Formula is a conjunction of clauses and constraints, with a goal.
// Make one with New.
//
// The translation of a model with continuous variables has a further part, which
// only the translation and the solver can read. Its solutions have further values.
type Formula struct {
	Sense     Sense
	Objective View
	Search    Search

	// TieBreaks rank the solutions that have the same objective: each is minimised
	// among those that are best by all before it. With Satisfy they mean nothing.
	TieBreaks []View

	// If Projected, solutions that agree on Shown count as one.
	Projected bool
	Shown     []Var

	bounds []Interval
	sparse map[Var]Set // the domains that have holes

	truthSets []*truthSet // by Var, up to the last that has named values

	lits    []Lit // the clauses, one after another
	clauses []clause

	constraints []Constraint
	origins     []Origin // of constraints
	origin      Origin   // of what is added next

	note     any // belongs to package operand, and is dropped when a constraint is removed
	breakers any // belongs to package operand
	reals    any // the continuous part, if any; it belongs to package reals
}

type clause struct {
	end    uint32 // in lits
	origin Origin
}

// New returns a formula that has only the variable Zero.
func New() *Formula {
	return &Formula{bounds: []Interval{Zero: {}}, sparse: map[Var]Set{}, origin: NoOrigin}
}

// NumVars returns the number of variables, Zero included. They are numbered from 0.
func (f *Formula) NumVars() int { return len(f.bounds) }

// NewVar adds a variable. For an empty domain it fixes the variable to 0 and adds
// the empty clause, which makes the formula unsatisfiable.
func (f *Formula) NewVar(domain Set) Var {
	x := Var(len(f.bounds))
	f.bounds = append(f.bounds, Interval{})
	f.setDomain(x, domain)
	return x
}

// NewBool adds a variable over 0..1 and returns the literal that it is 1.
func (f *Formula) NewBool() Lit { return f.NewVar(Range(0, 1)).AtLeast(1) }

// Restrict removes from the domain of x the values outside allowed. If none
// would remain, it adds the empty clause instead, so no domain is ever empty.
func (f *Formula) Restrict(x Var, allowed Set) { f.setDomain(x, f.Domain(x).Intersect(allowed)) }

func (f *Formula) setDomain(x Var, domain Set) {
	if len(domain) == 0 {
		f.AddClause()
		return
	}
	f.bounds[x] = Interval{domain[0].Min, domain[len(domain)-1].Max}
	if len(domain) > 1 {
		f.sparse[x] = slices.Clone(domain)
	} else {
		delete(f.sparse, x)
	}
}

// Domain returns the values that x may take.
func (f *Formula) Domain(x Var) Set {
	if b := f.bounds[x]; uint64(b.Max-b.Min) > 1 {
		if domain, ok := f.sparse[x]; ok {
			return domain
		}
	}
	return Set{f.bounds[x]}
}

// Bounds returns the least and the greatest value of v. Either may be infinite.
func (f *Formula) Bounds(v View) Interval {
	b := f.bounds[v.Var]
	if v.Negated {
		b = Interval{-b.Max, -b.Min}
	}
	if b.Min != -Infinity {
		b.Min += v.Offset
	}
	if b.Max != Infinity {
		b.Max += v.Offset
	}
	return b
}

// SetOrigin names the origin of the clauses and constraints added from now on.
func (f *Formula) SetOrigin(origin Origin) { f.origin = origin }

// AddClause adds the disjunction of lits, which it copies.
func (f *Formula) AddClause(lits ...Lit) {
	if need := len(f.lits) + len(lits); need > cap(f.lits) {
		// Left to itself, append grows a large slice by a quarter, and copies it many times.
		f.lits = append(make([]Lit, 0, 2*need), f.lits...)
	}
	f.lits = append(f.lits, lits...)
	f.clauses = append(f.clauses, clause{uint32(len(f.lits)), f.origin})
}

// Add adds a constraint, which must not be modified afterwards.
func (f *Formula) Add(c Constraint) {
	f.constraints = append(f.constraints, c)
	f.origins = append(f.origins, f.origin)
}

// NumClauses returns the number of clauses.
func (f *Formula) NumClauses() int { return len(f.clauses) }

// NumConstraints returns the number of constraints other than clauses.
func (f *Formula) NumConstraints() int { return len(f.constraints) }

// Clauses yields the clauses in the order added. They must not be modified.
func (f *Formula) Clauses() iter.Seq2[[]Lit, Origin] {
	return func(yield func([]Lit, Origin) bool) {
		var start uint32
		for _, c := range f.clauses {
			if !yield(f.lits[start:c.end:c.end], c.origin) {
				return
			}
			start = c.end
		}
	}
}

// Constraints yields the constraints in the order added.
func (f *Formula) Constraints() iter.Seq2[Constraint, Origin] {
	return func(yield func(Constraint, Origin) bool) {
		for i, c := range f.constraints {
			if !yield(c, f.origins[i]) {
				return
			}
		}
	}
}

// Replace offers each constraint to replace, in order, and removes those for
// which it returns true. What replace adds to f takes the origin of the
// constraint on offer, and is not offered in turn.
func (f *Formula) Replace(replace func(Constraint, Origin) bool) {
	defer f.SetOrigin(f.origin)
	kept := 0
	offered := len(f.constraints)
	f.note = nil
	for i := range offered {
		c, origin := f.constraints[i], f.origins[i]
		f.constraints[i], f.origin = nil, origin
		if !replace(c, origin) {
			f.constraints[kept], f.origins[kept] = c, origin
			kept++
		}
	}
	f.constraints = slices.Delete(f.constraints, kept, offered)
	f.origins = slices.Delete(f.origins, kept, offered)
}

// Unconstrained returns a formula with the variables, goal, projection and
// search advice of f, and with no clause or constraint: the start of a rewriting
// of f. The two share the slices of TieBreaks, Shown and Search. The empty clause
// that stands for an empty domain is left out like any other.
func (f *Formula) Unconstrained() *Formula {
	return &Formula{
		Sense: f.Sense, Objective: f.Objective, TieBreaks: f.TieBreaks, Search: f.Search,
		Projected: f.Projected, Shown: f.Shown,
		bounds: slices.Clone(f.bounds), sparse: maps.Clone(f.sparse), truthSets: f.truthSets, origin: NoOrigin, reals: f.reals,
	}
}

// Check returns nil if a satisfies f, or else an error that names a domain,
// clause or constraint that it breaks. It does not check a continuous part.
func (f *Formula) Check(a Assignment) error {
	if f.reals != nil {
		a = a[:min(len(a), f.NumVars())]
	}
	if len(a) != f.NumVars() {
		return fmt.Errorf("%d values for %d variables", len(a), f.NumVars())
	}
	for x, value := range a {
		if !f.Domain(Var(x)).Contains(value) {
			return fmt.Errorf("x%d = %d is outside its domain", x, value)
		}
	}
	for lits := range f.Clauses() {
		if !slices.ContainsFunc(lits, a.Holds) {
			return fmt.Errorf("clause %v is false", lits)
		}
	}
	for _, c := range f.constraints {
		if !c.Holds(a) {
			return fmt.Errorf("constraint %T%+v is false", c, c)
		}
	}
	return nil
}

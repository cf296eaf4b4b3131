package translate

import (
	"cmp"
	"fmt"

	"regsat/flatzinc"
	"regsat/internal/discrete"
	"regsat/solver/signed"
	"regsat/translate/internal/alias"
)

// A translator holds the state of one translation.
//
// It uses views and literals at two levels. Those over the classes name roots of
// t.classes: find returns them, and all reasoning is done on them. Those of the
// formula are the only ones that may be put in it: view and lit return them for an
// expression, lowerView and lower for a view or a literal over the classes.
type translator struct {
	scaling *discrete.Scaling
	model   *flatzinc.Model // that of scaling
	classes *alias.Classes
	roots   []root          // indexed by the variables of classes
	pending []signed.Origin // the constraints not yet accounted for

	listed   map[flatzinc.Expr]listedSet
	ownRules map[signed.Origin]*rule // in place of the rules of their predicates

	f      *signed.Formula
	reals  continuousPart // of f, if the model has floats
	origin signed.Origin  // of what is being posted

	warnings    []*flatzinc.Error
	fixedSearch bool    // as in Options
	degrees     []int32 // by root, once a branching has asked; see countConstraints

	// Caches.
	indicators map[signed.Lit]signed.Var
	fixed      map[int64]signed.Var
	arrays     map[flatzinc.Expr][]signed.View
	valueSets  map[flatzinc.Expr]signed.Set

	observedSets map[flatzinc.Expr]bool
	covers       coverCache

	combinations int64 // of values, in the equations tabulated so far

	termSlab   slab[signed.Term]
	viewSlab   slab[signed.View]
	linearSlab slab[signed.Linear]

	// Scratch space.
	sum, lowered sum
	disjuncts    []signed.Lit
	clause       []signed.Lit
	set          signed.Set
}

// A root says what has become of a class.
type root struct {
	// A Boolean with a definition is that literal, over a root that has none.
	// Otherwise a class that is not fixed is a variable of the formula.
	definition signed.Lit
	variable   signed.Var

	// The numbers of occurrences that a rise, or a fall, in the value could break.
	resistRise, resistFall int32

	underlies bool // a definition, so it cannot get one itself
}

func (r *root) isDefined() bool { return r.definition.Var != signed.Zero }

// member returns the number that x has in the classes.
func member(x flatzinc.Var) signed.Var { return signed.Var(x) + 1 }

var senses = []signed.Sense{
	flatzinc.Satisfy:  signed.Satisfy,
	flatzinc.Minimize: signed.Minimize,
	flatzinc.Maximize: signed.Maximize,
}

func newTranslator(scaling *discrete.Scaling) *translator {
	m := scaling.Model
	t := &translator{
		scaling:    scaling,
		model:      m,
		classes:    alias.New(m.NumVars()),
		roots:      make([]root, m.NumVars()+1),
		f:          signed.New(),
		origin:     signed.NoOrigin,
		indicators: map[signed.Lit]signed.Var{},
		fixed:      map[int64]signed.Var{},
		arrays:     map[flatzinc.Expr][]signed.View{},
		valueSets:  map[flatzinc.Expr]signed.Set{},

		observedSets: map[flatzinc.Expr]bool{},
	}
	t.f.Sense = senses[m.Solve().Goal]
	return t
}

// listConstraints makes all constraints pending that are not to be omitted.
func (t *translator) listConstraints(omit func(int) bool) error {
	t.pending = make([]signed.Origin, 0, t.model.NumConstraints())
	for i := range t.model.NumConstraints() {
		if omit != nil && i < t.scaling.Original.NumConstraints() && omit(i) {
			continue
		}
		t.pending = append(t.pending, signed.Origin(i))
		if c := t.model.Constraint(i); rules[c.Predicate()].post == nil {
			return &flatzinc.Error{Pos: c.Pos(), Cause: fmt.Sprintf("constraint %v is not supported", c.Predicate())}
		}
	}
	return nil
}

// sweep visits the pending constraints in order, and drops those for which
// visit reports that it is done. It stops once the classes have failed.
func (t *translator) sweep(visit func(c flatzinc.Constraint, r *rule) (done bool)) {
	kept := t.pending[:0]
	for _, i := range t.pending {
		if t.classes.Failed() {
			return
		}
		t.setOrigin(i)
		c := t.model.Constraint(int(i))
		if !visit(c, cmp.Or(t.ownRules[i], &rules[c.Predicate()])) {
			kept = append(kept, i)
		}
	}
	t.pending = kept
	if !t.classes.Failed() {
		t.setOrigin(signed.NoOrigin)
	}
}

func (t *translator) setOrigin(origin signed.Origin) {
	t.origin = origin
	t.f.SetOrigin(signed.Origin(t.scaling.Origin(int(origin))))
}

func (t *translator) postConstraints() {
	t.sweep(func(c flatzinc.Constraint, r *rule) bool {
		when := control{t.lower(t.condition(c).AtLeast(1)), signed.False()}
		if c.Predicate().Form() == flatzinc.Reified {
			when.fails = when.holds.Not()
		}
		r.post(t, c.Args(), when)
		return true
	})
}

// condition returns, over the classes, the Boolean that implies the relation of c.
func (t *translator) condition(c flatzinc.Constraint) signed.View {
	if c.Predicate().Form() == flatzinc.Plain {
		return signed.Constant(1)
	}
	args := c.Args()
	return t.find(args.At(args.Len() - 1))
}

// find returns a variable or a constant as a view over the classes.
func (t *translator) find(e flatzinc.Expr) signed.View {
	if e.Kind() == flatzinc.KindVar {
		return t.classes.Find(member(e.Var()))
	}
	return signed.Constant(e.Int())
}

// findSet returns a set of the model. It is valid until t.set is used again.
func (t *translator) findSet(s flatzinc.Set) signed.Set {
	t.set = t.set[:0]
	for _, r := range s {
		t.set = append(t.set, signed.Interval(r))
	}
	return t.set
}

// lit returns the literal of the formula that a Boolean expression is true.
func (t *translator) lit(e flatzinc.Expr) signed.Lit { return t.lower(t.find(e).AtLeast(1)) }

// view returns a variable or a constant as a view of the formula.
func (t *translator) view(e flatzinc.Expr) signed.View { return t.lowerView(t.find(e)) }

// minSharedArray is the length from which sharing an array beats copying it.
const minSharedArray = 16

// views returns an array as views of the formula. They must not be modified,
// as all uses of a named array share them.
func (t *translator) views(array flatzinc.Expr) []signed.View {
	elems := array.Array()
	shared := elems.Len() >= minSharedArray
	if shared {
		if views, ok := t.arrays[array]; ok {
			return views
		}
	}
	views := t.viewSlab.take(elems.Len())
	for i, e := range elems.All() {
		views[i] = t.view(e)
	}
	if shared {
		t.arrays[array] = views
	}
	return views
}

// resolve simplifies a literal over the classes, and replaces a defined Boolean
// by its definition.
func (t *translator) resolve(l signed.Lit) signed.Lit {
	l = t.classes.Simplify(l)
	switch r := &t.roots[l.Var]; {
	case !r.isDefined():
		return l
	case l.Op == signed.AtLeast:
		return r.definition
	default:
		return r.definition.Not()
	}
}

// lower returns the literal of the formula for one over the classes. If the
// domain decides it, that is signed.True or signed.False.
func (t *translator) lower(l signed.Lit) signed.Lit {
	l = t.resolve(l)
	l.Var = t.roots[l.Var].variable
	return l
}

// lowerView returns the view of the formula for one over the classes.
func (t *translator) lowerView(v signed.View) signed.View {
	r := &t.roots[v.Var]
	if r.isDefined() {
		return alias.Compose(v, t.indicator(r.definition))
	}
	v.Var = r.variable
	return v
}

// indicator returns a view of the formula that is 1 if a literal over the
// classes holds, and 0 otherwise. A literal and its complement share a variable.
func (t *translator) indicator(l signed.Lit) signed.View {
	if v, ok := t.classes.Number(l); ok {
		return t.lowerView(v)
	}
	if l.Op == signed.AtMost || l.Op == signed.NotEqual {
		return t.indicator(l.Not()).Neg().Plus(1)
	}
	x, ok := t.indicators[l]
	if !ok {
		x = t.f.NewBool().Var
		t.indicators[l] = x
		t.f.SetOrigin(signed.NoOrigin) // other constraints may come to share it
		t.f.Add(&signed.Indicator{Var: x, Lit: t.lower(l)})
		t.setOrigin(t.origin)
	}
	return x.View()
}

// fixedVar returns a variable of the formula whose only value is k.
func (t *translator) fixedVar(k int64) signed.Var {
	x, ok := t.fixed[k]
	if !ok {
		x = t.f.NewVar(signed.Range(k, k))
		t.fixed[k] = x
	}
	return x
}

// imply adds the clause that cond implies one of lits, all of the formula.
func (t *translator) imply(cond signed.Lit, lits ...signed.Lit) {
	if cond == signed.False() {
		return
	}
	t.clause = t.clause[:0]
	if cond != signed.True() {
		t.clause = append(t.clause, cond.Not())
	}
	for _, l := range lits {
		switch l {
		case signed.True(), cond:
			return
		case signed.False():
		default:
			t.clause = append(t.clause, l)
		}
	}
	t.f.AddClause(t.clause...)
}

// postLiteral posts the relation that a literal of the formula holds.
func (t *translator) postLiteral(l signed.Lit, when control) {
	t.imply(when.holds, l)
	t.imply(when.fails, l.Not())
}

// A slab hands out small slices from few large allocations.
type slab[T any] struct{ free []T }

const slabSize = 1024

// take returns n zeroed elements.
func (s *slab[T]) take(n int) []T {
	if n > len(s.free) {
		if n > slabSize/8 {
			return make([]T, n)
		}
		s.free = make([]T, slabSize)
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

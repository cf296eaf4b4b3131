package restate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

// A set variable is the Booleans that the model has for its possible elements.

func init() {
	define(map[string]definition{
		"set_eq": noElement(inOneOnly), "set_ne": setsDiffer,
		"set_subset": noElement(inFirstOnly), "set_superset": noElement(inSecondOnly),
		"set_lt": setLess, "set_le": setAtMost, "set_gt": setGreater, "set_ge": setAtLeast,
		"set_union": setOperation(inEither), "set_intersect": setOperation(inBoth),
		"set_diff": setOperation(inFirstOnly), "set_symdiff": setOperation(inOneOnly),
		"set_card": setSize, "set_min": setExtreme(plain.Le), "set_max": setExtreme(plain.Ge),
		"array_set_element": setElement, "array_var_set_element": setElement,
	})
}

// has returns the literal that v is in a constant or variable set.
func (r *reader) has(set flatzinc.Expr, v int64) signed.Lit {
	if set.Kind() == flatzinc.KindSet {
		if set.Set().Contains(v) {
			return signed.True()
		}
		return signed.False()
	}
	x := set.SetVariable().Member(v)
	if x == flatzinc.NoVar {
		return signed.False()
	}
	return r.vars[x].AtLeast(1)
}

// changes returns, in ascending order, the integers at which one of some sets
// may differ from what it is at the integer before. What holds of the sets at
// these holds at all integers, apart from those below them, which are in none.
func changes(sets ...flatzinc.Expr) []int64 {
	var points []int64
	for _, set := range sets {
		if set.Kind() == flatzinc.KindSetVar {
			for _, v := range set.SetVariable().Elements {
				points = append(points, v, v+1)
			}
			continue
		}
		for _, interval := range set.Set() {
			points = append(points, interval.Min)
			if interval.Max != flatzinc.Infinity {
				points = append(points, interval.Max+1)
			}
		}
	}
	slices.Sort(points)
	return slices.Compact(points)
}

// all returns a new literal that holds exactly if all of lits do.
func (r *reader) all(lits ...signed.Lit) signed.Lit {
	l := r.NewBool()
	r.And(plain.ExactlyIf(l), lits...)
	return l
}

func (r *reader) some(lits ...signed.Lit) signed.Lit { return r.all(plain.Negations(lits)...).Not() }

// A gate returns a literal that is a function of two.
type gate func(r *reader, x, y signed.Lit) signed.Lit

func inBoth(r *reader, x, y signed.Lit) signed.Lit       { return r.all(x, y) }
func inEither(r *reader, x, y signed.Lit) signed.Lit     { return r.some(x, y) }
func inFirstOnly(r *reader, x, y signed.Lit) signed.Lit  { return r.all(x, y.Not()) }
func inSecondOnly(r *reader, x, y signed.Lit) signed.Lit { return r.all(x.Not(), y) }

func inOneOnly(r *reader, x, y signed.Lit) signed.Lit {
	l := r.NewBool()
	r.AddClause(l.Not(), x, y)
	r.AddClause(l.Not(), x.Not(), y.Not())
	r.AddClause(l, x.Not(), y)
	r.AddClause(l, x, y.Not())
	return l
}

// somewhere states the relation that a gate is true of two sets at some integer.
func (r *reader) somewhere(when plain.Control, g gate, s, t flatzinc.Expr) {
	var lits []signed.Lit
	for _, v := range changes(s, t) {
		lits = append(lits, g(r, r.has(s, v), r.has(t, v)))
	}
	r.Or(when, lits...)
}

func setsDiffer(r *reader) { r.somewhere(r.when, inOneOnly, r.args.At(0), r.args.At(1)) }

// noElement defines the relation that no integer passes a gate.
func noElement(g gate) definition {
	return func(r *reader) { r.somewhere(r.when.Negated(), g, r.args.At(0), r.args.At(1)) }
}

// setOperation defines the relation that the third set has the integers that pass a gate.
func setOperation(g gate) definition {
	return func(r *reader) {
		s, t, result := r.args.At(0), r.args.At(1), r.args.At(2)
		var faults []signed.Lit
		for _, v := range changes(s, t, result) {
			faults = append(faults, inOneOnly(r, g(r, r.has(s, v), r.has(t, v)), r.has(result, v)))
		}
		r.Or(r.when.Negated(), faults...)
	}
}

// precedes states the relation that the ascending list of the elements of s
// comes strictly before that of t. That is so if they agree below some integer,
// and there either t has it and s has ended, or only s has it and t goes on.
func (r *reader) precedes(when plain.Control, s, t flatzinc.Expr) {
	points := changes(s, t)
	sGoesOn, tGoesOn := r.goesOn(s, points), r.goesOn(t, points)
	agreeBelow := signed.True()
	var ways []signed.Lit
	for i, v := range points {
		x, y := r.has(s, v), r.has(t, v)
		ways = append(ways, r.all(agreeBelow, y, sGoesOn[i].Not()), r.all(agreeBelow, x, y.Not(), tGoesOn[i]))
		agreeBelow = r.all(agreeBelow, inOneOnly(r, x, y).Not())
	}
	r.Or(when, ways...)
}

// goesOn returns for each of points the literal that a set has it or a later one.
func (r *reader) goesOn(set flatzinc.Expr, points []int64) []signed.Lit {
	lits, later := make([]signed.Lit, len(points)), signed.False()
	for i, v := range slices.Backward(points) {
		later = r.some(r.has(set, v), later)
		lits[i] = later
	}
	return lits
}

func setLess(r *reader)    { r.precedes(r.when, r.args.At(0), r.args.At(1)) }
func setGreater(r *reader) { r.precedes(r.when, r.args.At(1), r.args.At(0)) }
func setAtMost(r *reader)  { r.precedes(r.when.Negated(), r.args.At(1), r.args.At(0)) }
func setAtLeast(r *reader) { r.precedes(r.when.Negated(), r.args.At(0), r.args.At(1)) }

// contains states the relation that x, a constant or a plain variable, is in a set variable.
func (r *reader) contains(when plain.Control, set flatzinc.Expr, x signed.View) {
	if x.Var == signed.Zero {
		r.Or(when, r.has(set, x.Offset))
		return
	}
	elements := set.SetVariable().Elements
	r.Confine(when.Holds, x, signed.Values(elements...))
	for _, v := range elements {
		if r.canBe(x, v) {
			r.Imply(when.Holds, x.NotEqual(v), r.has(set, v))
			r.Imply(when.Fails, x.NotEqual(v), r.has(set, v).Not())
		}
	}
}

func setSize(r *reader) {
	if r.args.At(0).Kind() == flatzinc.KindSet {
		r.Linear(r.when, r.Plus(nil, 1, signed.Constant(r.set(0).Size())), plain.Eq, r.view(1))
		return
	}
	set := r.args.At(0).SetVariable()
	var size plain.Sum
	for _, v := range set.Elements {
		size = r.Plus(size, 1, r.vars[set.Member(v)].View())
	}
	r.Linear(r.when, size, plain.Eq, r.view(1))
}

// setExtreme defines the least or the greatest element: an integer that is in the
// set, and stands in the comparison c to all its elements.
func setExtreme(c plain.Comparison) definition {
	return func(r *reader) {
		set, x := r.args.At(0), r.view(1)
		if set.Kind() == flatzinc.KindSetVar {
			r.contains(plain.Always, set, x)
			for _, v := range set.SetVariable().Elements {
				r.Compare(plain.OnlyIf(r.has(set, v)), x, c, signed.Constant(v))
			}
			return
		}
		r.restrict(r.set(0), x)
		for _, interval := range set.Set() {
			end := interval.Min
			if c == plain.Ge {
				end = interval.Max
			}
			if end == flatzinc.Infinity || end == -flatzinc.Infinity {
				r.AddClause()
			} else {
				r.Compare(plain.Always, x, c, signed.Constant(end))
			}
		}
	}
}

func setElement(r *reader) {
	index, array, result := r.view(0), r.args.At(1).Array(), r.args.At(2)
	r.restrict(signed.Range(1, int64(array.Len())), index)
	for i, set := range array.All() {
		other := index.NotEqual(int64(i + 1))
		for _, v := range changes(set, result) {
			r.AddClause(other, r.has(set, v).Not(), r.has(result, v))
			r.AddClause(other, r.has(set, v), r.has(result, v).Not())
		}
	}
}

package restate

import (
	"fmt"

	"regsat/flatzinc"
	"regsat/internal/discrete"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

// Scale returns the scaling of m to integers, or an error if m has continuous variables.
func Scale(m *flatzinc.Model) (*discrete.Scaling, error) {
	scaling, err := discrete.Scale(m, nil)
	if err != nil {
		return nil, err
	}
	return scaling, scaling.Require("a proof")
}

// Model returns a formula with the solutions and the goal of a scaled model, and the
// variable that stands for each of its own. The origin of a clause or constraint is
// the number of a constraint of the original.
func Model(scaling *discrete.Scaling) (*signed.Formula, []signed.Var, error) {
	m := scaling.Model
	r := &reader{Builder: plain.NewBuilder(signed.New()), arrays: map[flatzinc.Expr][]signed.View{}, matches: map[[2]signed.View]signed.View{}}
	r.declare(m)
	for i := range m.NumConstraints() {
		c := m.Constraint(i)
		restate := definitions[c.Predicate().Relation()]
		if restate == nil {
			return nil, nil, &flatzinc.Error{Pos: c.Pos(), Cause: fmt.Sprintf("constraint %v is not supported in proofs", c.Predicate())}
		}
		r.args = c.Args()
		r.when = plain.Always
		switch c.Predicate().Form() {
		case flatzinc.Reified:
			r.when = plain.ExactlyIf(r.lit(r.args.Len() - 1))
		case flatzinc.Implied:
			r.when = plain.OnlyIf(r.lit(r.args.Len() - 1))
		}
		r.SetOrigin(signed.Origin(scaling.Origin(i)))
		restate(r)
	}
	if solve := m.Solve(); solve.Goal != flatzinc.Satisfy {
		r.Sense, r.Objective = signed.Minimize, r.viewOf(solve.Objective)
		if solve.Goal == flatzinc.Maximize {
			r.Sense = signed.Maximize
		}
	}
	return r.Formula, r.vars, nil
}

// A reader restates one constraint after another. Its accessors take the
// position of an argument.
type reader struct {
	*plain.Builder
	vars    []signed.Var // by variable of the model
	arrays  map[flatzinc.Expr][]signed.View
	matches map[[2]signed.View]signed.View

	args flatzinc.Array
	when plain.Control
}

// declare makes the variables. Two share one if they are declared equal, or if
// one is the other's bool2int.
func (r *reader) declare(m *flatzinc.Model) {
	leader := make([]flatzinc.Var, m.NumVars()) // an earlier variable that is equal, or itself
	first := func(x flatzinc.Var) flatzinc.Var {
		for ; leader[x] != x; x = leader[x] {
			leader[x] = leader[leader[x]]
		}
		return x
	}
	for x := range flatzinc.Var(len(leader)) {
		leader[x] = x
		if m.Variable(x).Assigned && m.Variable(x).Value.Kind() == flatzinc.KindVar {
			leader[x] = m.Variable(x).Value.Var()
		}
	}
	for i := range m.NumConstraints() {
		if c := m.Constraint(i); c.Predicate().Relation() == "bool2int" && c.Arg(0).Kind() == flatzinc.KindVar && c.Arg(1).Kind() == flatzinc.KindVar {
			x, y := first(c.Arg(0).Var()), first(c.Arg(1).Var())
			leader[max(x, y)] = min(x, y)
		}
	}

	r.vars = make([]signed.Var, len(leader))
	for x := range flatzinc.Var(len(leader)) {
		v := m.Variable(x)
		if first(x) == x {
			r.vars[x] = r.NewVar(setOf(v.Domain))
		} else {
			r.vars[x] = r.vars[first(x)]
			r.Restrict(r.vars[x], setOf(v.Domain))
		}
		if v.Assigned && v.Value.Kind() != flatzinc.KindVar {
			r.Restrict(r.vars[x], signed.Values(v.Value.Int()))
		}
	}
}

func setOf(s flatzinc.Set) signed.Set {
	set := make(signed.Set, len(s))
	for i, r := range s {
		set[i] = signed.Interval(r)
	}
	return set
}

// viewOf returns a constant or a plain variable.
func (r *reader) viewOf(e flatzinc.Expr) signed.View {
	if e.Kind() == flatzinc.KindVar {
		return r.vars[e.Var()].View()
	}
	return signed.Constant(e.Int())
}

func (r *reader) int(i int) int64        { return r.args.At(i).Int() }
func (r *reader) set(i int) signed.Set   { return setOf(r.args.At(i).Set()) }
func (r *reader) view(i int) signed.View { return r.viewOf(r.args.At(i)) }
func (r *reader) lit(i int) signed.Lit   { return r.view(i).AtLeast(1) }

func (r *reader) ints(i int) []int64 { return each(r.args.At(i), flatzinc.Expr.Int) }
func (r *reader) lits(i int) []signed.Lit {
	return each(r.args.At(i), func(e flatzinc.Expr) signed.Lit { return r.viewOf(e).AtLeast(1) })
}

// views returns an array, which must not be modified: all uses of a long one share it.
func (r *reader) views(i int) []signed.View {
	const long = 16
	array := r.args.At(i)
	views, ok := r.arrays[array]
	if !ok {
		views = each(array, r.viewOf)
		if len(views) >= long {
			r.arrays[array] = views
		}
	}
	return views
}

func each[T any](array flatzinc.Expr, convert func(flatzinc.Expr) T) []T {
	out := make([]T, array.Array().Len())
	for i, e := range array.Array().All() {
		out[i] = convert(e)
	}
	return out
}

// restrict keeps constants and plain variables to the allowed values.
func (r *reader) restrict(allowed signed.Set, views ...signed.View) {
	for _, v := range views {
		if v.Var != signed.Zero {
			r.Restrict(v.Var, allowed)
		} else if !allowed.Contains(v.Offset) {
			r.AddClause()
		}
	}
}

// positions restricts indices to the n integers from first on, and returns them counted from 0.
func (r *reader) positions(first int64, n int, indices ...signed.View) []signed.View {
	allowed := signed.Range(first, first+int64(n)-1)
	r.restrict(allowed, indices...)
	shifted := make([]signed.View, len(indices))
	for i, v := range indices {
		// An index that cannot be in range has made the formula false already.
		if allowed.Contains(r.Bounds(v).Min) {
			shifted[i] = v.Plus(-first)
		}
	}
	return shifted
}

// match returns a variable that is 1 if x = y, and 0 otherwise.
func (r *reader) match(x, y signed.View) signed.View {
	same, ok := r.matches[[2]signed.View{x, y}]
	if !ok {
		l := r.NewBool()
		r.Compare(plain.ExactlyIf(l), x, plain.Eq, y)
		same = l.Var.View()
		r.matches[[2]signed.View{x, y}] = same
	}
	return same
}

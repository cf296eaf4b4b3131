package discrete

import (
	"math/big"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/interval"
)

// A scaler holds the state of one scaling.
type scaler struct {
	*Scaling
	editor

	quantities []*quantity // by variable of the original; nil unless it is a discrete float
	computed   []bool      // likewise: it depends on a constant that MiniZinc may have computed
	facts      []fact
	origin     int // of what is being posted

	constants map[float64]*big.Rat
	twins     map[flatzinc.Var]flatzinc.Expr
	sources   map[flatzinc.Var]*fact // the definitions of the discrete floats
	tabulated float64                // entries, in all tables so far
}

// A fact is a constraint on floats, or the value in the declaration of a float.
type fact struct {
	predicate, relation string
	form                flatzinc.Form
	args                []flatzinc.Expr
	floats              []flatzinc.Var // among args

	origin   int
	declared flatzinc.Var // if origin is NoOrigin

	unknown int  // how many of its floats are not known, for propagate
	done    bool // it has been replaced
}

func newScaler(result *Scaling, e editor) *scaler {
	return &scaler{
		Scaling:    result,
		editor:     e,
		quantities: make([]*quantity, result.Original.NumVars()),
		computed:   make([]bool, result.Original.NumVars()),
		constants:  map[float64]*big.Rat{},
		twins:      map[flatzinc.Var]flatzinc.Expr{},
		sources:    map[flatzinc.Var]*fact{},
	}
}

func (s *scaler) post(predicate string, args ...flatzinc.Expr) {
	s.Post(predicate, args...)
	s.origins = append(s.origins, s.origin)
}

var suffixes = [...]string{flatzinc.Plain: "", flatzinc.Reified: "_reif", flatzinc.Implied: "_imp"}

// postAs posts a relation in the form that f has, and with its Boolean.
func (s *scaler) postAs(f *fact, relation string, args ...flatzinc.Expr) {
	if f.form != flatzinc.Plain {
		args = append(args, f.args[len(f.args)-1])
	}
	s.post(relation+suffixes[f.form], args...)
}

func (s *scaler) visit(f *fact) {
	s.origin = f.origin
	if f.origin == NoOrigin {
		s.AtVariable(f.declared)
	} else {
		s.AtConstraint(f.origin)
	}
}

// retire takes f out of the model.
func (s *scaler) retire(f *fact) {
	f.done = true
	if f.origin == NoOrigin {
		s.Unassign(f.declared)
	} else {
		s.Drop(f.origin)
	}
}

// scaleConstraints finds the discrete floats by following definitions from the integers,
// and then restates the other constraints.
func (s *scaler) scaleConstraints(omit func(int) bool) {
	s.collectFacts(omit)
	s.followDefinitions()
	for i := range s.facts {
		f := &s.facts[i]
		if f.done {
			continue
		}
		s.visit(f)
		if !slices.ContainsFunc(f.floats, s.isContinuous) && s.restate(f) || s.recallOnGrid(f) {
			s.retire(f)
		} else {
			s.keepContinuous(f)
		}
	}
}

func (s *scaler) collectFacts(omit func(int) bool) {
	for x := range flatzinc.Var(s.Original.NumVars()) {
		if v := s.Original.Variable(x); v.Float && v.Assigned {
			args := []flatzinc.Expr{s.FloatVariable(x), v.Value}
			s.facts = append(s.facts, fact{predicate: "float_eq", relation: "float_eq", args: args, origin: NoOrigin, declared: x})
		}
	}
	for i := range s.Original.NumConstraints() {
		c := s.Original.Constraint(i)
		switch p := c.Predicate(); {
		case !p.OnFloats():
		case omit != nil && omit(i):
			s.Drop(i)
		default:
			f := fact{predicate: p.String(), relation: p.Relation(), form: p.Form(), args: list(c.Args()), origin: i}
			last := len(f.args) - 1
			if f.form != flatzinc.Plain && f.args[last].Kind() == flatzinc.KindBool && f.args[last].Int() == 1 {
				f = fact{predicate: f.relation, relation: f.relation, args: f.args[:last], origin: i}
			}
			s.facts = append(s.facts, f)
		}
	}
	for i := range s.facts {
		s.facts[i].floats = floatsIn(s.facts[i].args)
	}
}

func list(array flatzinc.Array) []flatzinc.Expr {
	exprs := make([]flatzinc.Expr, array.Len())
	for i, e := range array.All() {
		exprs[i] = e
	}
	return exprs
}

// scalars returns exprs with each array replaced by its elements.
func scalars(exprs ...flatzinc.Expr) []flatzinc.Expr {
	var flat []flatzinc.Expr
	for _, e := range exprs {
		if e.Kind() == flatzinc.KindArray {
			flat = append(flat, list(e.Array())...)
		} else {
			flat = append(flat, e)
		}
	}
	return flat
}

// floatsIn returns the float variables among arguments, each once.
func floatsIn(args []flatzinc.Expr) []flatzinc.Var {
	var vars []flatzinc.Var
	for _, e := range scalars(args...) {
		if e.Kind() == flatzinc.KindFloatVar {
			vars = append(vars, e.Var())
		}
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

func (s *scaler) isDiscrete(x flatzinc.Var) bool   { return s.quantities[x] != nil }
func (s *scaler) isContinuous(x flatzinc.Var) bool { return s.quantities[x] == nil }

// followDefinitions finds the discrete floats, starting from the integers and from the
// floats that are declared with a list of values.
func (s *scaler) followDefinitions() {
	// A value that MiniZinc has computed comes last, as a definition tells better what it is.
	for _, computed := range []bool{false, true} {
		for x := range flatzinc.Var(len(s.quantities)) {
			domain := s.Original.Variable(x).FloatDomain
			if !s.Original.Variable(x).Float || s.isDiscrete(x) || computed != (len(domain) == 1 && interval.IsComputed(domain[0].Min)) {
				continue
			}
			s.visit(&fact{origin: NoOrigin, declared: x})
			if q := s.oneOf(domain); q != nil && s.bind(x, q) {
				s.computed[x] = computed
			}
		}
		s.propagate(s.isDiscrete, s.tryDefinition)
	}
}

// tryDefinition reports whether f has made x discrete.
func (s *scaler) tryDefinition(f *fact, x flatzinc.Var) bool {
	s.visit(f)
	if q := s.define(f, x); q != nil && s.bind(x, q) {
		s.sources[x] = f
		s.computed[x] = s.hasComputed(f)
		s.retire(f)
	}
	return f.done
}

// hasComputed reports whether f depends on a constant that MiniZinc may have computed.
func (s *scaler) hasComputed(f *fact) bool {
	return slices.ContainsFunc(scalars(f.args...), func(e flatzinc.Expr) bool {
		return e.Kind() == flatzinc.KindFloat && interval.IsComputed(e.Float()) || e.Kind() == flatzinc.KindFloatVar && s.computed[e.Var()]
	})
}

// propagate offers each plain fact to learn, once it has one variable left that is not
// known. That reports whether the variable has become known.
func (s *scaler) propagate(known func(flatzinc.Var) bool, learn func(*fact, flatzinc.Var) bool) {
	uses := make([][]*fact, len(s.quantities))
	var ready []*fact
	for i := range s.facts {
		f := &s.facts[i]
		f.unknown = 0
		for _, x := range f.floats {
			if !known(x) && f.form == flatzinc.Plain {
				uses[x] = append(uses[x], f)
				f.unknown++
			}
		}
		if f.unknown == 1 {
			ready = append(ready, f)
		}
	}
	for next := 0; next < len(ready); next++ {
		f := ready[next]
		i := slices.IndexFunc(f.floats, func(x flatzinc.Var) bool { return !known(x) })
		if i < 0 || !learn(f, f.floats[i]) {
			continue
		}
		for _, user := range uses[f.floats[i]] {
			user.unknown--
			if user.unknown == 1 {
				ready = append(ready, user)
			}
		}
	}
}

// define returns the quantity that f makes of x, or nil. It posts only what f implies.
func (s *scaler) define(f *fact, x flatzinc.Var) *quantity {
	if r, comparison := s.rowOf(f, x); comparison == equal {
		return s.solveFor(r)
	}
	if f.relation == "float_set_in" {
		return s.oneOf(f.args[1].FloatSet())
	}
	fn, known := functions[f.relation]
	if !known || f.args[fn.result].Kind() != flatzinc.KindFloatVar || f.args[fn.result].Var() != x {
		return nil
	}
	return fn.apply(s, f.args)
}

// restate posts f, all of whose floats are discrete, as constraints on integers. It
// reports whether it could.
func (s *scaler) restate(f *fact) bool {
	if r, comparison := s.rowOf(f, flatzinc.NoVar); comparison != noComparison {
		return s.compare(f, r, comparison)
	}
	if f.relation == "float_set_in" {
		q := s.quantityOf(f.args[0])
		counts, ok := s.within(q, f.args[1].FloatSet())
		if ok {
			s.postAs(f, "set_in", q.count, s.Set(counts))
		}
		return ok
	}
	if _, isRecall := recalls[f.relation]; isRecall {
		return false
	}
	fn := functions[f.relation]
	result := fn.apply(s, f.args)
	return result != nil && s.compare(f, row{terms: []term{{one, result}, {minusOne, s.quantityOf(f.args[fn.result])}}, constant: zero}, equal)
}

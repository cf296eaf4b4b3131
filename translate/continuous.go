package translate

// This file builds the continuous part of a formula from the float variables of a
// model. The rules for their constraints are in floats.go.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"regsat/flatzinc"
	"regsat/internal/reals"
	"regsat/solver/signed"
)

// A continuousPart is the program of a formula while it is built.
type continuousPart struct {
	*reals.Program
	varOf []reals.Var // by variable of the model; reals.NoVar unless it is a float
	fault *flatzinc.Error

	wishes map[reals.Var]wish
}

// declareFloats gives each float variable of the model one of the program.
func (t *translator) declareFloats() {
	if !t.model.HasFloats() {
		return
	}
	t.reals = continuousPart{Program: reals.New(), varOf: make([]reals.Var, t.model.NumVars()), wishes: map[reals.Var]wish{}}
	reals.Attach(t.f, t.reals.Program)
	for x := range flatzinc.Var(t.model.NumVars()) {
		t.reals.varOf[x] = reals.NoVar
		v := t.model.Variable(x)
		if !v.Float {
			continue
		}
		y := t.reals.NewVar(math.Inf(-1), math.Inf(1))
		t.reals.varOf[x] = y
		t.postFloatMember(realSum{}.plusVar(1, y), v.FloatDomain, always)
		if v.Assigned {
			t.postRow(signed.True(), t.realOf(v.Value).plusVar(-1, y), reals.Equal)
		}
	}
}

// A realSum is a linear expression over the program. Its methods return a new one.
type realSum struct {
	terms    []reals.Term
	constant reals.Number
}

// realOf returns a float variable or a constant as a sum.
func (t *translator) realOf(e flatzinc.Expr) realSum {
	var s realSum
	t.addReal(&s, 1, e)
	return s
}

// addReal adds coef times a float variable or a constant to s.
func (t *translator) addReal(s *realSum, coef float64, e flatzinc.Expr) {
	switch {
	case !t.accepts(coef):
	case e.Kind() == flatzinc.KindFloatVar:
		s.terms = append(s.terms, reals.Term{Coef: reals.Decimal(coef), Var: t.reals.varOf[e.Var()]})
	case e.Kind() == flatzinc.KindInt:
		s.constant = s.constant.Add(reals.Decimal(coef).Mul(reals.Integer(e.Int())))
	case math.IsInf(e.Float(), 0):
		t.refuseNumber(e.Float())
	default:
		s.constant = s.constant.Add(reals.Decimal(coef).Mul(reals.Decimal(e.Float())))
	}
}

func (s realSum) plusVar(coef float64, x reals.Var) realSum {
	return realSum{append(slices.Clip(s.terms), reals.Term{Coef: reals.Decimal(coef), Var: x}), s.constant}
}

func (s realSum) plusConstant(k float64) realSum {
	return realSum{s.terms, s.constant.Add(reals.Decimal(k))}
}

func (s realSum) plus(other realSum) realSum {
	return realSum{slices.Concat(s.terms, other.terms), s.constant.Add(other.constant)}
}

func (s realSum) minus(other realSum) realSum { return s.plus(other.neg()) }

func (s realSum) neg() realSum {
	terms := make([]reals.Term, len(s.terms))
	for i, term := range s.terms {
		terms[i] = reals.Term{Coef: term.Coef.Neg(), Var: term.Var}
	}
	return realSum{terms, s.constant.Neg()}
}

// Beyond these magnitudes, the products that the solver forms could overflow or underflow.
const (
	leastCoefficient    = 1e-60
	greatestCoefficient = 1e60
)

// accepts reports whether a row can have a coefficient, and notes the fault if not.
func (t *translator) accepts(coef float64) bool {
	size := math.Abs(coef)
	ok := size == 0 || leastCoefficient <= size && size <= greatestCoefficient
	if !ok {
		t.refuseNumber(coef)
	}
	return ok
}

func (t *translator) refuseNumber(x float64) {
	cause := fmt.Sprintf("the number %v is out of range: beside continuous variables, magnitudes go from %v to %v",
		x, leastCoefficient, greatestCoefficient)
	fault := &flatzinc.Error{Pos: t.model.Solve().Pos, Cause: cause}
	if t.origin != signed.NoOrigin {
		c := t.model.Constraint(int(t.origin))
		fault = &flatzinc.Error{Pos: c.Pos(), Cause: fmt.Sprintf("%v: %s", c.Predicate(), cause)}
	}
	t.reals.fault = cmp.Or(t.reals.fault, fault)
}

// postRow posts that if cond holds, a sum is in a relation to zero.
func (t *translator) postRow(cond signed.Lit, s realSum, relation reals.Relation) {
	if cond == signed.False() {
		return
	}
	row := reals.Row{If: cond, Terms: reals.Merge(slices.Clone(s.terms)), Relation: relation, Bound: s.constant.Neg(), Origin: t.origin}
	switch {
	case math.IsInf(row.Bound.Float(), 0):
		t.refuseNumber(row.Bound.Float())
	case len(row.Terms) == 0:
		sign := s.constant.Rat().Sign()
		if sign > 0 || sign == 0 && relation == reals.Below || sign < 0 && relation == reals.Equal {
			t.imply(cond)
		}
	case !t.reals.absorb(row):
		t.reals.Rows = append(t.reals.Rows, row)
	}
}

// absorb makes a row the bounds of its variable, if it says no more. Bounds that
// would cross stay a row: whether they are within the tolerance is for the solver.
func (p *continuousPart) absorb(row reals.Row) bool {
	term := row.Terms[0]
	isUnit := term.Coef == reals.Decimal(1) || term.Coef == reals.Decimal(-1)
	bound := term.Coef.Mul(row.Bound)
	if len(row.Terms) > 1 || !isUnit || row.If != signed.True() || row.Relation == reals.Below || bound != reals.Decimal(bound.Float()) {
		return false
	}
	v := p.Vars[term.Var]
	if term.Coef.Float() > 0 || row.Relation == reals.Equal {
		v.Max = min(v.Max, bound.Float())
	}
	if term.Coef.Float() < 0 || row.Relation == reals.Equal {
		v.Min = max(v.Min, bound.Float())
	}
	if v.Min > v.Max {
		return false
	}
	p.Vars[term.Var] = v
	return true
}

// tiedTo returns a new variable of the program that equals a view of the formula.
func (t *translator) tiedTo(v signed.View) reals.Var {
	x := t.reals.NewVar(math.Inf(-1), math.Inf(1))
	t.reals.Vars[x].Tied = true
	t.reals.Vars[x].View = v
	return x
}

// boundTiedVariables moves the bounds of the tied variables to their integers.
func (t *translator) boundTiedVariables() {
	if t.reals.Program == nil {
		return
	}
	for x := range t.reals.Vars {
		v := &t.reals.Vars[x]
		if v.Tied {
			t.boundInteger(v.View, v.Max)
			t.boundInteger(v.View.Neg(), -v.Min)
			v.Min = math.Inf(-1)
			v.Max = math.Inf(1)
		}
	}
}

// boundInteger posts that v is at most a float.
func (t *translator) boundInteger(v signed.View, bound float64) {
	switch {
	case bound < -signed.MaxValue:
		t.f.AddClause()
	case bound < signed.MaxValue && t.f.Bounds(v).Max > int64(math.Floor(bound)):
		t.f.AddClause(v.AtMost(int64(math.Floor(bound))))
	}
}

// goalView returns the view that ranks solutions by a goal. That of a float is its grade.
func (t *translator) goalView(goal flatzinc.Expr) signed.View {
	switch goal.Kind() {
	case flatzinc.KindFloat:
		return signed.Constant(reals.Grade(goal.Float()))
	case flatzinc.KindFloatVar:
		t.reals.Objective = t.reals.varOf[goal.Var()]
		return t.f.NewVar(signed.Range(-reals.MaxGrade, reals.MaxGrade)).View()
	}
	return t.view(goal)
}

// realValues are the way back from the values of a program to those of its model.
type realValues struct {
	varOf []reals.Var // as in continuousPart
	count int         // of the program's variables
}

func (p *continuousPart) wayBack() realValues {
	if p.Program == nil {
		return realValues{}
	}
	return realValues{p.varOf, len(p.Vars)}
}

// fillIn gives the model's floats the values that they have in a solution.
func (r realValues) fillIn(values []int64, solution signed.Assignment) {
	for x, y := range r.varOf {
		if y != reals.NoVar {
			values[x] = flatzinc.FloatBits(reals.ValueIn(solution, y, r.count))
		}
	}
}

package flatzinc

import (
	"fmt"
	"math"
)

// Check returns nil if values, indexed by Var, is a solution of m. Otherwise
// it returns an [*Error] at the first domain, alias or constraint that is
// broken. On integers the arithmetic is exact, and a value beyond ±MaxValue is
// in no domain.
//
// On floats, a domain, an equation, a function or a non-strict inequality may be
// off by [FloatTolerance]. A strict inequality and a disequality get no tolerance.
// A reified relation whose Boolean is false is checked as its opposite, so that
// x <= y then needs x > y. NaN and the infinities are in no domain.
func (m *Model) Check(values []int64) error {
	if len(values) != len(m.variables) {
		return fmt.Errorf("%s: %d values for %d variables", m.file, len(values), len(m.variables))
	}
	for x := range m.variables {
		v, value := &m.variables[x], values[x]
		if v.flags&isFloat != 0 {
			if err := m.checkFloat(v, FloatFromBits(value), values); err != nil {
				return err
			}
			continue
		}
		if value < -MaxValue || value > MaxValue || !m.set(v.domain).Contains(value) {
			return v.place.errorIn(m.file, "%s = %d is outside its domain", m.str(v.name), value)
		}
		if want := (Expr{m, v.value}); v.flags&isAssigned != 0 && want.Eval(values) != value {
			return v.place.errorIn(m.file, "%s = %d, but it is declared equal to %v", m.str(v.name), value, want)
		}
	}
	a := &assignment{m, values}
	for i := range m.constraints {
		if c := &m.constraints[i]; !a.satisfies(c) {
			return c.place.errorIn(m.file, "constraint %v is false", m.Constraint(i))
		}
	}
	return nil
}

func (m *Model) checkFloat(v *variable, value float64, values []int64) error {
	if math.IsInf(value, 0) || !m.floatSet(v.domain).nearlyContains(value) {
		return v.place.errorIn(m.file, "%s = %v is outside its domain", m.str(v.name), value)
	}
	want := Expr{m, v.value}
	if v.flags&isAssigned != 0 && !near(want.EvalFloat(values), value) {
		return v.place.errorIn(m.file, "%s = %v, but it is declared equal to %v", m.str(v.name), value, want)
	}
	return nil
}

// An assignment gives each integer of a model a value within ±MaxValue, and each
// float a finite one.
type assignment struct {
	m      *Model
	values []int64
}

func (a *assignment) satisfies(c *constraint) bool {
	p := &predicates[c.predicate]
	args := arguments{a, a.m.cells[c.args:][:len(p.params)]}
	switch p.form {
	case Reified:
		if p.opposite != nil && !args.bool(args.len()-1) {
			return p.opposite(args)
		}
		return args.bool(args.len()-1) == p.relation.holds(args)
	case Implied:
		return !args.bool(args.len()-1) || p.relation.holds(args)
	}
	return p.relation.holds(args)
}

// arguments are the arguments of a constraint, or the elements of one of them,
// under an assignment. Their types were checked on reading, so the accessors
// skip the tests that those of Expr make, and are small enough to inline.
type arguments struct {
	*assignment
	cells []cell
}

func (a arguments) len() int        { return len(a.cells) }
func (a arguments) bool(i int) bool { return a.int(i) != 0 }
func (a arguments) set(i int) Set   { return a.m.set(a.cells[i]) }

func (a arguments) array(i int) arguments {
	return arguments{a.assignment, a.m.array(a.cells[i]).cells}
}

func (a arguments) int(i int) int64 {
	c := a.cells[i]
	switch c.tag() {
	case tagIntVar, tagBoolVar:
		return a.values[c.index()]
	case tagWide:
		return a.m.wide[c.index()]
	}
	return int64(c >> tagBits)
}

func (a arguments) contains(value int64) bool {
	for i := range a.len() {
		if a.int(i) == value {
			return true
		}
	}
	return false
}

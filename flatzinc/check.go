package flatzinc

import "fmt"

// Check returns nil if values, indexed by Var, is a solution of m. Otherwise
// it returns an [*Error] at the first domain, alias or constraint that is
// broken. The arithmetic is exact, and a value beyond ±MaxValue is in no domain.
func (m *Model) Check(values []int64) error {
	if len(values) != len(m.variables) {
		return fmt.Errorf("%s: %d values for %d variables", m.file, len(values), len(m.variables))
	}
	for x := range m.variables {
		v, value := &m.variables[x], values[x]
		if value < -MaxValue || value > MaxValue || !m.set(v.domain).Contains(value) {
			return v.place.errorIn(m.file, "%s = %d is outside its domain", m.str(v.name), value)
		}
		if want := (Expr{m, v.value}); v.flags&isAssigned != 0 && want.Eval(values) != value {
			return v.place.errorIn(m.file, "%s = %d, but it is declared equal to %v", m.str(v.name), value, want)
		}
	}
	for i := range m.constraints {
		if c := m.Constraint(i); !c.holds(values) {
			return c.record().place.errorIn(m.file, "constraint %v is false", c)
		}
	}
	return nil
}

func (c Constraint) holds(values []int64) bool {
	p := &predicates[c.Predicate()]
	args := arguments{c.Args(), values}
	switch p.form {
	case Reified:
		return args.bool(args.len()-1) == p.relation.holds(args)
	case Implied:
		return !args.bool(args.len()-1) || p.relation.holds(args)
	}
	return p.relation.holds(args)
}

// arguments are the arguments of a constraint, or the elements of one of them,
// under an assignment. Every integer among them is within ±MaxValue.
type arguments struct {
	exprs  Array
	values []int64
}

func (a arguments) len() int              { return a.exprs.Len() }
func (a arguments) int(i int) int64       { return a.exprs.At(i).Eval(a.values) }
func (a arguments) bool(i int) bool       { return a.int(i) != 0 }
func (a arguments) set(i int) Set         { return a.exprs.At(i).Set() }
func (a arguments) array(i int) arguments { return arguments{a.exprs.At(i).Array(), a.values} }

func (a arguments) contains(value int64) bool {
	for i := range a.len() {
		if a.int(i) == value {
			return true
		}
	}
	return false
}

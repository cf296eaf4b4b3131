package transform

import (
	"cmp"
	"slices"

	"regsat/internal/operand"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

type anyOf struct{ *signed.AnyOf }

func init() { operand.Bind(&faces, func(c *signed.AnyOf) Face { return anyOf{c} }) }

var (
	_ Bounder    = anyOf{}
	_ Simplifier = anyOf{}
)

// Bound narrows a variable once only its signs can hold.
func (c anyOf) Bound(n Network) {
	var x signed.Var
	var hull signed.Interval
	possible := false
	for _, s := range c.Signs {
		values := s.Values.Intersect(signed.Set{n.Bounds(s.Var.View())})
		if len(values) == 0 {
			continue
		}
		r := signedmath.Hull(values[0], values[len(values)-1])
		if possible {
			if s.Var != x {
				return
			}
			r = signedmath.Hull(r, hull)
		}
		x = s.Var
		hull = r
		possible = true
	}
	if possible {
		n.Narrow(x, hull)
	} else {
		n.Fail()
	}
}

func (c anyOf) Cost() int { return len(c.Signs) }

// Simplify leaves one sign for each variable, within its domain. A single sign
// becomes that domain, and signs that are all literals become a clause, which
// the other techniques know more about.
func (c anyOf) Simplify(p Presolver) signed.Constraint {
	signs := make([]signed.Sign, len(c.Signs))
	for i, s := range c.Signs {
		signs[i] = SignOf(p.View(s.Var.View()), s.Values)
	}
	slices.SortStableFunc(signs, func(s, t signed.Sign) int { return cmp.Compare(s.Var, t.Var) })

	var open []signed.Sign
	var lits []signed.Lit
	for len(signs) > 0 {
		x := signs[0].Var
		var values signed.Set
		for ; len(signs) > 0 && signs[0].Var == x; signs = signs[1:] {
			values = append(values, signs[0].Values...)
		}
		domain := p.Domain(x)
		if !p.Spend(len(domain) + len(values)) {
			return c.AnyOf
		}
		values = signedmath.Unite(values)
		in, out := domain.Intersect(values), domain.Intersect(values.Complement())
		if len(out) == 0 {
			return nil
		}
		if len(in) > 0 {
			open = append(open, signed.Sign{Var: x, Values: in})
			if l, ok := separator(x, in, out); ok {
				lits = append(lits, l)
			}
		}
	}

	switch {
	case len(open) == 1:
		p.Restrict(open[0].Var.View(), open[0].Values)
		return nil
	case len(open) == len(lits):
		p.AddClause(lits...)
		return nil
	}
	return &signed.AnyOf{Signs: open}
}

// SignOf returns the sign that v takes one of values.
func SignOf(v signed.View, values signed.Set) signed.Sign {
	if v == v.Var.View() {
		return signed.Sign{Var: v.Var, Values: values}
	}
	// Presolve replaces a variable by a view only if its values are far smaller
	// than this. So none of them is lost, and no infinity is left to shift.
	const reach = signed.MaxValue / 2
	values = values.Intersect(signed.Range(-reach, reach))
	return signed.Sign{Var: v.Var, Values: signedmath.Image(inverse(v), values)}
}

// separator returns a literal of x that holds on in and not on out, if there
// is one. Neither set is empty.
func separator(x signed.Var, in, out signed.Set) (signed.Lit, bool) {
	switch {
	case in[0].Min > out[len(out)-1].Max:
		return x.AtLeast(in[0].Min), true
	case out[0].Min > in[len(in)-1].Max:
		return x.AtMost(in[len(in)-1].Max), true
	case in.Size() == 1:
		return x.Equal(in[0].Min), true
	}
	return x.NotEqual(out[0].Min), out.Size() == 1
}

// Encode keeps the constraint, which is a signed clause already.
func (anyOf) Encode(*Encoder) bool { return false }

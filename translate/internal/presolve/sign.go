package presolve

import (
	"cmp"
	"slices"

	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// signOf returns the sign that v takes one of values.
func signOf(v signed.View, values signed.Set) signed.Sign {
	if v == v.Var.View() {
		return signed.Sign{Var: v.Var, Values: values}
	}
	// Only a moderate variable is replaced by a view, so this loses none of its
	// values, and it leaves no infinity to shift.
	const reach = signed.MaxValue / 2
	values = values.Intersect(signed.Range(-reach, reach))
	for i, r := range values {
		values[i] = affineOf(v).preimage(r)
	}
	if v.Negated {
		slices.Reverse(values)
	}
	return signed.Sign{Var: v.Var, Values: values}
}

// simplifyAnyOf leaves one sign for each variable, within its domain. A single
// sign becomes that domain, and signs that are all literals become a clause,
// which the other techniques know more about.
func (p *presolver) simplifyAnyOf(o *other, c *signed.AnyOf) {
	signs := make([]signed.Sign, len(c.Signs))
	for i, s := range c.Signs {
		signs[i] = signOf(p.view(s.Var.View()), s.Values)
	}
	slices.SortStableFunc(signs, func(s, t signed.Sign) int { return cmp.Compare(s.Var, t.Var) })

	var open []signed.Sign
	var lits []signed.Lit
	for len(signs) > 0 {
		x, values := signs[0].Var, signed.Set(nil)
		for ; len(signs) > 0 && signs[0].Var == x; signs = signs[1:] {
			values = append(values, signs[0].Values...)
		}
		domain := p.domain(x)
		if !p.spend(len(domain) + len(values)) {
			return
		}
		values = signedmath.Unite(values)
		in, out := domain.Intersect(values), domain.Intersect(values.Complement())
		if len(out) == 0 {
			o.removed = true
			return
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
		o.removed = true
		p.restrict(open[0].Var.View(), open[0].Values)
	case len(open) == len(lits):
		o.removed = true
		p.addClause(lits...)
	default:
		o.c = &signed.AnyOf{Signs: open}
	}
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

package smt

import (
	"strconv"

	"regsat/solver/signed"
)

// integers is the theory of LIA and IDL: a variable is an integer, and a literal
// compares it with a constant.
type integers struct{ *script }

var comparisons = [...]string{signed.AtLeast: ">=", signed.AtMost: "<=", signed.Equal: "=", signed.NotEqual: "distinct"}

// numeral returns the term for k. SMT-LIB has no negative numerals.
func numeral(k int64) string {
	digits := strconv.FormatInt(k, 10)
	if k < 0 {
		return "(- " + digits[1:] + ")"
	}
	return digits
}

func (t integers) declare(x signed.Var) {
	t.print("(declare-const ", t.symbols[x], " Int)\n")
	if domain := t.f.Domain(x); len(domain.Complement()) > 0 {
		t.assert(func() { t.sign(signed.Sign{Var: x, Values: domain}) })
	}
}

func (t integers) lit(l signed.Lit) {
	if l.Var == signed.Zero {
		t.print(strconv.FormatBool(signed.Assignment{0}.Holds(l)))
		return
	}
	t.print("(", comparisons[l.Op], " ", t.symbols[l.Var], " ", numeral(l.Value), ")")
}

func (t integers) sign(s signed.Sign) {
	t.join("or", "false", len(s.Values), func(i int) {
		r := s.Values[i]
		if r.Min == r.Max {
			t.lit(s.Var.Equal(r.Min))
			return
		}
		var sides []signed.Lit
		if r.Min != -signed.Infinity {
			sides = append(sides, s.Var.AtLeast(r.Min))
		}
		if r.Max != signed.Infinity {
			sides = append(sides, s.Var.AtMost(r.Max))
		}
		t.join("and", "true", len(sides), func(j int) { t.lit(sides[j]) })
	})
}

func (t integers) measure(x signed.Var, _ signed.Sense) string { return t.symbols[x] }

func (t integers) linear(c *signed.Linear) {
	if c.If != signed.True() {
		t.print("(=> ")
		t.lit(c.If)
		t.print(" ")
		defer t.print(")")
	}
	t.print("(", comparisons[c.Op], " ")
	if x, y, ok := difference(c); ok {
		t.print("(- ", t.symbols[x], " ", t.symbols[y], ")")
	} else {
		t.join("+", "0", len(c.Terms), func(i int) { t.term(c.Terms[i]) })
	}
	t.print(" ", numeral(c.Bound), ")")
}

func (t integers) term(term signed.Term) {
	switch {
	case term.Var == signed.Zero:
		t.print("0")
	case term.Coef == 1:
		t.print(t.symbols[term.Var])
	default:
		t.print("(* ", numeral(term.Coef), " ", t.symbols[term.Var], ")")
	}
}

// difference reports whether the sum of c is x - y, for two variables.
func difference(c *signed.Linear) (x, y signed.Var, ok bool) {
	if len(c.Terms) != 2 {
		return 0, 0, false
	}
	a, b := c.Terms[0], c.Terms[1]
	if a.Coef < 0 {
		a, b = b, a
	}
	return a.Var, b.Var, a.Coef == 1 && b.Coef == -1 && a.Var != b.Var && a.Var != signed.Zero && b.Var != signed.Zero
}

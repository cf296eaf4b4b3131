package operand

import "regsat/solver/signed"

// TermOf returns v without its offset.
func TermOf(v signed.View) signed.Term {
	if v.Negated {
		return signed.Term{Coef: -1, Var: v.Var}
	}
	return signed.Term{Coef: 1, Var: v.Var}
}

package cdcl

import (
	"fmt"
	"math/big"

	"regsat/solver/internal/prooflog"
	"regsat/solver/signed"
)

// A proof speaks of the formula's variables. This file turns the engine's into those.

// Name says what a variable is in the proof. Each that NewVar has made needs a name.
func (e *Engine) Name(x Var, meaning signed.View) {
	if t := e.trace; t != nil {
		for int(x) > len(t.meanings) {
			t.meanings = append(t.meanings, signed.View{Var: unnamed})
		}
		t.meanings = append(t.meanings, meaning)
	}
}

const unnamed signed.Var = -1

// Meaning returns the name of x, or any view if there is no proof.
func (e *Engine) Meaning(x Var) signed.View {
	t := e.trace
	if t == nil {
		return signed.View{}
	}
	if int(x) >= len(t.meanings) || t.meanings[x].Var == unnamed {
		panic(fmt.Sprintf("cdcl: variable %d has no name in the proof", x))
	}
	return t.meanings[x]
}

func (e *Engine) svarMeaning(s SignedVar) signed.View {
	if s.Negated() {
		return e.Meaning(s.Var()).Neg()
	}
	return e.Meaning(s.Var())
}

// spell returns l as the proof has it.
func (e *Engine) spell(l Lit) signed.Lit {
	var positive signed.Lit
	if x, value, ok := e.EqualityOf(l.SVar.Var()); ok {
		positive = e.Meaning(x).Equal(value)
	} else if wide, ok := e.trace.standIns[l.SVar.Var()]; ok {
		positive = e.spell(wide)
	} else if v := e.svarMeaning(l.SVar); v.Offset != 0 {
		return v.AtLeast(l.Bound)
	} else if v.Negated {
		return v.Var.AtMost(-l.Bound)
	} else {
		return v.Var.AtLeast(l.Bound)
	}
	switch {
	case l.SVar.Negated() && l.Bound == 0:
		return positive.Not()
	case !l.SVar.Negated() && l.Bound == 1:
		return positive
	case l.Bound > 0:
		return signed.False()
	}
	return signed.True()
}

// Addend returns, as the proof has it, the inequality from a source that the sum
// of terms is at most bound. The caller fills in how it is added.
func (e *Engine) Addend(from prooflog.Source, terms []Term, bound int64) prooflog.Addend {
	a := prooflog.Addend{From: from, Bound: big.NewInt(bound)}
	for _, t := range terms {
		v := e.svarMeaning(t.SVar)
		coef := t.Coef
		if v.Negated {
			coef = -coef
		}
		a.Terms = append(a.Terms, signed.Term{Coef: coef, Var: v.Var})
		a.Bound.Sub(a.Bound, new(big.Int).Mul(big.NewInt(v.Offset), big.NewInt(t.Coef)))
	}
	return a
}

package cdcl

import (
	"fmt"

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

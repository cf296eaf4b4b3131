package cdcl

import (
	"slices"

	"regsat/solver/signed"
)

// An equality is the Boolean that stands for x = value. The engine keeps it in step
// with the bounds of x without clauses, which would cost four for each value.
type equality struct {
	value int64
	b     Var
	x     Var
}

func (c equality) lit() Lit { return Lit{c.b.Signed(), 1} }

// An equalityLink ties a variable to the equalityTable. If positive it is one more than
// the variable's index in byVar; if negative, the complement of its index in all.
type equalityLink int32

type equalityTable struct {
	all   []equality
	byVar [][]equality // in order of value

	scratch signed.Set
}

func (e *Engine) equalitiesOf(x Var) []equality {
	if link := e.svars[x.Signed()].link; link > 0 {
		return e.equalities.byVar[link-1]
	}
	return nil
}

// searchEqualities returns the position of the first equality literal whose value is at least v.
func searchEqualities(equalities []equality, v int64) int {
	if len(equalities) == 0 || v <= equalities[0].value {
		return 0
	}
	// Values are distinct, so this is an upper limit, and exact if none is skipped.
	lo, hi := 1, int(min(uint64(v-equalities[0].value), uint64(len(equalities))))
	if equalities[hi-1].value < v {
		return hi
	}
	for lo < hi {
		if mid := (lo + hi) / 2; equalities[mid].value < v {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}

// valueOfVar returns the value that the variable of v has when v is k.
func valueOfVar(v View, k int64) int64 {
	if v.SVar.Negated() {
		return v.Offset - k
	}
	return k - v.Offset
}

// FindEqual returns a literal for v = k, if there is one without a new equality literal.
// A propagator that depends on having one must keep the result of Equal instead.
func (e *Engine) FindEqual(v View, k int64) (Lit, bool) {
	x, value := v.SVar.Var(), valueOfVar(v, k)
	equalities := e.equalitiesOf(x)
	if i := searchEqualities(equalities, value); i < len(equalities) && equalities[i].value == value {
		return equalities[i].lit(), true
	}
	switch lo, hi := e.RootMin(x.View()), e.RootMax(x.View()); {
	case value < lo || value > hi || e.inHole(x, value):
		return False, true
	case value == lo:
		return x.View().AtMost(value), true
	case value == hi:
		return x.View().AtLeast(value), true
	}
	return False, false
}

// Equal returns the literal v = k, and makes an equality literal for it if need be. Above
// the root, k must lie strictly between the bounds of v.
func (e *Engine) Equal(v View, k int64) Lit {
	if l, ok := e.FindEqual(v, k); ok {
		return l
	}
	t := &e.equalities
	c := equality{value: valueOfVar(v, k), b: e.NewVar(0, 1), x: v.SVar.Var()}
	e.setLink(c.b, ^equalityLink(len(t.all)))
	t.all = append(t.all, c)
	if e.svars[v.SVar].link == 0 {
		t.byVar = append(t.byVar, nil)
		e.setLink(c.x, equalityLink(len(t.byVar)))
	}
	equalities := &t.byVar[e.svars[v.SVar].link-1]
	*equalities = slices.Insert(*equalities, searchEqualities(*equalities, c.value), c)
	return c.lit()
}

func (e *Engine) setLink(x Var, link equalityLink) {
	e.svars[x.Signed()].link, e.svars[x.Signed().Neg()].link = link, link
}

// EqualityOf returns x and v if b is the equality literal of x = v.
func (e *Engine) EqualityOf(b Var) (x Var, v int64, ok bool) {
	if link := e.svars[b.Signed()].link; link < 0 {
		c := e.equalities.all[^link]
		return c.x, c.value, true
	}
	return 0, 0, false
}

// channel carries the rise of s over from a variable to its equality literals,
// or from an equality literal to its variable.
func (e *Engine) channel(s SignedVar, link equalityLink, old, bound int64) bool {
	why := makeReason(byEqualities, 0, 0)
	if link < 0 {
		c := e.equalities.all[^link]
		x := c.x.Signed()
		switch {
		case !s.Negated():
			why = impliedBy(makeWord(s, 1))
			return e.Set(Lit{x, c.value}, why) && e.Set(Lit{x ^ 1, -c.value}, why)
		case e.lb[x] == c.value:
			return e.skipRemoved(x, e.equalitiesOf(c.x))
		case e.lb[x^1] == -c.value:
			return e.skipRemoved(x^1, e.equalitiesOf(c.x))
		}
		return true
	}

	equalities := e.equalities.byVar[link-1]
	i, step := firstEquality(equalities, s, old)
	for ; uint(i) < uint(len(equalities)) && equalities[i].value*int64(step) < bound; i += step {
		e.Stats.Work++
		if not := equalities[i].lit().Not(); !e.IsTrue(not) {
			why := why
			if past := equalities[i].value*int64(step) + 1; isNarrow(past) {
				why = impliedBy(makeWord(s, key(past)))
			}
			if !e.Set(not, why) {
				return false
			}
		}
	}
	if uint(i) >= uint(len(equalities)) || equalities[i].value*int64(step) != e.lb[s] {
		return true
	}
	if e.lb[s] == -e.lb[s^1] {
		return e.Set(equalities[i].lit(), why)
	}
	return !e.IsFalse(equalities[i].lit()) || e.skipRemoved(s, equalities)
}

// firstEquality returns the position of the first equality that s meets on its
// way up from the given bound, and the step to the next. The step is also the
// sign that turns the value of an equality into a value of s.
func firstEquality(equalities []equality, s SignedVar, bound int64) (i, step int) {
	if s.Negated() {
		return searchEqualities(equalities, min(-bound, MaxValue+1)+1) - 1, -1
	}
	return searchEqualities(equalities, bound), 1
}

// skipRemoved raises s past the values whose equality literals are false.
func (e *Engine) skipRemoved(s SignedVar, equalities []equality) bool {
	bound := e.lb[s]
	i, step := firstEquality(equalities, s, bound)
	for ; uint(i) < uint(len(equalities)) && equalities[i].value*int64(step) == bound && e.IsFalse(equalities[i].lit()); i += step {
		bound++
	}
	return e.Set(Lit{s, bound}, makeReason(byEqualities, 0, 0))
}

func (e *Engine) explainEqualities(l Lit, at Pos, out []Lit) []Lit {
	link := e.svars[l.SVar].link
	if link > 0 {
		from, _ := e.boundAt(l.SVar, at)
		equalities := e.equalities.byVar[link-1]
		i, step := firstEquality(equalities, l.SVar, from)
		for v := from; v < l.Bound; v, i = v+1, i+step {
			out = append(out, equalities[i].lit().Not())
		}
		return append(out, Lit{l.SVar, from})
	}
	c := e.equalities.all[^link]
	x := c.x.View()
	switch {
	case !l.SVar.Negated():
		return append(out, x.AtLeast(c.value), x.AtMost(c.value))
	case e.MinAt(x, at) > c.value:
		return append(out, x.AtLeast(c.value+1))
	}
	return append(out, x.AtMost(c.value-1))
}

package proof

import (
	"slices"

	"regsat/solver/signed"
)

// refutes reports whether c has no solution among the values that are left.
// It need not see that in every case. But what it sees it also sees in smaller
// domains, so a proof may establish more than an inference needs.
func (d *domains) refutes(c signed.Constraint) bool {
	if c, ok := c.(*signed.Linear); ok && c.Op == signed.NotEqual {
		return d.refutesQuickly(c) || d.refutes(&signed.Linear{If: c.If, Terms: c.Terms, Op: signed.AtMost, Bound: c.Bound - 1}) &&
			d.refutes(&signed.Linear{If: c.If, Terms: c.Terms, Op: signed.AtLeast, Bound: c.Bound + 1})
	}
	return d.refutesQuickly(c) || slices.ContainsFunc(d.inequalities(c), d.violates)
}

func (d *domains) refutesQuickly(c signed.Constraint) bool {
	switch c := c.(type) {
	case *signed.Linear:
		return d.holds(c.If) && d.refutesLinear(c)
	case *signed.Xor:
		holding, failing := d.count(c.Lits)
		return holding+failing == len(c.Lits) && holding%2 == 0
	case *signed.AtMostOne:
		holding, _ := d.count(c.Lits)
		return holding > 1
	case *signed.Element:
		return d.refutesElement(c)
	case *signed.Max:
		return d.refutesMax(c)
	case *signed.Arithmetic:
		return d.refutesArithmetic(c)
	case *signed.AllDifferent:
		return d.refutesAllDifferent(c.Args, c.Except)
	case *signed.Circuit:
		return d.refutesCircuit(c)
	case *signed.Cumulative:
		return d.refutesCumulative(c)
	}
	return false
}

func (d *domains) falsifies(clause []signed.Lit) bool {
	return !slices.ContainsFunc(clause, func(l signed.Lit) bool { return !d.holds(l.Not()) })
}

func (d *domains) count(lits []signed.Lit) (holding, failing int) {
	for _, l := range lits {
		if d.holds(l) {
			holding++
		} else if d.holds(l.Not()) {
			failing++
		}
	}
	return holding, failing
}

// refutesLinear works in 64 bits, and gives up where they may not do.
func (d *domains) refutesLinear(c *signed.Linear) bool {
	const safe = 1 << 61
	var (
		least, most int64
		size        float64
		open        int         // terms that are not fixed
		last        signed.Term // of those
		rest        = c.Bound   // less the fixed terms
	)
	for _, t := range c.Terms {
		s := d.sets[t.Var]
		lo, hi := s[0].Min, s[len(s)-1].Max
		size += float64(max(t.Coef, -t.Coef)) * float64(max(hi, -lo))
		if size > safe {
			return false
		}
		least, most = least+min(t.Coef*lo, t.Coef*hi), most+max(t.Coef*lo, t.Coef*hi)
		if lo == hi || t.Coef == 0 {
			rest -= t.Coef * lo
		} else {
			open, last = open+1, t
		}
	}
	switch c.Op {
	case signed.AtLeast:
		return most < c.Bound
	case signed.AtMost:
		return least > c.Bound
	case signed.NotEqual:
		return least == c.Bound && most == c.Bound
	}
	return most < c.Bound || least > c.Bound ||
		open == 1 && (rest%last.Coef != 0 || !d.sets[last.Var].Contains(rest/last.Coef))
}

// meet reports whether x and y may be equal.
func (d *domains) meet(x, y signed.View) bool {
	if value, ok := d.fixed(x); ok {
		return d.admits(y, value)
	}
	if value, ok := d.fixed(y); ok {
		return d.admits(x, value)
	}
	return d.min(x) <= d.max(y) && d.min(y) <= d.max(x)
}

// positions yields the values of v that lie in 0..n-1.
func (d *domains) positions(v signed.View, n int) func(func(int) bool) {
	return func(yield func(int) bool) {
		for _, r := range d.sets[v.Var] {
			if v.Negated {
				r = signed.Interval{Min: -r.Max, Max: -r.Min}
			}
			for i, last := max(raise(r.Min, v.Offset), 0), min(-raise(-r.Max, -v.Offset), int64(n-1)); i <= last; i++ {
				if !yield(int(i)) {
					return
				}
			}
		}
	}
}

func (d *domains) refutesElement(c *signed.Element) bool {
	for i := range d.positions(c.Index, len(c.Array)) {
		if d.meet(c.Array[i], c.Result) {
			return false
		}
	}
	return true
}

func (d *domains) refutesMax(c *signed.Max) bool {
	most, attained := d.max(c.Result), false
	for _, v := range c.Args {
		if d.min(v) > most {
			return true
		}
		attained = attained || d.meet(v, c.Result)
	}
	absolute := len(c.Args) == 2 && c.Args[0] == c.Args[1].Neg()
	return !attained || absolute && most < 0
}

package cdcl

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"regsat/internal/lattice"
	"regsat/solver/internal/farkas"
)

// checkOutline records a conflict and returns false if it finds that the inequalities
// of an outline have no solution. It gives up when the work reaches the limit.
func (e *Engine) checkOutline(o *Outline, limit int64) bool {
	return (e.proving || e.checkEquations(o, limit)) && e.checkInequalities(o, limit)
}

// checkInequalities looks for a sum of inequalities that the bounds contradict. The
// fewer bounds of wide variables it needs, and the earlier those are, the more values
// its nogood covers. So it starts without any, and adds them in the order of the trail.
func (e *Engine) checkInequalities(o *Outline, limit int64) bool {
	system := o.system()
	limit -= e.Stats.Work
	defer func() { e.Stats.Work += system.Work }()

	given := map[SignedVar]int64{}
	give := func(s SignedVar, bound int64) {
		if bound < -MaxValue {
			return
		}
		given[s] = bound
		o.give(system, Lit{s, bound})
	}
	var wide []SignedVar
	for _, x := range o.vars {
		for _, s := range [...]SignedVar{x.Signed(), x.Signed().Neg()} {
			if e.isWide(s) {
				wide = append(wide, s)
			} else {
				give(s, e.lb[s])
			}
		}
	}
	multiples := system.Refute(limit)
	if multiples == nil {
		for _, s := range wide {
			give(s, e.root[s])
		}
		multiples = system.Refute(limit)
	}
	var latest SignedVar
	for _, p := range e.lastEventsOfLevels(wide) {
		if multiples != nil || system.Work >= limit {
			break
		}
		latest = e.trail[p].svar
		give(latest, e.trail[p].bound)
		multiples = system.Refute(limit)
	}
	return multiples == nil || e.addMultiples(o, multiples).contradict(e, given, latest)
}

// system returns the inequalities of an outline, without bounds on its variables.
func (o *Outline) system() *farkas.System {
	system := farkas.New(len(o.vars))
	for _, q := range o.inequalities {
		terms := make([]farkas.Term, len(q.terms))
		for i, t := range q.terms {
			terms[i].Column, terms[i].Coef = o.column(t)
		}
		system.Add(terms, q.bound)
	}
	return system
}

// give sets a bound in the system of an outline.
func (o *Outline) give(system *farkas.System, l Lit) {
	if l.SVar.Negated() {
		system.AtMost(o.columns[l.SVar.Var()], -l.Bound)
	} else {
		system.AtLeast(o.columns[l.SVar.Var()], l.Bound)
	}
}

// lastEventsOfLevels returns, in the order of the trail, the last event that each of
// some signed variables has on each level.
func (e *Engine) lastEventsOfLevels(svars []SignedVar) []Pos {
	var events []Pos
	for _, s := range svars {
		for p := e.svars[s].last; p >= 0; {
			events = append(events, p)
			_, p = e.boundAt(s, e.levels[e.trail[p].level].trail)
		}
	}
	slices.Sort(events)
	return events
}

// addMultiples adds up inequalities of an outline.
func (e *Engine) addMultiples(o *Outline, multiples []farkas.Multiple) *cycleSum {
	c := newCycleSum()
	one := big.NewInt(1)
	for i, m := range multiples {
		q := o.inequalities[m.Inequality]
		c.premises = append(c.premises, q.premises...)
		c.bound.Add(c.bound, new(big.Int).Mul(m.Factor, big.NewInt(q.bound)))
		for _, t := range q.terms {
			c.addTerm(new(big.Int).Mul(m.Factor, big.NewInt(t.Coef)), t.SVar)
		}
		if e.Logging() {
			a := e.addend(q.source, q.terms, q.bound, func(t Term) bool { return t.SVar.Var() == 0 })
			a.Scale = big.NewInt(int64(min(i, 1))) // 0 starts a new sum
			a.Factor = m.Factor
			a.Divisor = one
			c.addends = append(c.addends, a)
		}
	}
	return c
}

// contradict records the conflict between the sum and the given lower bounds, and returns
// false. What the sum proves beyond that is spent on weakening the bound of latest.
func (c *cycleSum) contradict(e *Engine, given map[SignedVar]int64, latest SignedVar) bool {
	weakened := -1 // among the premises
	for _, x := range slices.Sorted(maps.Keys(c.coefs)) {
		s := c.positiveSide(x)
		if c.coefs[x].Sign() == 0 {
			continue
		}
		bound, ok := given[s]
		if !ok {
			panic(fmt.Sprintf("cdcl: a sum needs a bound of signed variable %d", s))
		}
		if s == latest {
			weakened = len(c.premises)
		}
		c.assume(Lit{s, bound}, c.coef(s))
	}
	if c.bound.Sign() >= 0 {
		panic("cdcl: a sum that should be contradictory is not")
	}
	if weakened >= 0 {
		l := &c.premises[weakened]
		excess := new(big.Int).Not(c.bound) // -bound - 1
		excess.Div(excess, c.coef(latest))
		l.Bound = max(clamp(excess.Sub(big.NewInt(l.Bound), excess)), -MaxValue)
	}
	return e.Fail(c.reason(e))
}

// maxEquationColumns is the most variables that checkEquations takes on.
const maxEquationColumns = 128

// checkEquations looks for equations that have no solution in integers, such as
// x + y = 2a and x - y = 2b + 1. Presolve does that for those that always hold.
func (e *Engine) checkEquations(o *Outline, limit int64) bool {
	equations := o.equations()
	if len(equations) == 0 {
		return true
	}
	columns := map[int]int{} // from those of the outline to those of the lattice
	rows := make([][]lattice.Term, len(equations))
	for i, q := range equations {
		for _, t := range q.terms {
			column, coef := o.column(t)
			_, known := columns[column]
			if !known {
				columns[column] = len(columns)
			}
			rows[i] = append(rows[i], lattice.Term{Coef: coef, Column: columns[column]})
		}
	}
	if len(columns) > maxEquationColumns {
		return true
	}
	// The values of narrow variables come last, to be cited only if they are needed.
	for column, x := range o.vars {
		v := x.View()
		k, ok := columns[column]
		if ok && e.IsFixed(v) && !e.isWide(v.SVar) {
			rows = append(rows, []lattice.Term{{Coef: 1, Column: k}})
			equations = append(equations, inequality{bound: e.Min(v), premises: []Lit{e.MinLit(v), e.MaxLit(v)}})
		}
	}

	points := lattice.New(len(columns))
	defer func() { e.Stats.Work += points.Work }()
	c := newCycleSum()
	for i, q := range equations {
		if e.Stats.Work+points.Work >= limit {
			break
		}
		c.premises = append(c.premises, q.premises...)
		if !points.Restrict(rows[i], q.bound) {
			return e.Fail(c.reason(e))
		}
	}
	return true
}

// equations returns the inequalities whose opposites are in the outline too, with the
// premises of both.
func (o *Outline) equations() []inequality {
	key := func(q inequality, sign int64) string {
		terms := make([]lattice.Term, len(q.terms))
		for i, t := range q.terms {
			column, coef := o.column(t)
			terms[i] = lattice.Term{Coef: sign * coef, Column: column}
		}
		slices.SortFunc(terms, func(a, b lattice.Term) int { return cmp.Compare(a.Column, b.Column) })
		return fmt.Sprint(terms, sign*q.bound)
	}
	bounds := map[int64]int{}
	for _, q := range o.inequalities {
		bounds[q.bound]++
	}
	var equations []inequality
	seen := map[string]inequality{}
	for _, q := range o.inequalities {
		if bounds[-q.bound] == 0 {
			continue
		}
		o.e.Stats.Work += 64 * int64(len(q.terms))
		seen[key(q, 1)] = q
		opposite, ok := seen[key(q, -1)]
		if ok {
			q.premises = slices.Concat(q.premises, opposite.premises)
			equations = append(equations, q)
		}
	}
	return equations
}

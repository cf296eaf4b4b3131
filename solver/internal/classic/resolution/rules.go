package resolution

import (
	"cmp"
	"context"
	"slices"

	"regsat/solver/internal/classic/clausal"
)

// byReach orders clauses by their second last variable, and then by length.
func byReach(c, d *clause) int {
	reach := func(c *clause) clausal.Var {
		if side, _ := c.cut(); len(side) > 0 {
			return side[len(side)-1].Var
		}
		return -1
	}
	return cmp.Or(cmp.Compare(reach(c), reach(d)), cmp.Compare(len(c.lits), len(d.lits)))
}

// narrow returns those of the values that all the clauses allow their last variable.
// If none is left, it also returns the index of the clause that has removed the last.
func narrow(values []clausal.Span, clauses []*clause) (allowed []clausal.Span, emptiedBy int) {
	for i, c := range clauses {
		_, top := c.cut()
		sign := top[0].Sign
		for _, l := range top[1:] {
			sign = unite(sign, l.Sign)
		}
		if !within(values, sign) {
			values = intersect(values, sign)
		}
		if values == nil {
			return nil, i
		}
	}
	return values, -1
}

// minimalClash takes clauses that together allow none of the values, and returns
// some that do so too, of which none can be spared. It prefers the early ones.
func minimalClash(values []clausal.Span, clauses []*clause) (clash []*clause) {
	for values != nil {
		_, i := narrow(values, clauses)
		clash = append(clash, clauses[i])
		values, _ = narrow(values, clauses[i:i+1])
		clauses = clauses[:i]
	}
	slices.Reverse(clash)
	return clash
}

// resolveParallel applies (1.2) to clauses whose last signs have no value in common.
func (e *Engine) resolveParallel(premises []*clause) *clause {
	var lits []clausal.Lit
	for _, c := range premises {
		side, _ := c.cut()
		lits = append(lits, side...)
	}
	return e.infer(Parallel.String(), lits, premises...)
}

// resolve applies a rule with two premises to the literal k of c and l of d, which
// have one variable. It returns the conclusion, and in it the residue, whose sign
// is what the two have in common, if that is anything.
//
// All the binary rules are this one (1.1), and differ in the literals that they meet.
// Monosigned literals, and regular ones of a chain, are disjoint or nested, so they
// leave no residue (1.3, 1.4). In a lattice, that of ↑i and ↑j is ↑(i ⊔ j) (1.6, 1.7).
func (e *Engine) resolve(c *clause, k clausal.Lit, d *clause, l clausal.Lit) (_ *clause, residue clausal.Lit) {
	rule := e.calculus.String()
	lits := d.appendExcept(c.appendExcept(nil, k), l)
	residue = clausal.Lit{Var: k.Var, Sign: intersect(k.Sign, l.Sign)}
	if residue.Sign != nil {
		lits = append(lits, residue)
		if e.calculus != Binary {
			rule = reductionName
		}
	}
	return e.infer(rule, lits, c, d), residue
}

// resolveBinary resolves the literal k out of c, by means of a clash: clauses that
// together allow no value for its variable. The conclusion has on that variable at
// most the other literals of c. At first, k has all values and c is nil.
//
// It takes a clause of the clash that excludes the least value of k, and removes its
// literals one by one. A literal that is disjoint from k goes at once. Any other leaves
// a smaller sign to be resolved out in turn. Once ctx is done, the result is nil.
func (e *Engine) resolveBinary(ctx context.Context, k clausal.Lit, c *clause, clash []*clause) *clause {
	excludes := func(d *clause) bool {
		_, top := d.cut()
		return !slices.ContainsFunc(top, func(l clausal.Lit) bool { return l.Admits(k.Sign[0].Lo) })
	}
	d := clash[slices.IndexFunc(clash, excludes)]
	_, top := d.cut()
	for _, l := range top {
		if d == nil || ctx.Err() != nil {
			return nil
		}
		if !d.has(l) {
			continue
		}
		if !within(l.Sign, k.Sign) {
			d, l = e.resolve(c, k, d, l)
		}
		if d.has(l) {
			d = e.resolveBinary(ctx, l, d, clash)
		}
	}
	return d
}

// An electron is a negative clause that has lowered a variable, by its literal l.
type electron struct {
	*clause
	l clausal.Lit
}

// hyperresolve is extend for (1.5), given the clauses that only x can satisfy. The
// candidate is as great as the negative clauses allow. So if another clause is false
// in it, each positive literal of that nucleus clashes with an electron.
func (e *Engine) hyperresolve(x clausal.Var, open []*clause) *clause {
	var electrons []electron
	for _, c := range open {
		if _, top := c.cut(); !slices.ContainsFunc(c.lits, e.isPositive) {
			electrons = append(electrons, electron{c, slices.MaxFunc(top, byThreshold)})
		}
	}
	// In this order, lowering x for one electron leaves false the other literals of those before it.
	slices.SortStableFunc(electrons, func(a, b electron) int { return byThreshold(a.l, b.l) })
	allowed := e.values(x)
	e.candidate[x] = allowed[0].Hi
	e.reasons[x] = e.reasons[x][:0]
	for _, a := range electrons {
		if !e.candidate.Satisfies(a.lits) {
			allowed = intersect(allowed, a.l.Sign)
			e.candidate[x] = allowed[len(allowed)-1].Hi
			e.reasons[x] = append(e.reasons[x], a)
		}
	}

	i := slices.IndexFunc(open, func(c *clause) bool { return !e.candidate.Satisfies(c.lits) })
	if i < 0 {
		return nil
	}
	var lits []clausal.Lit
	var premises []*clause
	for _, l := range open[i].lits {
		if !e.isPositive(l) {
			lits = append(lits, l)
			continue
		}
		reasons := e.reasons[l.Var]
		a := reasons[slices.IndexFunc(reasons, func(a electron) bool { return !a.l.Admits(l.Sign[0].Lo) })]
		lits = a.appendExcept(lits, a.l)
		premises = append(premises, a.clause)
	}
	return e.infer(Hyper.String(), lits, append(premises, open[i])...)
}

// threshold returns the i of a literal whose sign is the complement of ↑i.
func threshold(l clausal.Lit) clausal.Value { return l.Sign[0].Hi + 1 }

func byThreshold(k, l clausal.Lit) int { return cmp.Compare(threshold(k), threshold(l)) }

// chain saturates a Horn formula by (1.7), which needs no order of the variables. It
// reports whether that has made the candidate a model, which is then the least.
//
// Each variable keeps one positive unit, which subsumes the earlier ones. Each other
// clause waits for the unit that resolves its first negative literal, and then gives
// way to the conclusion.
func (e *Engine) chain(ctx context.Context) bool {
	units := make([]*clause, len(e.candidate))
	waiting := make([][]*clause, len(e.candidate))
	var queue []*clause
	for x, bucket := range e.buckets {
		e.candidate[x] = e.floor(clausal.Var(x))
		queue = append(queue, bucket...)
	}
	for ; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		c := queue[0]
		negative := slices.IndexFunc(c.lits, func(l clausal.Lit) bool { return !e.isPositive(l) })
		switch {
		case len(c.lits) == 0:
			e.keep(c)
			return false
		case negative < 0 && (len(c.lits) > 1 || e.candidate.Satisfies(c.lits)):
			// This is the clause of the minimal values, or a unit that is subsumed.
		case negative < 0:
			l := c.lits[0]
			if unit := units[l.Var]; unit != nil && !within(l.Sign, unit.lits[0].Sign) {
				c, l = e.resolve(unit, unit.lits[0], c, l)
			}
			units[l.Var] = c
			e.candidate[l.Var] = l.Sign[0].Lo
			queue = append(queue, waiting[l.Var]...)
			waiting[l.Var] = waiting[l.Var][:0]
		default:
			l := c.lits[negative]
			if l.Admits(e.candidate[l.Var]) {
				waiting[l.Var] = append(waiting[l.Var], c)
			} else {
				conclusion, _ := e.resolve(units[l.Var], units[l.Var].lits[0], c, l)
				queue = append(queue, conclusion)
			}
		}
	}
	if len(queue) > 0 {
		return false
	}
	if !slices.Contains(e.candidate, -1) {
		return true
	}
	// A variable without a bottom has a choice of values, for which the rules (1.6) take over.
	e.calculus = Lattice
	for _, unit := range units {
		if unit != nil && unit.source == noSource {
			e.keep(unit)
		}
	}
	return false
}

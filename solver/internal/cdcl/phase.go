package cdcl

// phases hold the value that activity search steers each variable towards: the
// one it last had (Pipatsrisawat and Darwiche, 2007) or the one it has in the
// best solution (Demirović, Chu and Stuckey, 2018).
type phases struct {
	saved  []int64 // by variable
	best   []int64 // by variable, for those that existed at the last solution
	guided bool    // best takes precedence
	frozen bool    // backtracking leaves saved alone
}

func (p *phases) add(lo, hi int64) {
	if lo < -MaxValue {
		lo = min(0, hi)
	}
	p.saved = append(p.saved, lo)
}

// save moves the phase of a variable by the least that satisfies a bound that it had.
func (p *phases) save(s SignedVar, bound int64) {
	saved := &p.saved[s.Var()]
	if s.Negated() {
		*saved = min(*saved, -bound)
	} else {
		*saved = max(*saved, bound)
	}
}

func (p *phases) of(x Var) int64 {
	if p.guided && int(x) < len(p.best) {
		return p.best[x]
	}
	return p.saved[x]
}

// Suggest makes activity search try v = k, until it has reason to do otherwise.
func (e *Engine) Suggest(v View, k int64) {
	x, value := v.SVar.Var(), valueOfVar(v, k)
	e.phases.saved[x] = value
	suggestEqualities(e.phases.saved, e.equalitiesOf(x), value)
}

// SetGuide gives the first variables the values that guided search steers towards.
func (e *Engine) SetGuide(values []int64) {
	p := &e.phases
	p.best = append(append(p.best[:0], values...), p.saved[len(values):]...)
	for _, equalities := range e.equalities.byVar {
		suggestEqualities(p.best, equalities, p.best[equalities[0].x])
	}
}

func suggestEqualities(phases []int64, equalities []equality, value int64) {
	for _, c := range equalities {
		phases[c.b] = 0
		if c.value == value {
			phases[c.b] = 1
		}
	}
}

// towardsPhase returns a decision that takes x, which is not fixed, towards its phase.
func (e *Engine) towardsPhase(x Var) Lit {
	v, target := x.View(), e.phases.of(x)
	switch lo, hi := e.Min(v), e.Max(v); {
	case target <= lo:
		return v.AtMost(lo)
	case target >= hi:
		return v.AtLeast(hi)
	}
	if l, ok := e.FindEqual(v, target); ok && e.IsOpen(l) {
		return l
	}
	return v.AtLeast(target)
}

// Lean moves the saved phases by the least that satisfies some literals.
func (e *Engine) Lean(lits ...Lit) {
	for _, l := range lits {
		e.phases.save(l.SVar, l.Bound)
		if x, value, ok := e.EqualityOf(l.SVar.Var()); ok && !l.SVar.Negated() && l.Bound == 1 {
			e.phases.saved[x] = value
		}
	}
}

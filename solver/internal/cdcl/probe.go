package cdcl

// Probe tries, at the root, both sides of each Boolean and the two ends of each
// integer, until it has spent the given work. A literal that fails is false
// (failed-literal probing), and a bound that both sides imply is true (lifting).
func (e *Engine) Probe(work int64) {
	// Propagators would meet infinite bounds, as probing assumes no artificial ones.
	if len(e.artificialBounds) > 0 {
		return
	}
	e.phases.frozen = true
	defer func() { e.phases.frozen = false }()
	limit := e.Stats.Work + work
	var implied []Lit
	for x := Var(1); int(x) < e.NumVars() && e.Stats.Work < limit && !e.Stop.Load() && e.Propagate(); x++ {
		v := x.View()
		twoValued := e.Max(v)-e.Min(v) == 1
		if !e.IsFixed(v) {
			implied = e.probe(v.AtMost(e.Min(v)), implied)
		}
		if !twoValued && e.Propagate() && !e.IsFixed(v) {
			implied = e.probe(v.AtLeast(e.Max(v)), implied)
		}
	}
}

// probe tries both sides of an open literal. It returns its scratch slice.
func (e *Engine) probe(l Lit, implied []Lit) []Lit {
	implied = implied[:0]
	if e.proving {
		e.learnFailed(l)
		return implied
	}
	if e.Try(l) {
		for _, ev := range e.trail {
			implied = append(implied, Lit{ev.svar, ev.bound})
		}
		e.Reset()
		if e.Try(l.Not()) {
			for i, bound := range implied {
				implied[i].Bound = min(bound.Bound, e.lb[bound.SVar])
			}
		}
	} else {
		implied = append(implied, l.Not())
	}
	e.Reset()
	for _, bound := range implied {
		if !e.IsTrue(bound) {
			e.AddClause(bound)
		}
	}
	return implied
}

// learnFailed is probe without the lifting, for which a proof would need two
// clauses for each bound.
func (e *Engine) learnFailed(l Lit) {
	for _, side := range [...]Lit{l, l.Not()} {
		if e.Try(side) {
			e.Reset()
			continue
		}
		e.analysis.artificialEnd = 0
		e.extractCore(e.seedFailure())
		e.Reset()
		e.AddLearnt([]Lit{side.Not()}, 1)
		return
	}
}

// Try makes an open literal true on a level of its own, and propagates.
// Propagation must have been complete, and all variables bounded.
func (e *Engine) Try(l Lit) bool {
	e.decide(l)
	return e.Propagate()
}

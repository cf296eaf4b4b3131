package cdcl

// Suppose sets all of lits on a new level, and only then propagates. It reports
// whether that went without a conflict. Nothing is learnt, and the bounds that
// were reached can be read either way, until the caller calls Reset.
func (e *Engine) Suppose(lits []Lit) bool {
	if e.Level() == rootLevel && !(e.Propagate() && e.assume(new(Plan))) {
		return false
	}
	e.openLevel()
	for _, l := range lits {
		if !e.Set(l, Reason{}) {
			return false
		}
	}
	return e.Propagate()
}

// Creeping reports whether propagation was called off because it moved a bound
// in very many small steps. Trying values one by one is then likely to be as slow.
func (e *Engine) Creeping() bool { return !e.IsFixed(View{SVar: e.creeping}) }

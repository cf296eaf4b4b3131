package cdcl

// A deferral adds constraints that only an examination needs; see crawl.go.
type deferral struct {
	post func() // nil once it has run
}

// modestFailures is how many examinations must fail before cases are added for a variable
// that is not vast.
const modestFailures = 5

// Defer has post called, at the root, if the search ever crawls near one of views
// and the constraints that it has do not help. That is for redundant constraints,
// which may have new variables, that turn a constraint into cases of linear rows.
// It does nothing unless two of views are wide, nor if a proof is wanted.
func (e *Engine) Defer(views []View, post func()) {
	var wide []Var
	for _, v := range views {
		if width(e.lb, v.SVar) >= e.crawl.minWidth {
			wide = append(wide, v.SVar.Var())
		}
	}
	if len(wide) < 2 || e.proving {
		return
	}
	d := &deferral{post}
	for _, x := range wide {
		e.crawl.deferred[x] = append(e.crawl.deferred[x], d)
	}
}

// wantsCases reports whether the crawl is bad enough to add the deferred constraints,
// which slow all later propagation.
func (e *Engine) wantsCases() bool {
	c := &e.crawl
	return c.failures > 0 && e.isVast(c.svar) || c.failures >= modestFailures
}

// addDeferred goes to the root and adds the deferred constraints of an outline. It reports
// false, and does nothing, if there are none.
func (e *Engine) addDeferred(o *Outline) bool {
	if len(o.deferred) == 0 {
		return false
	}
	e.Reset()
	first := Var(e.NumVars())
	for _, d := range o.deferred {
		post := d.post
		d.post = nil
		if post != nil && !e.unsat {
			post()
		}
	}
	// The old cases have failed, so the new ones start with more activity than any of them.
	for x := first; int(x) < e.NumVars(); x++ {
		e.order.raise(e.order.vars[x].whole, 2*e.order.bump/(1-activityDecay))
	}
	e.crawl.conflicts = 0
	return true
}

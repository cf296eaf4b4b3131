package presolve

import (
	"slices"

	"regsat/internal/operand"
	"regsat/internal/transform"
	"regsat/solver/signed"
)

const (
	propagationSteps = 8 // the budget of one propagation; see presolver.budget

	// maxWakes is how often one propagation passes on a change of a domain. That ends a
	// propagation cycle such as x < y < x, which would tighten the bounds one step at a
	// time. The solver refutes such a cycle at once.
	maxWakes = 16
)

// An agenda is the work that propagation has yet to do.
type agenda struct {
	changed     []signed.Var
	short, long []ref
	stale       bool // some constraint may not be in normal form

	// occurrences lists, for each variable, the constraints that mentioned it when the
	// store had the extent indexed. A constraint that mentions a root only through a
	// link is listed under the linked variable, which is in the ring of that root.
	occurrences lists[signed.Var, ref]
	indexed     extent
}

// index brings the occurrences up to date.
func (p *presolver) index() {
	p.indexed = p.extent()
	p.occurrences.build(len(p.vars), func(add func(signed.Var, ref)) {
		var r ref
		visit := func(x signed.Var, _ directions) {
			if x != signed.Zero {
				add(x, r)
			}
		}
		for r = range p.all() {
			p.scope(r, visit)
		}
	})
}

// touch puts the constraints of x on the agenda.
func (p *presolver) touch(x signed.Var) {
	p.stale = true
	if v := &p.vars[x]; !v.changed && v.wakes < maxWakes {
		v.changed = true
		v.wakes++
		p.changed = append(p.changed, x)
	}
}

func (p *presolver) enqueue(r ref) {
	switch h := p.header(r); {
	case h.queued || h.removed:
	case p.length(r) <= transform.MaxShort:
		h.queued = true
		p.short = append(p.short, r)
	default:
		h.queued = true
		p.long = append(p.long, r)
	}
}

// length estimates the cost of simplifying a constraint.
func (p *presolver) length(r ref) int {
	switch i := r.index(); r.kind() {
	case clauseKind:
		return len(p.clause(r))
	case rowKind:
		return len(p.rows[i].terms) + 1
	case otherKind:
		if simplifier, ok := p.others[i].face.(transform.Simplifier); ok {
			return simplifier.Cost()
		}
	}
	return 2
}

// simplifyAll simplifies each constraint once.
func (p *presolver) simplifyAll() {
	p.budget(propagationSteps)
	p.stale = true
	for r := range p.all() {
		p.simplify(r)
		if p.failed {
			return
		}
	}
}

// propagate works off the agenda as far as the budget allows. In any case it
// leaves every constraint in normal form.
func (p *presolver) propagate() {
	p.budget(propagationSteps)
	p.drain()
	if !p.stale {
		return
	}
	// No change of a domain reaches the constraints that are not indexed yet.
	if p.occurrences.first != nil {
		for r := range p.since(p.indexed) {
			p.enqueue(r)
		}
		p.drain()
	}
	m := newMapping(p.view, p.lit)
	for r := range p.all() {
		p.rewrite(r, m)
	}
	for x := range p.vars {
		p.vars[x].wakes = 0
	}
	p.stale = false
}

func (p *presolver) drain() {
	var spare []ref
	for !p.failed && p.work > 0 {
		queue := &p.short
		switch {
		case len(p.short) > 0:
		case len(p.changed) > 0:
			p.wakeChanged()
			continue
		case len(p.long) > 0:
			queue = &p.long
		default:
			return
		}
		batch := *queue
		*queue = spare[:0]
		for _, r := range batch {
			h := p.header(r)
			h.queued = false
			if !h.removed && !p.failed {
				p.work -= p.length(r)
				p.simplify(r)
			}
		}
		spare = batch
	}
}

// wakeChanged queues the constraints of the variables that have changed.
func (p *presolver) wakeChanged() {
	if p.occurrences.first == nil {
		p.index()
	}
	for _, x := range p.changed {
		p.vars[x].changed = false
		for y := x; p.work > 0; {
			refs := p.occurrences.of(y)
			p.work -= 1 + len(refs)
			for _, r := range refs {
				p.enqueue(r)
			}
			// Walking the ring for every link would take quadratic time. What that
			// misses is caught when all constraints are rewritten.
			y = p.vars[y].next
			if y == x || p.vars[x].link != 0 {
				break
			}
		}
	}
	p.changed = p.changed[:0]
}

// simplify brings a constraint into normal form and draws what follows from it
// alone. That may narrow domains, link variables, and replace or remove it.
func (p *presolver) simplify(r ref) {
	p.blame(p.header(r))
	switch i := r.index(); r.kind() {
	case clauseKind:
		p.simplifyClause(&p.clauses[i])
	case rowKind:
		p.simplifyRow(&p.rows[i])
	case indicatorKind:
		p.simplifyIndicator(&p.indicators[i])
	default:
		p.simplifyOther(&p.others[i])
	}
}

// rewrite brings a constraint into normal form, and changes no variable. What
// may follow from the new form is left to the next propagation.
func (p *presolver) rewrite(r ref, m *operand.Mapping) {
	p.blame(p.header(r))
	switch i := r.index(); r.kind() {
	case clauseKind:
		p.rewriteClause(&p.clauses[i])
		if p.length(r) == 1 {
			p.enqueue(r)
		}
	case rowKind:
		if p.rewriteRow(&p.rows[i]) {
			p.enqueue(r)
		}
	case indicatorKind:
		p.rewriteIndicator(&p.indicators[i])
	default:
		o := &p.others[i]
		views, lits := p.operands.of(o)
		if slices.ContainsFunc(views, func(v signed.View) bool { return p.view(v) != v }) ||
			slices.ContainsFunc(lits, func(l signed.Lit) bool { return p.lit(l) != l }) {
			o.replace(m.Constraint(o.c))
		}
	}
}

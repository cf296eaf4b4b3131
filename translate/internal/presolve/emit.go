package presolve

import (
	"slices"

	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/internal/reals"
	"regsat/solver/signed"
)

// emit returns the presolved formula. After it, p cannot be used again.
func (p *presolver) emit() (*signed.Formula, Postsolve) {
	e := emitter{presolver: p, f: signed.New(), numbers: make([]signed.Var, len(p.vars))}
	e.f.Sense, e.f.Projected = p.goal.sense, p.goal.projected
	back := Postsolve{start: make(signed.Assignment, len(p.vars)), sources: []signed.Var{signed.Zero}}
	if p.failed {
		e.f.SetOrigin(p.origin)
		e.f.AddClause()
		e.f.SetOrigin(signed.NoOrigin)
		return e.f, back
	}
	p.agenda = agenda{}
	back.steps = p.steps

	for x := signed.Zero + 1; int(x) < len(p.vars); x++ {
		back.start[x] = p.bounds(x).Min
		if p.isRoot(x) || p.has(x, pinned) {
			e.numbers[x] = e.f.NewVar(p.domain(x))
			back.sources = append(back.sources, x)
		}
	}
	e.emitGoal()
	e.emitBreakers()
	e.emitClauses()
	e.emitRows()
	e.emitOthers()
	e.f.SetOrigin(signed.NoOrigin)
	return e.f, back
}

type emitter struct {
	*presolver
	f       *signed.Formula
	numbers []signed.Var // by variable: its number in f, or signed.Zero if it has none
}

func (e *emitter) renumberView(v signed.View) signed.View {
	v.Var = e.numbers[v.Var]
	return v
}

func (e *emitter) renumberLit(l signed.Lit) signed.Lit {
	l.Var = e.numbers[l.Var]
	return l
}

func (e *emitter) emitGoal() {
	view := func(v signed.View) signed.View { return e.renumberView(e.view(v)) }
	open := func(views []signed.View) (kept []signed.View) {
		for _, v := range views {
			v = view(v)
			if v.Var != signed.Zero {
				kept = append(kept, v)
			}
		}
		return kept
	}
	marks := make([]bool, e.f.NumVars())
	distinct := func(vars []signed.Var) (kept []signed.Var) {
		for _, x := range vars {
			x = e.numbers[e.find(x).x]
			if x != signed.Zero && !marks[x] {
				marks[x] = true
				kept = append(kept, x)
			}
		}
		for _, x := range kept {
			marks[x] = false
		}
		return kept
	}

	old := &e.goal.search
	search := signed.Search{Restart: old.Restart, Relax: open(old.Relax), Keep: old.Keep}
	for _, b := range old.Branchings {
		// One that is left empty stays, as hints count the branchings before them.
		if b.Sets != nil && len(b.Sets.Members) == len(b.Views) {
			sets := *b.Sets
			sets.Members = nil
			for i, v := range b.Views {
				if view(v).Var != signed.Zero {
					sets.Members = append(sets.Members, b.Sets.Members[i])
				}
			}
			b.Sets = &sets
		}
		b.Views = open(b.Views)
		search.Branchings = append(search.Branchings, b)
	}
	for _, h := range old.WarmStart {
		h.View = view(h.View)
		if h.View.Var != signed.Zero {
			search.WarmStart = append(search.WarmStart, h)
		}
	}
	for _, r := range old.OnRestart {
		// One whose target is now fixed stays, as it refutes the runs that want another value.
		r.Target = view(r.Target)
		r.Source = view(r.Source)
		search.OnRestart = append(search.OnRestart, r)
	}
	e.f.TieBreaks = open(e.goal.tieBreaks)
	for _, group := range old.Groups {
		group = distinct(group)
		if len(group) > 1 {
			search.Groups = append(search.Groups, group)
		}
	}
	e.f.Objective = view(e.goal.objective)
	e.f.Search = search
	e.f.Shown = distinct(e.goal.shown)
	if e.goal.reals != nil {
		reals.Attach(e.f, e.goal.reals.Mapped(e.renumberView, e.renumberLit))
	}
}

// emitBreakers passes on the breakers whose entries are still views. They
// have no say in the presolve, which may have scaled or eliminated an entry.
func (e *emitter) emitBreakers() {
	view := func(v signed.View) (signed.View, bool) {
		a := e.find(v.Var)
		if arith.Abs(a.scale) != 1 || e.has(a.x, eliminated) {
			return v, false
		}
		return e.renumberView(e.view(v)), true
	}
	for _, b := range e.goal.breakers {
		b, ok := b.Mapped(view)
		if ok {
			operand.AddBreakers(e.f, b)
		}
	}
}

func (e *emitter) emitClauses() {
	add := func(lits []signed.Lit, origin signed.Origin) {
		for i, l := range lits {
			lits[i] = e.renumberLit(l)
		}
		e.f.SetOrigin(origin)
		e.f.AddClause(lits...)
	}
	for i := range e.clauses {
		if c := &e.clauses[i]; !c.removed {
			add(e.litsOf(c), c.origin)
		}
	}
	for _, c := range e.aside.clauses {
		add(c.lits, c.origin)
	}
	e.clauses, e.lits = nil, nil
}

func (e *emitter) emitRows() {
	rows := slices.DeleteFunc(e.rows, func(r row) bool { return r.removed })
	sides := len(rows)
	for i := range rows {
		if !rows[i].isOneSided() {
			sides++
		}
	}
	linears := make([]signed.Linear, 0, sides)
	for i := range rows {
		r := &rows[i]
		for j, t := range r.terms {
			r.terms[j].Var = e.numbers[t.Var]
		}
		e.f.SetOrigin(r.origin)
		for _, s := range r.sides() {
			if s.isLive() {
				linears = append(linears, signed.Linear{
					If: e.renumberLit(*s.cond), Terms: slices.Clip(r.terms), Op: s.test.Op, Bound: s.test.Value,
				})
				e.f.Add(&linears[len(linears)-1])
			}
		}
	}
	e.rows = nil
}

func (e *emitter) emitOthers() {
	for _, c := range e.indicators {
		if !c.removed {
			e.f.SetOrigin(c.origin)
			e.f.Add(&signed.Indicator{Var: e.numbers[c.b], Lit: e.renumberLit(c.lit)})
		}
	}
	m := newMapping(e.renumberView, e.renumberLit)
	for _, others := range [][]other{e.others, e.aside.constraints} {
		for _, o := range others {
			if !o.removed {
				e.f.SetOrigin(o.origin)
				e.f.Add(m.Constraint(o.c))
			}
		}
	}
}

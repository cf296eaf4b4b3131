package presolve

import (
	"slices"

	"regsat/internal/operand"
	"regsat/internal/reals"
	"regsat/internal/signedmath"
	"regsat/internal/transform"
	"regsat/solver/signed"
	"regsat/translate/internal/alias"
)

// A goal is what a formula has besides variables and constraints.
type goal struct {
	sense     signed.Sense
	objective signed.View
	tieBreaks []signed.View
	search    signed.Search
	projected bool
	shown     []signed.Var
	reals     *reals.Program // may be nil; its integers are pinned
	breakers  []operand.Breaker
}

// aside holds the constraints that are not moderate. Their variables are pinned.
type aside struct {
	clauses     []asideClause
	constraints []other
}

type asideClause struct {
	lits   []signed.Lit
	origin signed.Origin
}

// load returns a presolver that shares no clause and no row with f.
func load(f *signed.Formula) *presolver {
	p := &presolver{
		goal:     goal{f.Sense, f.Objective, f.TieBreaks, f.Search, f.Projected, f.Shown, reals.Of(f), operand.BreakersOf(f)},
		domains:  alias.New(f.NumVars()),
		vars:     make([]variable, f.NumVars()),
		links:    make([]affine, 1),
		meanings: make([]signed.Lit, 1),
		origin:   signed.NoOrigin,
		baseWork: baseWork,
	}
	l := loader{presolver: p, huge: make([]bool, f.NumVars()), tables: map[operand.ArrayKey]bool{}}
	l.loadVariables(f)
	l.loadGoal()
	l.loadClauses(f)
	l.loadConstraints(f)
	return p
}

type loader struct {
	*presolver
	huge   []bool                    // by variable: a bound is not moderate
	tables map[operand.ArrayKey]bool // whether a long array is all moderate constants
	terms  []signed.Term             // room for the rows to come
}

func (l *loader) loadVariables(f *signed.Formula) {
	for x := signed.Zero + 1; int(x) < f.NumVars(); x++ {
		b := f.Bounds(x.View())
		if uint64(b.Max-b.Min) < 2 {
			l.domains.Add(signed.Set{b}) // spares the many Booleans an allocation
		} else {
			l.domains.Add(f.Domain(x))
		}
		l.vars[x] = variable{next: x, plain: l.domains.IsBoolean(x)}
		if signedmath.Magnitude(b) > moderate {
			l.huge[x] = true
			l.pin(x)
		}
	}
}

func (l *loader) pin(x signed.Var) { l.vars[x].role |= pinned }

func (l *loader) isHuge(v signed.View) bool { return l.huge[v.Var] || !isModerate(v.Offset) }

func (l *loader) loadGoal() {
	advise := func(views ...signed.View) {
		for _, v := range views {
			l.vars[v.Var].role |= advised
			if l.isHuge(v) {
				l.pin(v.Var)
			}
		}
	}
	search := &l.goal.search
	advise(l.goal.objective)
	advise(l.goal.tieBreaks...)
	advise(search.Relax...)
	for _, r := range search.OnRestart {
		advise(r.Target, r.Source)
	}
	for _, b := range search.Branchings {
		advise(b.Views...)
	}
	for _, h := range search.WarmStart {
		advise(h.View)
	}
	for _, x := range l.goal.shown {
		l.vars[x].role |= shown
	}
	if l.goal.reals != nil {
		l.goal.reals.VisitIntegers(l.pin)
	}
}

// roomFor returns an empty slice with room for n items, and some to spare for
// those that the techniques add.
func roomFor[T any](n int) []T { return make([]T, 0, n+n/2) }

func (l *loader) loadClauses(f *signed.Formula) {
	for lits := range f.Clauses() {
		l.size += len(lits)
	}
	l.clauses, l.lits = roomFor[clause](f.NumClauses()), roomFor[signed.Lit](l.size)
	for lits, origin := range f.Clauses() {
		if !slices.ContainsFunc(lits, func(lit signed.Lit) bool { return l.huge[lit.Var] }) {
			l.appendClause(origin, lits)
			continue
		}
		l.aside.clauses = append(l.aside.clauses, asideClause{slices.Clone(lits), origin})
		for _, lit := range lits {
			l.pin(lit.Var)
		}
	}
}

func (l *loader) loadConstraints(f *signed.Formula) {
	var rows, terms, indicators, others int
	var last *signed.Linear
	for c := range f.Constraints() {
		switch c := c.(type) {
		case *signed.Linear:
			if !areOpposite(last, c) {
				rows, terms = rows+1, terms+len(c.Terms)
			}
			last = c
		case *signed.Indicator:
			indicators++
		default:
			others++
		}
	}
	l.rows = roomFor[row](rows)
	l.terms = make([]signed.Term, terms)
	l.indicators, l.others = roomFor[indicator](indicators), roomFor[other](others)

	last = nil // the source of the last row, while that has one side
	for c, origin := range f.Constraints() {
		o := newOther(origin, c)
		o.table = l.isTable(o.face)
		if !l.isModerate(&o) {
			l.pinOperands(&o)
			l.aside.constraints = append(l.aside.constraints, o)
			continue
		}
		switch c := c.(type) {
		case *signed.Linear:
			last = l.loadLinear(c, last, origin)
		case *signed.Indicator:
			l.blame(&o.header)
			l.narrow(c.Var.View(), signed.Interval{Min: 0, Max: 1})
			l.indicators = append(l.indicators, indicator{o.header, c.Var, c.Lit})
		default:
			l.others = append(l.others, o)
		}
	}
}

// areOpposite reports whether c and d make opposite comparisons of one array of
// terms, as the two halves of a reified constraint do. c may be nil.
func areOpposite(c, d *signed.Linear) bool {
	return c != nil && len(c.Terms) > 0 && len(c.Terms) == len(d.Terms) && &c.Terms[0] == &d.Terms[0] &&
		signed.Lit{Op: c.Op, Value: c.Bound}.Not() == signed.Lit{Op: d.Op, Value: d.Bound}
}

// loadLinear adds c as a row, and returns it; or as the free side of the row of
// last, and returns nil.
func (l *loader) loadLinear(c, last *signed.Linear, origin signed.Origin) *signed.Linear {
	positive := c.Op == signed.AtMost || c.Op == signed.Equal
	if !areOpposite(last, c) || l.rows[len(l.rows)-1].origin != origin {
		n := len(c.Terms)
		if n > len(l.terms) {
			l.terms = make([]signed.Term, n)
		}
		test := negateIf(!positive, signed.Lit{Op: c.Op, Value: c.Bound})
		l.rows = append(l.rows, newRow(origin, append(l.terms[:0:n], c.Terms...), test))
		l.terms = l.terms[n:]
		last = c
	} else {
		last = nil
	}
	if r := &l.rows[len(l.rows)-1]; positive {
		r.holds = c.If
	} else {
		r.fails = c.If
	}
	return last
}

func (l *loader) pinOperands(o *other) {
	views, lits := l.operands.of(o)
	for _, v := range views {
		l.pin(v.Var)
	}
	for _, lit := range lits {
		l.pin(lit.Var)
	}
}

// isTable reports whether face is a lookup in a long array of moderate constants.
// Such an array adds to the size only once.
func (l *loader) isTable(face transform.Face) bool {
	lookup, ok := face.(transform.Lookup)
	if !ok || len(lookup.Entries()) < operand.MinShared {
		return false
	}
	array := lookup.Entries()
	constant, known := l.tables[operand.KeyOf(array)]
	if !known {
		constant = !slices.ContainsFunc(array, func(v signed.View) bool { return v.Var != signed.Zero || l.isHuge(v) })
		l.tables[operand.KeyOf(array)] = constant
		l.size += len(array)
	}
	return constant
}

// isModerate reports whether o may enter the store, and adds it to the size.
func (l *loader) isModerate(o *other) bool {
	if c, ok := o.c.(*signed.Linear); ok {
		l.size += len(c.Terms) + 1
		return !l.huge[c.If.Var] && isModerate(c.Bound) && l.weight(c.Terms) <= moderate
	}
	views, lits := l.operands.of(o)
	l.size += len(views) + len(lits)
	return !slices.ContainsFunc(views, l.isHuge) &&
		!slices.ContainsFunc(lits, func(lit signed.Lit) bool { return l.huge[lit.Var] })
}

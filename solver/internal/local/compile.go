package local

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// A Compiler turns the constraints of a formula into rows.
type Compiler struct {
	model
	domains *signed.Formula // narrowed so that no move leaves an array or the range of values
}

// A Rule adds the rows of a constraint. They must all hold only if the constraint does.
type Rule func(*Compiler, signed.Constraint)

func compile(f *signed.Formula, rule Rule) model {
	c := Compiler{domains: f.Unconstrained()}
	lits := 0
	for clause := range f.Clauses() {
		lits += len(clause)
	}
	c.lits = make([]signed.Lit, 0, lits)
	c.rows = make([]row, 0, f.NumClauses()+f.NumConstraints())
	for clause := range f.Clauses() {
		c.AddClause(clause...)
	}
	for constraint := range f.Constraints() {
		rule(&c, constraint)
	}

	c.vars = make([]variable, f.NumVars()+1)
	c.intervals = make([]signed.Interval, 0, f.NumVars())
	for x := range signed.Var(f.NumVars()) {
		for _, r := range c.domains.Domain(x) {
			c.intervals = append(c.intervals, between(max(r.Min, -signed.MaxValue), min(r.Max, signed.MaxValue)))
		}
		c.vars[x+1].intervals = int32(len(c.intervals))
		c.vars[x].bounds = between(c.domain(x)[0].Min, c.intervals[len(c.intervals)-1].Max)
	}
	if c.domains.NumClauses() > 0 { // a domain ran empty
		c.AddClause()
	}
	c.link()
	return c.model
}

func (c *Compiler) addRow(form form, index int) {
	c.rows = append(c.rows, row{form: form, index: int32(index), weight: 1})
}

// addCount adds a row that depends on how many of lits are true.
func (c *Compiler) addCount(form form, lits []signed.Lit) {
	c.addRow(form, len(c.lits))
	c.rows[len(c.rows)-1].size = int32(len(lits))
	c.lits = append(c.lits, lits...)
}

// AddClause adds a row that holds if one of lits does.
func (c *Compiler) AddClause(lits ...signed.Lit) {
	c.addCount(clauseRow, lits)
	c.hopeless = c.hopeless || len(lits) == 0
}

// AddAtMostOne adds a row that holds if no two of lits do.
func (c *Compiler) AddAtMostOne(lits []signed.Lit) { c.addCount(atMostOneRow, lits) }

// AddXor adds a row that holds if an odd number of lits do.
func (c *Compiler) AddXor(lits []signed.Lit) { c.addCount(xorRow, lits) }

// AddLinear adds a row that holds if k does.
func (c *Compiler) AddLinear(k *signed.Linear) {
	l := linear{condition: k.If, op: k.Op, bound: k.Bound}
	l.terms = slices.DeleteFunc(slices.Clone(k.Terms), func(t signed.Term) bool { return t.Coef == 0 })
	strides := 0.0
	for _, t := range l.terms {
		strides += float64(arith.Abs(t.Coef)) * c.Stride(t.Var.View())
		b := c.Bounds(t.Var.View())
		l.widest = max(l.widest, arith.Times(arith.Abs(t.Coef), arith.Sub(b.Max, b.Min)))
	}
	l.slope = float64(len(l.terms)) / max(1, strides)
	c.addRow(linearRow, len(c.linears))
	c.linears = append(c.linears, l)
}

// AddGlobal adds a row that g measures anew whenever one of operands has changed.
// The search keeps operands, and refers to them by position.
func (c *Compiler) AddGlobal(g Global, operands []signed.View) {
	c.addRow(globalRow, len(c.globals))
	function, _ := g.(Function)
	c.globals = append(c.globals, global{Global: g, function: function, operands: operands, first: RowID(len(c.rows) - 1)})
}

// AddIncremental adds some consecutive rows that g keeps up to date itself, and
// returns the first of them.
func (c *Compiler) AddIncremental(g Incremental, operands []signed.View, rows int) RowID {
	first := RowID(len(c.rows))
	for range rows {
		c.addRow(globalRow, len(c.globals))
	}
	c.globals = append(c.globals, global{Global: g, incremental: g, operands: operands, first: first})
	return first
}

// NotePermutation tells the search that views, which it keeps, must differ, so that
// it is worth reordering their values.
func (c *Compiler) NotePermutation(views []signed.View) {
	if len(views) > 2 {
		c.permutations = append(c.permutations, views)
	}
}

// NoteCircuit tells the search that next, which it keeps, are the successors in a
// circuit. They must be restricted to the positions in next.
func (c *Compiler) NoteCircuit(next []signed.View) {
	if len(next) > 2 {
		c.circuits = append(c.circuits, next)
	}
}

// Bounds returns the bounds of v, as the rules so far have narrowed them.
func (c *Compiler) Bounds(v signed.View) signed.Interval { return c.domains.Bounds(v) }

// IsMinimized reports whether the objective is to lower v.
func (c *Compiler) IsMinimized(v signed.View) bool {
	f := c.domains
	return f.Sense != signed.Satisfy && v.Var == f.Objective.Var && (v.Negated == f.Objective.Negated) == (f.Sense == signed.Minimize)
}

// Restrict keeps v within lo..hi.
func (c *Compiler) Restrict(v signed.View, lo, hi int64) {
	b := c.domains.Bounds(v)
	if b.Min < lo || b.Max > hi {
		r := preimage(v, between(lo, hi))
		c.domains.Restrict(v.Var, signed.Range(max(r.Min, -signed.MaxValue), min(r.Max, signed.MaxValue)))
	}
}

// KeepInRange keeps views over infinite domains from overflowing.
func (c *Compiler) KeepInRange(views ...signed.View) {
	for _, v := range views {
		c.Restrict(v, -signed.MaxValue, signed.MaxValue)
	}
}

// Stride returns the size of a typical change to v. Violations are measured in
// strides, so that rows over wide domains do not drown out clauses.
func (c *Compiler) Stride(v signed.View) float64 {
	b := c.domains.Bounds(v)
	if b.Min == -arith.Infinity || b.Max == arith.Infinity {
		return 1 << 10
	}
	return max(1, float64(arith.Sub(b.Max, b.Min))/4)
}

// link builds the occurrence lists, by a counting sort.
func (m *model) link() {
	ends := make([]int32, len(m.vars))
	m.scan(func(x signed.Var, _ occurrence) { ends[x+1]++ })
	for x := 1; x < len(ends); x++ {
		ends[x] += ends[x-1]
		m.vars[x].occurrences = ends[x]
	}
	m.occurrences = make([]occurrence, ends[len(ends)-1])
	m.scan(func(x signed.Var, o occurrence) {
		m.occurrences[ends[x]] = o
		ends[x]++
	})
}

// scan visits the occurrences of all variables but Zero, row by row.
func (m *model) scan(visit func(signed.Var, occurrence)) {
	for i := range m.rows {
		use := func(x signed.Var, as role, op signed.Op, arg int64) {
			if x != signed.Zero {
				visit(x, occurrence{arg, RowID(i), as, op})
			}
		}
		r := &m.rows[i]
		switch r.form {
		case clauseRow, atMostOneRow, xorRow:
			for _, l := range m.literals(r) {
				use(l.Var, inLiteral, l.Op, l.Value)
			}
		case linearRow:
			l := &m.linears[r.index]
			use(l.condition.Var, inCondition, l.condition.Op, l.condition.Value)
			for _, t := range l.terms {
				use(t.Var, inTerm, 0, t.Coef)
			}
		case globalRow:
			g := &m.globals[r.index]
			if g.first != RowID(i) {
				continue
			}
			as := inGlobal
			if g.incremental != nil {
				as = inIncremental
			}
			for j, v := range g.operands {
				use(v.Var, as, 0, int64(j))
			}
		}
	}
}

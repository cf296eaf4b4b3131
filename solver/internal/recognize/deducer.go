package recognize

import (
	"regsat/internal/arith"
	"regsat/solver/signed"
)

// A deducer tells what follows at once from one arc of a circuit: the values that
// it fixes, and the differences that it bounds. The engine would take time linear in
// the nodes for each arc, to rule out the others. A deducer follows only what is true.
type deducer struct {
	f      *signed.Formula
	known  []bool
	values signed.Assignment
	fixed  []signed.Var // by this arc, in order

	byVar   [][]rule              // the rules that any value of a variable may set off
	byValue map[signed.Lit][]rule // and those that one value does

	rows   []*signed.Linear // that this arc has touched, and that hold
	edges  []edge           // that this arc implies
	always [][]edge         // by the signed variable at which they start
	work   int64
}

// A rule is a short clause or a constraint.
type rule struct {
	clause     []signed.Lit
	constraint signed.Constraint
}

// An edge says that to is at least from.
type edge struct{ from, to signed.View }

const (
	maxRuleSize = 5 // in literals or terms
	maxPath     = 4 // in edges
	maxDegree   = 8 // of a variable whose edges are followed whatever the arc
)

func newDeducer(f *signed.Formula) *deducer {
	n := f.NumVars()
	d := &deducer{
		f: f, known: make([]bool, n), values: make(signed.Assignment, n),
		byVar: make([][]rule, n), byValue: map[signed.Lit][]rule{}, always: make([][]edge, 2*n),
	}
	for x := range signed.Var(n) {
		d.known[x] = isFixed(f, x)
		d.values[x] = f.Bounds(x.View()).Min
	}
	for clause := range f.Clauses() {
		for i := 0; i < len(clause) && len(clause) <= maxRuleSize; i++ {
			d.await(clause[i].Not(), rule{clause: clause})
		}
	}
	for c := range f.Constraints() {
		d.add(c)
	}
	for _, e := range d.edges {
		for _, e := range [...]edge{e, {e.to.Neg(), e.from.Neg()}} {
			d.always[side(e.from)] = append(d.always[side(e.from)], e)
		}
	}
	d.work = 20 * int64(f.NumClauses()+f.NumConstraints())
	return d
}

// side numbers the variable of a view together with its sign.
func side(v signed.View) int {
	if v.Negated {
		return 2*int(v.Var) + 1
	}
	return 2 * int(v.Var)
}

func (d *deducer) add(c signed.Constraint) {
	r := rule{constraint: c}
	switch c := c.(type) {
	case *signed.Element:
		d.byVar[c.Index.Var] = append(d.byVar[c.Index.Var], r)
	case *signed.Indicator:
		d.await(c.Lit, r)
		d.await(c.Lit.Not(), r)
	case *signed.Max:
		for _, v := range c.Args {
			d.edges = append(d.edges, edge{v, c.Result})
		}
	case *signed.Linear:
		switch {
		case len(c.Terms) > maxRuleSize:
		case c.If != signed.True():
			d.await(c.If, r)
		default:
			d.relate(c)
			for _, t := range c.Terms {
				d.byVar[t.Var] = append(d.byVar[t.Var], r)
			}
		}
	}
}

// await makes a rule wait for l, unless nearly every value makes l true.
func (d *deducer) await(l signed.Lit, r rule) {
	value, single := soleValue(d.f, l)
	if single {
		key := l.Var.Equal(value)
		d.byValue[key] = append(d.byValue[key], r)
		return
	}
	_, allButOne := soleValue(d.f, l.Not())
	if !allButOne {
		d.byVar[l.Var] = append(d.byVar[l.Var], r)
	}
}

// suppose forgets the last arc, and follows the one that gives v a value.
func (d *deducer) suppose(v signed.View, value int64) {
	for _, x := range d.fixed {
		d.known[x] = false
	}
	d.fixed = d.fixed[:0]
	d.rows = d.rows[:0]
	d.edges = d.edges[:0]
	d.set(v, value)
	for i := 0; i < len(d.fixed); i++ {
		x := d.fixed[i]
		d.apply(d.byVar[x])
		d.apply(d.byValue[x.Equal(d.values[x])])
	}
	if len(d.fixed) == 0 { // the arc is fixed, and presolve has left what follows from it in place
		d.apply(d.byVar[v.Var])
	}
	for _, row := range d.rows {
		d.relate(row)
	}
}

func (d *deducer) set(v signed.View, value int64) {
	if !d.known[v.Var] {
		d.known[v.Var] = true
		d.values[v.Var] = v.Equal(value).Value
		d.fixed = append(d.fixed, v.Var)
	}
}

func (d *deducer) apply(rules []rule) {
	d.work += 1 + 2*int64(len(rules))
	for _, r := range rules {
		switch c := r.constraint.(type) {
		case nil:
			d.applyClause(r.clause)
		case *signed.Element:
			d.applyElement(c)
		case *signed.Indicator:
			if d.values.Holds(c.Lit) {
				d.set(c.Var.View(), 1)
			} else {
				d.set(c.Var.View(), 0)
			}
		case *signed.Linear:
			if d.values.Holds(c.If) {
				d.applyRow(c)
			}
		}
	}
}

func (d *deducer) applyClause(clause []signed.Lit) {
	var open signed.Lit
	for _, l := range clause {
		switch {
		case d.known[l.Var] && !d.values.Holds(l):
		case d.known[l.Var] || open.Var != signed.Zero:
			return
		default:
			open = l
		}
	}
	value, single := soleValue(d.f, open)
	switch {
	case single:
		d.set(open.Var.View(), value)
	case open.Op == signed.AtLeast:
		d.edges = append(d.edges, edge{signed.Constant(open.Value), open.Var.View()})
	case open.Op == signed.AtMost:
		d.edges = append(d.edges, edge{open.Var.View(), signed.Constant(open.Value)})
	}
}

// applyElement takes a constant entry as a value, unless it is one among variables: a depot's time, say.
func (d *deducer) applyElement(c *signed.Element) {
	i := d.values.Value(c.Index)
	if i < 0 || i >= int64(len(c.Array)) {
		return
	}
	entry := c.Array[i]
	isTable := d.known[entry.Var] && isConstant(d.f, c.Array[:min(len(c.Array), 4)]) && d.known[c.Array[len(c.Array)/2].Var]
	if isTable {
		d.set(c.Result, d.values.Value(entry))
	} else {
		d.edges = append(d.edges, edge{entry, c.Result}, edge{c.Result, entry})
	}
}

func (d *deducer) applyRow(row *signed.Linear) {
	d.rows = append(d.rows, row)
	open, count, rest := d.reduce(row)
	if count == 1 && row.Op == signed.Equal {
		d.set(open[0], rest)
	}
}

// reduce writes a row as "open[0] + open[1] Op rest". The count of the open views
// is more than 2 if that cannot be done, and a view that is not needed is 0.
func (d *deducer) reduce(row *signed.Linear) (open [2]signed.View, count int, rest int64) {
	rest = row.Bound
	for _, t := range row.Terms {
		switch {
		case d.known[t.Var]:
			rest = arith.Sub(rest, arith.Times(t.Coef, d.values[t.Var]))
		case count == len(open) || arith.Abs(t.Coef) != 1:
			return open, len(open) + 1, 0
		default:
			open[count] = signed.View{Var: t.Var, Negated: t.Coef < 0}
			count++
		}
	}
	if !arith.InRange(rest) {
		count = len(open) + 1
	}
	return open, count, rest
}

// relate adds the edges of a row, if it has few enough open variables.
func (d *deducer) relate(row *signed.Linear) {
	open, count, rest := d.reduce(row)
	if count == 0 || count > len(open) {
		return
	}
	limit := open[1].Neg().Plus(rest)
	if row.Op == signed.AtMost || row.Op == signed.Equal {
		d.edges = append(d.edges, edge{open[0], limit})
	}
	if row.Op == signed.AtLeast || row.Op == signed.Equal {
		d.edges = append(d.edges, edge{limit, open[0]})
	}
}

// resolve returns v as a constant if its value is known.
func (d *deducer) resolve(v signed.View) signed.View {
	if d.known[v.Var] {
		return signed.Constant(d.values.Value(v))
	}
	return v
}

// lead returns the most by which the edges put to above from, or -signed.Infinity.
func (d *deducer) lead(from, to signed.View) int64 {
	from = d.resolve(from)
	to = d.resolve(to)
	switch {
	case from.Var != signed.Zero:
		return d.walk(from, to, maxPath)
	case to.Var != signed.Zero:
		return d.walk(to.Neg(), from.Neg(), maxPath)
	}
	return to.Offset - from.Offset
}

// walk is lead along paths of limited length. A constant can be reached by way of an upper bound.
func (d *deducer) walk(from, to signed.View, length int) int64 {
	best := int64(-signed.Infinity)
	switch {
	case side(from) == side(to):
		return arith.Sub(to.Offset, from.Offset)
	case from.Var == signed.Zero:
		return best
	case to.Var == signed.Zero:
		best = arith.Sub(to.Offset, d.f.Bounds(from).Max)
	}
	follow := func(e edge) {
		if side(e.from) == side(from) {
			onward := d.resolve(e.to)
			onward.Offset = arith.Add(onward.Offset, arith.Sub(from.Offset, e.from.Offset))
			if arith.InRange(onward.Offset) {
				best = max(best, d.walk(onward, to, length-1))
			}
		}
	}
	if length == 0 {
		return best
	}
	d.work += 2 + int64(len(d.edges))
	for _, e := range d.edges {
		follow(e)
		follow(edge{e.to.Neg(), e.from.Neg()})
	}
	always := d.always[side(from)]
	for i := 0; i < len(always) && len(always) <= maxDegree; i++ {
		follow(always[i])
	}
	return best
}

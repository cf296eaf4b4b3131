package relax

import (
	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
)

// A mirror keeps the bounds of the columns in step with the engine. It reads the
// trail from where it last stopped, so a node costs what has changed since.
type mirror struct {
	// The columns of variable x are columns[first[x]:first[x+1]].
	first   []int32
	columns []cuts.Col

	lo, hi []int64 // by column, as last read

	read        cdcl.Pos
	seen        []sighting // the events before read that concern a column
	dirty       []cdcl.Var
	isDirty     []bool // by variable
	rootChanges int64  // of the engine, when all bounds were last read
}

type sighting struct {
	at cdcl.Pos
	x  cdcl.Var
}

func (m *mirror) init(columns []column, vars int) {
	m.first = make([]int32, vars+2)
	for i := range columns {
		m.first[columns[i].variable()+2]++
	}
	for x := range vars {
		m.first[x+2] += m.first[x+1]
	}
	m.columns = make([]cuts.Col, len(columns))
	for i := range columns {
		next := &m.first[columns[i].variable()+1]
		m.columns[*next] = cuts.Col(i)
		*next++
	}
	m.lo = make([]int64, len(columns))
	m.hi = make([]int64, len(columns))
	m.isDirty = make([]bool, vars)
	m.rootChanges = -1
}

func (m *mirror) columnsOf(x cdcl.Var) []cuts.Col {
	if int(x) >= len(m.isDirty) {
		return nil
	}
	return m.columns[m.first[x]:m.first[x+1]]
}

func (m *mirror) markDirty(x cdcl.Var) {
	if !m.isDirty[x] {
		m.isDirty[x] = true
		m.dirty = append(m.dirty, x)
	}
}

// backtrack marks the variables whose events have left the trail.
func (m *mirror) backtrack(now cdcl.Pos) {
	for len(m.seen) > 0 && m.seen[len(m.seen)-1].at >= now {
		m.markDirty(m.seen[len(m.seen)-1].x)
		m.seen = m.seen[:len(m.seen)-1]
	}
	m.read = min(m.read, now)
}

// follow gives the program the current bounds.
func (r *Relaxation) follow() {
	e, m := r.e, &r.mirror
	if m.rootChanges != e.Stats.RootChanges {
		// The root's events do not stay on the trail.
		m.rootChanges = e.Stats.RootChanges
		m.backtrack(0)
		for col := range r.columns {
			r.point.Lo[col], r.point.Hi[col] = r.columns[col].rootBounds(e)
			r.followColumn(cuts.Col(col))
		}
		r.spend(&r.work.solving, int64(len(r.columns)))
	}
	r.spend(&r.work.solving, int64(e.Now()-m.read)/2)
	for ; m.read < e.Now(); m.read++ {
		if x := e.Event(m.read).SVar.Var(); len(m.columnsOf(x)) > 0 {
			m.seen = append(m.seen, sighting{m.read, x})
			m.markDirty(x)
		}
	}
	for _, x := range m.dirty {
		m.isDirty[x] = false
		for _, col := range m.columnsOf(x) {
			r.followColumn(col)
		}
		r.spend(&r.work.solving, int64(len(m.columnsOf(x))))
	}
	m.dirty = m.dirty[:0]
}

// tolerance is how far a value may be from an integer or a bound, and still count as on it.
const tolerance = 1e-6

func (r *Relaxation) followColumn(col cuts.Col) {
	m := &r.mirror
	lo, hi := r.columns[col].bounds(r.e)
	if lo == m.lo[col] && hi == m.hi[col] && r.Stats.Solves > 0 {
		return
	}
	widened := lo < m.lo[col] || hi > m.hi[col]
	m.lo[col], m.hi[col] = lo, hi
	if o := &r.objective; o.exists && col == o.col {
		lo, hi = o.looseBounds()
	}
	least, most := boxed(lo, hi)
	r.lp.SetBounds(simplex.Col(col), least, most)
	if value := r.point.Value[col]; widened || value < least-tolerance || value > most+tolerance {
		r.solved = false
	}
}

// looseBounds returns the bounds that the program has for the column of the cost.
func (o *objective) looseBounds() (lo, hi int64) {
	lo = -cdcl.Infinity
	if o.loosest != -cdcl.Infinity {
		lo = o.loosest - o.offset
	}
	if o.sign < 0 {
		return -cdcl.Infinity, -lo
	}
	return lo, cdcl.Infinity
}

// boxed replaces bounds that are all but infinite by a box, so that the program is
// never unbounded. The box reaches no reason, as those use the engine's bounds.
func boxed(lo, hi int64) (least, most float64) {
	const (
		vast  = cdcl.MaxValue / 2
		width = 1e12
	)
	least, most = float64(lo), float64(hi)
	if lo <= -vast {
		least = min(most, 0) - width
	}
	if hi >= vast {
		most = max(least, 0) + width
	}
	return least, most
}

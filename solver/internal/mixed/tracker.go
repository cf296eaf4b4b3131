package mixed

import (
	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
)

// A tracker tells a program which of its columns and conditions may have changed,
// by reading the trail from where it last stopped.
type tracker struct {
	dependents  []*dependents // by variable of the engine; nil for most
	conditional []simplex.Row

	read        cdcl.Pos
	visits      []visit       // the events before read that had dependents
	stale       []*dependents // each at most once
	rootChanges int64         // of the engine, when everything was last read
}

// dependents are what one variable of the engine determines.
type dependents struct {
	columns []simplex.Col
	rows    []simplex.Row
	isStale bool
}

type visit struct {
	at cdcl.Pos
	of *dependents
}

func (t *tracker) watch(p *program) {
	t.dependents = make([]*dependents, p.e.NumVars())
	t.rootChanges = -1
	of := func(x cdcl.Var) *dependents {
		if t.dependents[x] == nil {
			t.dependents[x] = new(dependents)
		}
		return t.dependents[x]
	}
	for j := range p.columns {
		if c := &p.columns[j]; c.isInteger {
			d := of(c.source.Variable())
			d.columns = append(d.columns, simplex.Col(j))
		}
	}
	for i, r := range p.loaded {
		if r.cond != cdcl.True {
			d := of(r.cond.SVar.Var())
			d.rows = append(d.rows, simplex.Row(i))
			t.conditional = append(t.conditional, simplex.Row(i))
		}
	}
}

func (t *tracker) mark(d *dependents) {
	if d != nil && !d.isStale {
		d.isStale = true
		t.stale = append(t.stale, d)
	}
}

// rewind marks what the events from now on have changed, as they have left the trail.
func (t *tracker) rewind(now cdcl.Pos) {
	n := len(t.visits)
	for ; n > 0 && t.visits[n-1].at >= now; n-- {
		t.mark(t.visits[n-1].of)
	}
	t.visits = t.visits[:n]
	t.read = min(t.read, now)
}

// follow gives the program the current bounds.
func (t *tracker) follow(p *program) {
	e := p.e
	if t.rootChanges != e.Stats.RootChanges { // the root's events do not stay on the trail
		t.rootChanges = e.Stats.RootChanges
		t.rewind(0)
		for _, d := range t.dependents {
			t.mark(d)
		}
		p.readRoot()
	}
	e.Stats.Work += int64(e.Now()-t.read) / 2
	for ; t.read < e.Now(); t.read++ {
		if x := e.VarAt(t.read); int(x) < len(t.dependents) && t.dependents[x] != nil {
			t.visits = append(t.visits, visit{t.read, t.dependents[x]})
			t.mark(t.dependents[x])
		}
	}
	for _, d := range t.stale {
		d.isStale = false
		for _, j := range d.columns {
			p.followColumn(j)
		}
		for _, i := range d.rows {
			p.followRow(i)
		}
		e.Stats.Work += int64(len(d.columns) + len(d.rows))
	}
	t.stale = t.stale[:0]
}

// readRoot notes the bounds that the integers have at the root.
func (p *program) readRoot() {
	for j := range p.columns {
		if c := &p.columns[j]; c.isInteger {
			c.least, c.most = floatBounds(c.source.RootBounds(p.e))
		}
	}
	p.e.Stats.Work += int64(len(p.columns))
}

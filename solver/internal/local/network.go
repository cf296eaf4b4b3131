package local

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// A network is a search whose derived variables follow each move, and whose moves
// are taken back from a log. Rows are measured only once all variables have settled.
type network struct {
	*Search
	sources []source
	readers []readers

	cost    signed.View
	ceiling int64 // no move takes the cost above this

	woken   [][]signed.Var // by level: the variables to compute anew
	isWoken []bool
	lowest  int32 // no level below has any
	waiting int

	// What the chain has changed.
	saved []savedRow
	stale []RowID // the rows to measure
	marks []rowMark
}

// readers are the occurrences of a variable, arranged so that a move visits only
// the literals that it flips.
type readers struct {
	equalities, thresholds []occurrence // by their values
	others                 []occurrence
}

// A savedRow is a row as it was before the chain.
type savedRow struct {
	id        RowID
	violation float32
	tally     int64
	excess    arith.Wide
}

type rowMark struct{ saved, stale bool }

func newNetwork(s *Search, f *signed.Formula, cost signed.View) network {
	n := network{
		Search: s, sources: findSources(&s.model, f, cost), readers: make([]readers, f.NumVars()), cost: cost, ceiling: arith.Infinity,
		isWoken: make([]bool, f.NumVars()), marks: make([]rowMark, len(s.rows)),
	}
	var top int32
	sorted := slices.Clone(s.occurrences)
	for x := range n.readers {
		top = max(top, n.sources[x].level)
		n.readers[x] = sortReaders(sorted[s.vars[x].occurrences:s.vars[x+1].occurrences])
	}
	n.woken = make([][]signed.Var, top+1)
	return n
}

func sortReaders(uses []occurrence) readers {
	const equality, threshold, other = 0, 1, 2
	class := func(o occurrence) int {
		switch {
		case o.role != inLiteral:
			return other
		case o.op >= signed.Equal:
			return equality
		}
		return threshold
	}
	var counts [3]int
	for _, o := range uses {
		counts[class(o)]++
	}
	slices.SortStableFunc(uses, func(a, b occurrence) int { return cmp.Or(class(a)-class(b), cmp.Compare(a.arg, b.arg)) })
	literals := counts[equality] + counts[threshold]
	return readers{uses[:counts[equality]], uses[counts[equality]:literals], uses[literals:]}
}

// from returns the end of a sorted list of literals, from the first whose value is at least k.
func from(literals []occurrence, k int64) []occurrence {
	first, last := literals[0].arg, literals[len(literals)-1].arg
	if k <= first {
		return literals
	}
	lo, hi := 0, len(literals)
	if k <= last { // each value tends to have as many literals
		guess := int(float64(k-first) / (float64(last-first) + 1) * float64(len(literals)))
		if guess > 0 && guess < hi && literals[guess-1].arg < k && literals[guess].arg >= k {
			return literals[guess:]
		}
	}
	for lo < hi {
		mid := (lo + hi) / 2
		if literals[mid].arg < k {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return literals[lo:]
}

// allowed returns the value nearest to v that x may take.
func (n *network) allowed(x signed.Var, v int64) int64 {
	d, r := n.domain(x), n.bounds(x)
	if x == n.cost.Var && n.ceiling < arith.Infinity {
		r = clip(d, preimage(n.cost, between(-arith.Infinity, n.ceiling)))
	}
	v = max(r.Min, min(r.Max, v))
	if len(d) == 1 {
		return v
	}
	return nearest(d, v)
}

// set gives x a value of its domain, and updates the tallies. It visits only the
// literals that change, so a clause that stays false keeps the distance that it had.
func (n *network) set(x signed.Var, value int64) {
	old := n.values[x]
	if old == value {
		return
	}
	n.chain.undo = append(n.chain.undo, move{x, old})
	n.values[x] = value
	rs := &n.readers[x]
	if len(rs.equalities) > 0 {
		n.flip(from(rs.equalities, old), old, x, old)
		n.flip(from(rs.equalities, value), value, x, old)
	}
	if len(rs.thresholds) > 0 {
		n.flip(from(rs.thresholds, min(old, value)), max(old, value), x, old)
	}
	n.credit -= 10 + 2*int64(len(rs.others))
	for _, o := range rs.others {
		if o.role == inIncremental {
			n.globals[n.rows[o.row].index].incremental.Update(n.Search, int(o.arg))
			continue
		}
		r := n.touch(o.row, x)
		if o.role == inTerm {
			l := &n.linears[r.index]
			l.excess = l.excess.Add(arith.WideProduct(o.arg, value)).Sub(arith.WideProduct(o.arg, old))
			r.tally = l.excess.Saturated()
		}
	}
}

// flip updates the rows of the literals with values up to last, after x has left its old value.
func (n *network) flip(literals []occurrence, last int64, x signed.Var, old int64) {
	value := n.values[x]
	for _, o := range literals {
		if o.arg > last {
			return
		}
		n.credit -= 2
		change := bit(holds(value, o.op, o.arg)) - bit(holds(old, o.op, o.arg))
		if change != 0 {
			n.touch(o.row, x).tally += change
		}
	}
}

// touch returns a row that a move of x is about to change.
func (n *network) touch(id RowID, x signed.Var) *row {
	r, mark := &n.rows[id], &n.marks[id]
	if !mark.saved {
		mark.saved = true
		saved := savedRow{id: id, violation: r.violation, tally: r.tally}
		if r.form == linearRow {
			saved.excess = n.linears[r.index].excess
		}
		n.saved = append(n.saved, saved)
	}
	if !mark.stale {
		mark.stale = true
		n.stale = append(n.stale, id)
	}
	if r.defines != signed.Zero && r.defines != x {
		n.wake(r.defines)
	}
	return r
}

func (n *network) wake(x signed.Var) {
	if n.isWoken[x] {
		return
	}
	level := n.sources[x].level
	if n.waiting == 0 || level < n.lowest {
		n.lowest = level
	}
	n.isWoken[x] = true
	n.woken[level] = append(n.woken[level], x)
	n.waiting++
}

// settle computes the variables that the moves have woken, and measures the rows that have changed.
func (n *network) settle() {
	for level := n.lowest; n.waiting > 0; level++ {
		for _, x := range n.woken[level] {
			n.isWoken[x] = false
			n.set(x, n.allowed(x, n.derive(x)))
		}
		n.waiting -= len(n.woken[level])
		n.woken[level] = n.woken[level][:0]
		n.credit--
	}
	for _, id := range n.stale {
		n.marks[id].stale = false
		n.Refresh(id)
	}
	n.credit -= 5 * int64(len(n.stale))
	n.stale = n.stale[:0]
}

// derive returns the value that the supports of x ask for.
func (n *network) derive(x signed.Var) int64 {
	s := &n.sources[x]
	n.credit -= 6 + 2*int64(len(s.supports))
	value := n.values[x]
	least, most := n.allowed(x, -arith.Infinity), n.allowed(x, arith.Infinity)
	switch s.derivation {
	case byFunction:
		g := &n.globals[n.rows[s.supports[0].row].index]
		result, defined := g.function.Evaluate(n.Search)
		if defined {
			value = preimage(g.operands[0], between(result, result)).Min
		}
	case byLeast:
		value = least
		for i := 0; i < len(s.supports) && value < most; i++ {
			value = max(value, n.demand(x, s.supports[i], value))
		}
	case byGreatest:
		value = most
		for i := 0; i < len(s.supports) && value > least; i++ {
			value = min(value, n.demand(x, s.supports[i], value))
		}
	case byRepair:
		for _, o := range s.supports {
			value = n.demand(x, o, value)
		}
	}
	return value
}

// demand returns the value of x that is nearest to v and satisfies the row of o,
// the other variables being as they are. That row is no Global.
func (n *network) demand(x signed.Var, o occurrence, v int64) int64 {
	r := &n.rows[o.row]
	wanted := signed.Lit{Var: x, Op: o.op, Value: o.arg}
	switch o.role {
	case inLiteral:
		others := r.tally - bit(n.Holds(wanted))
		switch {
		case r.form == clauseRow && others > 0, r.form == atMostOneRow && others == 0:
			return v
		case r.form == atMostOneRow, r.form == xorRow && others%2 == 1:
			wanted = wanted.Not()
		}
	case inCondition:
		if holds(r.tally, n.linears[r.index].op, 0) {
			return v
		}
		wanted = wanted.Not()
	default:
		l := &n.linears[r.index]
		if !n.Holds(l.condition) {
			return v
		}
		wanted = n.balance(signed.Term{Coef: o.arg, Var: x}, l.op, r.tally)
	}
	switch {
	case holds(v, wanted.Op, wanted.Value):
		return v
	case wanted.Op != signed.NotEqual:
		return wanted.Value
	case v < n.bounds(x).Max:
		return v + 1
	}
	return v - 1
}

// balance returns what a term must do to make "excess op 0" true by itself.
func (n *network) balance(t signed.Term, op signed.Op, excess int64) signed.Lit {
	floor, ceil := -excess*t.Coef, -excess*t.Coef
	if t.Coef != 1 && t.Coef != -1 {
		floor, ceil = arith.Divide(-excess, t.Coef)
	}
	switch {
	case op >= signed.Equal && excess > 0 == (t.Coef > 0):
		return signed.Lit{Var: t.Var, Op: op, Value: arith.Add(n.values[t.Var], floor)}
	case op >= signed.Equal:
		return signed.Lit{Var: t.Var, Op: op, Value: arith.Add(n.values[t.Var], ceil)}
	case (op == signed.AtLeast) == (t.Coef > 0):
		return t.Var.AtLeast(arith.Add(n.values[t.Var], ceil))
	}
	return t.Var.AtMost(arith.Add(n.values[t.Var], floor))
}

// commit makes the moves of the chain final.
func (n *network) commit() {
	for _, saved := range n.saved {
		n.marks[saved.id].saved = false
	}
	n.saved = n.saved[:0]
	n.noteStrayed()
	n.chain.reset()
}

// rollBack undoes the moves of the chain, which have settled.
func (n *network) rollBack() {
	n.chain.failing = true
	for _, m := range slices.Backward(n.chain.undo) {
		n.values[m.x] = m.value
		for _, o := range n.readers[m.x].others {
			if o.role == inIncremental {
				n.globals[n.rows[o.row].index].incremental.Update(n.Search, int(o.arg))
			}
		}
	}
	for _, saved := range n.saved {
		r := &n.rows[saved.id]
		r.tally = saved.tally
		if r.form == linearRow {
			n.linears[r.index].excess = saved.excess
		}
		if r.violation != saved.violation {
			n.record(saved.id, saved.violation)
		}
		n.marks[saved.id].saved = false
	}
	n.credit -= 2 * int64(len(n.saved)+len(n.chain.undo))
	n.saved = n.saved[:0]
	n.chain.reset()
}

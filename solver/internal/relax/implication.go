package relax

import (
	"regsat/internal/arith"
	"regsat/solver/internal/cuts"
)

// Probing tells the relaxation what the engine's constraints imply beyond their
// rows. If setting a 0/1 column falsifies another, the two are in conflict, which
// feeds the clique cuts. If it moves a bound of an integer, that is a row.

const (
	probingWork = 2e6

	maxConflicts     = 1 << 19
	maxImpliedBounds = 1 << 14
)

// findImplications builds the conflict graph, at the root.
func (r *Relaxation) findImplications() {
	e := r.e
	graph := cuts.NewConflictGraph(len(r.columns))
	r.cutter.conflicts = graph
	for _, row := range r.pool.rows {
		graph.AddRow(row.Row, &r.point)
	}
	r.spend(&r.work.cutting, int64(r.pool.size))

	// The fractional columns come first, as the cuts of the next rounds are about them.
	var found findings
	limit := e.Stats.Work + probingWork
	for _, fractional := range [...]bool{true, false} {
		for col := range cuts.Col(len(r.columns)) {
			isBinary := r.point.Lo[col] == 0 && r.point.Hi[col] == 1
			if isBinary && (r.fractionality(col) > tolerance) == fractional && e.Stats.Work < limit && !e.Stop.Load() {
				r.probe(cuts.Lit{Col: col}, &found)
				r.probe(cuts.Lit{Col: col, Negated: true}, &found)
			}
		}
	}
}

type findings struct{ conflicts, impliedBounds int }

func (r *Relaxation) probe(l cuts.Lit, found *findings) {
	e := r.e
	lit := r.columns[l.Col].atLeast(1)
	if l.Negated {
		lit = lit.Not()
	}
	for x := range e.Consequences(lit) {
		for _, col := range r.mirror.columnsOf(x) {
			lo, hi := r.columns[col].bounds(e)
			rootLo, rootHi := r.point.Lo[col], r.point.Hi[col]
			switch {
			case col == l.Col || lo == rootLo && hi == rootHi || r.objective.exists && col == r.objective.col:
			case rootLo == 0 && rootHi == 1:
				if found.conflicts < maxConflicts {
					found.conflicts++
					r.cutter.conflicts.AddClique([]cuts.Lit{l, {Col: col, Negated: lo == 1}})
				}
			case found.impliedBounds < maxImpliedBounds:
				found.impliedBounds += r.addImpliedBound(l, cuts.Term{Col: col, Coef: 1}, hi, rootHi)
				found.impliedBounds += r.addImpliedBound(l, cuts.Term{Col: col, Coef: -1}, -lo, -rootLo)
			}
		}
	}
}

// addImpliedBound adds the row that a term is at most bound if l holds, and at most
// root otherwise. It does so if that takes a good part off the domain, and returns
// the number of rows added.
func (r *Relaxation) addImpliedBound(l cuts.Lit, t cuts.Term, bound, root int64) int {
	span := arith.Sub(r.point.Hi[t.Col], r.point.Lo[t.Col])
	step := arith.Sub(root, bound)
	if !arith.InRange(span) || step <= 0 || step < span/4 {
		return 0
	}
	implied := cuts.Row{Terms: []cuts.Term{t, {Col: l.Col, Coef: step}}, Lo: -cuts.Infinity, Hi: root}
	if l.Negated {
		implied.Terms[1].Coef = -step
		implied.Hi = bound
	}
	r.addToPool(implied)
	return 1
}

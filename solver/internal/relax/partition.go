package relax

import (
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
)

// If the literals of a clause exclude one another, exactly one of them holds, and
// its row is an equation. That gives a table or an automaton the rows of a flow:
// the clause that a node needs one of its edges becomes the equation that the node
// is their sum. Exclusion is found by probing, so it does not matter which
// constraints are behind it, nor what presolve has made of them.

const (
	// Probing may spend partitionWork, and workPerTerm more for each term of an equation that it finds.
	partitionWork = 3e5
	workPerTerm   = 1000
)

// A partitionFinder is the state of that search.
type partitionFinder struct {
	r       *Relaxation
	clauses []candidate
	holding [][]int32 // by literal: the clauses that have it, until it is probed
}

// A candidate is a clause whose row may be an equation.
type candidate struct {
	row     *row
	refuted bool // two of its literals may hold together
}

// findPartitions turns those rows into equations. It comes before any row is loaded.
func (r *Relaxation) findPartitions() {
	p := partitionFinder{r: r, holding: make([][]int32, 2*len(r.columns))}
	for _, row := range r.pool.rows {
		if len(row.Terms) > 2 && r.isClause(row) {
			for _, t := range row.Terms {
				l := literalIndex(t)
				p.holding[l] = append(p.holding[l], int32(len(p.clauses)))
			}
			p.clauses = append(p.clauses, candidate{row: row})
		}
	}
	r.spend(&r.work.cutting, int64(r.pool.size))

	limit := r.e.Stats.Work + partitionWork
	for i := 0; i < len(p.clauses) && r.e.Stats.Work < limit && !r.e.Stop.Load(); i++ {
		c := &p.clauses[i]
		for k := 0; k < len(c.row.Terms) && !c.refuted; k++ {
			p.probe(c.row.Terms[k])
		}
		if !c.refuted {
			c.row.Hi = c.row.Lo
			checkKept(r.e, r.columns, "partition", c.row.Row)
			limit += workPerTerm * int64(len(c.row.Terms))
		}
	}
}

// isClause reports whether a row says no more than that one of its terms is at its greatest.
func (r *Relaxation) isClause(row *row) bool {
	least := int64(0)
	for _, t := range row.Terms {
		if t.Coef != 1 && t.Coef != -1 || r.point.Lo[t.Col] != 0 || r.point.Hi[t.Col] != 1 {
			return false
		}
		least += min(t.Coef, 0)
	}
	return row.Hi == cuts.Infinity && row.Lo == least+1
}

func literalIndex(t cuts.Term) int {
	if t.Coef < 0 {
		return 2*int(t.Col) + 1
	}
	return 2 * int(t.Col)
}

// literalOf returns the literal that a term of a clause stands for.
func (r *Relaxation) literalOf(t cuts.Term) cdcl.Lit {
	if t.Coef < 0 {
		return r.columns[t.Col].atMost(0)
	}
	return r.columns[t.Col].atLeast(1)
}

// probe refutes the clauses in which the literal of t leaves another one possible.
func (p *partitionFinder) probe(t cuts.Term) {
	r, e := p.r, p.r.e
	clauses := p.holding[literalIndex(t)]
	if clauses == nil {
		return
	}
	p.holding[literalIndex(t)] = nil
	l := r.literalOf(t)
	possible := func(other cuts.Term) bool { return other != t && !e.IsFalse(r.literalOf(other)) }
	judge := func() {
		for _, i := range clauses {
			c := &p.clauses[i]
			c.refuted = c.refuted || slices.ContainsFunc(c.row.Terms, possible)
			e.Stats.Work += int64(len(c.row.Terms))
		}
	}
	for range e.Consequences(l) {
		judge()
		return
	}
	if !e.IsFalse(l) { // it could not be tried, so only what the root knows counts
		judge()
	}
}

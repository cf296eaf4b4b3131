package relax

import (
	"slices"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/prooflog"
)

// An objective is what the program minimises.
//
// If the cost occurs in one row only, that row is taken out, and its other terms
// are minimised. Otherwise the column of the cost is. In neither case does the
// program hear of better bounds on the cost: a raised lower bound would make all
// the multipliers zero.
type objective struct {
	exists bool
	col    cuts.Col // of the variable of the cost
	sign   int64    // the cost is sign × that column + offset
	offset int64

	// If defined, the sum of the row's terms is at most row.Hi, and the cost has the
	// coefficient -weight in it.
	defined bool
	row     row
	weight  int64

	loosest int64 // the lower bound of sign × the column, when the relaxation was built
}

// takeObjective finds the objective for a cost, and removes its row if it has one.
func (b *Builder) takeObjective(cost cdcl.View) objective {
	a := b.affine(cost)
	if a.Col == cuts.NoCol {
		return objective{}
	}
	o := objective{exists: true, col: a.Col, sign: a.Coef, offset: a.Offset}
	var found, count int
	var coef int64
	for i, r := range b.rows {
		k, ok := slices.BinarySearchFunc(r.Terms, a.Col, func(t cuts.Term, col cuts.Col) int { return int(t.Col - col) })
		if !ok {
			continue
		}
		// A row that bounds the cost from above alone is of no use.
		if c := r.Terms[k].Coef * o.sign; c < 0 && r.Hi != cuts.Infinity || c > 0 && r.Lo != -cuts.Infinity {
			found, coef = i, c
		}
		count++
	}
	if count != 1 || coef == 0 {
		return o
	}
	o.defined = true
	o.weight = max(coef, -coef)
	o.row = oneSided(&b.rows[found], coef > 0, b.rows[found].source)
	b.rows = slices.Delete(b.rows, found, found+1)
	return o
}

// oneSided returns the upper side of a row, or the lower side turned into an upper one.
func oneSided(r *row, lower bool, source prooflog.Source) row {
	side := cuts.Row{Terms: slices.Clone(r.Terms), Lo: -cuts.Infinity, Hi: r.Hi}
	if lower {
		side.Hi = -r.Lo
		for i := range side.Terms {
			side.Terms[i].Coef *= -1
		}
	}
	return newRow(side, source)
}

// costs returns the objective of the program, by column.
func (o *objective) costs(columns int) []float64 {
	costs := make([]float64, columns)
	switch {
	case o.defined:
		for _, t := range o.row.Terms {
			costs[t.Col] = float64(t.Coef)
		}
		costs[o.col] = 0
	case o.exists:
		costs[o.col] = float64(o.sign)
	}
	return costs
}

// costAt returns the cost that goes with a value of the program's objective.
func (o *objective) costAt(value float64) float64 {
	if o.defined {
		value = (value - float64(o.row.Hi)) / float64(o.weight)
	}
	return value + float64(o.offset)
}

// valueAt is the inverse of costAt.
func (o *objective) valueAt(cost float64) float64 {
	value := cost - float64(o.offset)
	if o.defined {
		return float64(value*float64(o.weight)) + float64(o.row.Hi)
	}
	return value
}

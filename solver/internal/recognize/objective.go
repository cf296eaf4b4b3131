package recognize

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// An objective is a sum to minimise, less a constant.
type objective struct {
	terms []signed.Term
	rows  []*signed.Linear // that were substituted to get it
}

// maxSubstitutions limits the rows that an objective is put together from.
const maxSubstitutions = 64

// objectiveOf replaces the objective of f by the sum that defines it, and likewise the subtotals in that sum.
func objectiveOf(f *signed.Formula) (o objective) {
	if f.Sense == signed.Satisfy {
		return o
	}
	first := signed.Term{Coef: 1, Var: f.Objective.Var}
	if f.Objective.Negated != (f.Sense == signed.Maximize) {
		first.Coef = -1
	}
	rows := make([][]*signed.Linear, f.NumVars()) // by variable: those in which it may be the total
	for _, row := range all[*signed.Linear](f) {
		if row.If != signed.True() || row.Op == signed.NotEqual {
			continue
		}
		total := widest(f, row.Terms)
		for i, t := range row.Terms {
			if i == total || t.Var == first.Var {
				rows[t.Var] = append(rows[t.Var], row)
			}
		}
	}
	for pending := []signed.Term{first}; len(pending) > 0; pending = pending[1:] {
		t := pending[0]
		row, factor := o.definition(t, rows[t.Var])
		if row == nil || t != first && len(row.Terms) <= 3 {
			o.terms = append(o.terms, t)
			continue
		}
		o.rows = append(o.rows, row)
		for _, u := range row.Terms {
			if u.Var != t.Var && !isFixed(f, u.Var) {
				pending = append(pending, signed.Term{Coef: arith.Times(-factor, u.Coef), Var: u.Var})
			}
		}
	}
	return o
}

// definition returns the row that sets a term or is alone in bounding it from below,
// and the factor that gives the row the term's coefficient.
func (o *objective) definition(t signed.Term, rows []*signed.Linear) (found *signed.Linear, factor int64) {
	if len(o.rows) == maxSubstitutions {
		return nil, 0
	}
	bounds := 0
	for _, row := range rows {
		coef := row.Terms[slices.IndexFunc(row.Terms, func(u signed.Term) bool { return u.Var == t.Var })].Coef
		if coef == 0 || t.Coef%coef != 0 || slices.Contains(o.rows, row) {
			continue
		}
		if row.Op == signed.Equal {
			return row, t.Coef / coef
		}
		if (row.Op == signed.AtLeast) == (t.Coef/coef > 0) {
			found = row
			factor = t.Coef / coef
			bounds++
		}
	}
	if bounds != 1 {
		return nil, 0
	}
	return found, factor
}

// widest returns the position of the term that has the widest range.
func widest(f *signed.Formula, terms []signed.Term) (best int) {
	var most int64
	for i, t := range terms {
		span := arith.Times(arith.Abs(t.Coef), width(f, t.Var))
		if span > most {
			most = span
			best = i
		}
	}
	return best
}

package search

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// Models often name the parts of their objective: total = 100×late + distance, with
// each part a sum in turn. Presolve keeps a part that is printed or branched on. Cores
// can tell nothing about such a part but its bound, so it is unfolded into its own terms.

// maxUnfolded bounds the coefficients and constants of unfolding, far short of overflow.
const maxUnfolded = 1 << 28

// unfold replaces each term of the objective whose variable is the total of an equation,
// other than the objective's own. The sum of terms equals the result's sum plus the constant.
func unfold(f *signed.Formula, objective *signed.Linear, terms []signed.Term) (leaves []signed.Term, constant int64) {
	totals := map[signed.Var]*signed.Linear{}
	for c := range f.Constraints() {
		row, ok := c.(*signed.Linear)
		if !ok || row == objective {
			continue
		}
		own, ok := totalOf(f, row)
		if !ok {
			continue
		}
		x := row.Terms[own].Var
		if totals[x] == nil || len(row.Terms) > len(totals[x].Terms) {
			totals[x] = row
		}
	}
	queue := slices.Clone(terms)
	for i := 0; i < len(queue); i++ {
		t := queue[i]
		row := totals[t.Var]
		if row == nil || arith.Abs(t.Coef) > maxUnfolded || arith.Abs(constant) > maxUnfolded*maxUnfolded {
			leaves = append(leaves, t)
			continue
		}
		delete(totals, t.Var) // so that each equation is used once
		own, _ := totalOf(f, row)
		factor := t.Coef * row.Terms[own].Coef
		constant += factor * row.Bound
		for k, u := range row.Terms {
			if k != own {
				queue = append(queue, signed.Term{Coef: -factor * u.Coef, Var: u.Var})
			}
		}
	}
	return leaves, constant
}

// totalOf returns the place of the variable that an equation defines as a sum of several
// others. It has a unit coefficient, and its sign is the opposite of all the others'.
func totalOf(f *signed.Formula, row *signed.Linear) (_ int, ok bool) {
	const minParts = 3
	if row.If != signed.True() || row.Op != signed.Equal || len(row.Terms) <= minParts || arith.Abs(row.Bound) > maxUnfolded {
		return 0, false
	}
	var positive, negative int
	var lastPositive, lastNegative int
	for k, t := range row.Terms {
		b := f.Bounds(t.Var.View())
		switch {
		case max(arith.Abs(t.Coef), -b.Min, b.Max) > maxUnfolded:
			return 0, false
		case t.Coef > 0:
			positive++
			lastPositive = k
		default:
			negative++
			lastNegative = k
		}
	}
	if positive == 1 {
		return lastPositive, row.Terms[lastPositive].Coef == 1
	}
	return lastNegative, negative == 1 && row.Terms[lastNegative].Coef == -1
}

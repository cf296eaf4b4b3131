package mixed

// This file refutes the current bounds in rational arithmetic. It takes the multipliers
// of the simplex, and mends them so that what nearly cancels does so exactly.

import (
	"math"
	"math/big"

	"regsat/internal/reals"
	"regsat/internal/simplex"
	"regsat/solver/internal/cdcl"
)

// meantToCancel is the part of its terms below which a sum is taken to be zero in truth.
const meantToCancel = 1e-10

// refuteExactly reports whether it has confirmed that a solve was infeasible or
// cost too much. It has then recorded the conflict.
func (t *Theory) refuteExactly(status simplex.Status) bool {
	for _, sieve := range sieves {
		if t.refuteBy(t.propose(status, sieve)) {
			return true
		}
	}
	return false
}

// refuteBy is refuteExactly for one proposal.
func (t *Theory) refuteBy(q proposal) bool {
	rows, guess, nogood := t.exactRows(q)
	if len(rows) == 0 {
		return false
	}
	t.combine(q)
	equationOf := map[reals.Var]equation{}
	var equations []equation
	for _, j := range t.sum.touched {
		if t.sum.cells[j].cancels(meantToCancel) {
			equations = append(equations, equation{})
			equationOf[reals.Var(j)] = equations[len(equations)-1]
		}
	}
	for i, r := range rows {
		for _, term := range r.Terms {
			if eq := equationOf[term.Var]; eq != nil {
				eq.add(i, term.Coef.Rat())
			}
		}
	}
	multipliers := nearestSolution(equations, guess, t.e)
	if multipliers == nil {
		return false
	}
	nogood, ok := t.contradicts(rows, multipliers, nogood)
	return ok && !t.reasons.fail(t.e, nogood)
}

// exactRows returns the rows of a proposal as the model has them, with their multipliers and conditions.
func (t *Theory) exactRows(q proposal) (rows []reals.Row, guess []float64, conditions []cdcl.Lit) {
	var defining float64 // the multiplier of the objective's definition
	if q.withObjective {
		g := t.objective.goal
		ceiling := g.ceiling(t.e.Max(g.cost))
		if math.IsInf(ceiling, 0) {
			return nil, nil, nil
		}
		cost := []reals.Term{{Coef: reals.Decimal(t.sign), Var: t.part.Objective}}
		rows = append(rows, reals.Row{Terms: cost, Bound: reals.Rational(new(big.Rat).SetFloat64(ceiling))})
		guess = append(guess, 1)
		conditions = append(conditions, t.e.MaxLit(g.cost))
		defining = t.definingMultiplier()
	}
	for _, m := range q.multipliers {
		if m.row == t.definition {
			defining += m.value
			continue
		}
		rows = append(rows, t.part.Rows[m.row])
		guess = append(guess, m.value)
		conditions = append(conditions, t.loaded[m.row].cond)
	}
	if defining != 0 {
		rows = append(rows, t.part.Rows[t.definition])
		guess = append(guess, defining)
	}
	return rows, guess, conditions
}

// definingMultiplier returns the multiple of its definition that the objective has had added to it.
func (t *Theory) definingMultiplier() float64 {
	if t.definition >= 0 {
		for _, term := range t.part.Rows[t.definition].Terms {
			if term.Var == t.part.Objective {
				return -t.sign / term.Coef.Float()
			}
		}
	}
	return 0
}

// contradicts reports whether a combination of rows cannot hold within the declared
// bounds of the reals and the current ones of the integers. It appends those of the
// latter that it needs. This check trusts nothing about the multipliers.
func (t *Theory) contradicts(rows []reals.Row, multipliers []*big.Rat, nogood []cdcl.Lit) (_ []cdcl.Lit, ok bool) {
	sum := equation{}
	slack := new(big.Rat)
	isStrict := false
	for i, r := range rows {
		y := multipliers[i]
		if y.Sign() < 0 && r.Relation != reals.Equal {
			return nil, false
		}
		isStrict = isStrict || y.Sign() > 0 && r.Relation == reals.Below
		slack.Add(slack, product(y, r.Bound.Rat()))
		for _, term := range r.Terms {
			sum.add(int(term.Var), product(y, term.Coef.Rat()))
		}
	}
	for _, j := range sum.unknowns() {
		c, v := &t.columns[j], t.part.Vars[j]
		end := v.Min
		if sum[j].Sign() < 0 {
			end = v.Max
		}
		if c.isInteger {
			end = c.lowEnd(float64(sum[j].Sign()))
		}
		if math.IsInf(end, 0) {
			return nil, false
		}
		slack.Sub(slack, product(sum[j], reals.Decimal(end).Rat()))
		switch {
		case !c.isInteger:
		case sum[j].Sign() > 0:
			nogood = append(nogood, c.source.AtLeast(int64(end)))
		default:
			nogood = append(nogood, c.source.AtMost(int64(end)))
		}
	}
	return nogood, slack.Sign() < 0 || slack.Sign() == 0 && isStrict
}

package constraint

import (
	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type anyOfFace struct{ *signed.AnyOf }

func init() { operand.Bind(&faces, func(c *signed.AnyOf) face { return anyOfFace{c} }) }

// post adds one clause. A sign that one or two literals cannot express gets a new
// Boolean, which implies that the variable lies in none of the sign's gaps.
func (c anyOfFace) post(p *load.Problem) {
	var clause []cdcl.Lit
	for _, s := range c.Signs {
		gaps := s.Values.Complement()
		switch {
		case len(gaps) == 1:
			clause = appendOutside(p, clause, s.Var, gaps[0])
		case s.Values.Size() == 1:
			clause = append(clause, p.Lit(s.Var.Equal(s.Values[0].Min)))
		default:
			inside := p.NewBool()
			for _, gap := range gaps {
				p.AddClause(appendOutside(p, []cdcl.Lit{inside.Not()}, s.Var, gap)...)
			}
			clause = append(clause, inside)
		}
	}
	p.AddClause(clause...)
}

// addViolation adds a clause that lists the values of the signs, unless they are too many.
func (c anyOfFace) addViolation(m *local.Compiler) {
	const manyValues = 64
	var lits []signed.Lit
	for _, s := range c.Signs {
		bounds := m.Bounds(s.Var.View())
		for _, r := range s.Values {
			switch {
			case r.Min <= bounds.Min && r.Max >= bounds.Max:
				return
			case r.Min <= bounds.Min:
				lits = append(lits, s.Var.AtMost(r.Max))
			case r.Max >= bounds.Max:
				lits = append(lits, s.Var.AtLeast(r.Min))
			case arith.Sub(r.Max, r.Min) >= manyValues:
				m.AddGlobal(wideSigns(c.Signs), c.views())
				return
			default:
				for v := r.Min; v <= r.Max; v++ {
					lits = append(lits, s.Var.Equal(v))
				}
			}
		}
	}
	m.AddClause(lits...)
}

func (c anyOfFace) views() []signed.View {
	views := make([]signed.View, len(c.Signs))
	for i, s := range c.Signs {
		views[i] = s.Var.View()
	}
	return views
}

// wideSigns is the violation of a clause with an interval that no few literals can list.
type wideSigns []signed.Sign

func (signs wideSigns) Measure(s *local.Search, _ local.RowID) float64 {
	s.Spend(len(signs))
	for _, sign := range signs {
		if sign.Values.Contains(s.Value(sign.Var.View())) {
			return 0
		}
	}
	return 1
}

func (signs wideSigns) Offer(s *local.Search, _ local.RowID) {
	for _, sign := range signs {
		for _, r := range sign.Values {
			s.OfferRange(sign.Var.View(), r.Min, r.Max)
		}
	}
}

func (wideSigns) Estimate(*local.Search, local.RowID, int) {}

func (anyOfFace) describe(*load.Problem, *Schedule) {}

func (anyOfFace) relax(*relax.Builder) tightness { return approximate }

// appendOutside appends literals of which one holds just if x is outside gap.
func appendOutside(p *load.Problem, out []cdcl.Lit, x signed.Var, gap signed.Interval) []cdcl.Lit {
	if gap.Min == gap.Max {
		return append(out, p.Lit(x.NotEqual(gap.Min)))
	}
	if gap.Min != -signed.Infinity {
		out = append(out, p.Lit(x.AtMost(gap.Min-1)))
	}
	if gap.Max != signed.Infinity {
		out = append(out, p.Lit(x.AtLeast(gap.Max+1)))
	}
	return out
}

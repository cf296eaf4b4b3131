package constraint

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/local"
	"regsat/solver/signed"
)

// addViolation tells local search of the ends of the edges and of the weight apart,
// so that only connectivity itself is left without a direction.
func (c connectedFace) addViolation(m *local.Compiler) {
	for i, edge := range c.Edges {
		m.AddClause(edge.Not(), c.Nodes[c.From[i]])
		m.AddClause(edge.Not(), c.Nodes[c.To[i]])
	}
	m.AddByDefinition(&signed.Connected{Graph: c.Graph})
	operands := []signed.View{c.MaxWeight}
	for _, edge := range c.Edges[:len(c.Weights)] {
		operands = append(operands, edge.Var.View())
	}
	m.KeepInRange(c.MaxWeight)
	m.AddGlobal(&overweight{c.Connected, operands}, operands)
}

// An overweight measures by how much the chosen edges exceed their limit, in units of the heaviest.
type overweight struct {
	*signed.Connected
	operands []signed.View // the limit, and then the variable of each edge
}

func (o *overweight) total(s *local.Search) (total int64) {
	s.Spend(len(o.Weights))
	for i, weight := range o.Weights {
		if s.Holds(o.Edges[i]) {
			total = arith.Add(total, weight)
		}
	}
	return total
}

func (o *overweight) Measure(s *local.Search, _ local.RowID) float64 {
	total, limit := o.total(s), s.Value(o.MaxWeight)
	if total <= limit {
		return 0
	}
	heaviest := int64(1)
	if len(o.Weights) > 0 {
		heaviest = max(1, slices.Max(o.Weights))
	}
	return 1 + (float64(total)-float64(limit))/float64(heaviest)
}

func (o *overweight) Offer(s *local.Search, _ local.RowID) {
	s.OfferToward(o.MaxWeight, o.total(s), arith.Infinity)
	first := s.Random(len(o.Weights) + 1)
	for k := 0; k < len(o.Weights) && !s.HasEnoughOffers(); k++ {
		if edge := o.Edges[(first+k)%len(o.Weights)]; s.Holds(edge) {
			s.OfferLit(edge.Not())
		}
	}
}

func (o *overweight) Estimate(s *local.Search, row local.RowID, operand int) {
	if operand == 0 {
		s.EstimateComparison(row, o.MaxWeight, signed.AtLeast, o.total(s), 0)
	} else if within := s.Profile().Within; arith.Sub(within.Max, within.Min) < local.MaxTrials {
		s.EstimateByTrial(row, o.operands[operand].Var)
	}
}

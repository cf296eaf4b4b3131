package relax

import (
	"iter"
	"math"

	"regsat/solver/internal/cdcl"
)

// A Snapshot is a solution of the program, kept for the neighbourhoods around it.
type Snapshot struct {
	columns []column
	values  []float64
}

// Snapshot copies the latest solution of the program into s.
func (r *Relaxation) Snapshot(s *Snapshot) {
	s.columns = r.columns
	s.values = append(s.values[:0], r.point.Value...)
	if r.objective.exists {
		s.values[r.objective.col] = math.NaN()
	}
}

// Disagreements yields the variables on whose columns a solution and the snapshot
// differ, some more than once. To search just those is RINS (Danna, Rothberg and Le Pape, 2005).
func (s *Snapshot) Disagreements(solution []int64) iter.Seq[cdcl.Var] {
	return func(yield func(cdcl.Var) bool) {
		for col, value := range s.values {
			c := &s.columns[col]
			if math.Abs(value-float64(c.valueIn(solution))) > tolerance && !yield(c.variable()) {
				return
			}
		}
	}
}

// AppendRoundings appends literals that confine each column to the integers next
// to its value. That is RENS (Berthold, 2014), which needs no solution.
func (s *Snapshot) AppendRoundings(out []cdcl.Lit) []cdcl.Lit {
	for col, value := range s.values {
		if c := &s.columns[col]; math.Abs(value) < cdcl.MaxValue {
			out = append(out, c.atLeast(int64(math.Floor(value+tolerance))), c.atMost(int64(math.Ceil(value-tolerance))))
		}
	}
	return out
}

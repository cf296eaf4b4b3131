package local

import "regsat/solver/signed"

// A Global is the violation of a constraint that is neither a count of literals
// nor linear. Its methods read the current values from the search, and pay for
// their work with Spend.
type Global interface {
	// Measure returns the violation of a row: 0 if it holds, and otherwise at
	// least 1. Whether it holds must be decided in exact arithmetic.
	Measure(s *Search, row RowID) float64

	// Offer proposes moves that would, or might, help a violated row, through
	// OfferRange and the methods like it.
	Offer(s *Search, row RowID)

	// Estimate adds to the search's profile how the weighted violation depends
	// on one operand. It only guides the choice of a value, so it may add nothing.
	Estimate(s *Search, row RowID, operand int)
}

// An Incremental is a Global that follows each move, and may have several rows.
// It calls Refresh for each row whose violation may have changed. Its Estimate is
// given its first row, and is expected to add about one piece for each operand.
type Incremental interface {
	Global

	// Start reads the first values of all operands.
	Start(s *Search)

	// Update reads the new value of one operand.
	Update(s *Search, operand int)
}

// A Function is a Global that holds if its first operand is a function of the others.
type Function interface {
	Global

	// Evaluate returns the value that the first operand should have, if there is one.
	Evaluate(s *Search) (result int64, defined bool)
}

// Value returns the current value of v.
func (s *Search) Value(v signed.View) int64 { return s.values.Value(v) }

// Spend counts work, in memory visits.
func (s *Search) Spend(work int) { s.credit -= int64(work) }

// Random returns a random number from 0 to n-1.
func (s *Search) Random(n int) int { return s.rng.IntN(n) }

// Weight returns the weight of a row.
func (s *Search) Weight(row RowID) float64 { return s.rows[row].weight }

// Measured returns the violation of a row, as it was last measured.
func (s *Search) Measured(row RowID) float64 { return float64(s.rows[row].violation) }

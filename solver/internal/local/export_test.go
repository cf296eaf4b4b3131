package local

import (
	"fmt"
	"slices"

	"regsat/solver/signed"
)

func (s *Search) Values() signed.Assignment { return s.values }
func (s *Search) Violated() []RowID         { return s.violated }
func (s *Search) Credit() int64             { return s.credit }

// Compare checks the rows of s against those of a fresh search on the same values.
func (s *Search) Compare(fresh *Search) error { return s.compare(fresh, true) }

// Compare is that of Search, except for how far a false clause is from true.
func (o *Optimizer) Compare(fresh *Search) error { return o.compare(fresh, false) }

func (s *Search) compare(fresh *Search, clauseDistances bool) error {
	for i, r := range s.rows {
		want := fresh.rows[i]
		// The violation of a resource depends on the order of simultaneous events, which may be any.
		exact := r.form != globalRow || fmt.Sprintf("%T", s.globals[r.index].Global) != "*constraint.overload"
		exact = exact && (r.form != clauseRow || clauseDistances)
		if r.tally != want.tally || (r.violation == 0) != (want.violation == 0) ||
			exact && r.violation != want.violation {
			return fmt.Errorf("row %d is %+v, want %+v", i, r, want)
		}
		if slices.Contains(s.violated, RowID(i)) != (r.violation > 0) {
			return fmt.Errorf("row %d is %+v, but the violated rows are %v", i, r, s.violated)
		}
	}
	return nil
}

package cuts

// This file indexes the rows of a round for the separators that add rows up.
//
// The left side of a row is an integer, so it is treated as one more column: the
// row's activity, whose bounds are the row's sides. Every row then reads
// Σ terms - activity = 0, any integer multiple of it is valid whatever its sign,
// and a slack is simply an activity measured from one of its bounds.

import (
	"cmp"
	"math"
	"slices"
)

// noRow stands for no row.
const noRow = -1

type rowIndex struct {
	isBuilt bool

	// columns has the columns of the point, followed by the activities of the rows.
	columns []column

	// occurrences has, for each column between its bounds, its terms in rows that are nearly tight.
	occurrences [][]occurrence

	// links has, for each column that is not 0/1, its tightest variable bound: a row
	// of two terms in which it has coefficient ±1 and the other column is narrower.
	links []occurrence

	// order has the rows that have a side, the most promising first.
	order   []int32
	promise []float64 // by row
}

// A column is a column of the point or the activity of a row.
type column struct {
	lo, hi   int64
	value    float64
	distance float64 // to the nearer bound
	atUpper  bool    // the upper bound is the nearer one
	norm     float64 // what a coefficient of 1 adds to the norm of a cut
}

type occurrence struct {
	row  int32
	coef int64
}

func newColumn(value float64, lo, hi int64, norm float64) column {
	below, above := distances(value, lo, hi)
	return column{lo, hi, value, min(below, above), above < below, norm}
}

// nearer returns the nearer bound, and the sign of a step from it into the domain.
func (c *column) nearer() (bound, sign int64) {
	if c.atUpper {
		return c.hi, -1
	}
	return c.lo, 1
}

// activityOf returns the column that stands for the left side of a row.
func (s *Separator) activityOf(row int32) Col { return Col(len(s.point.Value)) + Col(row) }

// isActivity reports whether a column stands for the left side of a row.
func (s *Separator) isActivity(c Col) bool { return int(c) >= len(s.point.Value) }

// looseness returns the distance of the point from the nearer side of a row.
func (s *Separator) looseness(row int32) float64 {
	activity := &s.index.columns[s.activityOf(row)]
	return activity.distance / activity.norm
}

// maxLooseness is the looseness beyond which a row is not added to others.
const maxLooseness = 0.1

// indexRows builds the index, unless this round has done so.
func (s *Separator) indexRows() {
	x := &s.index
	if x.isBuilt {
		return
	}
	x.isBuilt = true
	p := s.point
	s.charge(4 * len(p.Value))
	x.columns = x.columns[:0]
	for c, value := range p.Value {
		x.columns = append(x.columns, newColumn(value, p.Lo[c], p.Hi[c], p.unit(Col(c))))
	}
	x.occurrences = emptied(x.occurrences, len(p.Value))
	x.links = filled(x.links, len(p.Value), occurrence{row: noRow})
	x.promise = filled(x.promise, len(s.rows), 0)
	x.order = x.order[:0]
	for i := range s.rows {
		s.indexRow(int32(i))
	}
	slices.SortFunc(x.order, func(a, b int32) int { return cmp.Compare(x.promise[b], x.promise[a]) })
	s.base.equation.reset(len(x.columns))
	s.aggregation.equation.reset(len(x.columns))
}

func (s *Separator) indexRow(i int32) {
	x := &s.index
	row := &s.rows[i]
	s.charge(30 + 2*len(row.Terms))
	var value, squares float64
	hasInterior := false
	for _, t := range row.Terms {
		c := &x.columns[t.Col]
		value += float64(float64(t.Coef) * c.value)
		squares += square(float64(t.Coef) * c.norm)
		hasInterior = hasInterior || c.distance > tolerance
	}
	norm := max(1, math.Sqrt(squares))
	x.columns = append(x.columns, newColumn(value, row.Lo, row.Hi, norm))
	if row.Lo == -Infinity && row.Hi == Infinity {
		return
	}
	if len(row.Terms) == 2 {
		s.noteLink(i, row.Terms[0], row.Terms[1])
		s.noteLink(i, row.Terms[1], row.Terms[0])
	}
	if !hasInterior {
		return
	}

	// Rows that hold up the objective come first, then the other tight ones. The
	// noise lets rounds whose budget runs out start from different rows.
	x.promise[i] = -s.looseness(i) - float64(tolerance*s.random.Float64())
	if int(i) < len(s.duals) && s.duals[i] != 0 {
		x.promise[i] = math.Abs(s.duals[i]) * norm * (0.1 + s.random.Float64()) / float64(len(row.Terms))
	}
	x.order = append(x.order, i)
	if s.looseness(i) > maxLooseness {
		return
	}
	for _, t := range row.Terms {
		if x.columns[t.Col].distance > tolerance {
			x.occurrences[t.Col] = append(x.occurrences[t.Col], occurrence{i, t.Coef})
		}
	}
}

// noteLink records a row of two terms if it is the tightest variable bound of the first so far.
func (s *Separator) noteLink(row int32, bounded, other Term) {
	if bounded.Coef != 1 && bounded.Coef != -1 {
		return
	}
	if s.point.span(bounded.Col) <= max(1, s.point.span(other.Col)) {
		return
	}
	link := &s.index.links[bounded.Col]
	if link.row == noRow || s.slack(row) < s.slack(link.row) {
		*link = occurrence{row, bounded.Coef}
	}
}

// slack returns the difference between the left side of a row and its nearer side.
func (s *Separator) slack(row int32) float64 { return s.index.columns[s.activityOf(row)].distance }

// addRow adds k × (Σ terms - activity) to an equation.
func (s *Separator) addRow(equation *sum, row int32, k int64) {
	s.charge(2 * len(s.rows[row].Terms))
	equation.addTerms(s.rows[row].Terms, k)
	equation.add(s.activityOf(row), -k)
}

// upperSign returns the multiplier, 1 or -1, that makes the nearer side of a row its upper one.
func (s *Separator) upperSign(row int32) int64 {
	_, sign := s.index.columns[s.activityOf(row)].nearer()
	return -sign
}

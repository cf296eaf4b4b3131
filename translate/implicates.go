package translate

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"regsat/solver/signed"
)

// A table over many narrow variables, such as a truth table or the S-box of a cipher,
// makes a diagram with hundreds of new Booleans, and the search then learns about
// those rather than about the model. A few dozen clauses on the variables themselves
// often say the same. They are found as in two-level logic minimisation (Quine and
// McCluskey): list the prime implicates, and choose enough of them greedily.
//
// The clauses are not domain consistent. All the prime implicates together would be,
// but on such tables they search more slowly than a small cover does.

const (
	// minCoveredColumns keeps short tables as diagrams, which are small for them.
	minCoveredColumns = 6

	// maxColumnValues is the size of domain up to which every sign is one literal.
	maxColumnValues = 3

	// The limits on the subcubes that are examined.
	maxCubes    = 1 << 16 // of one table
	maxAllCubes = 1 << 21 // of a model

	// A cover is used if it has at most this many literals for each arc of the
	// diagram, whose clauses take about three times as many.
	literalsPerArc = 2
)

// A sign is a non-empty subset of the values of a column, with a bit for each.
type sign uint8

// A cube is a product of signs, numbered in the mixed radix of its cubeSpace.
type cube int32

// A cubeSpace is the set of all cubes over the columns of a table.
type cubeSpace struct {
	columns [][]int64 // the values of each, ascending
	strides []cube
	size    cube
}

// newCubeSpace reports false if the rows do not suit a cover.
func newCubeSpace(rows [][]int64) (s cubeSpace, ok bool) {
	if len(rows) == 0 {
		return s, false
	}
	s.size = 1
	open := 0
	for i := range rows[0] {
		var values []int64
		for _, row := range rows {
			if !slices.Contains(values, row[i]) {
				values = append(values, row[i])
			}
			if len(values) > maxColumnValues {
				return s, false
			}
		}
		slices.Sort(values)
		s.columns = append(s.columns, values)
		s.strides = append(s.strides, s.size)
		s.size *= cube(s.all(i))
		if s.size > maxCubes {
			return s, false
		}
		open += min(len(values)-1, 1)
	}
	return s, open >= minCoveredColumns
}

// all returns the sign that has every value of column i.
func (s *cubeSpace) all(i int) sign { return 1<<len(s.columns[i]) - 1 }

func (s *cubeSpace) sign(c cube, i int) sign { return sign(c/s.strides[i]%cube(s.all(i))) + 1 }

// with returns c with another sign in column i.
func (s *cubeSpace) with(c cube, i int, other sign) cube {
	return c + (cube(other)-cube(s.sign(c, i)))*s.strides[i]
}

// point returns the cube that holds just the given row.
func (s *cubeSpace) point(row []int64) (c cube) {
	for i, value := range row {
		c = s.with(c, i, 1<<slices.Index(s.columns[i], value))
	}
	return c
}

// split divides c into two cubes with lower numbers, or reports false if it is a point.
func (s *cubeSpace) split(c cube) (first, rest cube, ok bool) {
	for i := range s.columns {
		values := s.sign(c, i)
		lowest := values & -values
		if lowest != values {
			return s.with(c, i, lowest), s.with(c, i, values&^lowest), true
		}
	}
	return 0, 0, false
}

func (s *cubeSpace) appendPoints(points []cube, c cube) []cube {
	first, rest, ok := s.split(c)
	if !ok {
		return append(points, c)
	}
	return s.appendPoints(s.appendPoints(points, first), rest)
}

// primes returns the cubes that hold no row and lie in no larger such cube.
func (s *cubeSpace) primes(rows [][]int64) (primes []cube) {
	occupied := make([]bool, s.size)
	for _, row := range rows {
		occupied[s.point(row)] = true
	}
	for c := range s.size {
		if first, rest, ok := s.split(c); ok {
			occupied[c] = occupied[first] || occupied[rest]
		}
	}
	canGrow := func(c cube) bool {
		for i, values := range s.columns {
			for k := range values {
				larger := s.with(c, i, s.sign(c, i)|1<<k)
				if larger != c && !occupied[larger] {
					return true
				}
			}
		}
		return false
	}
	for c := range s.size {
		if !occupied[c] && !canGrow(c) {
			primes = append(primes, c)
		}
	}
	return primes
}

// cover returns cubes whose union is all that is not a row. It reports false if their
// clauses would have more than the given number of literals.
func (s *cubeSpace) cover(rows [][]int64, literals int) (chosen []cube, ok bool) {
	primes := s.primes(rows)
	missing := make([][]cube, len(primes)) // by prime: its points that are not yet covered
	for k, c := range primes {
		missing[k] = s.appendPoints(nil, c)
	}
	covered := make([]bool, s.size)
	for literals >= 0 {
		best, gain := 0, 0
		for k := range primes {
			if len(missing[k]) > gain {
				missing[k] = slices.DeleteFunc(missing[k], func(point cube) bool { return covered[point] })
			}
			if len(missing[k]) > gain {
				best, gain = k, len(missing[k])
			}
		}
		if gain == 0 {
			return chosen, true
		}
		for _, point := range missing[best] {
			covered[point] = true
		}
		chosen = append(chosen, primes[best])
		for i := range s.columns {
			if s.sign(primes[best], i) != s.all(i) {
				literals--
			}
		}
	}
	return nil, false
}

// outside returns the literal that x, the variable of column i, is outside c.
func (s *cubeSpace) outside(c cube, i int, x signed.View) signed.Lit {
	inside := s.sign(c, i)
	value := func(single sign) int64 { return s.columns[i][bits.TrailingZeros8(uint8(single))] }
	switch {
	case inside == s.all(i):
		return signed.False()
	case bits.OnesCount8(uint8(inside)) == 1:
		return x.NotEqual(value(inside))
	}
	return x.Equal(value(s.all(i) &^ inside))
}

// A coverCache keeps the covers found, as a model uses one table many times.
type coverCache struct {
	byRows   map[string][]cube // nil for rows that have no short cover
	examined cube
}

// find returns a short cover for rows, or nil.
func (cache *coverCache) find(s *cubeSpace, rows [][]int64) []cube {
	var key []byte
	for _, values := range s.columns {
		key = append(key, byte(len(values)))
	}
	key = append(key, 0)
	for _, row := range rows {
		key = binary.AppendUvarint(key, uint64(s.point(row)))
	}
	cover, known := cache.byRows[string(key)]
	if known || cache.examined+s.size > maxAllCubes {
		return cover
	}
	cache.examined += s.size
	d, _ := trie(rows).unroll(len(s.columns))
	arcs := 0
	for _, layer := range d {
		arcs += len(layer)
	}
	cover, _ = s.cover(rows, literalsPerArc*arcs)
	if cache.byRows == nil {
		cache.byRows = map[string][]cube{}
	}
	cache.byRows[string(key)] = cover
	return cover
}

// postCover posts that xs, which are views over the classes, form one of the sorted
// rows, if a few clauses can say so. It reports whether it has.
func (t *translator) postCover(xs []signed.View, rows [][]int64) bool {
	s, ok := newCubeSpace(rows)
	if !ok {
		return false
	}
	cover := t.covers.find(&s, rows)
	if cover == nil {
		return false
	}
	for i, x := range xs {
		t.confine(x, s.columns[i])
	}
	lits := make([]signed.Lit, len(xs))
	for _, c := range cover {
		for i, x := range xs {
			lits[i] = t.lower(s.outside(c, i, x))
		}
		t.imply(signed.True(), lits...)
	}
	return true
}

package signed

import (
	"fmt"
	"slices"
	"sync"
)

// connectiveDeclaration reads "NAME in SET = TABLE". A table is a heading, which
// has each value of the last argument, and rows. A row starts with the values of
// the other arguments and a colon, if there are any:
//
//	connective nand in Two = f t, f: t t, t: t f;
func (p *parser) connectiveDeclaration() {
	if p.token != tokName && p.token != tokNot {
		p.unexpected("a name")
	}
	p.checkEncoding()
	name, at := string(p.text), p.here
	p.nextToken()
	if !p.accept(tokIn) {
		p.unexpected(`"in"`)
	}
	l := p.declaredLogic()
	if l.connectives[name] != nil || name == "join" || name == "meet" {
		p.failAt(at, "%s already has the connective %s", excerpt(l.name), excerpt(name))
	}
	p.expect('=')

	at = p.here
	heading := p.valuesInRow(l)
	if int64(len(heading)) != l.top+1 || !slices.Equal(Values(heading...), l.all()) {
		p.failAt(at, "the heading must have each value of %s once, with spaces between them, %s", excerpt(l.name), l.inventory())
	}
	rows, labels := p.rows(l, len(heading))

	// This stops at the first missing row, so the input bounds its cost.
	var results []int64
	for label, more := make([]int64, labels), true; more; more = nextTuple(label, l.top) {
		row := rows[fmt.Sprint(label)]
		if row == nil {
			p.fail("the table has no row for %s", l.listLabel(label))
		}
		results = append(results, row...)
		for column, v := range heading {
			results[len(results)-len(row)+int(v)] = row[column]
		}
	}
	p.addConnective(l, name, l.tabulated(labels+1, results))
}

// rows reads the rows of a table. It returns them by their labels, and the number
// of values in a label.
func (p *parser) rows(l *logic, columns int) (rows map[string][]int64, labels int) {
	rows = map[string][]int64{}
	for len(rows) == 0 || p.token == ',' {
		p.expect(',')
		at := p.here
		var label []int64
		row := p.valuesInRow(l)
		if p.accept(':') {
			label = row
			row = p.valuesInRow(l)
		}
		key := fmt.Sprint(label)
		switch {
		case len(row) != columns:
			p.failAt(at, "the row has %d results, but the heading has %d values", len(row), columns)
		case len(rows) > 0 && len(label) != labels:
			p.failAt(at, "the row has %d values before its colon, but the first has %d", len(label), labels)
		case rows[key] != nil && labels == 0:
			p.failAt(at, "a table with several rows needs a value and a colon before each")
		case rows[key] != nil:
			p.failAt(at, "the table already has a row for %s", l.listLabel(label))
		}
		labels = len(label)
		rows[key] = row
	}
	return rows, labels
}

func (p *parser) valuesInRow(l *logic) []int64 {
	values := []int64{p.truthValue(l.truthSet)}
	for p.atValue() {
		values = append(values, p.truthValue(l.truthSet))
	}
	return values
}

func (t *truthSet) listLabel(label []int64) string {
	var text []byte
	for _, v := range label {
		text = fmt.Appendf(text, " %s", t.spell(v))
	}
	return excerpt(string(text[1:]))
}

// nextTuple moves to the next tuple of values from 0 to top, in lexicographic
// order. It reports false after the last.
func nextTuple(tuple []int64, top int64) bool {
	for i := len(tuple) - 1; i >= 0; i-- {
		if tuple[i] < top {
			tuple[i]++
			return true
		}
		tuple[i] = 0
	}
	return false
}

// binary returns the connective that computes f.
func (t *truthSet) binary(f func(x, y int64) int64) *connective {
	var results []int64
	for x := range t.top + 1 {
		for y := range t.top + 1 {
			results = append(results, f(x, y))
		}
	}
	return t.tabulated(2, results)
}

// tabulated returns the connective that has the given results for the tuples of
// its arguments, in lexicographic order.
func (t *truthSet) tabulated(arity int, results []int64) *connective {
	clauses := sync.OnceValue(func() [][]Set { return newTable(t, arity, results).clauses() })
	return &connective{arity, func(p *parser, z Var, args []Var) {
		vars := append(slices.Clip(args), z)
		signs := make([]Sign, len(vars))
		for _, clause := range clauses() {
			for i, values := range clause {
				signs[i] = Sign{vars[i], values}
			}
			p.addSigns(signs...)
		}
	}}
}

// A trend is how a connective follows one of its arguments.
type trend int8

const (
	falling   trend = -1
	irregular trend = 0
	rising    trend = 1
)

// A table translates a connective into signed clauses, after Hähnle, "Short
// conjunctive normal forms in finitely-valued logics".
//
// If f is monotone, x ≥ a and y ≥ b imply f(x, y) ≥ f(a, b), and likewise with ≤.
// Together those two regular clauses fix the result at (a, b). A clause is left out
// if a neighbouring tuple has the same result, and so gives a stronger one. An
// argument in which f falls has its comparison reversed, and one in which it
// neither rises nor falls is compared for equality.
type table struct {
	*truthSet
	results []int64
	strides []int64   // by argument: how far in results its next value is
	trends  []trend   // by argument
	above   [][]int64 // by value: its covers
	below   [][]int64 // by value: those that it covers
}

func newTable(set *truthSet, arity int, results []int64) *table {
	t := &table{truthSet: set, results: results, above: make([][]int64, set.top+1), below: make([][]int64, set.top+1)}
	for v := range set.top + 1 {
		t.above[v] = set.covers(v)
		for _, w := range t.above[v] {
			t.below[w] = append(t.below[w], v)
		}
	}
	stride := int64(len(results))
	for range arity {
		stride /= set.top + 1
		t.strides = append(t.strides, stride)
		t.trends = append(t.trends, t.trendOf(stride))
	}
	return t
}

// trendOf returns the trend of the argument that has the given stride. In the empty order it has none.
func (t *table) trendOf(stride int64) trend {
	rises, falls, ordered := true, true, false
	for at, result := range t.results {
		v := int64(at) / stride % (t.top + 1)
		for _, w := range t.above[v] {
			next := t.results[int64(at)+(w-v)*stride]
			rises = rises && t.atLeast(result).Contains(next)
			falls = falls && t.atMost(result).Contains(next)
			ordered = true
		}
	}
	switch {
	case ordered && rises:
		return rising
	case ordered && falls:
		return falling
	}
	return irregular
}

// clauses returns the definition: in each clause a sign for each argument, and last one for the result.
func (t *table) clauses() (clauses [][]Set) {
	sides := []trend{irregular}
	if slices.ContainsFunc(t.trends, func(d trend) bool { return d != irregular }) {
		sides = []trend{rising, falling}
	}
	tuple := make([]int64, len(t.trends))
	for at, result := range t.results {
		for _, side := range sides {
			if t.isImplied(int64(at), tuple, side) || t.cone(result, side).Size() > t.top {
				continue
			}
			var clause []Set
			for i, v := range tuple {
				clause = append(clause, t.complement(t.cone(v, side*t.trends[i])))
			}
			clauses = append(clauses, append(clause, t.cone(result, side)))
		}
		nextTuple(tuple, t.top)
	}
	return clauses
}

// cone returns ↑v, ↓v or just v.
func (t *table) cone(v int64, direction trend) Set {
	switch direction {
	case rising:
		return t.atLeast(v)
	case falling:
		return t.atMost(v)
	}
	return Range(v, v)
}

// isImplied reports whether a neighbour of a tuple gives the same bound on the
// result from a weaker premise.
func (t *table) isImplied(at int64, tuple []int64, side trend) bool {
	for i, v := range tuple {
		var weaker []int64
		switch side * t.trends[i] {
		case rising:
			weaker = t.below[v]
		case falling:
			weaker = t.above[v]
		}
		if slices.ContainsFunc(weaker, func(w int64) bool { return t.results[at+(w-v)*t.strides[i]] == t.results[at] }) {
			return true
		}
	}
	return false
}

// addSigns adds the disjunction of signs, as a clause if they are all literals.
func (p *parser) addSigns(signs ...Sign) {
	var lits []Lit
	var kept []Sign
	for _, s := range signs {
		l, ok := asLit(s, p.f.Domain(s.Var))
		if ok && l == False() {
			continue
		}
		kept = append(kept, s)
		if ok {
			lits = append(lits, l)
		}
	}
	if p.f.NumClauses()+p.f.NumConstraints() >= maxParts || len(p.f.lits) > maxParts {
		p.failAt(p.start, "there are more than %d clauses, constraints or literals", maxParts)
	}
	if len(lits) == len(kept) {
		p.f.AddClause(lits...)
	} else {
		p.f.Add(&AnyOf{kept})
	}
}

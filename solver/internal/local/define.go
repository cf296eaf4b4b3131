package local

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// Most variables of a flattened model follow from a few. This file puts the variables
// in an order, and gives each row to its last variable. A variable whose rows settle
// its value is then computed from them, and only the others are searched.

// A derivation says how a variable gets its value.
type derivation uint8

const (
	unranked   derivation = iota
	searched              // by moves alone
	byFunction            // the result of a Function
	byLeast               // the least value that its rows allow
	byGreatest            // the greatest
	byRepair              // by moves, and the nearest value that its rows allow
)

// A source is a derivation with what it needs.
type source struct {
	derivation
	level    int32        // above that of all its inputs
	supports []occurrence // in the rows that it is computed from
}

func (d derivation) isMovable() bool { return d == searched || d == byRepair }

// A pressure is what a row may ask of one of its variables.
type pressure uint8

const (
	upward pressure = iota
	downward
	toValue   // one value
	arbitrary // anything else
)

func (p pressure) opposite() pressure {
	if p <= downward {
		return p ^ 1
	}
	return arbitrary
}

// A ranker finds the sources of a model.
type ranker struct {
	*model
	cost    signed.View
	sources []source
	costRow RowID // the equation of the cost, or -1

	open    []int32      // by row: its unranked variables
	last    []signed.Var // by row: the exclusive or of those
	levels  []int32      // by row: the greatest level of the others
	total   [][4]int32   // by variable and pressure: its occurrences
	pending [][4]int32   // and those whose rows have other unranked variables

	// The variables that may have become derivable: exactly, by dominance, and at a guess.
	exact, dominated, likely []signed.Var
}

// findSources takes for searched first what the advice branches on, and then the
// model's arrays, as far as nothing that it has taken settles them.
func findSources(m *model, f *signed.Formula, cost signed.View) []source {
	r := newRanker(m, cost)
	var advised, listed, others []signed.Var
	for _, b := range f.Search.Branchings {
		for _, v := range b.Views {
			advised = append(advised, v.Var)
		}
	}
	for _, group := range f.Search.Groups {
		listed = append(listed, group...)
	}
	slices.Sort(listed)
	for x := range signed.Var(len(r.sources)) {
		others = append(others, x)
	}
	claims := r.findClaims()
	seed := func(vars []signed.Var, strongest claim, stages ...*[]signed.Var) {
		for _, x := range vars {
			r.derive(stages)
			if r.sources[x].derivation == unranked && claims[x] <= strongest {
				r.seed(x)
			}
		}
	}
	every := []*[]signed.Var{&r.exact, &r.dominated, &r.likely}
	seed(advised, totalClaim, every[:1]...)
	seed(listed, noClaim, every[:2]...)
	seed(listed, totalClaim, every...)
	seed(others, noClaim, every...)
	seed(listed, resultClaim, every...)
	seed(others, resultClaim, every...)
	seed(others, costClaim, every...)
	return r.sources
}

func newRanker(m *model, cost signed.View) *ranker {
	n := len(m.vars) - 1
	r := &ranker{
		model: m, cost: cost, costRow: -1, sources: make([]source, n), total: make([][4]int32, n),
		open: make([]int32, len(m.rows)), last: make([]signed.Var, len(m.rows)), levels: make([]int32, len(m.rows)),
	}
	for _, o := range m.uses(cost.Var) {
		if r.isEquation(o) {
			r.costRow = o.row
		}
	}
	for x := range signed.Var(n) {
		uses := m.uses(x)
		for i, o := range uses {
			r.total[x][r.pressure(x, o)]++
			if i == 0 || uses[i-1].row != o.row {
				r.open[o.row]++
				r.last[o.row] ^= x
			}
		}
	}
	r.pending = slices.Clone(r.total)
	for id, open := range r.open {
		if open == 1 {
			r.handOver(RowID(id))
		}
	}
	for x := range signed.Var(n) {
		if m.width(x) == 0 {
			r.rank(x, searched)
		}
	}
	return r
}

// isEquation reports whether o is a term of a linear equation that always holds.
func (m *model) isEquation(o occurrence) bool {
	if o.role != inTerm {
		return false
	}
	l := &m.linears[m.rows[o.row].index]
	return l.op == signed.Equal && l.condition == signed.True()
}

// isResult reports whether o is the result of a Function.
func (m *model) isResult(o occurrence) bool {
	return o.role == inGlobal && o.arg == 0 && m.globals[m.rows[o.row].index].function != nil
}

// isTotal reports whether o is a term of an equation, and has the room to make up for any other.
func (m *model) isTotal(x signed.Var, o occurrence) bool {
	if !m.isEquation(o) || arith.Abs(o.arg) != 1 {
		return false
	}
	l := &m.linears[m.rows[o.row].index]
	return m.width(x) >= l.widest/2 && (m.width(x) > 1 || len(l.terms) <= 2)
}

// pressure returns what the row of o may ask of x.
func (r *ranker) pressure(x signed.Var, o occurrence) pressure {
	row := &r.rows[o.row]
	switch {
	case o.role == inLiteral && row.form == clauseRow:
		return r.pressureOf(x, o.op, o.arg)
	case o.role == inLiteral && row.form == atMostOneRow, o.role == inCondition:
		return r.pressureOf(x, o.op, o.arg).opposite()
	case o.role == inLiteral:
		return toValue
	case o.role != inTerm:
		return arbitrary
	}
	l := &r.linears[row.index]
	op := l.op
	// Only one side of the equation of the cost matters: that which keeps the cost from being lower.
	if o.row == r.costRow {
		op = signed.AtMost
		uses := r.uses(r.cost.Var)
		if (uses[firstUse(uses, o.row)].arg > 0) != r.cost.Negated {
			op = signed.AtLeast
		}
	}
	switch {
	case op == signed.Equal && l.condition != signed.True():
		return toValue
	case op >= signed.Equal:
		return arbitrary
	case (op == signed.AtLeast) == (o.arg > 0):
		return upward
	}
	return downward
}

// pressureOf returns what the literal "x op k" asks of x.
func (m *model) pressureOf(x signed.Var, op signed.Op, k int64) pressure {
	switch {
	case op == signed.AtLeast:
		return upward
	case op == signed.AtMost:
		return downward
	case m.width(x) > 1 && op == signed.Equal:
		return toValue
	case m.width(x) > 1:
		return arbitrary
	case holds(m.bounds(x).Max, op, k):
		return upward
	}
	return downward
}

// firstUse returns the position of the first of some uses that is in a row.
func firstUse(uses []occurrence, id RowID) int {
	at, _ := slices.BinarySearchFunc(uses, id, func(o occurrence, id RowID) int { return int(o.row - id) })
	return at
}

// A claim is a reason for a variable to wait for its inputs, rather than be searched.
type claim uint8

const (
	noClaim     claim = iota
	totalClaim        // it is the widest term of an equation
	resultClaim       // it is the result of a Function
	costClaim
)

func (r *ranker) findClaims() []claim {
	claims := make([]claim, len(r.sources))
	for x := range signed.Var(len(claims)) {
		for _, o := range r.uses(x) {
			if r.isResult(o) {
				claims[x] = resultClaim
			} else if r.isTotal(x, o) && r.width(x) >= r.linears[r.rows[o.row].index].widest {
				claims[x] = max(claims[x], totalClaim)
			}
		}
	}
	claims[r.cost.Var] = costClaim
	return claims
}

// seed ranks a variable that nothing settles.
func (r *ranker) seed(x signed.Var) {
	if r.pending[x][toValue] < r.total[x][toValue] {
		r.rank(x, byRepair)
	} else {
		r.rank(x, searched)
	}
}

func (r *ranker) rank(x signed.Var, d derivation) {
	s := &r.sources[x]
	s.derivation = d
	switch d {
	case searched:
		s.supports = nil
	case byFunction:
		k := slices.IndexFunc(s.supports, r.isResult)
		s.supports = s.supports[k : k+1]
	}
	s.supports = slices.DeleteFunc(s.supports, func(o occurrence) bool { return d != byFunction && o.role >= inGlobal })
	for _, o := range s.supports {
		r.rows[o.row].defines = x
		s.level = max(s.level, r.levels[o.row]+1)
	}
	uses := r.uses(x)
	for i, o := range uses {
		if i > 0 && uses[i-1].row == o.row {
			continue
		}
		r.open[o.row]--
		r.last[o.row] ^= x
		r.levels[o.row] = max(r.levels[o.row], s.level)
		if r.open[o.row] == 1 {
			r.handOver(o.row)
		}
	}
}

// handOver gives a row to the one variable in it that is unranked.
func (r *ranker) handOver(id RowID) {
	x := r.last[id]
	uses := r.uses(x)
	for i := firstUse(uses, id); i < len(uses) && uses[i].row == id; i++ {
		r.sources[x].supports = append(r.sources[x].supports, uses[i])
		r.pending[x][r.pressure(x, uses[i])]--
	}
	r.exact = append(r.exact, x)
	r.dominated = append(r.dominated, x)
	r.likely = append(r.likely, x)
}

// derive ranks all that it can, taking from each list only when those before it are empty.
func (r *ranker) derive(stages []*[]signed.Var) {
	for k := 0; k < len(stages); k++ {
		list := stages[k]
		if len(*list) == 0 {
			continue
		}
		x := (*list)[0]
		*list = (*list)[1:]
		k = -1
		if r.sources[x].derivation != unranked {
			continue
		}
		var d derivation
		if list == &r.exact {
			d = r.exactly(x)
		} else if list == &r.likely || r.total[x][toValue]+r.total[x][arbitrary] == 0 {
			d = r.byDominance(x)
		}
		if d != unranked {
			r.rank(x, d)
		}
	}
}

// maxScanned is how many of a variable's latest supports are searched for a definition.
const maxScanned = 16

// exactly returns a derivation if some of the supports leave x just one value, and drops the others.
func (r *ranker) exactly(x signed.Var) derivation {
	s := &r.sources[x]
	latest := s.supports[max(0, len(s.supports)-maxScanned):]
	for k, o := range latest {
		switch {
		case r.isResult(o):
			return byFunction
		case r.isTotal(x, o):
			s.supports = latest[k : k+1]
			return byLeast
		case r.width(x) == 1 && r.closesGate(x, o):
			return byLeast
		}
	}
	return unranked
}

// closesGate reports whether the support o of a Boolean x, with others, makes it equivalent to a condition.
func (r *ranker) closesGate(x signed.Var, o occurrence) bool {
	row := &r.rows[o.row]
	against := r.pressure(x, o).opposite()
	if against == arbitrary || r.total[x][against] == r.pending[x][against] {
		return row.form == xorRow
	}
	matches := 0
	for _, p := range r.sources[x].supports {
		other := &r.rows[p.row]
		switch {
		case p.role != o.role || other.form != row.form || r.pressure(x, p) != against:
		case o.role == inCondition:
			if slices.Equal(r.linears[row.index].terms, r.linears[other.index].terms) {
				return true
			}
		case row.form == clauseRow && other.size == 2:
			input := r.literals(other)[0]
			if input.Var == x {
				input = r.literals(other)[1]
			}
			if slices.Contains(r.literals(row), input.Not()) {
				matches++
			}
		}
	}
	return matches > 0 && matches >= int(row.size)-1
}

// byDominance returns a derivation if x has all the rows that press it one way. It
// then goes no further that way than they ask.
func (r *ranker) byDominance(x signed.Var) derivation {
	has := func(p pressure) bool { return r.total[x][p] > 0 && r.pending[x][p] == 0 }
	isCost := x == r.cost.Var
	switch {
	case r.total[x][toValue] > 0:
		if has(toValue) {
			return byRepair
		}
	case has(upward) && !(isCost && r.cost.Negated):
		return byLeast
	case has(downward) && !(isCost && !r.cost.Negated):
		return byGreatest
	}
	return unranked
}

package encode

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// An entry of a table gives a function's value for one argument.
type entry struct{ arg, value int64 }

// tabulate writes result = function(arg) as support clauses; function reports
// false where it is undefined. The clauses are linear in the domain of arg.
func (e *encoder) tabulate(arg, result signed.View, function func(int64) (int64, bool)) {
	e.needBounds(arg)
	e.expect(arith.Times(literalsPerEntry, e.size(arg)))
	table, possible := e.entries[:0], e.domain(result)
	var args, values signed.Set
	for v := range e.values(arg) {
		if w, ok := function(v); ok && possible.Contains(w) {
			table, args = append(table, entry{v, w}), signedmath.Extend(args, signedmath.Point(v))
		}
	}
	e.entries = table
	slices.SortFunc(table, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.arg, b.arg))
	})
	for _, t := range table {
		values = signedmath.Extend(values, signedmath.Point(t.value))
	}
	if !e.restrict(arg, args) || !e.restrict(result, values) {
		return
	}

	// With regular literals, the support clause for w reads both ways: once no
	// argument gives w, either bound of the result steps over it.
	byValue := values.Size() <= resultValues
	var support []signed.Lit
	for len(table) > 0 {
		w := table[0].value
		if byValue {
			support = append(support[:0], result.NotEqual(w))
		} else {
			support = append(support[:0], result.AtLeast(w).Not(), result.AtMost(w).Not())
		}
		differs := len(support)
		for ; len(table) > 0 && table[0].value == w; table = table[1:] {
			chosen := arg.Equal(table[0].arg)
			for _, l := range support[:differs] {
				e.clause(chosen.Not(), l.Not())
			}
			support = append(support, chosen)
		}
		e.clause(support...)
	}
}

// literalsPerEntry is about what tabulate writes for each argument.
const literalsPerEntry = 4

func (e *encoder) element(c *signed.Element) bool {
	if !e.restrict(c.Index, signed.Range(0, int64(len(c.Array))-1)) {
		return true
	}
	positions, values := e.size(c.Index), e.size(c.Result)
	constant := true
	for i := range e.values(c.Index) {
		_, constant = e.fixed(c.Array[i])
		if !constant {
			break
		}
	}
	if constant {
		if !e.affords(literalsPerEntry * positions) {
			return false
		}
		e.tabulate(c.Index, c.Result, func(i int64) (int64, bool) { return e.fixed(c.Array[i]) })
		return true
	}

	const literalsPerSupport = 9
	if pairs := arith.Times(positions, values); (values <= 2 || pairs <= elementSupports) && e.affords(literalsPerSupport*pairs) {
		e.elementBySupports(c)
		return true
	}
	if !e.eager && positions > 1 && values <= wideValues {
		return false
	}
	// Differences bound the result only once the index is known, so it gets
	// here what the propagator would have given it first.
	var candidates []signed.View
	for i := range e.values(c.Index) {
		candidates = append(candidates, c.Array[i])
	}
	if !e.restrict(c.Result, e.union(candidates)) {
		return true
	}
	if !e.eager && positions > 1 && e.size(c.Result) <= wideValues {
		return false
	}
	for i := range e.values(c.Index) {
		e.postLinear(c.Index.Equal(i), signed.Equal, 0, plus(c.Array[i]), minus(c.Result))
	}
	return true
}

// elementBySupports has a literal for "the index is i, and both entry i and the
// result are w". Every position and every value of the result needs one to hold.
func (e *encoder) elementBySupports(c *signed.Element) {
	values := slices.Collect(e.values(c.Result))
	byValue := make([][]signed.Lit, len(values))
	for k, w := range values {
		byValue[k] = append(byValue[k], c.Result.NotEqual(w))
	}
	var shared []int
	var byPosition []signed.Lit
	for i := range e.values(c.Index) {
		chosen, item := c.Index.Equal(i), c.Array[i]
		shared = shared[:0]
		for k, w := range values {
			if e.simplify(item.Equal(w)) != signed.False() {
				shared = append(shared, k)
			}
		}
		byPosition = append(byPosition[:0], chosen.Not())
		for _, k := range shared {
			support := chosen
			if len(shared) > 1 {
				support = e.f.NewBool()
				e.clause(support.Not(), chosen)
			}
			if len(shared) > 2 {
				// Redundant, but it carries holes from the result to the chosen entry.
				e.clause(support, chosen.Not(), item.NotEqual(values[k]))
			}
			e.clause(support.Not(), item.Equal(values[k]))
			e.clause(support.Not(), c.Result.Equal(values[k]))
			byPosition, byValue[k] = append(byPosition, support), append(byValue[k], support)
		}
		if len(shared) != 1 {
			e.clause(byPosition...)
		}
	}
	for _, clause := range byValue {
		e.clause(clause...)
	}
}

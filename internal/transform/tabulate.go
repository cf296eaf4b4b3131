package transform

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// resultValues is the most values for which the result of a table is tied to
// its argument by value literals. Beyond it regular literals serve, which
// cost the solver nothing but do not see holes in the result.
const resultValues = 128

// An entry of a table gives a function's value for one argument.
type entry struct{ arg, value int64 }

// Tabulate writes result = function(arg) as support clauses; function reports
// false where it is undefined. The clauses are linear in the domain of arg.
func (e *Encoder) Tabulate(arg, result signed.View, function func(int64) (int64, bool)) {
	e.NeedBounds(arg)
	e.Expect(arith.Times(literalsPerEntry, e.Size(arg)))
	table := e.entries[:0]
	possible := e.Domain(result)
	var args, values signed.Set
	for v := range e.Values(arg) {
		if w, ok := function(v); ok && possible.Contains(w) {
			table = append(table, entry{v, w})
			args = signedmath.Extend(args, signedmath.Point(v))
		}
	}
	e.entries = table
	slices.SortFunc(table, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.arg, b.arg))
	})
	for _, t := range table {
		values = signedmath.Extend(values, signedmath.Point(t.value))
	}
	if !e.Restrict(arg, args) || !e.Restrict(result, values) {
		return
	}

	// With regular literals, the support clause for w propagates in both directions:
	// once no argument gives w, either bound of the result skips it.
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
				e.Clause(chosen.Not(), l.Not())
			}
			support = append(support, chosen)
		}
		e.Clause(support...)
	}
}

// literalsPerEntry is about what Tabulate writes for each argument.
const literalsPerEntry = 4

package presolve

import (
	"cmp"
	"slices"

	"regsat/solver/signed"
)

// mergeFunctions equates the results of indicators and of functions that have
// the same operands. It follows the links that it makes, so that one pass
// merges whole expressions if their parts come first.
func (p *presolver) mergeFunctions() {
	p.mergeIndicators()

	seen := newHashSet(len(p.others))
	var mine, theirs []signed.View
	for i := range int32(len(p.others)) {
		o := &p.others[i]
		result, ok := resultOf(o.c)
		if o.removed || !ok || p.failed {
			continue
		}
		var h hash
		mine = p.appendKey(mine[:0], o)
		for _, v := range mine {
			h = h.withView(v)
		}
		first := seen.intern(h, i, func(j int32) bool {
			theirs = p.appendKey(theirs[:0], &p.others[j])
			return slices.Equal(mine, theirs) && (!o.table || sameTable(o.c, p.others[j].c))
		})
		if first == i {
			continue
		}
		p.blame(&o.header)
		if earlier, _ := resultOf(p.others[first].c); p.equate(result, earlier) {
			o.removed = true
			p.counts[duplicateFunction]++
		}
	}
}

func (p *presolver) mergeIndicators() {
	// positive returns the indicator in terms of the positive form of its literal.
	positive := func(c *indicator) (signed.View, signed.Lit) {
		if c.lit.Op == signed.AtMost || c.lit.Op == signed.NotEqual {
			return c.b.View().Neg().Plus(1), c.lit.Not()
		}
		return c.b.View(), c.lit
	}
	seen := newHashSet(len(p.indicators))
	for i := range int32(len(p.indicators)) {
		c := &p.indicators[i]
		if c.removed || p.failed {
			continue
		}
		truth, l := positive(c)
		first := seen.intern(hash(0).withLit(l), i, func(j int32) bool {
			_, m := positive(&p.indicators[j])
			return l == m
		})
		p.blame(&c.header)
		if earlier, _ := positive(&p.indicators[first]); first != i && p.equate(truth, earlier) {
			c.removed = true
			p.counts[duplicateFunction]++
		}
	}
}

// tableSamples is the number of entries that stand for a table in its key.
const tableSamples = 16

// appendKey appends a list that tells a function and its operands from all
// others, except that it only samples a table.
func (p *presolver) appendKey(key []signed.View, o *other) []signed.View {
	// The first item names the function. The operators take the numbers from 0.
	const element, table, maximum = -1, -2, -3
	commutative := false
	switch c := o.c.(type) {
	case *signed.Element:
		if !o.table {
			key = append(append(key, signed.Constant(element), c.Index), c.Array...)
			break
		}
		key = append(key, signed.Constant(table), c.Index)
		for i := range tableSamples {
			key = append(key, c.Array[i*len(c.Array)/tableSamples])
		}
	case *signed.Max:
		key, commutative = append(append(key, signed.Constant(maximum)), c.Args...), true
	case *signed.Arithmetic:
		key, commutative = append(key, signed.Constant(int64(c.Operator)), c.X, c.Y), c.Operator == signed.Times
	}
	for i, v := range key {
		key[i] = p.view(v)
	}
	if commutative {
		slices.SortFunc(key[1:], func(v, w signed.View) int {
			a, b := affineOf(v), affineOf(w)
			return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.scale, b.scale), cmp.Compare(a.offset, b.offset))
		})
	}
	return key
}

func sameTable(c, d signed.Constraint) bool {
	a, b := c.(*signed.Element).Array, d.(*signed.Element).Array
	return keyOf(a) == keyOf(b) || slices.Equal(a, b)
}

package presolve

import (
	"cmp"
	"reflect"
	"slices"

	"regsat/internal/operand"
	"regsat/internal/transform"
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
		function, ok := o.face.(transform.Function)
		if o.removed || !ok || p.failed {
			continue
		}
		var h hash
		mine = p.appendKey(mine[:0], o)
		for _, v := range mine {
			h = h.withView(v)
		}
		first := seen.intern(h, i, func(j int32) bool {
			earlier := &p.others[j]
			theirs = p.appendKey(theirs[:0], earlier)
			return reflect.TypeOf(o.c) == reflect.TypeOf(earlier.c) && slices.Equal(mine, theirs) &&
				(!o.table || sameTable(o, earlier))
		})
		if first == i {
			continue
		}
		p.blame(&o.header)
		earlier := p.others[first].face.(transform.Function)
		if p.equate(function.Output(), earlier.Output()) {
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

// appendKey appends the key of a function in normal form.
func (p *presolver) appendKey(key []signed.View, o *other) []signed.View {
	key, commutative := o.face.(transform.Function).AppendKey(key, o.table)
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

func sameTable(first, second *other) bool {
	a, b := first.face.(transform.Lookup).Entries(), second.face.(transform.Lookup).Entries()
	return operand.KeyOf(a) == operand.KeyOf(b) || slices.Equal(a, b)
}

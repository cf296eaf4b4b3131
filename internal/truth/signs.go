package truth

import "slices"

// An Implication is a sign written with ↑ alone: if a value is at least Premise,
// then it is at least one of Heads. With the premise None, it is so in any case.
type Implication struct {
	Premise Value
	Heads   []Value
}

// Implication writes s as a union of signs ↑i and their complements, if that can
// be done, with as few heads as possible. The order must have all joins, so that
// several complements amount to one, and s must lack some value.
func (o *Order) Implication(s Subset) (_ Implication, ok bool) {
	// The strongest premise is the meet of the values outside s.
	bounds := o.all
	for v := range o.all.Minus(s).All() {
		bounds = bounds.Intersect(o.down[v])
	}
	premise := o.Greatest(bounds)
	if least := o.Least(s); least != None && s == o.up[least] || premise == o.Least(o.all) {
		premise = None
	}
	if premise != None {
		s = s.Intersect(o.up[premise])
	}
	heads := slices.Collect(o.Minimal(s))
	return Implication{premise, heads}, !slices.ContainsFunc(heads, func(v Value) bool { return !o.up[v].Within(s) })
}

// A Regular is the sign ↑Value if it is Positive, and otherwise ↓Value.
type Regular struct {
	Value    Value
	Positive bool
}

// Members returns the values in r.
func (o *Order) Members(r Regular) Subset {
	if r.Positive {
		return o.up[r.Value]
	}
	return o.down[r.Value]
}

// Regulars writes s as one regular sign or else as the union of two. It returns
// nil if neither can be done.
func (o *Order) Regulars(s Subset) []Regular {
	var parts []Regular
	for v := range s.All() {
		for _, r := range [...]Regular{{v, true}, {v, false}} {
			if o.Members(r) == s {
				return []Regular{r}
			}
			if o.Members(r).Within(s) {
				parts = append(parts, r)
			}
		}
	}
	for i, first := range parts {
		rest := s.Minus(o.Members(first))
		for _, second := range parts[:i] {
			if rest.Within(o.Members(second)) {
				return []Regular{first, second}
			}
		}
	}
	return nil
}

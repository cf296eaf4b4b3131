package truth

import "slices"

// A Builder collects values and the pairs that order them. Until Build it numbers
// the values as they come. The zero Builder is ready for use.
type Builder struct {
	names   []string
	numbers map[string]Value
	down    []Subset  // by value: those that are at most it, itself included
	stated  [][]Value // by value: those that Less has put directly above it
}

// Value returns the number of a name, which it adds if it is new. It returns None
// if that would exceed MaxValues.
func (b *Builder) Value(name string) Value {
	if v, ok := b.numbers[name]; ok {
		return v
	}
	v := Value(len(b.names))
	if v == MaxValues {
		return None
	}
	if b.numbers == nil {
		b.numbers = map[string]Value{}
	}
	b.numbers[name] = v
	b.names = append(b.names, name)
	b.down = append(b.down, Subset{}.With(v))
	b.stated = append(b.stated, nil)
	return v
}

// Less puts low below high. If that would close a cycle, it instead returns the
// names along the cycle, from low back to low.
func (b *Builder) Less(low, high Value) (cycle []string) {
	switch {
	case b.down[low].Has(high):
		cycle = []string{b.names[low], b.names[high]}
		for v := high; v != low; {
			next := slices.IndexFunc(b.stated[v], b.down[low].Has)
			v = b.stated[v][next]
			cycle = append(cycle, b.names[v])
		}
	case !b.down[high].Has(low):
		b.stated[low] = append(b.stated[low], high)
		for v := range b.down {
			if b.down[v].Has(high) {
				b.down[v] = b.down[v].Union(b.down[low])
			}
		}
	}
	return cycle
}

// Build returns the order. Each number goes to the earliest value that has no
// unnumbered one below it, so values that came in ascending order keep theirs.
func (b *Builder) Build() *Order {
	n := Value(len(b.names))
	o := &Order{up: make([]Subset, n), down: make([]Subset, n), numbers: map[string]Value{}}
	var placed Subset
	for v := range n {
		old := Value(0)
		for placed.Has(old) || !b.down[old].Within(placed.With(old)) {
			old++
		}
		placed.Add(old)
		o.names = append(o.names, b.names[old])
		o.numbers[b.names[old]] = v
		o.all.Add(v)
		for below := range b.down[old].All() {
			w := o.numbers[b.names[below]]
			o.down[v].Add(w)
			o.up[w].Add(v)
		}
	}
	o.shape = o.classify()
	return o
}

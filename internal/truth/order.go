// Package truth has finite sets of named truth values with a partial order, and
// their regular signs ↑i and ↓i (Beckert, Hähnle and Manyà, "The SAT Problem of
// Signed CNF Formulas", definitions 1 to 7).
package truth

import "iter"

// MaxValues is the most values that an order can have.
const MaxValues = 1024

// A Value is a truth value. The values of an order are numbered from 0, and each
// comes after all that are below it.
type Value int32

// None stands for a value that does not exist.
const None Value = -1

// A Shape is a kind of order. Each is a special case of those before it.
type Shape uint8

// The shapes.
const (
	Partial      Shape = iota
	Semilattice        // any two values have a join
	Lattice            // and a meet
	Distributive       // and those distribute over each other
	Chain              // any two values are comparable
)

// An Order is a set of values with a partial order. Make one with a Builder.
type Order struct {
	names    []string
	numbers  map[string]Value
	up, down []Subset // by value
	all      Subset
	shape    Shape
}

// Size returns the number of values.
func (o *Order) Size() Value { return Value(len(o.names)) }

// Shape returns the most special shape that o has.
func (o *Order) Shape() Shape { return o.shape }

// Name returns the name of v.
func (o *Order) Name(v Value) string { return o.names[v] }

// Value returns the value of the given name, or None.
func (o *Order) Value(name string) Value {
	if v, ok := o.numbers[name]; ok {
		return v
	}
	return None
}

// All returns the set of all values.
func (o *Order) All() Subset { return o.all }

// Up returns ↑v, the values that are at least v.
func (o *Order) Up(v Value) Subset { return o.up[v] }

// Down returns ↓v, the values that are at most v.
func (o *Order) Down(v Value) Subset { return o.down[v] }

// AtMost reports whether v ≤ w.
func (o *Order) AtMost(v, w Value) bool { return o.up[v].Has(w) }

// Least returns the value of s that is below all its others, or None.
func (o *Order) Least(s Subset) Value {
	if v := s.First(); v != None && s.Within(o.up[v]) {
		return v
	}
	return None
}

// Greatest returns the value of s that is above all its others, or None.
func (o *Order) Greatest(s Subset) Value {
	if v := s.Last(); v != None && s.Within(o.down[v]) {
		return v
	}
	return None
}

// Join returns the least upper bound of v and w, or None.
func (o *Order) Join(v, w Value) Value { return o.Least(o.up[v].Intersect(o.up[w])) }

// Meet returns the greatest lower bound of v and w, or None.
func (o *Order) Meet(v, w Value) Value { return o.Greatest(o.down[v].Intersect(o.down[w])) }

// Undefined returns two values for which an operation such as Join gives None,
// if there are any.
func (o *Order) Undefined(operation func(v, w Value) Value) (v, w Value, found bool) {
	for v := range o.Size() {
		for w := v + 1; w < o.Size(); w++ {
			if operation(v, w) == None {
				return v, w, true
			}
		}
	}
	return None, None, false
}

// Minimal yields the values of s that are above none of its others.
func (o *Order) Minimal(s Subset) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for rest := s; rest != (Subset{}); {
			v := rest.First()
			if !yield(v) {
				return
			}
			rest = rest.Minus(o.up[v])
		}
	}
}

// Covers yields the values that are directly above v.
func (o *Order) Covers(v Value) iter.Seq[Value] { return o.Minimal(o.up[v].Minus(Subset{}.With(v))) }

// Irreducible reports whether v is not the join of the values below it, in a lattice.
func (o *Order) Irreducible(v Value) bool {
	return o.Greatest(o.down[v].Minus(Subset{}.With(v))) != None
}

func (o *Order) classify() Shape {
	if _, _, lacksJoin := o.Undefined(o.Join); lacksJoin {
		return Partial
	}
	// With all joins, the meet of two values is the join of their lower bounds.
	if o.Least(o.all) == None {
		return Semilattice
	}
	shape := Chain
	for v := Value(1); v < o.Size(); v++ {
		// A lattice is distributive just if no join reaches an irreducible value from outside ↑v.
		if o.Irreducible(v) && o.Greatest(o.all.Minus(o.up[v])) == None {
			return Lattice
		}
		if !o.AtMost(v-1, v) {
			shape = Distributive
		}
	}
	return shape
}

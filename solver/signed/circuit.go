package signed

// Circuit states that Next, whose values are positions counted from 0, is a
// permutation with a single cycle through all positions, and no self-loop. If
// Partial, a position may instead point to itself and so stay out of the cycle;
// all of them may.
type Circuit struct {
	Next    []View
	Partial bool
}

// Holds implements Constraint.
func (c *Circuit) Holds(a Assignment) bool {
	next := valuesOf(a, c.Next)
	entered := make([]bool, len(next))
	var first, visited int64
	for i, j := range next {
		loop := j == int64(i)
		if j < 0 || j >= int64(len(next)) || entered[j] || loop && !c.Partial {
			return false
		}
		entered[j] = true
		if !loop {
			first = j
			visited++
		}
	}
	if visited == 0 {
		return true
	}
	length := int64(1)
	for i := next[first]; i != first; i = next[i] {
		length++
	}
	return length == visited
}

func init() { define(version1, Circuit{}, Circuit{Partial: true}) }

func (c *Circuit) callName() string {
	if c.Partial {
		return "subcircuit"
	}
	return "circuit"
}

func (c *Circuit) operands(w walker) { w.Views(&c.Next) }

package signed

import "slices"

// Max states that Result is the greatest of Args; it is false if there are
// none. A minimum is a Max of negated views, and |x| is the Max of x and -x.
type Max struct {
	Args   []View
	Result View
}

// Holds implements Constraint.
func (c *Max) Holds(a Assignment) bool {
	return len(c.Args) > 0 && slices.Max(valuesOf(a, c.Args)) == a.Value(c.Result)
}

func init() { define(version1, Max{}) }

func (*Max) callName() string { return "max" }

func (c *Max) operands(w walker) {
	result(w, &c.Result)
	w.Views(&c.Args)
}

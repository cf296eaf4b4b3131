package signed

import "slices"

// AnyOf is the general signed clause: one of Signs holds. A variable may occur
// in several of them.
type AnyOf struct{ Signs []Sign }

// Holds implements Constraint.
func (c *AnyOf) Holds(a Assignment) bool {
	return slices.ContainsFunc(c.Signs, func(s Sign) bool { return s.Values.Contains(a[s.Var]) })
}

func init() { define(version1, AnyOf{}) }

func (c *AnyOf) operands(w walker) { w.Signs(&c.Signs) }

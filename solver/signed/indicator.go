package signed

// Indicator states that Var is 1 if Lit holds and 0 otherwise. It makes a
// literal usable as a number.
type Indicator struct {
	Var Var
	Lit Lit
}

// Holds implements Constraint.
func (c *Indicator) Holds(a Assignment) bool {
	if a.Holds(c.Lit) {
		return a[c.Var] == 1
	}
	return a[c.Var] == 0
}

func init() { define(version1, Indicator{}) }

func (*Indicator) callName() string { return "indicator" }

func (c *Indicator) operands(w walker) {
	w.Var(&c.Var)
	w.Lit(&c.Lit)
}

package signed

// AtMostOne states that no two of Lits hold.
type AtMostOne struct{ Lits []Lit }

// Holds implements Constraint.
func (c *AtMostOne) Holds(a Assignment) bool { return countTrue(a, c.Lits) <= 1 }

func init() { define(version1, AtMostOne{}) }

func (*AtMostOne) callName() string { return "at_most_one" }

func (c *AtMostOne) operands(w walker) { w.Lits(&c.Lits) }

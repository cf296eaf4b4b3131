package signed

// Xor states that an odd number of Lits hold.
type Xor struct{ Lits []Lit }

// Holds implements Constraint.
func (c *Xor) Holds(a Assignment) bool { return countTrue(a, c.Lits)%2 == 1 }

func init() { define(version1, Xor{}) }

func (*Xor) callName() string { return "xor" }

func (c *Xor) operands(w walker) { w.Lits(&c.Lits) }

package signed

// Disjunctive states that of any two present tasks, one ends no later than the
// other starts. That holds for a task of no duration too: to let it sit inside
// another, make it absent. The domain of a duration must have no negative value.
type Disjunctive struct{ Tasks []Task }

// Holds implements Constraint.
func (c *Disjunctive) Holds(a Assignment) bool {
	for i, t := range c.Tasks {
		for _, u := range c.Tasks[:i] {
			if !t.apart(a, u) {
				return false
			}
		}
	}
	return true
}

func init() { define(version1, Disjunctive{}) }

func (*Disjunctive) callName() string { return "disjunctive" }

func (c *Disjunctive) operands(w walker) { w.Tasks(&c.Tasks) }

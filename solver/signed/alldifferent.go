package signed

// AllDifferent states that no two of Args share a value, unless it is in Except.
type AllDifferent struct {
	Args   []View
	Except Set
}

// Holds implements Constraint.
func (c *AllDifferent) Holds(a Assignment) bool {
	taken := map[int64]bool{}
	for _, v := range valuesOf(a, c.Args) {
		if taken[v] && !c.Except.Contains(v) {
			return false
		}
		taken[v] = true
	}
	return true
}

func init() { define(version1, AllDifferent{}) }

func (*AllDifferent) callName() string { return "all_different" }

func (c *AllDifferent) operands(w walker) {
	w.Views(&c.Args)
	constants(w, func(t transcriber) {
		if t.more(len(c.Except) > 0) {
			t.set(&c.Except)
		}
	})
}

package signed

// Element states that Index is a position in Array, counted from 0, and that
// Array[Index] = Result.
type Element struct {
	Index  View
	Array  []View
	Result View
}

// Holds implements Constraint.
func (c *Element) Holds(a Assignment) bool {
	i := a.Value(c.Index)
	return 0 <= i && i < int64(len(c.Array)) && a.Value(c.Array[i]) == a.Value(c.Result)
}

func init() { define(version1, Element{}) }

func (*Element) callName() string { return "element" }

func (c *Element) operands(w walker) {
	w.View(&c.Index)
	result(w, &c.Result)
	w.Views(&c.Array)
}

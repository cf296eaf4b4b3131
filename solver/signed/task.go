package signed

import "math/big"

// A Task runs from Start up to, and not including, Start + Duration. A task
// for which Present is false is ignored by the constraint that lists it.
type Task struct {
	Start, Duration View
	Present         Lit
}

// endsBy reports whether t is over at the given time.
func (t Task) endsBy(a Assignment, time int64) bool {
	end := big.NewInt(a.Value(t.Start))
	return end.Add(end, big.NewInt(a.Value(t.Duration))).Cmp(big.NewInt(time)) <= 0
}

// apart reports whether one of t and u is absent, or ends before the other starts.
func (t Task) apart(a Assignment, u Task) bool {
	return !a.Holds(t.Present) || !a.Holds(u.Present) ||
		t.endsBy(a, a.Value(u.Start)) || u.endsBy(a, a.Value(t.Start))
}

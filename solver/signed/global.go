package signed

import "math/big"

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
			first, visited = j, visited+1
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

// Cumulative states that at every time the Demands of the tasks then running,
// one for each task, sum to at most Capacity. The domains of durations, demands
// and the capacity must have no negative value.
type Cumulative struct {
	Tasks    []Task
	Demands  []View
	Capacity View
}

// Holds implements Constraint.
func (c *Cumulative) Holds(a Assignment) bool {
	for _, starting := range c.Tasks {
		now, free := a.Value(starting.Start), a.Value(c.Capacity)
		for i, t := range c.Tasks {
			if a.Holds(t.Present) && a.Value(t.Start) <= now && !t.endsBy(a, now) {
				free -= a.Value(c.Demands[i])
				if free < 0 {
					return false
				}
			}
		}
	}
	return true
}

package signed

import "fmt"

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

func init() { define(version1, Cumulative{}) }

func (*Cumulative) callName() string { return "cumulative" }

func (c *Cumulative) operands(w walker) {
	w.Tasks(&c.Tasks)
	amounts(w, &c.Demands)
	amount(w, &c.Capacity)
}

func (c *Cumulative) validate() error {
	if len(c.Tasks) != len(c.Demands) {
		return fmt.Errorf("cumulative has %d tasks but %d demands", len(c.Tasks), len(c.Demands))
	}
	return nil
}

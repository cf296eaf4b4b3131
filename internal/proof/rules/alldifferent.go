package proof

import (
	"cmp"
	"slices"

	"regsat/solver/signed"
)

func (d *domains) refutesAllDifferent(args []signed.View, except signed.Set) bool {
	return d.collide(args, except) || d.overfill(args, except) || len(except) == 0 && d.lackValues(args) || d.repeat(args, except)
}

// collide reports whether two of args are fixed to one value outside except.
func (d *domains) collide(args []signed.View, except signed.Set) bool {
	taken := make([]int64, 0, 64)
	for _, v := range args {
		if value, ok := d.fixed(v); ok && !except.Contains(value) {
			taken = append(taken, value)
		}
	}
	slices.Sort(taken)
	return len(slices.Compact(taken)) < len(taken)
}

// mustDiffer returns the bounds of v, and whether no value of except lies within them.
func (d *domains) mustDiffer(v signed.View, except signed.Set) (signed.Interval, bool) {
	r := signed.Interval{Min: d.min(v), Max: d.max(v)}
	return r, len(except.Intersect(signed.Set{r})) == 0
}

// repeat reports whether a view that cannot be in except is among args twice.
func (d *domains) repeat(args []signed.View, except signed.Set) bool {
	seen := map[signed.View]bool{}
	for _, v := range args {
		if _, must := d.mustDiffer(v, except); must && seen[v] {
			return true
		}
		seen[v] = true
	}
	return false
}

// overfill reports whether some interval must hold more of args than it has values.
func (d *domains) overfill(args []signed.View, except signed.Set) bool {
	var ranges []signed.Interval
	for _, v := range args {
		if r, must := d.mustDiffer(v, except); must && uint64(r.Max-r.Min) < uint64(len(args)) && r.Min != -unbounded && r.Max != unbounded {
			ranges = append(ranges, r)
		}
	}
	slices.SortFunc(ranges, func(a, b signed.Interval) int { return cmp.Compare(a.Max, b.Max) })
	for _, from := range ranges {
		var inside uint64
		for _, r := range ranges {
			if r.Min >= from.Min {
				inside++
				if inside-1 > uint64(r.Max-from.Min) {
					return true
				}
			}
		}
	}
	return false
}

// lackValues reports whether args have fewer values between them than they are many.
func (d *domains) lackValues(args []signed.View) bool {
	values := map[int64]bool{}
	for _, v := range args {
		s := d.sets[v.Var]
		if s.Size() >= int64(len(args)) || d.min(v) == -unbounded || d.max(v) == unbounded {
			return false
		}
		for x := range s.All() {
			if v.Negated {
				x = -x
			}
			values[x+v.Offset] = true
		}
	}
	return len(values) < len(args)
}

// refutesCircuit looks for a node that is entered twice or never, and for two
// that must be on the cycle though there is no way from one to the other.
func (d *domains) refutesCircuit(c *signed.Circuit) bool {
	if d.collide(c.Next, nil) {
		return true
	}
	n := len(c.Next)
	ahead, behind := make([][]int, n), make([][]int, n)
	var required []int
	for i, v := range c.Next {
		for j := range d.positions(v, n) {
			if j != i || c.Partial {
				ahead[i], behind[j] = append(ahead[i], j), append(behind[j], i)
			}
		}
		if !c.Partial || !d.admits(v, int64(i)) {
			required = append(required, i)
		}
	}
	isolated := func(neighbours []int) bool { return len(neighbours) == 0 }
	return slices.ContainsFunc(ahead, isolated) || slices.ContainsFunc(behind, isolated) ||
		!connected(ahead, required) || !connected(behind, required)
}

// connected reports whether the arcs lead from the first of nodes to all the others.
func connected(arcs [][]int, nodes []int) bool {
	reached := make([]bool, len(arcs))
	for stack := slices.Clone(nodes[:min(1, len(nodes))]); len(stack) > 0; {
		i := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !reached[i] {
			reached[i], stack = true, append(stack, arcs[i]...)
		}
	}
	return !slices.ContainsFunc(nodes, func(i int) bool { return !reached[i] })
}

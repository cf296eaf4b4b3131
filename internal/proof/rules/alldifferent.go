package rules

import (
	"cmp"
	"slices"

	"regsat/internal/operand"
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

type allDifferent struct{ *signed.AllDifferent }

func init() { operand.Bind(&faces, func(c *signed.AllDifferent) face { return allDifferent{c} }) }

func (c allDifferent) state(b *plain.Builder) { b.Add(c.AllDifferent) }

func (allDifferent) inequalities(*Domains) []Inequality { return nil }

func (c allDifferent) refuted(d *Domains) bool {
	return d.collide(c.Args, c.Except) || d.overfill(c.Args, c.Except) ||
		len(c.Except) == 0 && d.lackValues(c.Args) || d.repeat(c.Args, c.Except)
}

// collide reports whether two of args are fixed to one value outside except.
func (d *Domains) collide(args []signed.View, except signed.Set) bool {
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
func (d *Domains) mustDiffer(v signed.View, except signed.Set) (signed.Interval, bool) {
	r := signed.Interval{Min: d.min(v), Max: d.max(v)}
	return r, len(except.Intersect(signed.Set{r})) == 0
}

// repeat reports whether a view that cannot be in except is among args twice.
func (d *Domains) repeat(args []signed.View, except signed.Set) bool {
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
func (d *Domains) overfill(args []signed.View, except signed.Set) bool {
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

// lackValues reports whether args have fewer values between them than there are args.
func (d *Domains) lackValues(args []signed.View) bool {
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

package restate

import (
	"slices"

	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

func init() {
	define(map[string]definition{
		"regsat_disjunctive": disjunctive(1), "regsat_disjunctive_strict": disjunctive(0), "regsat_cumulative": cumulative,
		"regsat_diffn": diffn(false), "regsat_diffn_nonstrict": diffn(true),
	})
}

var nonNegative = signed.Range(0, signed.Infinity)

// disjunctive keeps apart the present tasks that last at least shortest.
func disjunctive(shortest int64) definition {
	return func(r *reader) {
		starts, durations, present := r.views(0), r.views(1), r.lits(2)
		r.restrict(nonNegative, durations...)
		for i := range starts {
			for j := range i {
				excuses := r.Possible(present[i].Not(), present[j].Not(), durations[i].AtMost(shortest-1), durations[j].AtMost(shortest-1))
				r.Apart(excuses, [2]plain.Span{{Start: starts[i], Length: durations[i]}, {Start: starts[j], Length: durations[j]}})
			}
		}
	}
}

func cumulative(r *reader) {
	durations, present := r.views(1), r.lits(2)
	c := &signed.Cumulative{Demands: r.views(3), Capacity: r.view(4)}
	for i, start := range r.views(0) {
		c.Tasks = append(c.Tasks, signed.Task{Start: start, Duration: durations[i], Present: present[i]})
	}
	amounts := slices.Concat(durations, c.Demands, []signed.View{c.Capacity})
	r.restrict(nonNegative, amounts...)
	// If one of them is negative still, the formula is false already.
	if !slices.ContainsFunc(amounts, func(v signed.View) bool { return r.Bounds(v).Min < 0 }) {
		r.Add(c)
	}
}

func diffn(exceptEmpty bool) definition {
	return func(r *reader) {
		xs, ys, widths, heights := r.views(0), r.views(1), r.views(2), r.views(3)
		for i := range xs {
			for j := range i {
				var excuses []signed.Lit
				if exceptEmpty {
					excuses = r.Possible(widths[i].Equal(0), heights[i].Equal(0), widths[j].Equal(0), heights[j].Equal(0))
				}
				horizontal := [2]plain.Span{{Start: xs[i], Length: widths[i]}, {Start: xs[j], Length: widths[j]}}
				vertical := [2]plain.Span{{Start: ys[i], Length: heights[i]}, {Start: ys[j], Length: heights[j]}}
				r.Apart(excuses, horizontal, vertical)
			}
		}
	}
}

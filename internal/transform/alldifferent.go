package transform

import (
	"cmp"
	"iter"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

type allDifferent struct{ *signed.AllDifferent }

func init() { operand.Bind(&faces, func(c *signed.AllDifferent) Face { return allDifferent{c} }) }

// Encode writes an at-most-one for each value that two arguments share.
func (c allDifferent) Encode(e *Encoder) bool {
	if len(c.Args) <= 1 {
		return true
	}
	c.coverValues(e)
	if !e.Eager {
		return false
	}
	runs := e.runsOf(c.Args)
	var shared signed.Set
	reach := int64(-signed.Infinity) // of the runs so far
	for i, r := range runs {
		if again := (signed.Interval{Min: r.Min, Max: min(r.Max, reach)}); i > 0 && again.Min <= again.Max {
			if !signedmath.IsFinite(again) {
				e.NeedBounds(c.Args[r.view])
			}
			shared = signedmath.Extend(shared, again)
		}
		reach = max(reach, r.Max)
	}
	shared = shared.Intersect(c.Except.Complement())
	e.Expect(arith.Times(2, shared.Size()))
	for takers := range e.takers(c.Args, runs, shared) {
		atMostOne{&signed.AtMostOne{Lits: takers}}.Encode(e)
	}
	return true
}

// maxCovered is the largest permutation that gets redundant clauses. The engine
// keeps no literal for each value of a larger one, and the clauses would need them.
const maxCovered = 724

// coverValues adds, if there are just as many values as arguments, the
// redundant clauses that each value is taken.
func (c allDifferent) coverValues(e *Encoder) {
	n := int64(len(c.Args))
	values := e.Union(c.Args)
	if values.Size() != n || len(values.Intersect(c.Except)) > 0 || !e.Eager && n > maxCovered || !e.Affords(n*n) {
		return
	}
	for takers := range e.takers(c.Args, e.runsOf(c.Args), values) {
		e.Clause(takers...)
	}
}

// A run is an interval in the domain of a view.
type run struct {
	signed.Interval
	view int // its position in a list
}

// runsOf returns the runs of some views, in the order of their least values.
func (e *Encoder) runsOf(views []signed.View) []run {
	var runs []run
	for i, v := range views {
		for _, r := range e.Domain(v) {
			runs = append(runs, run{r, i})
		}
	}
	slices.SortFunc(runs, func(a, b run) int { return cmp.Compare(a.Min, b.Min) })
	return runs
}

// takers yields, for each of the values w, the literals v = w of the views that
// can be w, in the order of the views. It sweeps over their runs, so a view costs
// nothing at a value that it lacks.
func (e *Encoder) takers(views []signed.View, runs []run, values signed.Set) iter.Seq[[]signed.Lit] {
	return func(yield func([]signed.Lit) bool) {
		var open []run
		var lits []signed.Lit
		ahead := runs
		for w := range values.All() {
			for ; len(ahead) > 0 && ahead[0].Min <= w; ahead = ahead[1:] {
				open = append(open, ahead[0])
			}
			open = slices.DeleteFunc(open, func(r run) bool { return r.Max < w })
			slices.SortFunc(open, func(a, b run) int { return a.view - b.view })
			lits = lits[:0]
			for _, r := range open {
				lits = append(lits, e.Simplify(views[r.view].Equal(w)))
			}
			if !yield(lits) {
				return
			}
		}
	}
}

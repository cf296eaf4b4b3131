package encode

import (
	"cmp"
	"iter"
	"slices"

	"regsat/internal/arith"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

// allDifferent becomes an at-most-one for each value that two arguments share.
func (e *encoder) allDifferent(c *signed.AllDifferent) bool {
	if len(c.Args) <= 1 {
		return true
	}
	e.coverValues(c)
	if !e.eager {
		return false
	}
	runs := e.runsOf(c.Args)
	var shared signed.Set
	reach := int64(-signed.Infinity) // of the runs so far
	for i, r := range runs {
		if again := (signed.Interval{Min: r.Min, Max: min(r.Max, reach)}); i > 0 && again.Min <= again.Max {
			if !signedmath.IsFinite(again) {
				e.needBounds(c.Args[r.view])
			}
			shared = signedmath.Extend(shared, again)
		}
		reach = max(reach, r.Max)
	}
	shared = shared.Intersect(c.Except.Complement())
	e.expect(arith.Times(2, shared.Size()))
	for takers := range e.takers(c.Args, runs, shared) {
		e.atMostOne(&signed.AtMostOne{Lits: takers})
	}
	return true
}

// maxCovered is the largest permutation that gets redundant clauses. The engine
// keeps no literal for each value of a larger one, and the clauses would need them.
const maxCovered = 724

// coverValues adds, if there are just as many values as arguments, the
// redundant clauses that each value is taken.
func (e *encoder) coverValues(c *signed.AllDifferent) {
	n, values := int64(len(c.Args)), e.union(c.Args)
	if values.Size() != n || len(values.Intersect(c.Except)) > 0 || !e.eager && n > maxCovered || !e.affords(n*n) {
		return
	}
	for takers := range e.takers(c.Args, e.runsOf(c.Args), values) {
		e.clause(takers...)
	}
}

// A run is an interval in the domain of a view.
type run struct {
	signed.Interval
	view int // its position in a list
}

// runsOf returns the runs of some views, in the order of their least values.
func (e *encoder) runsOf(views []signed.View) []run {
	var runs []run
	for i, v := range views {
		for _, r := range e.domain(v) {
			runs = append(runs, run{r, i})
		}
	}
	slices.SortFunc(runs, func(a, b run) int { return cmp.Compare(a.Min, b.Min) })
	return runs
}

// takers yields, for each of the values w, the literals v = w of the views that
// can be w, in the order of the views. It sweeps over their runs, so a view costs
// nothing at a value that it lacks.
func (e *encoder) takers(views []signed.View, runs []run, values signed.Set) iter.Seq[[]signed.Lit] {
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
				lits = append(lits, e.simplify(views[r.view].Equal(w)))
			}
			if !yield(lits) {
				return
			}
		}
	}
}

// circuit gives each position a rank that rises along every arc but those into
// a root, after Miller, Tucker and Zemlin. So every cycle passes through the
// root, and a permutation has only one that does.
func (e *encoder) circuit(c *signed.Circuit) bool {
	if !e.eager || len(c.Next) == 0 {
		return e.eager
	}
	positions := signed.Range(0, int64(len(c.Next)-1))
	root := signed.Zero
	if c.Partial {
		root = e.f.NewVar(positions)
	}
	ranks := make([]signed.Var, len(c.Next))
	for i, next := range c.Next {
		if !e.restrict(next, positions) {
			return true
		}
		ranks[i] = e.f.NewVar(positions)
		self := int64(i)
		if c.Partial {
			e.clause(next.Equal(self), root.AtMost(self))
		} else {
			e.clause(next.NotEqual(self))
		}
		e.clause(root.NotEqual(self), ranks[i].AtMost(0))
	}
	e.allDifferent(&signed.AllDifferent{Args: c.Next})
	for i, next := range c.Next {
		for j := range e.values(next) {
			if j != int64(i) {
				arc := e.both(next.Equal(j), root.NotEqual(j))
				e.postLinear(arc, signed.AtMost, -1, plus(ranks[i].View()), minus(ranks[j].View()))
			}
		}
	}
	return true
}

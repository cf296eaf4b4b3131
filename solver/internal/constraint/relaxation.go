package constraint

import (
	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/internal/load"
	"regsat/solver/internal/prooflog"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

// maxClauseTerms is the size of the relaxation up to which clauses get columns of
// their own. Beyond it, only clauses whose literals have columns anyway become rows.
const maxClauseTerms = 1 << 19

// Relaxation returns the linear relaxation of f, which p has loaded and propagated
// at the root, or nil if it would be empty. Its columns are on the first vars
// variables of the engine.
func Relaxation(p *load.Problem, f *signed.Formula, cost cdcl.View, vars int) *relax.Relaxation {
	loosest := f.Bounds(f.Objective).Min
	if f.Sense == signed.Maximize {
		loosest = -f.Bounds(f.Objective).Max
	}
	return LinearRows(p, f, vars).Build(cost, loosest)
}

// LinearRows returns a builder that has the rows of that relaxation.
func LinearRows(p *load.Problem, f *signed.Formula, vars int) *relax.Builder {
	b := relax.NewBuilder(p.Engine, p, vars)
	source := prooflog.Source(f.NumClauses())
	for c := range f.Constraints() {
		source++
		b.Cite(source)
		// A proof can take inequalities only from linear constraints.
		if _, isLinear := c.(*signed.Linear); !b.Full() && (isLinear || !p.Proving()) {
			faces.Of(c).relax(b)
		}
	}
	if !p.Proving() {
		relaxClauses(b, f)
	}
	return b
}

// relaxClauses adds the constraints that f has as clauses, and then the clauses
// that say more than their rows.
func relaxClauses(b *relax.Builder, f *signed.Formula) {
	covered := make([]bool, f.NumClauses())
	for _, c := range operand.EncodedIn(f) {
		if !b.Full() && faces.Of(c.Constraint).relax(b) == convexHull {
			for i := c.FirstClause; i < c.EndClause; i++ {
				covered[i] = true
			}
		}
	}
	for _, pass := range [...]bool{false, true} {
		i := 0
		for clause := range f.Clauses() {
			if covered[i] == pass && !b.Full() {
				b.AddClause(clause, !covered[i] && b.Size() < maxClauseTerms)
			}
			i++
		}
	}
}

// A tightness tells how much of a constraint its rows express.
type tightness uint8

const (
	// approximate rows may allow points that the constraint's clauses do not.
	approximate tightness = iota

	// convexHull rows are the best there are on the columns that they use.
	convexHull
)

// relaxTasks adds the energy cuts of a resource. Demands are nil if each task takes all of it.
func relaxTasks(b *relax.Builder, tasks []signed.Task, demands []signed.View, capacity signed.View) {
	var resource cuts.Resource
	var ok bool
	resource.Capacity, ok = b.Affine(capacity)
	if !ok {
		return
	}
	for i, t := range tasks {
		task := cuts.Task{Duration: b.Bounds(t.Duration).Min, Demand: 1}
		if demands != nil {
			task.Demand = b.Bounds(demands[i]).Min
		}
		start, hasStart := b.Affine(t.Start)
		present, hasPresent := b.Lit(t.Present)
		if hasStart && hasPresent && task.Duration > 0 && task.Demand > 0 {
			task.Start = start
			task.Present = present
			resource.Tasks = append(resource.Tasks, task)
		}
	}
	b.AddSeparator(func(s *cuts.Separator) { s.Energy(&resource) })
}

// isModerate reports whether the sum or difference of two values of r is sure to be in range.
func isModerate(r signed.Interval) bool {
	return -signed.MaxValue/2 < r.Min && r.Max < signed.MaxValue/2
}

// addChord adds the row that y, a convex function of x, lies below the line between its ends.
func addChord(b *relax.Builder, x, y signed.View, function func(int64) int64) {
	ends := b.Bounds(x)
	run := ends.Max - ends.Min
	first := function(ends.Min)
	rise := function(ends.Max) - first
	b.Sum().Add(run, y).AddProduct(-run, first).Add(-rise, x).AddProduct(rise, ends.Min).AtMost(0)
}

package constraint

import (
	"slices"

	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type disjunctiveFace struct{ *signed.Disjunctive }

func init() { operand.Bind(&faces, func(c *signed.Disjunctive) face { return disjunctiveFace{c} }) }

func (c disjunctiveFace) post(p *load.Problem) {
	tasks := loadTasks(p, c.Tasks)
	postDisjunctive(p.Engine, tasks)
	deferDisjunctive(p, tasks)
}

func (c disjunctiveFace) addViolation(m *local.Compiler) {
	one := signed.Constant(1)
	demands := slices.Repeat([]signed.View{one}, len(c.Tasks))
	addOverload(m, &overload{tasks: slices.Clone(c.Tasks), demands: demands, capacity: one, strict: true})
}

func (c disjunctiveFace) describe(p *load.Problem, s *Schedule) {
	s.addResource(p, c.Tasks)
}

func (c disjunctiveFace) relax(b *relax.Builder) tightness {
	relaxTasks(b, c.Tasks, nil, signed.Constant(1))
	return approximate
}

// postDisjunctive posts that of any two present tasks, even of no duration, one
// ends no later than the other starts.
func postDisjunctive(e *cdcl.Engine, tasks []Task) {
	tasks = slices.DeleteFunc(slices.Clone(tasks), func(t Task) bool { return e.IsFalse(t.Present) })
	n := len(tasks)
	if n < 2 {
		return
	}
	p := &precedences{tasks: tasks, tree: make(thetaTree, treeSize(n))}
	for side, t := range newTimelines(tasks) {
		p.sides[side] = precedenceSide{timeline: t, byEct: newOrdering(n), byLst: newOrdering(n)}
	}
	id := e.AddPropagator(p, cdcl.Medium)
	for _, t := range tasks {
		t.watch(e, id)
	}
	if n >= minStrongSize {
		postEdgeFinder(e, tasks)
	}
}

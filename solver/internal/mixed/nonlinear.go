package mixed

// This file judges a full assignment of the integers if there are nonlinear functions.

import (
	"math"
	"slices"

	"regsat/internal/interval"
	"regsat/internal/reals"
	"regsat/internal/spatial"
	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// The causes of doubt about nonlinear functions.
const (
	unsettled = "the nonlinear constraints could be neither satisfied nor refuted in some region; tighter bounds may help"
	tooLarge  = "the nonlinear constraints allow values beyond ±1e50, which are not searched; declare bounds to get one"
)

// leafEffort is the work after which one assignment of the integers gives way to the others.
const leafEffort = 100_000_000

// acceptNonlinear is Accept for an assignment that the linear rows have not refuted.
func (t *Theory) acceptNonlinear() bool {
	e := t.e
	if t.spatial == nil {
		t.spatial = spatial.New(t.part, t.sign < 0, e.Stop)
		t.declared = spatial.Declared(t.part)
	}
	start := t.spatial.Work()
	defer func() { e.Stats.Work += t.spatial.Work() - start }()

	r := refutation{theory: t, suppositions: t.suppositions()}
	effort := int64(leafEffort)
	if len(r.suppositions) == 0 {
		effort = math.MaxInt64 / 2
	}
	question := r.question()
	answer := t.spatial.Solve(question, effort)
	switch {
	case answer.Point != nil:
		t.accepted = Completion{Values: answer.Point}
		if t.IsGraded() {
			t.accepted.Grade = max(reals.Grade(spatial.Credit(t.costOf(answer.Point))), e.RootMin(t.objective.goal.cost))
		}
		return true
	case answer.Floor <= question.Cutoff && !math.IsInf(answer.Floor, 1):
		return t.doubtNonlinear(answer)
	}
	return t.reasons.fail(e, r.generalise(t.spatial.Work()-start))
}

// doubtNonlinear is doubt, with the blame on a function.
func (t *Theory) doubtNonlinear(answer spatial.Answer) bool {
	d := Doubt{Cause: unsettled, Origin: signed.NoOrigin, Floor: -cdcl.Infinity}
	if answer.TooLarge {
		d.Cause = tooLarge
	}
	if answer.Culprit != nil {
		d.Origin = answer.Culprit.Origin
	}
	if t.IsGraded() && !math.IsInf(answer.Floor, -1) {
		d.Floor = reals.Grade(answer.Floor)
	}
	t.ledger.record(d)
	return t.reasons.fail(t.e, t.assignment())
}

// A supposition is a part of the assignment: the condition of a row, or a bound of a
// tied variable, which says that sign * x >= bound.
type supposition struct {
	row         int // or -1
	x           reals.Var
	sign, bound float64
	atRoot      float64 // the bound that always holds
	isDropped   bool
}

func (t *Theory) suppositions() (all []supposition) {
	for i, r := range t.loaded[:len(t.part.Rows)] {
		if r.isActive && !r.isUnconditional() {
			all = append(all, supposition{row: i})
		}
	}
	for x, c := range t.columns {
		if c.isInteger && c.lo > c.least {
			all = append(all, supposition{row: -1, x: reals.Var(x), sign: 1, bound: c.lo, atRoot: c.least})
		}
		if c.isInteger && c.hi < c.most {
			all = append(all, supposition{row: -1, x: reals.Var(x), sign: -1, bound: -c.hi, atRoot: -c.most})
		}
	}
	return all
}

// A refutation finds out how little of an assignment is needed to rule it out. The
// interval methods keep no reasons, so it tries them again on less and less.
type refutation struct {
	theory       *Theory
	suppositions []supposition
	effort       int64 // for one attempt
	end          int64 // the work at which to stop trying
}

// question asks for a point under the suppositions.
func (r *refutation) question() spatial.Question {
	t := r.theory
	q := spatial.Question{Box: slices.Clone(t.declared), Active: make([]bool, len(t.part.Rows)), Cutoff: math.Inf(1)}
	if t.IsGraded() {
		q.Cutoff = reals.Ceiling(t.e.Max(t.objective.goal.cost))
	}
	for i := range q.Active {
		q.Active[i] = t.loaded[i].isUnconditional()
	}
	for x, c := range t.columns {
		if c.isInteger {
			q.Box[x] = interval.Interval{Lo: c.least, Hi: c.most}
		}
	}
	for _, s := range r.suppositions {
		switch {
		case s.isDropped:
		case s.row >= 0:
			q.Active[s.row] = true
		case s.sign > 0:
			q.Box[s.x].Lo = s.bound
		default:
			q.Box[s.x].Hi = -s.bound
		}
	}
	return q
}

func (r *refutation) stands() bool {
	solver := r.theory.spatial
	return solver.Work() < r.end && solver.Refutes(r.question(), r.effort)
}

// generalise returns a nogood for an assignment that took so much work to refute.
func (r *refutation) generalise(work int64) (nogood []cdcl.Lit) {
	const attempts, leastEffort, mostEffort = 40, 2000, 2_000_000
	t := r.theory
	r.effort = min(max(work, leastEffort), mostEffort)
	r.end = t.spatial.Work() + attempts*r.effort
	r.drop(r.suppositions)
	r.suppositions = slices.DeleteFunc(r.suppositions, func(s supposition) bool { return s.isDropped })
	for i := range r.suppositions {
		s := &r.suppositions[i]
		if s.row >= 0 {
			nogood = append(nogood, t.loaded[s.row].cond)
			continue
		}
		r.weaken(s)
		if source := t.columns[s.x].source; s.sign > 0 {
			nogood = append(nogood, source.AtLeast(int64(s.bound)))
		} else {
			nogood = append(nogood, source.AtMost(int64(-s.bound)))
		}
	}
	if t.IsGraded() {
		nogood = append(nogood, t.e.MaxLit(t.objective.goal.cost))
	}
	return nogood
}

// drop drops all of some suppositions if it can, and otherwise tries each half.
func (r *refutation) drop(some []supposition) {
	if len(some) == 0 {
		return
	}
	mark := func(isDropped bool) {
		for i := range some {
			some[i].isDropped = isDropped
		}
	}
	mark(true)
	if r.stands() {
		return
	}
	mark(false)
	if len(some) > 1 {
		r.drop(some[:len(some)/2])
		r.drop(some[len(some)/2:])
	}
}

// weaken lowers a bound in steps that double while they succeed, and then halve.
func (r *refutation) weaken(s *supposition) {
	growth := 2.0
	for step := 1.0; step >= 1; step *= growth {
		kept := s.bound
		s.bound -= step
		if s.bound <= max(s.atRoot, -farthest) || !r.stands() {
			s.bound = kept
			growth = 0.5
		}
	}
}

package main

import (
	"cmp"
	"fmt"
	"math"
)

// compare returns a positive number if objective a is better than b, a negative
// one if it is worse, and otherwise 0.
func (in instance) compare(a, b float64) int {
	if in.format == formatMPS && math.Abs(a-b) <= optimality*max(1, math.Abs(a), math.Abs(b)) {
		return 0
	}
	return int(in.goal) * cmp.Compare(a, b)
}

// judge turns an answer into a result. If the answer has a solution, recheck
// must solve the instance again with the solution's values fixed.
func judge(in instance, a answer, limit float64, recheck func() answer) result {
	r := result{status: nothing, hasObjective: a.hasObjective, objective: a.objective, seconds: limit}
	fault := contradiction(in, a)
	if fault == "" && a.solved {
		check := recheck()
		matched := check.solved && in.compare(check.objective, a.objective) >= 0
		switch {
		case check.unsat:
			fault = "the model rejects the solution"
		case check.solved && check.complete && !matched:
			fault = fmt.Sprintf("the solution is worth only %s", formatObjective(check.objective))
		case !matched && check.err != nil:
			r.unchecked, r.note = true, fmt.Sprint("unchecked: ", check.err)
		case !matched:
			r.unchecked, r.note = true, "unchecked: the checker ran out of time"
		}
	}

	switch settled := a.unsat || a.solved && (a.complete || in.goal == satisfy); {
	case fault != "":
		r.status, r.note = wrong, fault
	case a.err != nil:
		r.status, r.note = failed, a.err.Error()
	case settled && a.seconds <= limit:
		r.status, r.seconds = closed, a.seconds
	case a.solved && in.goal != satisfy:
		r.status = found
	}
	return r
}

// contradiction says how an answer contradicts what is published, or returns "".
func contradiction(in instance, a answer) string {
	valued := in.claim == claimOptimum || in.claim == claimBest
	gain := in.compare(a.objective, in.published)
	switch {
	case a.unsat && (valued || in.claim == claimSat):
		return "claims that there is no solution, but one is published"
	case !a.solved:
		return ""
	case a.unsat:
		return "claims that there is no solution, after giving one"
	case in.claim == claimUnsat:
		return "gives a solution, but the instance is published as unsatisfiable"
	case a.hasObjective != (in.goal != satisfy):
		return "the list has the wrong kind for this instance"
	case valued && a.complete && gain < 0:
		return fmt.Sprintf("claims optimality, but %s is published", formatObjective(in.published))
	case in.claim == claimOptimum && gain > 0:
		return fmt.Sprintf("beats the published optimum of %s", formatObjective(in.published))
	}
	return ""
}

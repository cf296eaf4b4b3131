package cdcl

import (
	"fmt"
	"slices"
)

// A wrong clause or bound seldom shows in the answer, and then long after it was
// made. So a test can hand the engine a solution that must survive, as CaDiCaL's
// solution.cpp does. The first inference that excludes it panics. The checks are
// made only in a build with the tag invariants.

// A knownSolution has the values of some variables, by variable.
type knownSolution struct {
	values []int64
	has    []bool
}

// Expect makes the engine check that nothing excludes a solution, which has the
// values of its first variables. With nil, it stops checking.
func (e *Engine) Expect(solution []int64) {
	e.known = knownSolution{slices.Clone(solution), slices.Repeat([]bool{true}, len(solution))}
}

// Expecting reports whether the engine checks against a solution.
func (e *Engine) Expecting() bool { return checking && len(e.known.values) > 0 }

// ExpectSum says that the new variable x is the sum of some views.
func (e *Engine) ExpectSum(x Var, views []View) {
	if !e.Expecting() {
		return
	}
	var sum int64
	for _, v := range views {
		value, ok := e.Expected(v)
		if !ok {
			return
		}
		sum += value
	}
	k := &e.known
	k.values = append(k.values, make([]int64, int(x)+1-len(k.values))...)
	k.has = append(k.has, make([]bool, int(x)+1-len(k.has))...)
	k.values[x] = sum
	k.has[x] = true
}

// Expected returns the value of v in the solution given to Expect, if it is known.
func (e *Engine) Expected(v View) (_ int64, ok bool) {
	x := v.SVar.Var()
	var value int64
	if int(x) < len(e.known.has) && e.known.has[x] {
		value = e.known.values[x]
	} else {
		owner, equalTo, isEquality := e.EqualityOf(x)
		if !isEquality {
			return 0, false
		}
		ownerValue, known := e.Expected(owner.View())
		if !known {
			return 0, false
		}
		if ownerValue == equalTo {
			value = 1
		}
	}
	if v.SVar.Negated() {
		value = -value
	}
	return value + v.Offset, true
}

// isExpected reports whether l is known to hold in the expected solution.
func (e *Engine) isExpected(l Lit) bool {
	value, ok := e.Expected(View{SVar: l.SVar})
	return ok && value >= l.Bound
}

// checkKept panics if the expected solution breaks a clause.
func (e *Engine) checkKept(what string, clause []Lit) {
	if e.Expecting() && !slices.ContainsFunc(clause, func(l Lit) bool { return !e.isExpected(l.Not()) }) {
		panic(fmt.Sprintf("cdcl: the known solution is excluded by the %s %v", what, slices.Clone(clause)))
	}
}

// checkInference panics if the expected solution breaks the clause that explains l.
func (e *Engine) checkInference(l Lit, why Reason, at Pos) {
	if !e.Expecting() || why.kind() == byDecision {
		return
	}
	clause := e.explain(l, why, at, nil)
	for i, premise := range clause {
		clause[i] = premise.Not()
	}
	e.checkKept("inference", append(clause, l))
}

package resolution

import "regsat/solver/internal/classic/clausal"

// A Step is a clause of a refutation.
type Step struct {
	Lits     []clausal.Lit // a variable may have several
	Rule     string        // "" if the clause is given
	Premises []int         // earlier steps
	Source   int           // if it is given, its index in the formula
}

// Refutation returns the steps that the empty clause rests on, which comes last. The
// engine must be tracing, and have found its formula unsatisfiable.
func (e *Engine) Refutation() (steps []Step) {
	numbers := map[*clause]int{}
	// A derivation can be as deep as it is long, so this keeps a stack of its own.
	for stack := []*clause{e.empty}; len(stack) > 0; {
		c := stack[len(stack)-1]
		step := Step{Rule: c.rule, Source: c.source}
		for _, premise := range c.premises {
			n, done := numbers[premise]
			if !done {
				stack = append(stack, premise)
				break
			}
			step.Premises = append(step.Premises, n)
		}
		if len(step.Premises) < len(c.premises) {
			continue
		}
		for _, l := range c.lits {
			real := []clausal.Span{{Lo: 0, Hi: e.formula.Sizes[l.Var] - 1}}
			step.Lits = append(step.Lits, clausal.Lit{Var: l.Var, Sign: intersect(l.Sign, real)})
		}
		numbers[c] = len(steps)
		steps = append(steps, step)
		stack = stack[:len(stack)-1]
	}
	return steps
}

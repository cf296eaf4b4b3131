package presolve

import (
	"slices"

	"regsat/internal/transform"
	"regsat/solver/signed"
)

// A Postsolve leads from a presolved formula back to the original, and holds on
// to neither. The zero value suits a formula that was not presolved.
type Postsolve struct {
	start   signed.Assignment // has the values of the fixed variables
	sources []signed.Var      // by variable of the presolved formula
	steps   []step            // in the order taken
}

// Restore returns the solution of the original formula for a solution of the
// presolved one. It has the same objective, and ignores any variables added to
// the presolved formula since. It is safe for concurrent use.
func (p *Postsolve) Restore(a signed.Assignment) signed.Assignment {
	if p.sources == nil {
		return a
	}
	original := slices.Clone(p.start)
	for x, source := range p.sources {
		original[source] = a[x]
	}
	for _, s := range slices.Backward(p.steps) {
		s.undo(original)
	}
	return original
}

// Source returns the number that x had in the original formula, or signed.Zero
// if x was added after the presolve.
func (p *Postsolve) Source(x signed.Var) signed.Var {
	switch {
	case p.sources == nil:
		return x
	case int(x) >= len(p.sources):
		return signed.Zero
	}
	return p.sources[x]
}

// A step is a change to the formula that a solution does not survive as it is.
type step interface {
	// undo turns a solution of the formula after the step into one of the
	// formula before it.
	undo(signed.Assignment)
}

// A linkStep has replaced x by an expression.
type linkStep struct {
	x     signed.Var
	value affine
}

func (s linkStep) undo(a signed.Assignment) { a[s.x] = s.value.at(a[s.value.x]) }

// A sumStep has dropped x = offset + the sum of terms.
type sumStep struct {
	x      signed.Var
	terms  []signed.Term
	offset int64
}

func (s sumStep) undo(a signed.Assignment) { a[s.x] = s.offset + sumOf(a, s.terms) }

func sumOf(a signed.Assignment, terms []signed.Term) (sum int64) {
	for _, t := range terms {
		sum += t.Coef * a[t.Var]
	}
	return sum
}

// A sideStep has dropped that cond, a literal of a Boolean, implies that the
// sum of terms passes the test. Nothing resisted making cond false.
type sideStep struct {
	cond, test signed.Lit
	terms      []signed.Term
}

func (s sideStep) undo(a signed.Assignment) {
	if sum := (signed.Assignment{sumOf(a, s.terms)}); a.Holds(s.cond) && !sum.Holds(s.test) {
		a[s.cond.Var] ^= 1
	}
}

// A clauseStep has dropped a clause that flipping the Boolean b can always mend.
type clauseStep struct {
	b    signed.Var
	lits []signed.Lit
}

func (s clauseStep) undo(a signed.Assignment) {
	if !slices.ContainsFunc(s.lits, a.Holds) {
		a[s.b] ^= 1
	}
}

// A flipStep has dropped a constraint that holds for one value of the Boolean b.
type flipStep struct {
	b signed.Var
	c signed.Constraint
}

func (s flipStep) undo(a signed.Assignment) {
	if !s.c.Holds(a) {
		a[s.b] ^= 1
	}
}

// A functionStep has dropped a function and the variable of its output.
type functionStep struct{ function transform.Function }

func (s functionStep) undo(a signed.Assignment) {
	output := s.function.Output()
	a[output.Var] = output.Equal(s.function.Evaluate(a)).Value
}

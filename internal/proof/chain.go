package proof

import (
	"fmt"
	"slices"

	"regsat/internal/proof/rules"
	"regsat/solver/signed"
)

// chain checks the inferences of a statement and assumes their literals. It
// reports whether the domains are still consistent. Once they are not, anything
// follows, and the rest is only read.
func (c *checker) chain(contradictory bool) (consistent bool) {
	c.sum = rules.Inequality{}
	for !c.at(";") {
		if c.skip("add") {
			c.add(contradictory)
			continue
		}
		var from *source // nil for the sum
		if !c.skip("sum") {
			from = c.cited()
		}
		l := c.lit()
		if !contradictory && !c.follows(l, from) {
			c.reject("%v does not follow from %s", l, c.name(from))
		}
		contradictory = contradictory || !c.Assume(l)
	}
	return !contradictory
}

// cited reads the number of a source.
func (c *checker) cited() *source {
	number := c.int()
	if number < 0 || number >= int64(len(c.sources)) || !c.sources[number].usable {
		c.reject("there is no clause or constraint %d", number)
	}
	return &c.sources[number]
}

// follows reports whether l holds in every solution of a source within the domains.
func (c *checker) follows(l signed.Lit, from *source) bool {
	defer c.Undo(c.Mark())
	switch {
	case !c.Assume(l.Not()):
		return true
	case from == nil:
		return c.sum.Bound != nil && c.Violates(c.sum)
	case from.constraint == nil:
		return c.Falsifies(from.clause)
	}
	return c.Refutes(from.constraint)
}

// add checks an inequality against its source, and makes the sum
// (scale × sum + factor × inequality) / divisor, rounded down.
func (c *checker) add(contradictory bool) {
	scale, factor, divisor := c.bigInt(), c.bigInt(), c.bigInt()
	if scale.Sign() < 0 || factor.Sign() < 0 || divisor.Sign() <= 0 {
		c.reject("a sum takes no negative multiplier, and a positive divisor")
	}
	from := &c.sources[0] // no source is needed for what follows from 0 <= 0
	if !c.skip("0") {
		from = c.cited()
	}
	claim := rules.NewInequality(0)
	for !c.skip("<=") {
		claim.AddTerm(c.bigInt(), c.variable())
	}
	claim.Bound.Set(c.bigInt())
	if contradictory {
		return
	}
	premises := []rules.Inequality{rules.NewInequality(0)}
	if from.constraint != nil {
		premises = append(premises, c.Inequalities(from.constraint)...)
	}
	if !slices.ContainsFunc(premises, func(q rules.Inequality) bool { return c.Entails(q, claim) }) {
		c.reject("the inequality does not follow from %s", c.name(from))
	}
	sum := rules.NewInequality(0)
	sum.Add(factor, claim)
	if c.sum.Bound != nil {
		sum.Add(scale, c.sum)
	}
	c.sum = sum
	if !sum.Divide(divisor) {
		c.reject("the coefficients of the sum are not multiples of %v", divisor)
	}
}

// name says what a source is, for a message.
func (c *checker) name(from *source) string {
	switch from {
	case nil:
		return "the sum"
	case &c.sources[0]:
		return "0 <= 0"
	}
	number := 1
	for from != &c.sources[number] {
		number++
	}
	if from.origin == signed.NoOrigin {
		return fmt.Sprintf("clause %d", number)
	}
	return fmt.Sprintf("constraint %d, which restates %s", number, c.describe(from.origin))
}

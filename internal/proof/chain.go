package proof

import (
	"fmt"
	"slices"

	"regsat/solver/signed"
)

// chain checks the inferences of a statement and assumes their literals. It
// reports whether the domains are consistent still. Once they are not, anything
// follows, and the rest is only read.
func (c *checker) chain(contradictory bool) (consistent bool) {
	c.sum = inequality{}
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
		contradictory = contradictory || !c.assume(l)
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
	defer c.undo(c.mark())
	switch {
	case !c.assume(l.Not()):
		return true
	case from == nil:
		return c.sum.bound != nil && c.violates(c.sum)
	case from.constraint == nil:
		return c.falsifies(from.clause)
	}
	return c.refutes(from.constraint)
}

// add checks an inequality against its source, and makes the sum
// (scale × sum + factor × inequality) / divisor, rounded down.
func (c *checker) add(contradictory bool) {
	scale, factor, divisor := c.bigInt(), c.bigInt(), c.bigInt()
	if scale.Sign() < 0 || factor.Sign() < 0 || divisor.Sign() <= 0 {
		c.reject("a sum takes no negative multiplier, and a positive divisor")
	}
	from, claim := &c.sources[0], newInequality(0) // none, which will do for 0 <= 0
	if !c.skip("0") {
		from = c.cited()
	}
	for !c.skip("<=") {
		claim.addTerm(c.bigInt(), c.variable())
	}
	claim.bound.Set(c.bigInt())
	if contradictory {
		return
	}
	if !slices.ContainsFunc(append(c.inequalities(from.constraint), newInequality(0)), func(q inequality) bool { return c.entails(q, claim) }) {
		c.reject("the inequality does not follow from %s", c.name(from))
	}
	sum := newInequality(0)
	sum.add(factor, claim)
	if c.sum.bound != nil {
		sum.add(scale, c.sum)
	}
	c.sum = sum
	if !sum.divide(divisor) {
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

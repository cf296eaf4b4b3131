// Package proof checks proofs of unsatisfiability and optimality, in the format
// of docs/proofs.md.
//
// It shares no code with the engine, its propagators or presolve. It keeps a
// domain for each variable, and accepts an inference "constraint c gives literal
// l" only if it finds for itself that c has no solution in those domains once l
// is false.
package proof

import (
	"fmt"
	"io"
	"math"
	"slices"

	"regsat/internal/operand"
	"regsat/internal/proof/rules"
	"regsat/internal/textfile"
	"regsat/solver/signed"
)

// version is the version of the format.
const version = 1

// A Verdict is what a proof claims.
type Verdict string

// The verdicts, as proofs spell them.
const (
	Unsatisfiable Verdict = "unsatisfiable"
	Satisfiable   Verdict = "satisfiable"
	Optimal       Verdict = "optimal"
)

// A Claim is what a proof has shown.
type Claim struct {
	Verdict   Verdict
	Solution  signed.Assignment // unless Unsatisfiable
	Objective int64             // of the solution
	Clauses   int               // the number that were learnt on the way
}

// Verify checks the proof in r against f. The error names the first step that
// fails; describe turns the origin of a constraint into words for it.
func Verify(f *signed.Formula, r io.Reader, file string, describe func(signed.Origin) string) (_ Claim, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case rejection:
			err = cause.err
		default:
			panic(cause)
		}
	}()
	r, err = textfile.Decode(r)
	if err != nil {
		return Claim{}, fmt.Errorf("reading %s: %w", file, err)
	}
	c := newChecker(f, describe)
	c.open(r, file)
	c.header()
	for c.statement() {
	}
	return c.claim(), nil
}

// A checker knows what a proof has established so far.
type checker struct {
	scanner
	rules.Domains
	formula  *signed.Formula // as given, not made primitive
	describe func(signed.Origin) string

	sources []source // by number; 0 is none
	given   int      // the sources with lower numbers come from the model

	refuted bool   // no solution is left
	target  *int64 // if not nil, only solutions with a better objective are sought
	sum     rules.Inequality
}

// A source is what an inference can cite: a constraint, or else a clause.
type source struct {
	constraint signed.Constraint
	clause     []signed.Lit
	origin     signed.Origin
	usable     bool
}

func newChecker(f *signed.Formula, describe func(signed.Origin) string) *checker {
	c := &checker{formula: f, describe: describe}
	f = rules.Primitive(f)
	c.vars = f.NumVars()
	c.Domains = rules.NewDomains(f)
	c.sources = make([]source, 1, 1+f.NumClauses()+f.NumConstraints())
	for clause, origin := range f.Clauses() {
		c.sources = append(c.sources, source{clause: clause, origin: origin, usable: true})
	}
	for constraint, origin := range f.Constraints() {
		c.sources = append(c.sources, source{constraint: constraint, origin: origin, usable: true})
	}
	c.given = len(c.sources)
	return c
}

func (c *checker) header() {
	if !c.skip("regsat") || !c.skip("proof") {
		c.reject(`this is not a RegSAT proof, which starts with "regsat proof"`)
	}
	if v := c.int(); v != version {
		c.reject("the proof has version %d of the format, and this RegSAT reads version %d", v, version)
	}
	if vars, sources := c.int(), c.int(); vars != int64(c.vars-1) || sources != int64(c.given-1) {
		c.reject("the proof is for another model: it has %d variables and %d constraints, and this one %d and %d",
			vars, sources, c.vars-1, c.given-1)
	}
	c.expect(";")
}

// statement checks one statement, if one comes next.
func (c *checker) statement() bool {
	switch {
	case c.skip("infer"):
		c.refuted = !c.chain(c.refuted) || c.refuted
		c.Keep()
	case c.skip("learn"):
		c.learn()
	case c.skip("forget"):
		for !c.at(";") {
			*c.cited() = source{}
		}
	case c.skip("improve"):
		c.improve(c.int())
	default:
		return false
	}
	c.expect(";")
	return true
}

// learn checks a clause by assuming that it is false, and following its
// inferences to a contradiction.
func (c *checker) learn() {
	number := c.int()
	if number != int64(len(c.sources)) {
		c.reject("expected clause %d, found clause %d", len(c.sources), number)
	}
	var clause []signed.Lit
	root := c.Mark()
	contradictory := c.refuted
	for !c.skip(":") {
		l := c.lit()
		clause = append(clause, l)
		contradictory = contradictory || !c.Assume(l.Not())
	}
	if c.chain(contradictory) {
		c.reject("the inferences for clause %d do not end in a contradiction", number)
	}
	c.Undo(root)
	c.sources = append(c.sources, source{clause: slices.Clip(clause), origin: signed.NoOrigin, usable: true})
}

// improve confines the rest of the proof to solutions better than target.
func (c *checker) improve(target int64) {
	if c.formula.Sense == signed.Satisfy {
		c.reject("the model has no objective to improve")
	}
	if c.target != nil && !c.better(target, *c.target) {
		c.reject("objective %d is no better than %d", target, *c.target)
	}
	c.target = new(target)
	objective := c.formula.Objective
	if c.formula.Sense == signed.Maximize {
		objective, target = objective.Neg(), -target
	}
	c.refuted = c.refuted || !c.AssumeBelow(objective, target)
	c.Keep()
}

func (c *checker) better(a, b int64) bool {
	return a != b && a < b == (c.formula.Sense == signed.Minimize)
}

// claim checks the last statement.
func (c *checker) claim() Claim {
	claim := Claim{Verdict: Verdict(c.word), Clauses: len(c.sources) - c.given}
	if !slices.Contains([]Verdict{Unsatisfiable, Satisfiable, Optimal}, claim.Verdict) {
		c.unexpected("a statement or a claim")
	}
	if claim.Verdict != Satisfiable && !c.refuted {
		c.reject("the claim %q does not follow: no contradiction has been derived", claim.Verdict)
	}
	if claim.Verdict == Unsatisfiable && c.target != nil {
		c.reject("the claim %q does not follow: only solutions better than %d have been ruled out", claim.Verdict, *c.target)
	}
	c.next()
	if claim.Verdict != Unsatisfiable {
		claim.Solution = c.solution()
		claim.Objective = claim.Solution.Value(c.formula.Objective)
	}
	if claim.Verdict == Optimal && (c.target == nil || *c.target != claim.Objective) {
		c.reject("the solution has objective %d, which is not the one last improved on", claim.Objective)
	}
	c.expect(";")
	if len(c.word) > 0 {
		c.unexpected("the end of the file")
	}
	return claim
}

func (c *checker) solution() signed.Assignment {
	values := make(signed.Assignment, c.formula.NumVars())
	for x := 1; x < len(values); x++ {
		values[x] = c.int()
		if max(values[x], -values[x]) > signed.MaxValue {
			c.reject("the value %d is beyond ±2^62", values[x])
		}
	}
	// Check evaluates views in 64 bits, and a view of an unbounded variable can overflow them.
	exact := func(v signed.View) {
		if values.Value(v) == math.MinInt64 {
			c.reject("x%d = %d takes an expression to ±2^63", v.Var, values[v.Var])
		}
	}
	exact(c.formula.Objective)
	for constraint := range c.formula.Constraints() {
		operand.Visit(constraint, exact, func(signed.Lit) {})
	}
	if err := c.formula.Check(values); err != nil {
		c.reject("the solution is wrong: %w", err)
	}
	return values
}

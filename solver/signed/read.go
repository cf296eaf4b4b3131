package signed

import (
	"io"
	"math/big"
	"slices"
)

// Read reads a formula in the .mvl format, which docs/formats.md defines:
//
//	mvl 1;
//	var x, y in 1..4;
//	x >= 3 | y in {1, 4};
//	x + 2*y <= 6;
//	maximize x + y;
//
// A clause becomes an [AnyOf] only if one of its signs is no [Lit] on the
// variable's domain. Each statement has an origin of its own.
//
// Version 2 has named truth values and nested formulas; see docs/logics.md. Each
// subformula becomes a variable, which the projection leaves out.
//
// The file name serves for positions only. The input is streamed. It is UTF-8,
// or UTF-16 with a byte-order mark, and may be compressed with gzip, bzip2 or xz. A name is
// at most 1 MiB long, and there are at most 2^28 variables, 2^31 - 1 statements
// and as many literals in clauses.
//
// A fault in the file is returned as an [*Error], and an error from r wrapped.
func Read(r io.Reader, file string) (*Document, error) {
	p := parser{vars: map[string]Var{}}
	p.claimed = map[*logic]bool{}
	p.subformulas = map[application]*subformula{}
	return p.scan(r, file, p.document)
}

type parser struct {
	lexer
	formulas
	version version // of the file
	vars    map[string]Var
	start   place // of the statement
	first   bool  // no item has followed the last opening bracket

	// The space in which statements are collected.
	terms []Term
	lits  []Lit
	name  []byte

	// cost is an objective that is no view, and so needs a variable of its own.
	cost   *Linear
	costAt place
}

func (p *parser) document() {
	p.doc.Names = []string{Zero: ""}
	p.nextToken()
	if p.token != tokName || string(p.text) != "mvl" {
		p.unexpected(`the header "mvl 1;" or "mvl 2;"`)
	}
	p.nextToken()
	if p.token != tokInt {
		p.unexpected("the version of the format")
	}
	if p.magnitude < int64(version1) || p.magnitude > int64(latestVersion) {
		p.fail("this is version %s of the .mvl format, and RegSAT reads only up to version %d", excerpt(string(p.text)), latestVersion)
	}
	p.version = version(p.magnitude)
	p.nextToken()
	for p.expect(';'); p.token != tokEOF; p.expect(';') {
		p.start = p.here
		p.beginPart(p.start)
		p.statement()
	}
	if p.cost != nil {
		p.defineObjective()
	}
	p.hideAuxiliaries()
}

func (p *parser) statement() {
	switch p.token {
	case tokVar:
		p.declaration()
	case tokMinimize:
		p.objective(Minimize)
	case tokMaximize:
		p.objective(Maximize)
	case tokShow:
		p.projection()
	case tokTrue, tokFalse:
		p.clause(p.literal())
	case tokName:
		// Only the next token tells a call from a variable, so neither is reserved.
		p.name = append(p.name[:0], p.text...)
		p.nextToken()
		p.afterName()
	case tokInt, tokFloat, '-', '+':
		p.relation(p.sum())
	default:
		switch {
		case p.atFormula():
			p.clause(p.literal())
		case p.atNumeric():
			p.relation(p.sum())
		default:
			p.unexpected("a statement")
		}
	}
}

// afterName reads the rest of a statement that starts with p.name.
func (p *parser) afterName() {
	switch {
	case p.truthStatement(p.name):
	case p.token == '(' && p.connectiveNames[string(p.name)]:
		p.arguments(string(p.name), p.start)
		p.clause(p.signedFormula())
	case p.token == '(':
		p.call(string(p.name))
	default:
		p.afterVariable(p.lookUp(p.name, p.start))
	}
}

func (p *parser) afterVariable(x Var) {
	switch {
	case p.f.Named(x):
		p.clause(p.truthLiteral(x))
	case p.token == tokIn || p.token == tokNot:
		p.clause(p.sign(x))
	default:
		p.relation(p.moreTerms(sum{terms: append(p.terms[:0], Term{1, x}), plain: true}, 1))
	}
}

func (p *parser) declaration() {
	first := Var(p.f.NumVars())
	for p.nextToken(); ; p.nextToken() {
		if p.token >= tokVar {
			p.fail("%s is a keyword; put it in quotes to use it as a name", p.text)
		} else if p.token != tokName {
			p.unexpected("a name")
		}
		p.checkEncoding()
		p.declare(string(p.text), p.here)
		p.nextToken()
		if p.token != ',' {
			break
		}
	}
	if !p.accept(tokIn) {
		p.unexpected(`"," or "in"`)
	}
	if p.token == tokName && p.version >= version2 {
		l := p.declaredLogic()
		for x := first; int(x) < p.f.NumVars(); x++ {
			p.f.setTruthSet(x, l.truthSet)
		}
		return
	}
	domain := p.setOfValues()
	p.f.setDomain(first, domain)
	// The other variables share the first one's set of intervals, as copies would take
	// quadratic space.
	for x := first + 1; int(x) < p.f.NumVars(); x++ {
		p.f.bounds[x] = p.f.bounds[first]
		if len(domain) > 1 {
			p.f.sparse[x] = p.f.sparse[first]
		}
	}
}

// declare adds a variable, whose domain is yet to be set.
func (p *parser) declare(name string, at place) Var {
	if _, taken := p.vars[name]; taken {
		p.failAt(at, "%s is declared twice", excerpt(name))
	}
	x := p.newVar(name, at)
	p.vars[name] = x
	return x
}

func (p *parser) newVar(name string, at place) Var {
	if p.f.NumVars() > maxVars {
		p.failAt(at, "there are more than %d variables", maxVars)
	}
	p.doc.Names = append(p.doc.Names, name)
	return p.f.NewVar(Range(0, 0))
}

func (p *parser) projection() {
	if p.f.Projected {
		p.fail("there is already a show statement")
	}
	p.f.Projected = true
	shown := map[Var]bool{}
	for p.nextToken(); p.token != ';'; {
		if len(shown) > 0 {
			p.expect(',')
		}
		if x := p.named(); !shown[x] {
			shown[x] = true
			p.f.Shown = append(p.f.Shown, x)
		}
	}
}

func (p *parser) objective(sense Sense) {
	if p.f.Sense != Satisfy {
		p.fail("there is already an objective")
	}
	p.f.Sense = sense
	p.nextToken()
	s := p.sum()
	if v, ok := s.view(); ok {
		p.f.Objective = p.inRange(v, p.start)
		return
	}
	p.cost = &Linear{Terms: slices.Clone(s.terms), Op: Equal, Bound: -s.constant}
	p.costAt = p.start
}

// defineObjective adds a variable that equals the cost. It comes last, when it
// is known which names are free.
func (p *parser) defineObjective() {
	name := "_objective"
	for p.vars[name] != Zero {
		name += "_"
	}
	p.beginPart(p.costAt)
	x := p.declare(name, p.costAt)
	p.f.setDomain(x, Range(-p.greatestCost(-1), p.greatestCost(1)))
	p.cost.Terms = append(p.cost.Terms, Term{-1, x})
	p.f.Add(p.cost)
	p.f.Objective = x.View()
}

// greatestCost returns the upper bound of sign × cost, or Infinity if it has
// none that a variable can hold.
func (p *parser) greatestCost(sign int64) int64 {
	total := big.NewInt(-sign * p.cost.Bound)
	for _, t := range p.cost.Terms {
		most := p.f.Bounds(View{Var: t.Var, Negated: sign*t.Coef < 0}).Max
		if most == Infinity && t.Coef != 0 {
			return Infinity
		}
		total.Add(total, product(max(t.Coef, -t.Coef), most))
	}
	switch {
	case total.Cmp(big.NewInt(MaxValue)) > 0:
		return Infinity
	case total.Cmp(big.NewInt(-MaxValue)) < 0:
		p.failAt(p.costAt, "the objective is out of range: "+valueRange)
	}
	return total.Int64()
}

// relation reads the rest of a statement that starts with a sum: a linear
// constraint or, if it compares a variable with a number, a clause.
func (p *parser) relation(left sum) {
	if c, plain := p.compare(left); plain {
		p.clause(literal{lit: Lit{c.Terms[0].Var, c.Op, c.Bound}})
	} else {
		p.linear(c)
	}
}

func (p *parser) linear(c Linear) {
	if p.token == '|' || p.token == tokArrow {
		p.fail("a linear constraint cannot serve as a literal; to make it conditional, write LITERAL -> CONSTRAINT")
	}
	if !withinRange(c.Bound) {
		p.failAt(p.start, constantsOutOfRange)
	}
	c.Terms = slices.Clone(c.Terms)
	p.f.Add(&c)
}

// clause reads the rest of a statement that starts with a literal.
func (p *parser) clause(l literal) {
	if p.accept(tokArrow) {
		if p.token == tokName && p.f.Named(p.vars[string(p.text)]) {
			p.fail("only a linear constraint can follow ->; write a rule as a clause, as in p not >= a | q >= b")
		}
		c, _ := p.compare(p.sum())
		c.If = p.onlyLit(l, p.start)
		p.linear(c)
		return
	}
	var signs []Sign // of all the literals, once one of them is no Lit
	for p.lits = p.lits[:0]; ; l = p.literal() {
		switch {
		case l.values != nil:
			for _, lit := range p.lits {
				signs = append(signs, lit.Sign())
			}
			signs = append(signs, Sign{l.lit.Var, l.values})
			p.lits = p.lits[:0]
		case signs != nil:
			signs = append(signs, l.lit.Sign())
		case l.lit != False():
			p.lits = append(p.lits, l.lit)
		}
		if !p.accept('|') {
			break
		}
	}
	if signs != nil {
		p.f.Add(&AnyOf{signs})
	} else {
		p.f.AddClause(p.lits...)
	}
}

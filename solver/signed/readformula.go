package signed

import (
	"fmt"
	"slices"
	"strings"
)

// This file reads the nested formulas of version 2. Each distinct subformula gets
// a variable, which its connective defines from those of its arguments.

// maxNesting bounds the depth of a formula, and with it that of the reader's stack.
const maxNesting = 10_000

// maxFormulaName is the longest text by which the variable of a subformula is named.
const maxFormulaName = 60

// An operator is the short form of a binary connective.
type operator struct {
	token        token
	symbol, name string
}

// operators lists them from the one that binds weakest.
var operators = [...]operator{
	{tokIff, "<->", "iff"}, {tokArrow, "->", "implies"}, {'|', "|", "or"}, {'&', "&", "and"}, {'+', "+", "oplus"}, {'*', "*", "otimes"},
}

// A node is a part of a formula in postfix form. A formula is read whole before it
// is translated, because only its variables tell what its other names mean.
type node struct {
	name   string
	symbol string // of the operator, if the connective is written as one
	arity  int    // 0 for a variable or a value
	at     place
}

// formulas is the part of the parser that deals with truth values.
type formulas struct {
	logics          map[string]*logic
	connectiveNames map[string]bool // of all logics
	claimed         map[*logic]bool // its designated values have been used

	nodes []node
	depth int

	subformulas map[application]*subformula
	auxiliaries []Var // ascending
}

// An application is a connective with its arguments, or a constant of a logic.
type application struct {
	logic      *logic
	connective *connective
	operands   string
}

type subformula struct {
	x       Var
	defined Origin // the latest statement that has its definition
}

func (p *parser) nest() {
	p.depth++
	if p.depth > maxNesting {
		p.fail("the formula is nested more than %d deep", maxNesting)
	}
}

// formula reads a formula whose operators are those from the given index on.
func (p *parser) formula(weakest int) {
	p.nest()
	p.operand()
	p.moreOperands(weakest)
	p.depth--
}

// moreOperands reads the operators that follow an operand. Implication groups to
// the right, and the others to the left.
func (p *parser) moreOperands(weakest int) {
	for {
		i := slices.IndexFunc(operators[:], func(o operator) bool { return o.token == p.token })
		if i < weakest {
			return
		}
		o, at := operators[i], p.here
		p.nextToken()
		if o.token == tokArrow {
			p.formula(i)
		} else {
			p.formula(i + 1)
		}
		p.nodes = append(p.nodes, node{o.name, o.symbol, 2, at})
	}
}

func (p *parser) operand() {
	at := p.here
	switch {
	case p.accept('~') || p.accept(tokNot):
		p.formula(len(operators))
		p.nodes = append(p.nodes, node{"not", "~", 1, at})
	case p.accept('('):
		p.formula(0)
		if !p.accept(')') {
			p.unexpected(`an operator or ")"`)
		}
	case p.atValue():
		p.arguments(p.valueName(), at)
	default:
		p.unexpected("a formula")
	}
}

// arguments reads those that follow a name, if any do.
func (p *parser) arguments(name string, at place) {
	arity := 0
	if p.accept('(') {
		for arity == 0 || p.accept(',') {
			p.formula(0)
			arity++
		}
		p.expect(')')
	}
	p.nodes = append(p.nodes, node{name: name, arity: arity, at: at})
}

// translate returns the variable of the formula that has just been read, and its logic.
func (p *parser) translate() (Var, *logic) {
	nodes := p.nodes
	p.nodes = nodes[:0]
	l := p.logicOf(nodes)
	var stack []Var
	for _, n := range nodes {
		rest := len(stack) - n.arity
		var x Var
		if n.arity == 0 {
			x = p.leaf(l, n)
		} else {
			c := p.connectiveOf(l, n.name, n.at)
			if c.arity != n.arity {
				p.failAt(n.at, "the connective %s has the arity %d, not %d", excerpt(n.name), c.arity, n.arity)
			}
			x = p.apply(l, c, stack[rest:], p.formulaName(n, stack[rest:]))
		}
		stack = append(stack[:rest], x)
	}
	return stack[0], l
}

// logicOf returns the logic of the first variable of a formula that has one. For a
// formula without variables it returns the only logic, if there is just one.
func (p *parser) logicOf(nodes []node) *logic {
	for _, n := range nodes {
		if t := p.f.truthSetOf(p.vars[n.name]); n.arity == 0 && t != nil {
			return p.logics[t.name]
		}
	}
	if len(p.logics) == 1 {
		for _, l := range p.logics {
			return l
		}
	}
	p.failAt(nodes[0].at, "a formula needs a variable over truth values, which order, lattice or logic declares")
	return nil
}

// leaf returns the variable that n names, or one that is fixed to the value that it names.
func (p *parser) leaf(l *logic, n node) Var {
	x := p.vars[n.name]
	belongs := p.f.truthSetOf(x) == l.truthSet
	v, isValue := l.value(n.name)
	switch {
	case belongs && isValue:
		p.failAt(n.at, "%s is both a variable and a value of %s; rename one", excerpt(n.name), excerpt(l.name))
	case belongs:
		return x
	case !isValue && x != Zero:
		p.failAt(n.at, "the formula is over %s, but the variable %s is not", excerpt(l.name), excerpt(n.name))
	case !isValue:
		p.failAt(n.at, "%s is no declared variable, and no value of %s, %s", excerpt(n.name), excerpt(l.name), l.inventory())
	}
	return p.share(application{l, nil, fmt.Sprint(v)}, l.spell(v), func(z Var) { p.f.AddClause(z.Equal(v)) })
}

// apply returns the variable for a connective of args.
func (p *parser) apply(l *logic, c *connective, args []Var, name string) Var {
	return p.share(application{l, c, fmt.Sprint(args)}, name, func(z Var) { c.define(p, z, args) })
}

// share returns the one variable that a subformula has in the whole file. Each
// statement that uses it repeats its definition, so that it keeps its meaning when
// the search for a conflict leaves out the other statements.
func (p *parser) share(a application, name string, define func(z Var)) Var {
	s := p.subformulas[a]
	if s == nil {
		s = &subformula{p.auxiliary(name), NoOrigin}
		p.f.setTruthSet(s.x, a.logic.truthSet)
		p.subformulas[a] = s
	}
	if s.defined != p.f.origin {
		s.defined = p.f.origin
		define(s.x)
	}
	return s.x
}

// auxiliary adds a variable that the file does not declare. Its domain is yet to be set.
func (p *parser) auxiliary(name string) Var {
	x := p.newVar(name, p.start)
	p.auxiliaries = append(p.auxiliaries, x)
	return x
}

// formulaName returns the text of a subformula, or "" if that is long. It lets a
// person read an export or a refutation.
func (p *parser) formulaName(n node, args []Var) string {
	if n.arity == 2 && n.symbol != "" {
		return p.infixName(args[0], n.symbol, args[1])
	}
	if n.symbol != "" {
		return p.composeName(n.symbol, args, "", "")
	}
	return p.composeName(n.name+"(", args, ", ", ")")
}

func (p *parser) infixName(x Var, symbol string, y Var) string {
	return p.composeName("(", []Var{x, y}, " "+symbol+" ", ")")
}

func (p *parser) composeName(opening string, args []Var, separator, closing string) string {
	names := make([]string, len(args))
	for i, x := range args {
		names[i] = p.doc.Names[x]
	}
	name := opening + strings.Join(names, separator) + closing
	if len(name) > maxFormulaName || slices.Contains(names, "") {
		return ""
	}
	return name
}

// hideAuxiliaries keeps the variables of subformulas out of the solutions, and
// takes from them any name that is not theirs alone. It comes last, when it is
// known which names are free.
func (p *parser) hideAuxiliaries() {
	for _, x := range p.auxiliaries {
		if name := p.doc.Names[x]; p.vars[name] != Zero {
			p.doc.Names[x] = ""
		} else {
			p.vars[name] = x
		}
	}
	if len(p.auxiliaries) == 0 || p.f.Projected {
		return
	}
	p.f.Shown = slices.DeleteFunc(p.doc.Shown(), func(x Var) bool {
		_, hidden := slices.BinarySearch(p.auxiliaries, x)
		return hidden
	})
	p.f.Projected = true
}

// atFormula reports whether the current token starts a formula in brackets.
func (p *parser) atFormula() bool {
	if p.version < version2 {
		return false
	}
	if p.token == '~' || p.token == tokNot {
		p.fail(`put a negated formula in brackets, as in (~p) = true, or negate its sign, as in p not >= true`)
	}
	return p.token == '('
}

// signedFormula reads the sign that follows a formula.
func (p *parser) signedFormula() literal {
	x, l := p.translate()
	return p.literalOf(Sign{x, p.truthSign(l.truthSet)})
}

// claim reads a formula, which is to have a designated value, or an operand and a sign.
func (p *parser) claim() Sign {
	at := p.here
	p.operand()
	if p.atSign() {
		x, l := p.translate()
		return p.endClaim(Sign{x, p.truthSign(l.truthSet)})
	}
	p.moreOperands(0)
	if p.atSign() {
		p.fail("put the formula in brackets to give it a sign")
	}
	x, l := p.translate()
	if l.designated == nil {
		p.failAt(at, "%s has no designated values; declare them with designated, or give the formula a sign", excerpt(l.name))
	}
	p.claimed[l] = true
	return p.endClaim(Sign{x, l.designated})
}

// endClaim keeps a claim from going on as a clause, where | and -> would change their meaning.
func (p *parser) endClaim(s Sign) Sign {
	if p.token != ';' {
		p.unexpected(`";"`)
	}
	return s
}

// conjecture adds the negation of a claim, so that the solutions are its countermodels.
func (p *parser) conjecture() {
	if p.doc.Conjecture {
		p.failAt(p.start, "there is already a conjecture")
	}
	p.doc.Conjecture = true
	s := p.claim()
	p.addSigns(Sign{s.Var, p.f.truthSetOf(s.Var).complement(s.Values)})
}

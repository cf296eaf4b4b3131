package signed

import (
	"strings"

	"regsat/internal/truth"
)

// This file reads the sets of truth values of version 2, and the literals on them.

// truthStatement reads the rest of a statement of version 2, if word starts one.
// None of those words is reserved: each can still be the name of a variable.
func (p *parser) truthStatement(word []byte) bool {
	var read func()
	switch string(word) {
	case "order":
		read = func() { p.orderDeclaration(false) }
	case "lattice":
		read = func() { p.orderDeclaration(true) }
	case "logic":
		read = p.logicDeclaration
	case "connective":
		read = p.connectiveDeclaration
	case "designated":
		read = p.designation
	case "assume":
		read = func() { p.clause(p.literalOf(p.claim())) }
	case "conjecture":
		read = p.conjecture
	default:
		return false
	}
	startsFormula := p.token == tokName || p.token == '(' || p.token == '~'
	if p.vars[string(word)] != Zero && !startsFormula || p.version < version2 && p.token != tokName {
		return false
	}
	if p.version < version2 {
		p.failAt(p.start, `the statement %s needs the header "mvl 2;"`, word)
	}
	read()
	return true
}

// newSetName reads "NAME =".
func (p *parser) newSetName() string {
	if p.token != tokName {
		p.unexpected("a name for the truth values")
	}
	p.checkEncoding()
	name := string(p.text)
	if p.logics[name] != nil {
		p.fail("%s is declared twice", excerpt(name))
	}
	p.nextToken()
	p.expect('=')
	return name
}

// declaredLogic reads the name of a set of truth values.
func (p *parser) declaredLogic() *logic {
	if p.token != tokName {
		p.unexpected("the name of a set of truth values")
	}
	l := p.logics[string(p.text)]
	if l == nil {
		p.fail("unknown truth values %s; declare them with order, lattice or logic", excerpt(string(p.text)))
	}
	p.nextToken()
	return l
}

// orderDeclaration reads "NAME = {a < b < c, d}".
func (p *parser) orderDeclaration(isLattice bool) {
	name := p.newSetName()
	var b truth.Builder
	previous := truth.None
	p.expect('{')
	for {
		at := p.here
		v := b.Value(p.valueName())
		if v == truth.None {
			p.failAt(at, "an order has at most %d values", truth.MaxValues)
		}
		if previous != truth.None {
			if cycle := b.Less(previous, v); cycle != nil {
				p.failAt(at, "the order has a cycle: %s", listValues(cycle, " < "))
			}
		}
		previous = v
		if p.accept(',') {
			previous = truth.None
		} else if !p.accept('<') {
			break
		}
	}
	if !p.accept('}') {
		p.unexpected(`"<", "," or "}"`)
	}
	l := p.addLogic(newTruthSet(name, b.Build()))
	if isLattice {
		p.needBounds(l, "join", l.order.Join, p.start)
		p.needBounds(l, "meet", l.order.Meet, p.start)
	}
}

// needBounds fails unless any two values of l have a join, or a meet.
func (p *parser) needBounds(l *logic, kind string, bound func(v, w truth.Value) truth.Value, at place) {
	if v, w, found := l.order.Undefined(bound); found {
		pair := listValues([]string{l.order.Name(v), l.order.Name(w)}, " and ")
		p.failAt(at, "%s is no lattice: the values %s have no %s", excerpt(l.name), pair, kind)
	}
}

// listValues lists names for a message, which must stay one short line.
func listValues(names []string, separator string) string {
	const most = 120
	spelt := make([]string, len(names))
	for i, name := range names {
		spelt[i] = spellValue(name)
	}
	list := []rune(strings.Join(spelt, separator))
	if len(list) > most {
		return string(list[:most]) + "..."
	}
	return string(list)
}

// atValue reports whether the current token can start the name of a value.
func (p *parser) atValue() bool {
	switch p.token {
	case tokName, tokTrue, tokFalse, tokInt, tokFloat, '-':
		return true
	}
	return false
}

// valueName reads the name of a truth value: a name, true, false or a numeral.
func (p *parser) valueName() string {
	if !p.atValue() {
		p.unexpected("a truth value")
	}
	name := ""
	if p.accept('-') {
		name = "-"
		if p.token != tokInt && p.token != tokFloat {
			p.unexpected("a number")
		}
	}
	p.checkEncoding()
	name += string(p.text)
	whole := p.token == tokInt
	p.nextToken()
	if whole && p.accept('/') {
		if p.token != tokInt {
			p.unexpected("a denominator")
		}
		name += "/" + string(p.text)
		p.nextToken()
	}
	return name
}

// truthValue reads a value of t.
func (p *parser) truthValue(t *truthSet) int64 {
	at := p.here
	return p.lookUpValue(t, p.valueName(), at)
}

func (p *parser) lookUpValue(t *truthSet, name string, at place) int64 {
	v, ok := t.value(name)
	if !ok {
		p.failAt(at, "%s is no value of %s, %s", excerpt(name), excerpt(t.name), t.inventory())
	}
	return v
}

// inventory tells what the values are, for a message.
func (t *truthSet) inventory() string {
	if t.order == nil {
		return "whose values go from 0 to 1 in steps of " + t.spell(1)
	}
	var names []string
	for v := range t.order.Size() {
		names = append(names, t.order.Name(v))
	}
	return "whose values are " + listValues(names, ", ")
}

// truthValues reads a value or an interval of t, or any number of them between braces.
func (p *parser) truthValues(t *truthSet) Set {
	interval := func() Set {
		v := p.truthValue(t)
		if p.accept(tokDots) {
			return t.atLeast(v).Intersect(t.atMost(p.truthValue(t)))
		}
		return Range(v, v)
	}
	if !p.accept('{') {
		return interval()
	}
	var parts []Interval
	for first := true; !p.accept('}'); first = false {
		if !first && !p.accept(',') {
			p.unexpected(`"," or "}"`)
		}
		parts = append(parts, interval()...)
	}
	return unite(parts)
}

// atSign reports whether the current token can start a sign.
func (p *parser) atSign() bool {
	switch p.token {
	case tokNot, tokIn, tokAtLeast, tokAtMost, tokNotEqual, '<', '>', '=':
		return true
	}
	return false
}

// truthSign reads the sign that follows a variable or a formula over t.
func (p *parser) truthSign(t *truthSet) Set {
	negated := p.accept(tokNot)
	relation := p.token
	if relation == tokNot || !p.atSign() {
		p.unexpected(`a comparison or "in"`)
	}
	p.nextToken()
	var s Set
	if relation == tokIn {
		s = p.truthValues(t)
	} else {
		s = t.compared(relation, p.truthValue(t))
	}
	if negated {
		return t.complement(s)
	}
	return s
}

// compared returns the values that stand in a relation to v.
func (t *truthSet) compared(relation token, v int64) Set {
	switch relation {
	case tokAtLeast:
		return t.atLeast(v)
	case tokAtMost:
		return t.atMost(v)
	case '>':
		return t.atLeast(v).Intersect(Range(v+1, t.top))
	case '<':
		return t.atMost(v).Intersect(Range(0, v-1))
	case '=':
		return Range(v, v)
	}
	return t.complement(Range(v, v))
}

// truthLiteral reads the sign that follows x, which has named values.
func (p *parser) truthLiteral(x Var) literal {
	if p.token == '+' || p.token == '-' {
		p.refuseNumber(x, p.here)
	}
	return p.literalOf(Sign{x, p.truthSign(p.f.truthSetOf(x))})
}

// atNumeric reports whether the current token can start a variable in a sum.
func (p *parser) atNumeric() bool {
	return p.token == tokName || p.token == '#' && p.version >= version2
}

// numeric reads a variable where a number is wanted. One with named values needs
// a #, since their numbers need not follow their order.
func (p *parser) numeric() Var {
	at := p.here
	numbered := p.version >= version2 && p.accept('#')
	x := p.named()
	if p.f.Named(x) && !numbered {
		p.refuseNumber(x, at)
	}
	return x
}

func (p *parser) refuseNumber(x Var, at place) {
	p.failAt(at, "%s has truth values, not numbers; put # before it to use the number of its value, or write a formula in brackets",
		excerpt(p.doc.Names[x]))
}

// litFor returns a new Boolean that says whether s holds.
func (p *parser) litFor(s Sign) Lit {
	b := p.auxiliary("").AtLeast(1)
	p.f.setDomain(b.Var, Range(0, 1))
	p.addSigns(b.Not().Sign(), s)
	p.addSigns(b.Sign(), Sign{s.Var, p.f.truthSetOf(s.Var).complement(s.Values)})
	return b
}

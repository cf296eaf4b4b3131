package signed

import (
	"cmp"
	"slices"
	"sort"
)

const (
	valueRange          = "integers must lie within ±2^62"
	constantsOutOfRange = "the constants add up to a number that is out of range: " + valueRange
)

func withinRange(k int64) bool { return -MaxValue <= k && k <= MaxValue }

// unsigned reads a number that has no sign.
func (p *parser) unsigned() int64 {
	if p.token != tokInt {
		p.unexpected("an integer")
	}
	n := p.magnitude
	if n > MaxValue {
		p.fail("the number %s is out of range: "+valueRange, excerpt(string(p.text)))
	}
	p.nextToken()
	return n
}

// direction reads an optional + or -, and returns it as 1 or -1.
func (p *parser) direction() int64 {
	if p.accept('-') {
		return -1
	}
	p.accept('+')
	return 1
}

func (p *parser) signed() int64 { return p.direction() * p.unsigned() }

// named reads the name of a variable.
func (p *parser) named() Var {
	if p.token != tokName {
		p.unexpected("a variable")
	}
	x := p.lookUp(p.text, p.here)
	p.nextToken()
	return x
}

func (p *parser) lookUp(name []byte, at place) Var {
	x, ok := p.vars[string(name)]
	if !ok {
		p.failAt(at, "unknown variable %s; declare it with var before it is used", excerpt(string(name)))
	}
	return x
}

// setOfValues reads an interval, or any number of them between braces.
func (p *parser) setOfValues() Set {
	if !p.accept('{') {
		r := p.interval()
		return Range(r.Min, r.Max)
	}
	var parts []Interval
	for first := true; !p.accept('}'); first = false {
		if !first && !p.accept(',') {
			p.unexpected(`"," or "}"`)
		}
		if r := p.interval(); r.Min <= r.Max {
			parts = append(parts, r)
		}
	}
	return unite(parts)
}

// unite returns the union of intervals, which it sorts. None may be empty.
func unite(parts []Interval) Set {
	slices.SortFunc(parts, func(a, b Interval) int { return cmp.Compare(a.Min, b.Min) })
	var s Set
	for _, r := range parts {
		if n := len(s); n > 0 && r.Min-1 <= s[n-1].Max {
			s[n-1].Max = max(s[n-1].Max, r.Max)
		} else {
			s = append(s, r)
		}
	}
	return s
}

func (p *parser) interval() Interval {
	end := func() int64 {
		sign := p.direction()
		if p.accept(tokInf) {
			return sign * Infinity
		}
		return sign * p.unsigned()
	}
	at := p.here
	lo := end()
	r := Interval{lo, lo}
	if p.accept(tokDots) {
		r.Max = end()
	}
	if r.Min == Infinity || r.Max == -Infinity {
		p.failAt(at, "-inf can only start an interval, and inf can only end one")
	}
	return r
}

// A sum is a linear expression. Its terms are valid until the next is read.
type sum struct {
	terms    []Term
	constant int64
	plain    bool // it is written as just a name
}

func (p *parser) sum() sum { return p.moreTerms(p.term(sum{terms: p.terms[:0]}, 1), 1) }

// moreTerms adds to s the terms that follow, times sign.
func (p *parser) moreTerms(s sum, sign int64) sum {
	for p.token == '+' || p.token == '-' {
		s = p.term(s, sign*p.direction())
		s.plain = false
	}
	p.terms = s.terms
	return s
}

// term adds to s one term, times sign.
func (p *parser) term(s sum, sign int64) sum {
	at := p.here
	sign *= p.direction()
	if p.atNumeric() {
		s.terms = append(s.terms, Term{sign, p.numeric()})
		return s
	}
	if p.token != tokInt {
		p.unexpected("an integer or a variable")
	}
	if k := sign * p.unsigned(); p.accept('*') {
		s.terms = append(s.terms, Term{k, p.numeric()})
	} else {
		s.constant += k
		if !withinRange(s.constant) {
			p.failAt(at, constantsOutOfRange)
		}
	}
	return s
}

func (s sum) view() (_ View, ok bool) {
	if len(s.terms) == 0 {
		return Constant(s.constant), true
	}
	t := s.terms[0]
	return View{t.Var, t.Coef < 0, s.constant}, len(s.terms) == 1 && max(t.Coef, -t.Coef) == 1
}

// inRange returns v, provided that its values are within the limits.
func (p *parser) inRange(v View, at place) View {
	b := p.f.Bounds(View{Var: v.Var, Negated: v.Negated})
	for _, end := range []int64{b.Min, b.Max} {
		if withinRange(end) && !withinRange(end+v.Offset) {
			p.failAt(at, "the expression has values that are out of range: "+valueRange)
		}
	}
	return v
}

// comparison reads an operator. A strict one is another with its constant shifted.
func (p *parser) comparison() (op Op, shift int64) {
	switch p.token {
	case tokAtLeast:
		op = AtLeast
	case '>':
		op = AtLeast
		shift = 1
	case tokAtMost:
		op = AtMost
	case '<':
		op = AtMost
		shift = -1
	case '=':
		op = Equal
	case tokNotEqual:
		op = NotEqual
	default:
		p.unexpected("a comparison")
	}
	p.nextToken()
	return op, shift
}

// compare reads an operator and a right-hand side, and moves the variables to
// the left and the constants to the right. It reports whether the whole is
// written as a name compared with constants.
func (p *parser) compare(left sum) (c Linear, plain bool) {
	op, shift := p.comparison()
	s := p.moreTerms(p.term(left, -1), -1)
	return Linear{Terms: s.terms, Op: op, Bound: shift - s.constant}, left.plain && len(s.terms) == 1
}

// A literal is a Lit or, if it has values, the Sign of lit.Var with those.
type literal struct {
	lit    Lit
	values Set
}

func (p *parser) literal() literal {
	switch {
	case p.accept(tokTrue):
		return literal{lit: True()}
	case p.accept(tokFalse):
		return literal{lit: False()}
	case p.atFormula():
		p.operand()
		return p.signedFormula()
	case p.token != tokName:
		p.unexpected("a literal")
	}
	at := p.here
	p.name = append(p.name[:0], p.text...)
	p.nextToken()
	if p.token == '(' && p.version >= version2 {
		p.arguments(string(p.name), at)
		return p.signedFormula()
	}
	x := p.lookUp(p.name, at)
	if p.f.Named(x) {
		return p.truthLiteral(x)
	}
	if p.token == tokIn || p.token == tokNot {
		return p.sign(x)
	}
	op, shift := p.comparison()
	return literal{lit: Lit{x, op, p.signed() + shift}}
}

// sign reads "in SET" or "not in SET".
func (p *parser) sign(x Var) literal {
	negated := p.accept(tokNot)
	if !p.accept(tokIn) {
		p.unexpected(`"in"`)
	}
	values := p.setOfValues()
	if negated {
		values = values.Complement()
	}
	return p.literalOf(Sign{x, values})
}

func (p *parser) literalOf(s Sign) literal {
	if lit, ok := asLit(s, p.f.Domain(s.Var)); ok {
		return literal{lit: lit}
	}
	return literal{Lit{Var: s.Var}, s.Values}
}

// onlyLit returns l for a place where only a Lit will do.
func (p *parser) onlyLit(l literal, at place) Lit {
	if l.values != nil && p.f.Named(l.lit.Var) {
		// Whether such a sign is a Lit depends on how the values happen to be numbered.
		return p.litFor(Sign{l.lit.Var, l.values})
	}
	if l.values != nil {
		p.failAt(at, "outside a clause, a literal must be regular or monosigned")
	}
	return l.lit
}

// asLit returns a literal that agrees with s on the domain, if there is one. It uses
// binary search, as the domain may have many more intervals than s.
func asLit(s Sign, domain Set) (_ Lit, ok bool) {
	// above and below return the nearest value of the domain, which must exist.
	above := func(v int64) int64 {
		return max(v, domain[sort.Search(len(domain), func(i int) bool { return domain[i].Max >= v })].Min)
	}
	below := func(v int64) int64 {
		return min(v, domain[sort.Search(len(domain), func(i int) bool { return domain[i].Min > v })-1].Max)
	}
	least, greatest := domain[0].Min, domain[len(domain)-1].Max

	var runs []Interval // of values that follow one another in the domain
	for _, r := range s.Values.Intersect(Range(least, greatest)) {
		lo, hi := above(r.Min), below(r.Max)
		switch n := len(runs); {
		case lo > hi:
		case n > 0 && above(runs[n-1].Max+1) == lo:
			runs[n-1].Max = hi
		default:
			runs = append(runs, Interval{lo, hi})
		}
	}
	if len(runs) == 0 {
		return False(), true
	}
	first, last := runs[0], runs[len(runs)-1]
	fromLeast, toGreatest := first.Min == least, last.Max == greatest
	switch {
	case len(runs) > 1:
		gap := above(first.Max + 1)
		return s.Var.NotEqual(gap), len(runs) == 2 && fromLeast && toGreatest && gap == below(last.Min-1)
	case fromLeast && toGreatest:
		return True(), true
	case fromLeast:
		return s.Var.AtMost(first.Max), true
	case toGreatest:
		return s.Var.AtLeast(first.Min), true
	}
	return s.Var.Equal(first.Min), first.Min == first.Max
}

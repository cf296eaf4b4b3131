package flatzinc

import (
	"fmt"
	"strconv"
)

// This file has the part of the parser that reads expressions.

func (p *parser) expr(ctx context) operand {
	switch p.token {
	case tokName:
		value, declared := p.symbols.lookup(p.text())
		if !declared {
			return p.word(ctx)
		}
		if ctx == inAnnotation {
			p.scratch = append(p.scratch[:0], p.text()...)
		}
		// An annotation that takes arguments may share its name with a variable.
		p.next()
		if ctx == inAnnotation && p.token == '(' {
			return p.call(p.scratch)
		}
		return p.subscripted(value)
	case '[':
		array := p.openArray()
		p.elements(&array, ']', ctx, ctx)
		return p.closeArray(array)
	case '{':
		return p.set(p.setLiteral())
	case tokString:
		p.scratch = p.unquote(p.scratch[:0])
		p.next()
		return p.storeString(p.scratch)
	}
	if !p.atNumber() {
		p.unexpected("an expression")
	}
	return p.numberOrRange()
}

// subscripted applies the [index], if any, that follows the name of a value.
func (p *parser) subscripted(value operand) operand {
	if p.token != '[' {
		return value
	}
	if value.tags&arrayTags == 0 {
		p.fail("only an array can be indexed, not %v", value.tags)
	}
	p.next()
	start, elems := p.here, p.m.array(value.cell).cells
	i := p.integer()
	if i < 1 || i > int64(len(elems)) {
		p.failAt(start, "index %d is outside 1..%d", i, len(elems))
	}
	p.expect(']')
	return scalar(elems[i-1])
}

// word reads an expression that starts with a name that the model does not declare.
func (p *parser) word(ctx context) operand {
	switch {
	case p.acceptWord("true"):
		return boolean(true)
	case p.acceptWord("false"):
		return boolean(false)
	case p.is("infinity"):
		return p.numberOrRange()
	case ctx == inValue:
		p.fail(unknownIdentifier, excerpt(p.text()))
	}
	p.scratch = append(p.scratch[:0], p.text()...)
	p.next()
	return p.call(p.scratch)
}

// call reads the arguments, if any, that follow the name of an annotation.
func (p *parser) call(name []byte) operand {
	call := p.openCall(name)
	if p.token == '(' {
		p.elements(&call, ')', firstContext(name), inAnnotation)
	}
	return p.closeCall(call)
}

// elements reads a list from its opening bracket to the closing one, the first
// element in one context and the rest in another.
func (p *parser) elements(list *openArray, closing token, first, rest context) {
	p.descend()
	p.next()
	for ctx := first; p.token != closing; ctx = rest {
		p.addElement(list, p.expr(ctx))
		for p.accept(tokColons) {
			p.skipAnnotation()
		}
		p.separator(closing)
	}
	p.depth--
	p.next()
}

func (p *parser) descend() {
	p.depth++
	if p.depth > maxNesting {
		p.fail(tooDeep, maxNesting)
	}
}

// separator moves past the comma after an element, unless the list ends here.
func (p *parser) separator(closing token) {
	if p.token == ',' {
		p.next()
	} else if p.token != closing {
		p.unexpected(fmt.Sprintf(`"," or "%c"`, closing))
	}
}

// skipAnnotation moves past an annotation without resolving its names, which
// may well be declared further on.
func (p *parser) skipAnnotation() {
	if !p.accept(tokName) && !p.accept(tokString) {
		p.unexpected("an annotation")
	}
	if p.accept('(') {
		p.skipTo(')')
	}
}

// skipTo moves past balanced brackets and then the closing one.
func (p *parser) skipTo(closing token) {
	p.descend()
	for !p.accept(closing) {
		switch p.token {
		case ')', ']', '}', ';', '"', '\'', tokEOF:
			p.expect(closing)
		}
		opening := p.token
		p.next()
		switch opening {
		case '(':
			p.skipTo(')')
		case '[':
			p.skipTo(']')
		case '{':
			p.skipTo('}')
		}
	}
	p.depth--
}

func (p *parser) integer() int64 {
	if p.token != tokInt {
		p.unexpected("an integer")
	}
	if p.magnitude > MaxValue {
		p.fail(outOfRange, excerpt(p.text()))
	}
	v := int64(p.magnitude)
	if p.buf[p.start] == '-' {
		v = -v
	}
	p.next()
	return v
}

func (p *parser) atNumber() bool {
	return p.token == tokInt || p.token == tokFloat || p.token == '-' || p.token == '+' || p.is("infinity")
}

func (p *parser) number() number {
	switch p.token {
	case tokInt:
		return number{value: p.integer()}
	case tokFloat:
		x, err := strconv.ParseFloat(string(p.text()), 64)
		if err != nil {
			p.fail(floatOutOfRange, excerpt(p.text()))
		}
		p.next()
		return number{float: x, isFloat: true}
	}
	infinity := int64(Infinity)
	if p.accept('-') {
		infinity = -Infinity
	} else {
		p.accept('+')
	}
	if !p.acceptWord("infinity") {
		p.unexpected("a number")
	}
	return number{value: infinity}
}

// rangeEnd reads a number that may be the end of a range on the side of the given
// infinity. In a domain, an integer beyond ±MaxValue on that side is no bound.
// MiniZinc computes such bounds for products, however small the values that matter.
func (p *parser) rangeEnd(infinity int64) number {
	if p.inDomain && p.token == tokInt && p.magnitude > MaxValue && (p.buf[p.start] == '-') == (infinity < 0) {
		p.next()
		return number{value: infinity}
	}
	return p.number()
}

func (p *parser) numberOrRange() operand {
	start := p.here
	n := p.rangeEnd(-Infinity)
	if p.token == tokDots {
		return p.set(p.rangeFrom(n))
	}
	if n.isInfinite() {
		p.failAt(start, strayInfinity)
	}
	return p.storeNumber(n)
}

// set reads the rest of a union whose first part, of floats or not, has been read.
func (p *parser) set(ofFloats bool) operand {
	for p.acceptWord("union") {
		if p.token == '{' {
			ofFloats = p.setLiteral() || ofFloats
		} else {
			ofFloats = p.rangeFrom(p.rangeEnd(-Infinity)) || ofFloats
		}
	}
	return p.closeSet(ofFloats)
}

// rangeFrom reads "..hi" and adds lo..hi to the open set.
func (p *parser) rangeFrom(lo number) (ofFloats bool) {
	p.expectDots()
	hi := p.rangeEnd(Infinity)
	p.addWrittenRange(lo, hi)
	return lo.isFloat || hi.isFloat
}

func (p *parser) expectDots() {
	if !p.accept(tokDots) {
		p.unexpected(`".."`)
	}
}

// setLiteral reads {a, b, ...} and adds the values to the open set.
func (p *parser) setLiteral() (ofFloats bool) {
	for p.next(); p.token != '}'; p.separator('}') {
		start := p.here
		n := p.number()
		if n.isInfinite() {
			p.failAt(start, strayInfinity)
		}
		p.addWrittenRange(n, n)
		ofFloats = ofFloats || n.isFloat
	}
	p.next()
	return ofFloats
}

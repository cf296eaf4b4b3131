package flatzinc

// A parser reads FlatZinc text by recursive descent. It takes what MiniZinc
// emits, which is more than the published grammar, and the old forms that are
// found in hand-written files. This file has the items.
type parser struct {
	lexer
	*builder
	depth   int    // of brackets
	name    []byte // of the item being declared
	scratch []byte

	inDomain bool // the domain of a declaration is being read
}

func (p *parser) model() {
	for {
		p.item = p.here
		switch string(p.text()) {
		case "constraint":
			p.constraint()
		case "predicate", "annotation":
			p.skipItem()
		case "solve":
			p.solveItem()
			return
		case "":
			p.fail(noSolveItem)
		default:
			p.declaration()
		}
		p.expect(';')
	}
}

func (p *parser) skipItem() {
	for p.token != ';' && p.token != tokEOF {
		p.next()
	}
}

// A declaration is what is said of a name ahead of its value.
type declaration struct {
	length  int64 // of an array, or -1
	isVar   bool
	base    param // the type of a scalar, or of each element
	domain  cell  // of a number, or of the elements of a set variable
	bounded bool  // a constant set has a domain, which is not kept

	flags    flags
	isOutput bool
	dims     operand
}

func (p *parser) declaration() {
	d := declaration{length: -1, domain: allInts}
	if p.acceptWord("array") {
		d.length = p.indexSet()
		p.expectWord("of")
	}
	d.isVar = p.acceptWord("var")
	p.baseType(&d)
	p.expect(':')
	if p.token != tokName || isReserved(p.text()) {
		p.unexpected("a name")
	}
	p.name = append(p.name[:0], p.text()...)
	p.next()
	for p.accept(tokColons) {
		p.declarationAnnotation(&d)
	}

	var value operand
	switch {
	case d.length >= 0:
		value = p.arrayValue(&d)
		p.addArray(p.name, value, d.flags)
	case d.base == varSet && p.token == '=':
		// The name stands for its value, which spares the Booleans of a second set.
		value = p.value(d.base)
		p.confine(value, d.domain)
		p.declare(p.name, value)
	case d.isVar:
		value = p.addVariable(printable(p.name), d.base, d.domain, d.flags)
		if p.token == '=' {
			p.assign(value, p.value(d.base))
		}
		p.declare(p.name, value)
	default:
		value = p.value(d.base)
		p.confine(value, d.domain)
		p.declare(p.name, value)
	}
	if d.isOutput {
		p.addOutput(p.name, value, d.dims)
	}
}

func isReserved(name []byte) bool {
	return string(name) == "true" || string(name) == "false" || string(name) == "infinity"
}

// indexSet reads [1..n] and returns n.
func (p *parser) indexSet() int64 {
	p.expect('[')
	if !p.is("1") {
		p.unexpected("an index set that starts at 1")
	}
	p.next()
	p.expectDots()
	n := p.integer()
	p.expect(']')
	return max(n, 0)
}

func (p *parser) baseType(d *declaration) {
	switch {
	case p.acceptWord("bool"):
		d.base = parBool
	case p.acceptWord("int"):
		d.base = parInt
	case p.acceptWord("float"):
		d.base = floatType
	case p.acceptWord("set"):
		p.expectWord("of")
		p.setElementType(d)
	case !d.isVar && p.acceptWord("string"):
		d.base = stringType
	case !d.isVar && p.acceptWord("ann"):
		d.base = annotationType
	default:
		if !d.isVar && d.length < 0 && !p.atSet() {
			p.unexpected("a declaration, a constraint or the solve item")
		}
		if domain := p.domain(); domain.tags == floatSetTags {
			d.base, d.domain = floatType, domain.cell
		} else {
			d.base, d.domain = parInt, domain.cell
		}
	}
	if !d.isVar {
		return
	}
	switch d.base {
	case parInt:
		d.base = varInt
	case parBool:
		d.base = varBool
	case floatType:
		d.base = varFloat
	}
}

// setElementType reads what follows "set of".
func (p *parser) setElementType(d *declaration) {
	d.base = setType
	if p.acceptWord("float") {
		return
	}
	universe := scalar(allInts)
	if !p.acceptWord("int") {
		universe = p.domain()
		d.bounded = true
	}
	if d.isVar && universe.tags != floatSetTags {
		d.base = varSet
		d.domain = universe.cell
	}
}

// atSet reports whether a set, written out or by name, may start here.
func (p *parser) atSet() bool {
	if p.token == tokName && !p.is("infinity") {
		value, _ := p.symbols.lookup(p.text())
		return value.tags == tagMask(parSet) || value.tags == floatSetTags
	}
	return p.token == '{' || p.atNumber()
}

func (p *parser) domain() operand {
	if !p.atSet() {
		p.unexpected("a type")
	}
	start := p.here
	p.inDomain = true
	domain := p.expr(inValue)
	p.inDomain = false
	if !setType.admits(domain.tags) {
		p.failAt(start, "a domain must be a set, not %v", domain.tags)
	}
	return domain
}

func (p *parser) declarationAnnotation(d *declaration) {
	switch string(p.text()) {
	case "var_is_introduced":
		d.flags |= isIntroduced
	case "is_defined_var":
		d.flags |= isDefined
	case "output_var":
		d.isOutput = true
	case "output_array":
		p.next()
		p.expect('(')
		d.isOutput, d.dims = true, p.expr(inValue)
		p.expect(')')
		return
	}
	p.skipAnnotation()
}

// value reads "= expression" for the name being declared.
func (p *parser) value(want param) operand {
	p.expect('=')
	value := p.expr(context(want&annotationType != 0))
	p.checkValue(p.name, want, value)
	return value
}

// arrayValue reads the elements of an array. An array of fixed sets of floats may
// be declared as var, unless it has a domain to check.
func (p *parser) arrayValue(d *declaration) operand {
	if d.isVar && p.token != '=' {
		return p.addImplicit(printable(p.name), d.length, d.base, d.domain, d.flags)
	}
	if d.isVar && d.bounded && d.base == setType {
		p.reject(floatSetVariable, excerpt(p.name))
	}
	value := p.value(arrayOf | d.base)
	if n := p.m.array(value.cell).Len(); int64(n) != d.length {
		p.reject("%s is declared with length %d, but its value has length %d", excerpt(p.name), d.length, n)
	}
	p.confine(value, d.domain)
	return value
}

func (p *parser) constraint() {
	p.next()
	if p.token != tokName {
		p.unexpected("the name of a constraint")
	}
	p.item = p.here
	callee := p.calleeNamed(p.text())
	p.next()
	p.args = p.args[:0]
	for p.expect('('); p.token != ')'; p.separator(')') {
		p.args = append(p.args, p.expr(inValue))
	}
	p.next()
	var h hints
	for p.accept(tokColons) {
		p.constraintAnnotation(&h)
	}
	p.addCall(callee, p.args, h)
}

// constraintAnnotation keeps the annotations that it knows. They are only hints,
// so one with an argument that makes no sense is passed over like an unknown one.
func (p *parser) constraintAnnotation(h *hints) {
	defines, label := p.is("defines_var"), h.labelFor(p.text())
	if !defines && label == nil {
		h.noteWord(p.text())
		p.skipAnnotation()
		return
	}
	p.next()
	if !p.accept('(') {
		return
	}
	switch {
	case defines && p.token == tokName:
		if value, declared := p.symbols.lookup(p.text()); declared {
			p.next()
			h.defines = p.subscripted(value)
		}
	case label != nil && p.token == tokString:
		p.scratch = p.unquote(p.scratch[:0])
		*label = p.storeLabel(p.scratch)
	}
	p.skipTo(')')
}

func (p *parser) solveItem() {
	p.next()
	annotations := p.openArray()
	for p.accept(tokColons) {
		p.addElement(&annotations, p.expr(inAnnotation))
	}
	goal, known := goals[string(p.text())]
	if !known {
		p.unexpected(goalNames)
	}
	p.next()
	var objective operand
	if goal != Satisfy {
		objective = p.expr(inValue)
	}
	p.setSolve(goal, objective, p.closeArray(annotations))
	p.expect(';')
	if p.token != tokEOF {
		p.unexpected("the end of the file after the solve item")
	}
}

package flatzinc

import (
	"fmt"
	"math/bits"
	"slices"
	"strconv"
	"strings"
)

// This file has the part of the builder that checks and adds the items of a model.

// declare gives a name its value.
func (b *builder) declare(name []byte, value operand) {
	if _, taken := b.symbols.lookup(name); taken {
		b.reject("%s is declared twice", excerpt(name))
	}
	b.symbols.define(name, value)
}

// checkValue rejects a value that does not have the type declared for its name.
func (b *builder) checkValue(name []byte, want param, value operand) {
	if !want.admits(value.tags) {
		b.reject("the value of %s must be %v, not %v", excerpt(name), want, value.tags)
	}
}

// addVariable adds a variable, without declaring its name.
func (b *builder) addVariable(name []byte, t param, domain cell, f flags) operand {
	tag := tagIntVar
	switch t {
	case setType:
		b.reject(floatSetVariable, excerpt(name))
	case varSet:
		return b.addSetVariable(name, domain, f)
	case varBool:
		tag, domain, f = tagBoolVar, zeroOne, f|isBool
	case varFloat:
		tag, f = tagFloatVar, f|isFloat
		b.m.hasFloats = true
		if domain == allInts {
			domain = b.allFloats()
		}
	}
	return store(b, tag, &b.m.variables, variable{name: b.storeText(name), place: b.item, domain: domain, flags: f})
}

// assign makes the variable x equal to a value of its type.
func (b *builder) assign(x, value operand) {
	if x.cell.tag() == tagSetVar {
		b.require("set_eq", x, value)
		return
	}
	v := &b.m.variables[x.cell.index()]
	switch {
	case !value.cell.isVar() || value.cell.index() < x.cell.index():
		v.value, v.flags = value.cell, v.flags|isAssigned
	case v.flags&isBool != 0:
		b.require("bool_eq", x, value)
	case v.flags&isFloat != 0:
		b.require("float_eq", x, value)
	default:
		b.require("int_eq", x, value)
	}
}

// addImplicit makes the n variables of an array that does not list its elements.
func (b *builder) addImplicit(name []byte, n int64, t param, domain cell, f flags) operand {
	if n > int64(maxImplicit-b.implicit) {
		b.reject("arrays that do not list their elements hold more than %d variables", maxImplicit)
	}
	b.implicit += int(n)
	array := b.openArray()
	for i := range n {
		b.addElement(&array, b.addVariable(fmt.Appendf(nil, "%s[%d]", name, i+1), t, domain, f))
	}
	return b.closeArray(array)
}

// addArray declares an array.
func (b *builder) addArray(name []byte, value operand, f flags) {
	b.declare(name, value)
	if value.tags&varTags != 0 {
		push(b, &b.m.arrays, namedArray{b.storeText(printable(name)), value.cell, f})
	}
}

// confine requires a number, or each number in an array, to lie in a domain.
// Of a set it requires that its elements do.
func (b *builder) confine(value operand, domain cell) {
	if domain == allInts {
		return
	}
	elems := []cell{value.cell}
	if value.tags&arrayTags != 0 {
		elems = b.m.array(value.cell).cells
	}
	for _, c := range elems {
		if varSet.admits(scalar(c).tags) {
			b.confineSet(c, domain)
			continue
		}
		if c.isVar() && b.m.variables[c.index()].domain == domain {
			continue
		}
		if domain.tag() == tagFloatSet {
			b.confineFloat(c, domain)
			continue
		}
		b.require("set_in", scalar(c), scalar(domain))
	}
}

// confineFloat requires a float to lie in a domain, unless it is seen to.
func (b *builder) confineFloat(c, domain cell) {
	if c.isVar() && slices.Equal(b.m.floatSet(b.m.variables[c.index()].domain), b.m.floatSet(domain)) {
		return
	}
	if !c.isVar() && b.m.floatSet(domain).nearlyContains(b.floatOf(c)) {
		return
	}
	b.require("float_set_in", scalar(c), scalar(domain))
}

// addOutput adds an output item. For an array, dims is an array of index sets,
// or the zero operand for 1..n.
func (b *builder) addOutput(name []byte, value, dims operand) {
	o := output{name: b.storeText(printable(name)), value: value.cell}
	switch {
	case dims.tags != 0:
		o.dims = push(b, &b.m.intervals, b.indexSets(name, value, dims)...)
	case value.tags&arrayTags != 0:
		o.dims = push(b, &b.m.intervals, Interval{1, int64(b.m.array(value.cell).Len())})
	}
	push(b, &b.m.outputs, o)
}

// indexSets checks the argument of an output_array annotation and returns its ranges.
func (b *builder) indexSets(name []byte, value, dims operand) []Interval {
	if value.tags&arrayTags == 0 {
		b.reject("%s is annotated output_array, but is not an array", excerpt(name))
	}
	if dims.tags != tagMask(parSets) {
		b.reject("output_array on %s must be given an array of ranges, not %v", excerpt(name), dims.tags)
	}
	var ranges []Interval
	size := uint64(1)
	for _, dim := range b.m.array(dims.cell).All() {
		r := Interval{1, 0}
		if s := dim.Set(); len(s) > 1 {
			b.reject("an index set of %s is not a range", excerpt(name))
		} else if len(s) == 1 {
			r = s[0]
		}
		ranges = append(ranges, r)
		high, low := bits.Mul64(size, uint64(r.Max-r.Min)+1)
		size = low
		if high != 0 {
			size = maxEntries
		}
	}
	if n := b.m.array(value.cell).Len(); size != uint64(n) {
		b.reject("the index sets of %s do not fit its length, %d", excerpt(name), n)
	}
	return ranges
}

// hints are what is kept of the annotations of a constraint.
type hints struct {
	flags   flags
	defines operand
	names
}

// noteWord records an annotation that has no arguments.
func (h *hints) noteWord(word []byte) {
	if string(word) == "domain" || string(word) == "domain_propagation" {
		h.flags |= wantsDomain
	}
}

// labelFor returns where the string of the named annotation goes, or nil.
func (h *hints) labelFor(annotation []byte) *span {
	switch string(annotation) {
	case "mzn_constraint_name":
		return &h.name
	case "mzn_expression_name":
		return &h.expression
	case "mzn_path":
		return &h.path
	}
	return nil
}

func (b *builder) storeLabel(text []byte) span {
	c := b.storeString(text).cell
	return b.m.strings[c.index()]
}

// addConstraint adds the predicate, among the overloads of first, that takes args.
func (b *builder) addConstraint(first Predicate, args []operand, h hints) {
	id := b.overloadFor(first, len(args))
	p, start := &predicates[id], len(b.m.cells)
	if p.onFloats {
		b.m.hasFloats = true
		if p.params[1] == floatSetType && args[1].tags == tagMask(parSet) {
			args[1] = b.asFloatSet(args[1])
		}
	}
	b.checkArguments(p.name, p.params, args)
	for _, arg := range args {
		push(b, &b.m.cells, arg.cell)
	}
	if shape := p.relation.shape; shape != nil {
		if fault := shape(Array{b.m, b.m.cells[start:]}); fault != "" {
			b.reject("%s: %s", p.name, fault)
		}
	}
	if b.splitAssumptions(id, args, h) {
		return
	}
	c := constraint{args: uint32(start), place: b.item, defines: NoVar, predicate: id, flags: h.flags}
	if h.defines.cell.isVar() {
		c.defines = Var(h.defines.cell.index())
	}
	index := push(b, &b.m.constraints, c).start
	if h.defines.cell.tag() == tagSetVar {
		b.setDefinitions = append(b.setDefinitions, setDefinition{index, h.defines.cell.index()})
	}
	if h.names != (names{}) {
		push(b, &b.m.labels, label{int32(index), h.names})
	}
}

func (b *builder) checkArguments(name string, params []param, args []operand) {
	for i, arg := range args {
		if !params[i].admits(arg.tags) {
			b.reject("argument %d of %s must be %v, not %v", i+1, name, params[i], arg.tags)
		}
	}
}

func (b *builder) overloadFor(first Predicate, arity int) Predicate {
	if first.arity() == arity {
		return first
	}
	var arities []string
	for i, p := range first.overloads() {
		if len(p.params) == arity {
			return first + Predicate(i)
		}
		arities = append(arities, strconv.Itoa(len(p.params)))
	}
	b.reject("the number of arguments of %v must be %s, not %d", first, strings.Join(arities, " or "), arity)
	return 0
}

// require adds a constraint that a declaration implies.
func (b *builder) require(name string, args ...operand) {
	b.addConstraint(firstNamed[name], args, hints{})
}

var goals = map[string]Goal{"satisfy": Satisfy, "minimize": Minimize, "maximize": Maximize}

const goalNames = `"satisfy", "minimize" or "maximize"`

// setSolve records the solve item. The objective of Satisfy is the zero operand.
func (b *builder) setSolve(goal Goal, objective, annotations operand) {
	if !(varInt | varBool | varFloat).admits(objective.tags) {
		b.reject("the objective must be var int or var float, not %v", objective.tags)
	}
	if objective.cell.tag() == tagFloat {
		b.m.hasFloats = true
	}
	b.m.solve = solveItem{b.item, goal, objective.cell, annotations.cell}
}

// A context says what an undeclared name means.
type context bool

const (
	inValue      context = false // it is a fault
	inAnnotation context = true  // it is an annotation, such as first_fail
)

// firstContext returns the context of an annotation's first argument. Where
// that is known to list variables, a misspelt one is a fault like any other.
func firstContext(annotation []byte) context {
	switch string(annotation) {
	case "int_search", "bool_search", "set_search", "float_search", "warm_start", "relax_and_reconstruct":
		return inValue
	}
	return inAnnotation
}

package flatzinc

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/tidwall/gjson"
)

// A jsonReader reads FlatZinc JSON. It visits each value once, with ForEach
// and never by a path, so the time is linear in the size of the document.
type jsonReader struct {
	jsonText
	*builder
	scratch []byte
}

// readJSON reads a document that starts at origin.
func readJSON(b *builder, origin place, doc string) {
	r := jsonReader{jsonText: jsonText{source: b.file, doc: doc, origin: origin, cursor: origin}, builder: b}
	r.checkSyntax()
	r.spellInfinities()

	// The sections may come in any order, but depend on each other in this one.
	var top [6]gjson.Result
	r.fields(gjson.Parse(r.doc), top[:], "version", "variables", "arrays", "constraints", "output", "solve")
	version, variables, arrays, constraints, output, solve := top[0], top[1], top[2], top[3], top[4], top[5]
	if version.Exists() && !strings.HasPrefix(r.str(version)+".", "1.") {
		r.fail(version, "version %s of FlatZinc JSON is not supported, only version 1", excerpt(version.Str))
	}
	if !solve.Exists() {
		r.failAt(origin, noSolveItem)
	}
	r.variables(r.needed(variables, "variables"))
	for name, array := range r.members(arrays) {
		r.array(name, array)
	}
	for constraint := range r.elements(r.needed(constraints, "constraints")) {
		r.constraint(constraint)
	}
	for name := range r.elements(output) {
		value := r.identifier(name)
		r.addOutput(r.bytes(name), value, operand{})
	}
	r.solve(solve)
}

func (r *jsonReader) fail(at gjson.Result, format string, args ...any) {
	r.failAt(r.placeOf(at.Index), format, args...)
}

func (r *jsonReader) mismatch(v gjson.Result, want string) {
	found := v.Raw
	if v.Type == gjson.String {
		found = v.Str
	}
	r.fail(v, "expected %s, found %s", want, excerpt(found))
}

// members yields the keys and values of an object. A missing one counts as empty.
func (r *jsonReader) members(object gjson.Result) iter.Seq2[gjson.Result, gjson.Result] {
	if object.Exists() && !object.IsObject() {
		r.mismatch(object, "an object")
	}
	return object.ForEach
}

// elements yields the elements of an array. A missing one counts as empty.
func (r *jsonReader) elements(array gjson.Result) iter.Seq[gjson.Result] {
	return func(yield func(gjson.Result) bool) {
		if array.Exists() && !array.IsArray() {
			r.mismatch(array, "an array")
		}
		array.ForEach(func(_, v gjson.Result) bool { return yield(v) })
	}
}

// fields sets values[i] to the member of an object that is named keys[i], and
// ignores other members. A missing one gets the object's offset, for messages.
func (r *jsonReader) fields(object gjson.Result, values []gjson.Result, keys ...string) {
	if !object.IsObject() {
		r.mismatch(object, "an object")
	}
	for i := range values {
		values[i].Index = object.Index
	}
	object.ForEach(func(key, value gjson.Result) bool {
		if i := slices.Index(keys, key.Str); i >= 0 {
			if values[i].Exists() {
				r.fail(key, "the key %s is given twice", excerpt(key.Str))
			}
			values[i] = value
		}
		return true
	})
}

// needed returns a field that must not be missing.
func (r *jsonReader) needed(field gjson.Result, key string) gjson.Result {
	if !field.Exists() {
		r.fail(field, "this object lacks the key %q", key)
	}
	return field
}

func (r *jsonReader) str(v gjson.Result) string {
	if v.Type != gjson.String {
		r.mismatch(v, "a string")
	}
	return v.Str
}

// bytes returns the contents of a string. They are valid until the next call.
func (r *jsonReader) bytes(v gjson.Result) []byte {
	r.scratch = append(r.scratch[:0], r.str(v)...)
	return r.scratch
}

// flag returns f if v is true, and no flag if it is false or missing.
func (r *jsonReader) flag(v gjson.Result, f flags) flags {
	if v.Exists() && !v.IsBool() {
		r.mismatch(v, "true or false")
	}
	if v.Type != gjson.True {
		return 0
	}
	return f
}

var jsonTypes = map[string]param{"int": varInt, "bool": varBool, "float": varFloat, "set of int": varSet}

func (r *jsonReader) variables(section gjson.Result) {
	// A right-hand side may name a later variable, so they all wait until the end.
	type equation struct {
		name, rhs gjson.Result
		x         operand
		t         param
	}
	var equations []equation
	for name, variable := range r.members(section) {
		r.item = r.placeOf(name.Index)
		var f [5]gjson.Result
		r.fields(variable, f[:], "type", "domain", "introduced", "defined", "rhs")
		t, known := jsonTypes[r.str(r.needed(f[0], "type"))]
		if !known {
			r.mismatch(f[0], `"int", "bool", "float" or "set of int"`)
		}
		domain := scalar(allInts)
		if f[1].Exists() && t == varFloat {
			r.addRanges(f[1], r.domainEnd)
			domain = r.closeSet(true)
		} else if f[1].Exists() {
			domain = r.set(f[1], r.domainEnd)
			if domain.tags == floatSetTags {
				r.mismatch(f[1], "a domain of integers")
			}
		}
		x := r.addVariable(printable(r.bytes(name)), t, domain.cell, r.flag(f[2], isIntroduced)|r.flag(f[3], isDefined))
		r.declare(r.bytes(name), x)
		if t == varBool {
			r.confineBool(x, r.m.set(domain.cell))
		}
		if f[4].Exists() {
			equations = append(equations, equation{name, f[4], x, t})
		}
	}
	for _, e := range equations {
		r.item = r.placeOf(e.name.Index)
		value := r.expr(e.rhs, inValue)
		r.checkValue(r.bytes(e.name), e.t, value)
		r.assign(e.x, value)
	}
}

// confineBool states the domain of a Boolean as constraints.
func (r *jsonReader) confineBool(x operand, domain Set) {
	for value := range int64(2) {
		if !domain.Contains(value) {
			r.require("bool_eq", x, boolean(value == 0))
		}
	}
}

func (r *jsonReader) array(name, array gjson.Result) {
	r.item = r.placeOf(name.Index)
	var f [2]gjson.Result
	r.fields(array, f[:], "a", "introduced")
	value := r.list(r.needed(f[0], "a"), inValue)
	if value.tags&nestedTags != 0 {
		r.reject("the array %s holds another array", excerpt(name.Str))
	}
	r.addArray(r.bytes(name), value, r.flag(f[1], isIntroduced))
}

func (r *jsonReader) constraint(constraint gjson.Result) {
	r.item = r.placeOf(constraint.Index)
	var f [4]gjson.Result
	r.fields(constraint, f[:], "id", "args", "ann", "defines")
	callee := r.calleeNamed(r.bytes(r.needed(f[0], "id")))
	r.args = r.args[:0]
	for arg := range r.elements(r.needed(f[1], "args")) {
		r.args = append(r.args, r.expr(arg, inValue))
	}
	var h hints
	for annotation := range r.elements(f[2]) {
		r.constraintAnnotation(annotation, &h)
	}
	if f[3].Type == gjson.String {
		h.defines, _ = r.symbols.lookup(r.bytes(f[3]))
	}
	r.addCall(callee, r.args, h)
}

func (r *jsonReader) constraintAnnotation(annotation gjson.Result, h *hints) {
	if annotation.Type == gjson.String {
		h.noteWord(r.bytes(annotation))
		return
	}
	var f [2]gjson.Result
	r.fields(annotation, f[:], "id", "args")
	if f[0].Type != gjson.String {
		return
	}
	if label := h.labelFor(r.bytes(f[0])); label != nil {
		if text := f[1].Get("0.string"); text.Type == gjson.String {
			*label = r.storeLabel(r.bytes(text))
		}
	}
}

func (r *jsonReader) solve(solve gjson.Result) {
	r.item = r.placeOf(solve.Index)
	var f [3]gjson.Result
	r.fields(solve, f[:], "method", "objective", "ann")
	goal, known := goals[r.str(r.needed(f[0], "method"))]
	if !known {
		r.mismatch(f[0], goalNames)
	}
	var objective operand
	if goal != Satisfy {
		objective = r.expr(r.needed(f[1], "objective"), inValue)
	}
	r.setSolve(goal, objective, r.list(f[2], inAnnotation))
}

func (r *jsonReader) identifier(name gjson.Result) operand {
	value, declared := r.symbols.lookup(r.bytes(name))
	if !declared {
		r.fail(name, unknownIdentifier, excerpt(name.Str))
	}
	return value
}

func (r *jsonReader) expr(v gjson.Result, ctx context) operand {
	switch {
	case v.Type == gjson.String && ctx == inValue:
		return r.identifier(v)
	case v.Type == gjson.String:
		if value, declared := r.symbols.lookup(r.bytes(v)); declared {
			return value
		}
		return r.closeCall(r.openCall(r.bytes(v)))
	case v.IsBool():
		return boolean(v.Bool())
	case v.Type == gjson.Number:
		n := r.number(v)
		if n.isInfinite() {
			r.fail(v, strayInfinity)
		}
		return r.storeNumber(n)
	case v.IsArray():
		return r.list(v, ctx)
	case !v.IsObject():
		r.mismatch(v, "an expression")
	}
	var f [4]gjson.Result
	r.fields(v, f[:], "set", "string", "id", "args")
	switch {
	case f[0].Exists():
		return r.set(f[0], func(v gjson.Result, _ int64) number { return r.number(v) })
	case f[1].Exists():
		return r.storeString(r.bytes(f[1]))
	case !f[2].Exists():
		r.fail(v, `an object in an expression must have the key "set", "string" or "id"`)
	}
	call, ctx := r.openCall(r.bytes(f[2])), firstContext(r.bytes(f[2]))
	for arg := range r.elements(f[3]) {
		r.addElement(&call, r.expr(arg, ctx))
		ctx = inAnnotation
	}
	return r.closeCall(call)
}

func (r *jsonReader) list(v gjson.Result, ctx context) operand {
	array := r.openArray()
	for element := range r.elements(v) {
		r.addElement(&array, r.expr(element, ctx))
	}
	return r.closeArray(array)
}

// number parses the digits anew, since gjson rounds them to a float.
func (r *jsonReader) number(v gjson.Result) number {
	switch {
	case v.Raw == hugeNumber:
		return number{value: Infinity}
	case v.Raw == "-"+hugeNumber:
		return number{value: -Infinity}
	case v.IsBool(): // in the domain of a Boolean
		return number{value: v.Int()}
	case v.Type != gjson.Number:
		r.mismatch(v, "a number")
	}
	if strings.ContainsAny(v.Raw, ".eE") {
		x, err := strconv.ParseFloat(v.Raw, 64)
		if err != nil {
			r.fail(v, floatOutOfRange, excerpt(v.Raw))
		}
		return number{float: x, isFloat: true}
	}
	n, err := strconv.ParseInt(v.Raw, 10, 64)
	if err != nil || n < -MaxValue || n > MaxValue {
		r.fail(v, outOfRange, excerpt(v.Raw))
	}
	return number{value: n}
}

// domainEnd reads the end of a range of a domain, on the side of the given
// infinity. As in text, an integer beyond ±MaxValue on that side is no bound.
func (r *jsonReader) domainEnd(v gjson.Result, infinity int64) number {
	if v.Type == gjson.Number && !strings.ContainsAny(v.Raw, ".eE") {
		// The only possible error is of range, and then the result saturates.
		n, _ := strconv.ParseInt(v.Raw, 10, 64)
		if infinity > 0 && n > MaxValue || infinity < 0 && n < -MaxValue {
			return number{value: infinity}
		}
	}
	return r.number(v)
}

// set reads a list of ranges. It gives readEnd each end with the infinity on its side.
func (r *jsonReader) set(ranges gjson.Result, readEnd func(gjson.Result, int64) number) operand {
	return r.closeSet(r.addRanges(ranges, readEnd))
}

// addRanges adds a list of ranges to the open set.
func (r *jsonReader) addRanges(ranges gjson.Result, readEnd func(gjson.Result, int64) number) (ofFloats bool) {
	for pair := range r.elements(ranges) {
		var ends [2]number
		n, side := 0, int64(-Infinity)
		for end := range r.elements(pair) {
			ends[min(n, 1)] = readEnd(end, side)
			side = Infinity
			n++
		}
		if n != len(ends) {
			r.mismatch(pair, "a range [low, high]")
		}
		r.addWrittenRange(ends[0], ends[1])
		ofFloats = ofFloats || ends[0].isFloat || ends[1].isFloat
	}
	return ofFloats
}

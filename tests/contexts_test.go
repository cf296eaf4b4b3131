package tests

// Every global of the standard library is tried here in four contexts, and its
// solutions are compared with those that a Go predicate accepts.
//
// One run of minizinc tries many instances of a global. Each has variables of
// its own, and all but one are pinned to a solution that brute force has found.
// So the numbers of solutions add up, where they would otherwise multiply.

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A global is a call of one, with its meaning.
//
// The call may use F, the first index of all arrays; n, their usual length;
// take(a), the first n of some constants, indexed from F; and index(a), all of
// them so indexed.
type global struct {
	call      string
	variables string // see parseVariables
	holds     func(v values) bool
}

// values is an assignment to the arrays x, y and z and the scalars i, j and k.
// A Boolean is 0 or 1, a set is a bit mask, and an index counts from 0.
type values struct {
	x, y, z []int
	i, j, k int
}

// absent is the value of an optional variable that does not occur.
const absent = -99

// A shape is the first index and the length of the arrays of an instance.
type shape struct{ first, n int }

var shapes = []shape{{0, 3}, {-2, 2}, {5, 1}, {1, 0}}

// A callContext is a place where a call can stand. Each has a Boolean b, which is
// false where the context has no use for it.
type callContext struct {
	name, format string
	allows       func(holds, b bool) bool
}

var callContexts = []callContext{
	{"root", `not b /\ (%s)`, func(holds, b bool) bool { return holds && !b }},
	{"negated", `not b /\ not (%s)`, func(holds, b bool) bool { return !holds && !b }},
	{"reified", `b <-> (%s)`, func(holds, b bool) bool { return holds == b }},
	{"half-reified", `b -> (%s)`, func(holds, b bool) bool { return holds || !b }},
}

// A variable is a scalar, or an array of them.
type variable struct {
	name                     string
	length                   int // of an array; -1 for a scalar
	opt, set, boolean, index bool
	low, high                int
}

// parseVariables reads declarations such as "x[n] opt 0..2; i index -1..n;
// y[2] bool; j set 0..1". The bounds of an index count from F, and those of a
// set start at 0.
func parseVariables(text string, s shape) []variable {
	number := func(word string) int {
		if word == "n" {
			return s.n
		}
		n, err := strconv.Atoi(word)
		if err != nil {
			panic(err)
		}
		return n
	}
	var list []variable
	for declaration := range strings.SplitSeq(text, ";") {
		words := strings.Fields(declaration)
		has := func(word string) bool { return slices.Contains(words, word) }
		v := variable{words[0][:1], -1, has("opt"), has("set"), has("bool"), has("index"), 0, 1}
		if len(words[0]) > 1 {
			v.length = number(strings.Trim(words[0][1:], "[]"))
		}
		if low, high, ok := strings.Cut(words[len(words)-1], ".."); ok {
			v.low = number(low)
			v.high = number(high)
		}
		list = append(list, v)
	}
	return list
}

func (v variable) cells() int {
	if v.length < 0 {
		return 1
	}
	return v.length
}

// domain lists the values of one cell. A digit is a position in that list.
func (v variable) domain() []int {
	if v.set {
		return span(0, 1<<(v.high+1)-1)
	}
	if v.opt {
		return append(span(v.low, v.high), absent)
	}
	return span(v.low, v.high)
}

// render returns the declaration of v and an expression for the digit of each cell.
func (v variable) render(first int) (declaration string, digits []string) {
	low, high := v.low, v.high
	if v.index {
		low += first
		high += first
	}
	kind := fmt.Sprintf("%d..%d", low, high)
	digit := fmt.Sprintf("(@ - %d)", low)
	switch {
	case v.set:
		kind = "set of " + kind
		digit = fmt.Sprintf("sum(e in 0..%d)(pow(2, e) * bool2int(e in @))", high)
	case v.boolean && v.opt:
		kind = "opt bool"
		digit = `(2 * bool2int(absent(@)) + bool2int(occurs(@) /\ deopt(@)))`
	case v.boolean:
		kind = "bool"
		digit = "bool2int(@)"
	case v.opt:
		kind = "opt " + kind
		digit = fmt.Sprintf("((@ default %d) - %d)", high+1, low)
	}
	if v.length < 0 {
		return fmt.Sprintf("var %s: %s;\n", kind, v.name), []string{strings.ReplaceAll(digit, "@", v.name)}
	}
	for c := range v.length {
		digits = append(digits, strings.ReplaceAll(digit, "@", fmt.Sprintf("%s[%d]", v.name, first+c)))
	}
	return fmt.Sprintf("array [%d..%d] of var %s: %s;\n", first, first+v.length-1, kind, v.name), digits
}

// An instance is a global of one shape in one context. Its assignments are
// numbered in a mixed radix, with b as the lowest digit.
type instance struct {
	global
	shape     shape
	context   callContext
	variables []variable
}

// assignment decodes a number, and reports whether it is in range.
func (in instance) assignment(number int) (v values, b, ok bool) {
	b = number%2 == 1
	number /= 2
	arrays := map[string]*[]int{"x": &v.x, "y": &v.y, "z": &v.z}
	scalars := map[string]*int{"i": &v.i, "j": &v.j, "k": &v.k}
	for _, w := range in.variables {
		domain := w.domain()
		for range w.cells() {
			value := domain[number%len(domain)]
			number /= len(domain)
			if w.length < 0 {
				*scalars[w.name] = value
			} else {
				*arrays[w.name] = append(*arrays[w.name], value)
			}
		}
	}
	return v, b, number == 0
}

// solutions returns the numbers of the solutions, by brute force.
func (in instance) solutions() []int {
	var list []int
	for number := 0; ; number++ {
		v, b, ok := in.assignment(number)
		if !ok {
			return list
		}
		if in.context.allows(in.holds(v), b) {
			list = append(list, number)
		}
	}
}

var (
	ownName  = regexp.MustCompile(`\b([xyzijkbnF])\b`)
	helpCall = regexp.MustCompile(`\b(take|index)\(`)
)

// model returns the instance as MiniZinc, with id after each of its names. It
// is free if the variable "active" is id, and else has the solution pinned.
func (in instance) model(id, pinned int) string {
	text := fmt.Sprintf("int: F = %d; int: n = %d; var bool: b;\n", in.shape.first, in.shape.n)
	digits := []string{"bool2int(b)"}
	radixes := []int{2}
	for _, v := range in.variables {
		declaration, own := v.render(in.shape.first)
		text += declaration
		digits = append(digits, own...)
		radixes = append(radixes, slices.Repeat([]int{len(v.domain())}, len(own))...)
	}
	text += "constraint " + fmt.Sprintf(in.context.format, in.call) + ";\n"
	var terms []string
	weight := 1
	for d, digit := range digits {
		text += fmt.Sprintf("constraint active = %d \\/ %s = %d;\n", id, digit, pinned/weight%radixes[d])
		terms = append(terms, fmt.Sprintf("%d * %s", weight, digit))
		weight *= radixes[d]
	}
	text += fmt.Sprintf("constraint active = %d -> number = %s;\n", id, strings.Join(terms, " + "))
	text = helpCall.ReplaceAllString(text, "${1}_from(F, n, ")
	return ownName.ReplaceAllString(text, fmt.Sprintf("${1}_%d", id))
}

const contextPrelude = `
function array [int] of int: take_from(int: F, int: n, array [int] of int: a) = array1d(F..F + n - 1, [a[c] | c in 1..n]);
function array [int] of var int: take_from(int: F, int: n, array [int] of var int: a) =
  array1d(F..F + n - 1, [a[c] | c in 1..n]);
function array [int] of $T: index_from(int: F, int: n, array [int] of $T: a) = array1d(F..F + length(a) - 1, a);
var 0..1000000: number :: add_to_output;
var 0..%d: active :: add_to_output;
`

// compareWithBruteForce solves instances in one run. One without solutions must be alone.
func compareWithBruteForce(t *testing.T, includes string, instances []instance) {
	t.Helper()
	model := includes + fmt.Sprintf(contextPrelude, len(instances)-1)
	surplus := make([]map[int]int, len(instances)) // how often a solution is printed, less how often it should be
	status := complete
	for id, in := range instances {
		solutions := in.solutions()
		surplus[id] = map[int]int{}
		for _, number := range solutions {
			surplus[id][number] = -1
		}
		if len(solutions) == 0 {
			status = unsatisfiable
			solutions = []int{0}
		}
		model += in.model(id, solutions[0])
	}
	o := finish(t, minizinc(t, "-a", "--non-unique", file(t, "model.mzn", model)))
	if strings.Contains(o.stderr, "without built-in Gecode") {
		t.Skip("this driver cannot compile regular expressions")
	}
	if o.code != 0 || o.status != status || strings.Contains(o.stderr, "overrides a global") {
		if len(instances) == 1 {
			t.Errorf("%v: want %s; got %v", instances[0], status, o)
			return
		}
		// Name a culprit.
		for _, half := range [][]instance{instances[:len(instances)/2], instances[len(instances)/2:]} {
			if !t.Failed() {
				compareWithBruteForce(t, includes, half)
			}
		}
		if !t.Failed() {
			t.Errorf("only together: want %s; got %v", status, o)
		}
		return
	}
	for _, solution := range o.solutions {
		var id, number int
		if _, err := fmt.Sscanf(solution, "number = %d; active = %d;", &number, &id); err != nil {
			t.Fatalf("%q: %v", solution, err)
		}
		surplus[id][number]++
	}
	for id, in := range instances {
		for _, number := range slices.Sorted(maps.Keys(surplus[id])) {
			if surplus[id][number] != 0 {
				v, b, _ := in.assignment(number)
				t.Errorf("%v: %+v with b = %v is printed %+d times too often", in, v, b, surplus[id][number])
				break
			}
		}
	}
}

func (in instance) String() string {
	return fmt.Sprintf("%s, F = %d, n = %d", in.context.name, in.shape.first, in.shape.n)
}

// shapesOf returns the shapes in which to try g. Variables that end in "; n > 0"
// are not tried empty.
func shapesOf(g global) (variables string, list []shape) {
	variables, notEmpty := strings.CutSuffix(g.variables, "; n > 0")
	switch {
	case strings.Contains(variables, "[n]") && notEmpty:
		return variables, shapes[:3]
	case strings.Contains(variables, "[n]"):
		return variables, shapes
	}
	return variables, shapes[1:2]
}

// driverGlobals returns the rows that the library of the driver can compile.
func driverGlobals(t *testing.T) []global {
	t.Helper()
	list := slices.Concat(countingGlobals, orderGlobals, setGlobals, wordGlobals, packingGlobals, graphGlobals, partialOperators, rootFunctions)
	var major, minor int
	_, version, _ := strings.Cut(succeed(t, command(t, driver(t), "--version")).stdout, "version ")
	if _, err := fmt.Sscanf(version, "%d.%d", &major, &minor); err != nil {
		t.Fatalf("version %q: %v", version, err)
	}
	if cmp.Or(cmp.Compare(major, 2), cmp.Compare(minor, 10)) >= 0 {
		list = append(list, newerGlobals...)
	}
	return list
}

func TestGlobalsInEveryContext(t *testing.T) {
	lib := readLibrary(t)
	for _, g := range driverGlobals(t) {
		t.Run(g.call+" "+g.variables, func(t *testing.T) {
			t.Parallel()
			includes := lib.includes(g.call)
			variables, list := shapesOf(g)
			contexts := callContexts
			if slices.ContainsFunc(rootFunctions, func(f global) bool { return f.call == g.call }) {
				contexts = callContexts[:1]
			}
			var together []instance
			for _, s := range list {
				for _, context := range contexts {
					in := instance{g, s, context, parseVariables(variables, s)}
					switch {
					case len(in.solutions()) > 0:
						together = append(together, in)
					case context.name == "root":
						compareWithBruteForce(t, includes, []instance{in})
					}
					// A negation without solutions would cost a run of its own.
					// The reified instance shows that its Boolean is never false.
				}
			}
			if len(together) > 0 {
				compareWithBruteForce(t, includes, together)
			}
		})
	}
}

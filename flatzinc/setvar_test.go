package flatzinc

import (
	"fmt"
	"strings"
	"testing"
)

var setVerdicts = map[string]verdicts{
	"set_eq":       {"{},1..0 {1,2},1..2", "{},{1} {1,3},1..3"},
	"set_ne":       {"{},{1}", "{1,2},1..2"},
	"set_lt":       {"{},{1} {1},{1,2} 1..3,{1,3} {1,3},{2} {1,3},{1,3,5} 1..2,1..infinity", "{},{} {1},{} {1,3},1..3 {2},{1,3} 1..3,1..2"},
	"set_le":       {"{},{} {1,3},{1,3} {1},{2}", "{2},{1} {1},{}"},
	"set_gt":       {"{2},{1}", "{1},{1} {1},{2}"},
	"set_ge":       {"{2},{1} {1},{1}", "{1},{2}"},
	"set_subset":   {"{},{} {1,3},1..3 {9},0..infinity", "1..3,{1,3} {1},{}"},
	"set_superset": {"1..3,{1,3}", "{1,3},1..3"},

	"set_union":     {"{1,3},{2},1..3 {},{},{}", "{1},{2},{1} {1},{2},1..3"},
	"set_intersect": {"{1,3},2..infinity,{3} {1},{2},{}", "{1,3},1..3,{1}"},
	"set_diff":      {"1..3,{2,4},{1,3} -infinity..infinity,-infinity..0,1..infinity", "1..3,{2,4},{4}"},
	"set_symdiff":   {"1..3,{2,4},{1,3,4}", "1..3,{2,4},{1,3}"},

	"set_card": {"{},0 {1,3,4},3 1..4611686018427387904,M", "{},1 {1},-1"},
	"set_min":  {"{2,5},2 2..infinity,2", "{},0 {2,5},5 -infinity..0,-M"},
	"set_max":  {"{2,5},5", "{},0 {2,5},2 0..infinity,M"},

	"array_set_element":     {"2,[{1},{}],{}", "1,[{1},{}],{} 0,[{}],{} 2,[{}],{}"},
	"array_var_set_element": {"1,[{1}],{1}", "1,[],{}"},
}

func TestSetBuiltins(t *testing.T) { testVerdicts(t, setBuiltins, setVerdicts) }

const setsInJSON = `{"variables":{"s":{"type":"set of int","rhs":"t"},"t":{"type":"set of int","domain":[[1,1],[3,3]]}},
	"arrays":{"a":{"a":["s",{"set":[[2,2]]}]}},"constraints":[],"output":["a"],"solve":{"method":"satisfy"}}`

var setReadings = []reading{
	{"Booleans come last", "var set of {1,3}: s :: output_var; var bool: b;" + satisfy,
		"var b 0..1 bool\nvar 1 in s 0..1 bool\nvar 3 in s 0..1 bool\noutput s s"},
	{"aliases and values", "var set of 1..2: s; var set of 2..9: t :: output_var = s; var set of 1..3: u :: output_var = {2};" + satisfy,
		"var 1 in s 0..1 bool\nvar 2 in s 0..1 bool\nset_subset(s,2..9)\noutput t s\noutput u 2..2"},
	{"arrays", "array [1..1] of var set of 1..1: a; array [1..2] of var set of 1..3: b = [a[1],{5}];" + satisfy,
		"var 1 in a[1] 0..1 bool\narray a [a[1]]\narray b [a[1],5..5]\nset_subset(5..5,1..3)"},
	{"a definition", "var bool: b; var set of 1..1: s :: var_is_introduced; constraint set_diff({1},{},s) :: defines_var(s);" + satisfy,
		"var b 0..1 bool\nvar 1 in s 0..1 bool introduced\nset_diff(1..1,{},s) defines 1"},
	{"inferred universes", "var set of int: s; var set of 2..9999999999: t; constraint set_union(t,{7},s); constraint set_subset(t,1..2);" + satisfy,
		"var 2 in s 0..1 bool\nvar 7 in s 0..1 bool\nvar 2 in t 0..1 bool\nset_union(t,7..7,s)\nset_subset(t,1..2)"},
	{"JSON", setsInJSON, "var 1 in s 0..1 bool\nvar 3 in s 0..1 bool\nvar 1 in t 0..1 bool\nvar 3 in t 0..1 bool\n" +
		"array a [s,2..2]\nset_eq(s,t)\noutput a [s,2..2] [{1 2}]"},
}

var setFaults = []fault{
	{"var set of int: s;" + satisfy, `1:1: the set variable "s" has no finite universe`},
	{"var set of int: s; var bool: b; constraint set_subset_reif(s,{1},b);" + satisfy, `1:1: the set variable "s" has no finite universe`},
	{"var set of 1..1000000000: s;" + satisfy, `1:1: the set variable "s" has 1000000000 possible elements, and the limit is 4194304`},
	{"array [1..9] of var set of 1..4000000: s;" + satisfy, `1:1: the set variables up to "s[9]" have more than 33554432`},
	{"var set of 1.0..2.0: s;", `1:1: "s" is a variable set of floats`},
	{"var set of 1..2: s = 1;", `1:1: the value of "s" must be var set of int, not int`},
	{"var set of 1..2: s; solve minimize s;", "1:21: the objective must be var int or var float, not var set of int"},
	{"var set of 1..2: s; constraint array_set_element(1,[s],s);", "1:32: argument 2 of array_set_element must be array of set of int"},
	{"constraint set_card(1..infinity,1);", "1:12: set_card: the set has more than 2^62 elements"},
	{"solve :: set_search([z],input_order,indomain_min,complete) satisfy;", `1:22: unknown identifier "z"`},
}

func TestSetReadings(t *testing.T) { testReadings(t, setReadings) }
func TestSetFaults(t *testing.T)   { testFaults(t, setFaults) }

func FuzzSets(f *testing.F) { fuzz(f, setsInJSON, setReadings, setFaults) }

func printed(t *testing.T, m *Model, values ...int64) string {
	var out strings.Builder
	if err := NewPrinter(&out).Solution(m, values); err != nil {
		t.Fatal(err)
	}
	return strings.TrimSuffix(out.String(), "\n----------\n")
}

func TestSetValues(t *testing.T) {
	m := mustRead(t, "var set of {-1,0,1,5}: s :: output_var; constraint set_in(0,s);"+satisfy)
	for want, values := range map[string][]int64{
		"{}": {0, 0, 0, 0}, "0..0": {0, 1, 0, 0}, "-1..1": {1, 1, 1, 0}, "{-1,1,5}": {1, 0, 1, 1},
	} {
		if got := printed(t, m, values...); got != fmt.Sprintf("s = %s;", want) {
			t.Errorf("got %s, want %s", got, want)
		}
		if err := m.Check(values); (err == nil) != (values[1] == 1) {
			t.Errorf("%s: %v", want, err)
		}
	}
}

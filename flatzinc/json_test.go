package flatzinc

import (
	"fmt"
	"strings"
	"testing"
)

// document returns a model that has each of its parts on a line of its own:
// the variables on line 2, the constraints on line 3, and the rest on line 4.
func document(variables, constraints, rest string) string {
	return fmt.Sprintf("{\"variables\":{\n%s},\"constraints\":[\n%s],\n%s}", variables, constraints, rest)
}

const satisfyJSON = `"solve":{"method":"satisfy"}`

func withVariables(variables string) string   { return document(variables, "", satisfyJSON) }
func withConstraint(constraint string) string { return document("", constraint, satisfyJSON) }
func withRest(rest string) string             { return document("", "", rest) }

var jsonReadings = []reading{
	{"nothing", withVariables(""), ""},
	{"constant objective", withRest(`"solve":{"method":"minimize","objective":7},"later":null`), "solve min 7"},
	{"domains",
		withVariables(`"a":{"type":"int","domain":[]},"b":{"type":"int","domain":[[5,+infinity],[1,4]]},` +
			`"c":{"type":"int","domain":[[9007199254740993,4611686018427387904]]}`),
		"var a {}\nvar b 1..infinity\nvar c 9007199254740993..4611686018427387904"},
	{"a fixed Boolean",
		withVariables(`"p":{"type":"bool","domain":[[true,true]]},"q":{"type":"bool","domain":[[false,false]]}`),
		"var p 0..1 bool\nvar q 0..1 bool\nbool_eq(p,true)\nbool_eq(q,false)"},
	{"an alias of a later variable is a constraint",
		withVariables(`"p":{"type":"bool","rhs":"q"},"q":{"type":"bool","rhs":"p"},"x":{"type":"int","domain":[[1,2]],"rhs":"x"}`),
		"var p 0..1 bool\nvar q 0..1 bool = p\nvar x 1..2\nbool_eq(p,q)\nint_eq(x,x)"},
	{"arrays of constants",
		withRest(`"output":["e","s"],"arrays":{"e":{"a":[]},"s":{"a":[{"set":[[1,2]]}]}},` + satisfyJSON),
		"output e [] [{1 0}]\noutput s [1..2] [{1 1}]"},
}

var jsonFaults = []fault{
	{"{", "1:2: syntax error: expected a string, found the end of the file"},
	{`{"a" 1}`, `1:6: syntax error: expected ":", found "1"`},
	{`{"a":[1,]}`, `1:9: syntax error: expected a value, found "]"`},
	{`{"a":[1}`, `1:8: syntax error: expected "," or "]", found "}"`},
	{`{"a":1.e3}`, `1:6: syntax error: expected a value, found "1.e3"`},
	{"{\"a\":\"b\n}", "1:6: syntax error: a quotation mark that is never closed"},
	{"{} x", `1:4: syntax error: expected the end of the file, found "x"`},
	{`{"a":` + strings.Repeat("[", 2000), "1:1005: brackets are nested more than 1000 deep"},

	{`{"n":8}`, "1:1: the model has no solve item"},
	{`{"variables":{},"constraint":[],` + satisfyJSON + "}", `1:1: this object lacks the key "constraints"`},
	{withRest(`"constraints":[]`), `4:1: the key "constraints" is given twice`},
	{withRest(`"version":"2.0"`), `4:11: version "2.0" of FlatZinc JSON is not supported`},
	{withRest(`"solve":{"method":"minimize"}`), `4:9: this object lacks the key "objective"`},
	{withRest(`"solve":{"method":"best"}`), `4:19: expected "satisfy", "minimize" or "maximize", found "best"`},
	{withRest(`"solve":{"method":"satisfy","ann":[{"id":"int_search","args":["y"]}]}`), `4:63: unknown identifier "y"`},
	{withRest(`"output":["x"],` + satisfyJSON), `4:11: unknown identifier "x"`},
	{withRest(`"arrays":[],` + satisfyJSON), `4:10: expected an object, found "[]"`},
	{withRest(`"arrays":{"a":{"a":[[1]]}},` + satisfyJSON), `4:11: the array "a" holds another array`},

	{withVariables(`"x":{}`), `2:5: this object lacks the key "type"`},
	{withVariables(`"x":{"type":"real"}`), `2:13: expected "int", "bool", "float" or "set of int"`},
	{withVariables(`"x":{"type":"float","rhs":true}`), `2:1: the value of "x" must be var float, not bool`},
	{withVariables(`"x":{"type":"int"},"x":{"type":"int"}`), `2:20: "x" is declared twice`},
	{withVariables(`"x":{"type":"int","domain":[1,2]}`), `2:29: expected an array, found "1"`},
	{withVariables(`"x":{"type":"int","domain":[[1,2,3]]}`), "2:29: expected a range [low, high]"},
	{withVariables(`"x":{"type":"int","domain":[[1,2.5]]}`), "2:28: expected a domain of integers"},
	{withVariables(`"x":{"type":"int","defined":1}`), "2:29: expected true or false"},
	{withVariables(`"x":{"type":"int","rhs":true}`), `2:1: the value of "x" must be var int, not bool`},

	{withConstraint(`{"id":"nope","args":[]}`), `3:1: unknown constraint "nope"`},
	{withConstraint(`{"id":"int_eq","args":[1]}`), "3:1: the number of arguments of int_eq must be 2, not 1"},
	{withConstraint(`{"id":"int_eq","args":[1,1.0]}`), "3:1: argument 2 of int_eq must be var int, not float"},
	{withConstraint(`{"id":"int_eq","args":[1,"y"]}`), `3:26: unknown identifier "y"`},
	{withConstraint(`{"id":"int_eq","args":[1,null]}`), `3:26: expected an expression, found "null"`},
	{withConstraint(`{"id":"int_eq","args":[1,{}]}`), "3:26: an object in an expression must have the key"},
	{withConstraint(`{"id":"int_eq","args":[1,infinity]}`), "3:26: infinity can only be the end of a range"},
	{withConstraint(`{"id":"int_eq","args":[1,4611686018427387905]}`), `3:26: the number "4611686018427387905" is out of range`},
}

func TestJSON(t *testing.T)       { testReadings(t, jsonReadings) }
func TestJSONFaults(t *testing.T) { testFaults(t, jsonFaults) }

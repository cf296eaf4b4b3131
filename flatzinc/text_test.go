package flatzinc

import (
	"strings"
	"testing"
)

const satisfy = " solve satisfy;"

var textReadings = []reading{
	{"nothing", satisfy, ""},
	{"failed model", "constraint bool_eq(false,true);" + satisfy, "bool_eq(false,true)"},
	{"constant objective", "int: X = 7; solve minimize X;", "solve min 7"},
	{"parameters",
		`bool: t = true; float: f = 2; set of int: s = {2,1}; set of float: g = 0.5..1.0; var s: x;
		constraint set_in_imp(x,s,t); solve :: note(f) satisfy;`,
		"var x 1..2\nset_in_imp(x,1..2,true)\nsolve satisfy note(2)"},
	{"infinite sets",
		"var 7..+infinity: u; constraint set_in(u,-infinity..3 union {} union {4,6} union 9..infinity);" + satisfy,
		"var u 7..infinity\nset_in(u,-infinity..4 union 6..6 union 9..infinity)"},
	{"untidy sets",
		"var {5,1,2,2,4,}: a; var 1..9 union 2..3: b; var 3..1 union 2..2: c; var infinity..infinity: d;" + satisfy,
		"var a 1..2 union 4..5\nvar b 1..9\nvar c 2..2\nvar d {}"},
	{"the edges of a cell and of the range",
		`var -4611686018427387904..0x4000000000000000: x;
		constraint array_int_maximum(x,[134217727,134217728,-134217727,-134217728,-134217729,007]);` + satisfy,
		"var x -4611686018427387904..4611686018427387904\n" +
			"array_int_maximum(x,[134217727,134217728,-134217727,-134217728,-134217729,7])"},
	{"empty things",
		`var 1..0: x; array [1..0] of var int: e:: output_array([1..2,1..0]) = [];
		constraint bool_clause([],e); solve :: int_search([],input_order,indomain,complete) satisfy;`,
		"var x {}\nbool_clause([],[])\noutput e [] [{1 2} {1 0}]\nsolve satisfy int_search([],input_order,indomain,complete)"},
	{"aliases",
		"var 1..9: d; var 1..4: a:: output_var = d; var 1..4: k = 3;" + satisfy,
		"var d 1..9\nvar a 1..4 = d\nvar k 1..4 = 3\noutput a a"},
	{"constants and repeats among variables",
		"var bool: p; array [1..4] of var bool: m ::var_is_introduced :: output_array([0..1,2..3]) = [p,false,p,true];" + satisfy,
		"var p 0..1 bool\narray m [p,false,p,true] introduced\noutput m [p,false,p,true] [{0 1} {2 3}]"},
	{"the domain of an array binds its elements",
		"var 1..2: x; var 0..5: y; array [1..3] of var 1..2: a = [x,y,7];" + satisfy,
		"var x 1..2\nvar y 0..5\narray a [x,y,7]\nset_in(y,1..2)\nset_in(7,1..2)"},
	{"an array without elements",
		"array [1..2] of var 1..3: a; constraint int_lt(a[1],a[2]) :: defines_var(a[2]); solve maximize a[1];",
		"var a[1] 1..3\nvar a[2] 1..3\narray a [a[1],a[2]]\nint_lt(a[1],a[2]) defines 1\nsolve max a[1]"},
	{"fixed sets and floats",
		"array [1..2] of var set of int: s = [{},1..2]; array [1..1] of var float: f = [1.5];" + satisfy, ""},
	{"unknown annotations are skipped",
		`annotation mine(int: i); var int: x :: mine(later,[<>,(1,"])")],99999999999999999999) :: "note";
		constraint int_eq(x,1) :: defines_var(1) :: defines_var(nobody) :: mzn_path(3) :: domain_propagation;` + satisfy,
		"var x -infinity..infinity\nint_eq(x,1) domain"},
	{"annotations of every kind",
		`var 0..1: f; ann: s = warm_start([f],[1]); string: t = "a\tb"; solve :: f(f,t,{1},-2.5E-1,true,g :: h(i)) :: s satisfy;`,
		`var f 0..1` + "\n" + `solve satisfy f(f,"a\tb",1..1,-0.25,true,g),warm_start([f],[1])`},
	{"names that resemble introduced ones",
		`var 1..1: X_INTRODUCED_1_; var 2..2: X_INTRODUCED_01_; var 3..3: X_INTRODUCED_999999999_; var 4..4: X_INTRODUCED__; var 5..5: 'a; b';
		solve :: int_search([X_INTRODUCED_01_,X_INTRODUCED_999999999_,X_INTRODUCED_1_,X_INTRODUCED__,'a; b']) satisfy;`,
		"var X_INTRODUCED_1_ 1..1\nvar X_INTRODUCED_01_ 2..2\nvar X_INTRODUCED_999999999_ 3..3\nvar X_INTRODUCED__ 4..4\nvar 'a; b' 5..5\n" +
			"solve satisfy int_search([X_INTRODUCED_01_,X_INTRODUCED_999999999_,X_INTRODUCED_1_,X_INTRODUCED__,'a; b'])"},
	{"a comment at the end", satisfy + "% no newline", ""},
}

var textFaults = []fault{
	{"", "1:1: the model has no solve item"},
	{"var int: x;\n", "2:1: the model has no solve item"},
	{"\xff\xfev\x00", `1:1: syntax error: expected a declaration, a constraint or the solve item, found "v"`},
	{"\x00\x01", `1:1: syntax error: expected a declaration, a constraint or the solve item, found "\x00"`},
	{`include "globals.mzn";`, `1:1: syntax error: expected a declaration, a constraint or the solve item, found "include"`},
	{"var int: x\r\nsolve satisfy;", `2:1: syntax error: expected ";", found "solve"`},
	{"var integer: x;", `1:5: syntax error: expected a type, found "integer"`},
	{"var 3: x;", "1:5: a domain must be a set, not int"},
	{"var int: true;", `1:10: syntax error: expected a name, found "true"`},
	{"int: n;", `1:7: syntax error: expected "=", found ";"`},
	{"int: n = 0x;", `1:11: syntax error: expected ";", found "x"`},
	{"int: n = - 1;", `1:12: syntax error: expected a number, found "1"`},
	{"constraint int_eq(1 2);", `1:21: syntax error: expected "," or ")", found "2"`},
	{"constraint int_eq(1,", "1:21: syntax error: expected an expression, found the end of the file"},
	{"var int: x :: f([1);", `1:19: syntax error: expected "]", found ")"`},
	{"var int: x :: f(\"a);\n", `1:17: syntax error: expected ")", found a quotation mark that is never closed`},
	{"solve optimize;", `1:7: syntax error: expected "satisfy", "minimize" or "maximize"`},
	{"solve satisfy; solve satisfy;", "1:16: syntax error: expected the end of the file after the solve item"},

	{"constraint int_eq(x,1);", `1:19: unknown identifier "x"`},
	{"var int: x = x;", `1:14: unknown identifier "x"`},
	{"solve :: int_search([y],input_order,indomain,complete) satisfy;", `1:22: unknown identifier "y"`},
	{"var int: x;\nvar bool: x;", `2:1: "x" is declared twice`},
	{"int: X_INTRODUCED_3_ = 1; int: X_INTRODUCED_3_ = 1;", `1:27: "X_INTRODUCED_3_" is declared twice`},

	{"constraint all_equal([1]);", `1:12: unknown constraint "all_equal": compile the model again with RegSAT's library`},
	{"constraint float_dom(1.0,[2.0]);", "1:12: the ends of ranges must come in pairs"},
	{"constraint int_eq(1);", "1:12: the number of arguments of int_eq must be 2, not 1"},
	{"constraint bool_xor();", "1:12: the number of arguments of bool_xor must be 2 or 3, not 0"},
	{"constraint int_eq(1,true);", "1:12: argument 2 of int_eq must be var int, not bool"},
	{"constraint int_eq([1],1);", "1:12: argument 1 of int_eq must be var int, not array of int"},
	{"constraint int_eq([],1);", "1:12: argument 1 of int_eq must be var int, not an empty array"},
	{"constraint array_bool_or(true);", "1:12: argument 1 of array_bool_or must be array of var bool, not bool"},
	{"constraint array_bool_or([[true]]);", "1:12: argument 1 of array_bool_or must be array of var bool, not array of array"},
	{"constraint set_in(1,0.5..2);", "1:12: argument 2 of set_in must be var set of int, not set of float"},
	{"var int: x; constraint int_lin_le([x],[x],1);", "1:24: argument 1 of int_lin_le must be array of int, not array of var int"},
	{"constraint int_lin_le([1,2],[3],1);", "1:12: int_lin_le: argument 1 has length 2, but argument 2 has length 1"},
	{"var bool: b = 1;", `1:1: the value of "b" must be var bool, not int`},
	{"solve minimize {1};", "1:1: the objective must be var int or var float, not set of int"},

	{"array [0..1] of int: a = [1,2];", "1:8: syntax error: expected an index set that starts at 1"},
	{"array [1..3] of int: a = [1,2];", `1:1: "a" is declared with length 3, but its value has length 2`},
	{"array [1..1] of int: a = [1]; int: n = a[2];", "1:42: index 2 is outside 1..1"},
	{"int: a = 1; int: n = a[1];", "1:23: only an array can be indexed"},
	{"var int: x :: output_array([1..1]);", `1:1: "x" is annotated output_array, but is not an array`},
	{"array [1..1] of var int: a :: output_array([]) = [1];", `1:1: output_array on "a" must be given an array of ranges`},
	{"array [1..2] of var int: a :: output_array([{1,3}]) = [1,2];", `1:1: an index set of "a" is not a range`},
	{"array [1..1] of var int: a :: output_array([1..2]) = [1];", `1:1: the index sets of "a" do not fit its length, 1`},
	{"array [1..0] of var int: a :: output_array([1..4294967296,1..4294967296]) = [];", `1:1: the index sets of "a" do not fit`},

	{"var int: n; var float: p = n;", `1:13: the value of "p" must be var float, not var int`},

	{"int: n = 4611686018427387905;", `1:10: the number "4611686018427387905" is out of range`},
	{"int: n = -4611686018427387905;", `1:10: the number "-4611686018427387905" is out of range`},
	{"var {0,18446744073709551617}: x;", `1:8: the number "18446744073709551617" is out of range`},
	{"int: n = 0x10000000000000001;", `1:10: the number "0x10000000000000001" is out of range`},
	{"float: f = 1e999;", `1:12: the number "1e999" is out of range for a float`},
	{"int: n = infinity;", "1:10: infinity can only be the end of a range"},
	{"var {-infinity}: x;", "1:6: infinity can only be the end of a range"},
	{"array [1..4000000000] of var int: a;", "1:1: arrays that do not list their elements hold more than"},
	{"solve :: " + strings.Repeat("[", 2000), "1:1010: brackets are nested more than 1000 deep"},
	{"var int: x :: f" + strings.Repeat("(", 2000), "1:1017: brackets are nested more than 1000 deep"},
}

func TestText(t *testing.T)       { testReadings(t, textReadings) }
func TestTextFaults(t *testing.T) { testFaults(t, textFaults) }

func TestLongThings(t *testing.T) {
	name := strings.Repeat("n", maxToken)
	m := mustRead(t, "%"+name+name+"\nvar {"+strings.Repeat("1,", maxToken)+"2}: "+name+";"+satisfy)
	if v := m.Variable(0); v.Name != name || len(v.Domain) != 1 || v.Pos.Line != 2 {
		t.Errorf("got a name of %d bytes with domain %v at %v", len(v.Name), v.Domain, v.Pos)
	}
	testFaults(t, []fault{{"var int: n" + name + ";", "1:10: a name, number or string is longer than"}})
}

package flatzinc

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// A verdicts gives argument lists, apart by blanks, on which a relation holds
// and fails. M stands for MaxValue.
type verdicts struct{ holds, fails string }

var builtinVerdicts = map[string]verdicts{
	"int_eq": {"2,2 M,M", "1,2 M,-M"},
	"int_ne": {"1,2 2,1", "2,2"},
	"int_le": {"1,2 2,2 -M,M", "2,1 M,-M"},
	"int_lt": {"1,2", "2,2 2,1"},
	"int_ge": {"2,1 2,2", "1,2"},
	"int_gt": {"2,1", "2,2 1,2"},
	"set_in": {"1,1..1 5,{1,3,5} M,7..infinity -M,-infinity..0", "0,{} 4,{1,3,5} 6,{1,3,5} 6,7..infinity"},

	"int_lin_eq":  {"[],[],0 [2,-3],[4,1],5 [M,M,1],[M,-M,1],1", "[],[],1 [2],[2],5 [2],[3],5 [M],[4],0"},
	"int_lin_ne":  {"[2],[2],5 [2],[3],5 [M],[M],0", "[],[],0 [2],[3],6"},
	"int_lin_le":  {"[2],[3],6 [2],[3],7 [M],[-M],-M", "[2],[3],5 [M,M,M,M,M,M,M,M],[M,M,M,M,M,M,M,M],0"},
	"int_lin_lt":  {"[2],[3],7", "[2],[3],6 [2],[3],5"},
	"int_lin_ge":  {"[2],[3],6 [2],[3],5", "[2],[3],7"},
	"int_lin_gt":  {"[2],[3],5", "[2],[3],6 [2],[3],7"},
	"bool_lin_eq": {"[2,3],[true,false],2", "[2,3],[true,true],2"},
	"bool_lin_le": {"[2,3],[true,false],2 [2],[false],1", "[M,M],[true,true],0"},

	"int_abs":   {"-3,3 3,3 -M,M", "-3,-3 3,-3"},
	"int_plus":  {"1,2,3 M,-M,0", "1,2,4 M,M,0 -M,-M,0 M,M,-M"},
	"int_times": {"-2,3,-6 2147483648,2147483648,M M,0,0", "2,3,5 M,4,0 M,5,M"},
	"int_div":   {"7,2,3 -7,2,-3 7,-2,-3 -M,-1,M", "-7,2,-4 0,0,0"},
	"int_mod":   {"7,2,1 -7,2,-1 7,-2,1", "-7,2,1 0,0,0"},
	"int_pow": {"0,0,1 0,3,0 -2,3,-8 2,62,M 1,-5,1 -1,-1,-1 -1,-2,1 -1,M,1 2,-1,0 -2,-1,0",
		"0,0,0 0,-1,0 -1,-1,0 2,64,0 2,M,0 -2,3,8"},
	"int_pow_fixed":     {"3,2,9", "3,2,8"},
	"int_min":           {"1,2,1 2,1,1", "1,2,2 1,2,0"},
	"int_max":           {"1,2,2 2,1,2", "1,2,1 1,2,3"},
	"array_int_minimum": {"1,[3,1,2] -M,[M,-M]", "2,[3,1,2] 0,[3,1,2] 0,[]"},
	"array_int_maximum": {"3,[1,3,2]", "2,[1,3,2] 4,[1,3,2] 0,[]"},

	"array_int_element":      {"1,[5,6],5 2,[5,6],6", "0,[5,6],5 3,[5,6],6 1,[5,6],6 1,[],0 M,[5],5"},
	"array_var_int_element":  {"2,[5,6],6", "1,[5,6],6"},
	"array_bool_element":     {"2,[true,false],false", "1,[true,false],false"},
	"array_var_bool_element": {"1,[true],true", "2,[true],false"},

	"bool2int":       {"true,1 false,0", "true,2 true,0 false,1"},
	"bool_not":       {"true,false false,true", "true,true false,false"},
	"bool_eq":        {"true,true false,false", "true,false false,true"},
	"bool_ne":        {"true,false false,true", "true,true false,false"},
	"bool_le":        {"false,true true,true false,false", "true,false"},
	"bool_lt":        {"false,true", "true,true false,false true,false"},
	"bool_and":       {"true,true", "true,false false,true false,false"},
	"bool_or":        {"true,true true,false false,true", "false,false"},
	"bool_xor":       {"true,false false,true", "true,true false,false"},
	"bool_clause":    {"[false,true],[true] [false],[true,false]", "[],[] [false],[true]"},
	"array_bool_and": {"[] [true,true]", "[true,false]"},
	"array_bool_or":  {"[false,true]", "[] [false,false]"},
	"array_bool_xor": {"[true] [true,false,true,true]", "[] [false] [true,true]"},
}

// testVerdicts tries every form of every relation in a table.
func testVerdicts(t *testing.T, table []relation, all map[string]verdicts) {
	for _, p := range expand(table) {
		expect := func(args string, want bool) {
			text := fmt.Sprintf("int: M = %d; constraint %s(%s);", MaxValue, p.name, args)
			text = strings.ReplaceAll(text, "-M", fmt.Sprint(-MaxValue))
			if err := mustRead(t, text+satisfy).Check(nil); (err == nil) != want {
				t.Errorf("%s(%s) should be %v", p.name, args, want)
			}
		}
		v := all[p.relation.name]
		for holds, lists := range map[bool]string{true: v.holds, false: v.fails} {
			if lists == "" {
				t.Errorf("%s has no case that is %v", p.relation.name, holds)
			}
			for args := range strings.FieldsSeq(lists) {
				if p.form == Plain {
					expect(args, holds)
				} else {
					expect(args+",true", holds)
					expect(args+",false", p.form == Implied || !holds)
				}
			}
		}
	}
}

func TestBuiltins(t *testing.T) { testVerdicts(t, builtins, builtinVerdicts) }

func TestPredicateNames(t *testing.T) {
	var got []string
	for p := range Predicates() {
		if p.Relation() == "bool_xor" {
			got = append(got, fmt.Sprint(p, "/", p.arity(), ":", p.Form()))
		}
		if first := firstNamed[p.String()]; int(p-first) >= len(first.overloads()) {
			t.Errorf("%v is in the tables twice", p)
		}
	}
	if want := "bool_xor/2:0 bool_xor/3:1 bool_xor_reif/3:1 bool_xor_imp/3:2"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestCheck(t *testing.T) {
	m := mustRead(t, `var {1,3,5}: x;
var 0..3: y = x;
var int: u;
var bool: b = true;
constraint int_lin_le_reif([1,1],[x,u],4,b);`+satisfy)
	for _, test := range []struct {
		values []int64
		want   string
	}{
		{[]int64{3, 3, 1, 1}, "<nil>"},
		{[]int64{1, 1, -MaxValue, 1}, "<nil>"},
		{[]int64{3, 3, 1}, "f: 3 values for 4 variables"},
		{[]int64{2, 2, 1, 1}, "f:1:1: x = 2 is outside its domain"},
		{[]int64{5, 5, -1, 1}, "f:2:1: y = 5 is outside its domain"},
		{[]int64{3, 1, 1, 1}, "f:2:1: y = 1, but it is declared equal to x"},
		{[]int64{1, 1, -MaxValue - 1, 1}, "f:3:1: u = -4611686018427387905 is outside its domain"},
		{[]int64{3, 3, 1, 2}, "f:4:1: b = 2 is outside its domain"},
		{[]int64{3, 3, 2, 0}, "f:4:1: b = 0, but it is declared equal to true"},
		{[]int64{3, 3, 2, 1}, "f:5:12: constraint int_lin_le_reif([1,1],[x,u],4,b) is false"},
	} {
		if got := fmt.Sprint(m.Check(test.values)); got != test.want {
			t.Errorf("%v: got %s, want %s", test.values, got, test.want)
		}
	}
	solution := []int64{3, 3, 1, 1}
	if allocs := testing.AllocsPerRun(10, func() { m.Check(solution) }); allocs > 1 {
		t.Errorf("checking a solution makes %v allocations", allocs)
	}
}

func TestExactArithmetic(t *testing.T) {
	factor := rapid.OneOf(rapid.Int64Range(-MaxValue, MaxValue), rapid.SampledFrom([]int64{-MaxValue, -1, 0, 1, MaxValue}))
	rapid.Check(t, func(t *rapid.T) {
		var sum exactSum
		want := new(big.Int)
		for range 40 {
			x, y := factor.Draw(t, "x"), factor.Draw(t, "y")
			product := new(big.Int).Mul(big.NewInt(x), big.NewInt(y))
			if got, fits := multiply(x, y); fits != product.IsInt64() || fits && got != product.Int64() {
				t.Fatalf("multiply(%d, %d) = %d, %v", x, y, got, fits)
			}
			sum.add(x, y)
			if sum.sign() != want.Add(want, product).Sign() {
				t.Fatalf("the sum %v has sign %d", want, sum.sign())
			}
		}
	})
}

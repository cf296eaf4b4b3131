package flatzinc

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var floatVerdicts = map[string]verdicts{
	"float_eq":     {"0.5,0.5 2,2.0", "0.5,0.50001 1e9,1.00001e9 1e308,-1e308"},
	"float_ne":     {"0.5,0.6 1e308,-1e308", "0.5,0.5 0.0,-0.0"},
	"float_le":     {"0.5,0.5 0.5,0.6 -1e308,1e308", "0.50001,0.5"},
	"float_lt":     {"0.5,0.6", "0.5,0.5 0.6,0.5"},
	"float_set_in": {"0.5,0.0..1.0 1.5,{0.5,1.5} 1.5,1..2 9.0,0.5..infinity", "1.0,{0.5,1.5} 1.5,{1,2,2.5} 0.0,{}"},
	"float_lin_eq": {"[],[],0.0 [0.5,2.0],[1.0,0.25],1.0", "[0.5],[1.0],0.6"},
	"float_lin_ne": {"[0.5],[1.0],0.6", "[0.5],[1.0],0.5"},
	"float_lin_le": {"[0.5],[1.0],0.5 [0.5],[1.0],0.6", "[0.5],[1.0],0.4"},
	"float_lin_lt": {"[0.5],[1.0],0.6", "[0.5],[1.0],0.5"},

	"int2float":               {"3,3.0", "3,3.1"},
	"array_float_element":     {"2,[0.5,1.5],1.5", "1,[0.5,1.5],1.5 0,[0.5],0.5 2,[0.5],0.5"},
	"array_var_float_element": {"1,[0.5],0.5", "1,[0.5],0.6"},
	"array_float_minimum":     {"0.5,[1.5,0.5]", "1.5,[1.5,0.5] 0.0,[]"},
	"array_float_maximum":     {"1.5,[1.5,0.5]", "0.5,[1.5,0.5] 2.0,[1.5]"},

	"float_plus":  {"0.1,0.2,0.3", "0.1,0.2,0.4 1e308,1e308,1e308"},
	"float_times": {"0.1,3.0,0.3", "0.1,3.0,0.4 1e200,1e200,1e308"},
	"float_div":   {"1.0,3.0,0.3333333", "1.0,3.0,0.333 0.0,0.0,0.0 1.0,0.0,1e308"},
	"float_pow":   {"4.0,0.5,2.0 -2.0,3.0,-8.0 0.0,0.0,1.0", "-4.0,0.5,2.0 0.0,-1.0,0.0"},
	"float_min":   {"0.5,1.5,0.5", "0.5,1.5,1.5"},
	"float_max":   {"0.5,1.5,1.5", "0.5,1.5,0.5"},
	"float_abs":   {"-0.5,0.5", "-0.5,-0.5"},
	"float_sqrt":  {"2.25,1.5", "2.25,-1.5 -1.0,0.0"},
	"float_exp":   {"1.0,2.718282", "1.0,2.7 1000.0,1e308"},
	"float_ln":    {"2.0,0.693147", "0.0,-1e308 -1.0,0.0"},
	"float_log10": {"100.0,2.0", "100.0,3.0"},
	"float_log2":  {"8.0,3.0", "8.0,2.0"},
	"float_sin":   {"1.0,0.841471", "1.0,0.5"},
	"float_cos":   {"1.0,0.540302", "1.0,0.5"},
	"float_tan":   {"1.0,1.557408", "1.0,0.5"},
	"float_asin":  {"0.5,0.523599", "2.0,0.0"},
	"float_acos":  {"0.5,1.047198", "2.0,0.0"},
	"float_atan":  {"1.0,0.785398", "1.0,0.5"},
	"float_sinh":  {"1.0,1.175201", "1.0,0.5"},
	"float_cosh":  {"1.0,1.543081", "1.0,0.5"},
	"float_tanh":  {"1.0,0.761594", "1.0,0.5"},
	"float_asinh": {"1.0,0.881374", "1.0,0.5"},
	"float_acosh": {"2.0,1.316958", "0.5,0.0"},
	"float_atanh": {"0.5,0.549306", "1.0,1e308"},

	"fzn_on_restart_uniform_float": {"0.0,1.0,0.5", "0.0,1.0,1.5"},
}

func TestFloatBuiltins(t *testing.T) {
	var constraining []relation
	for _, r := range floatBuiltins {
		if r.name != "fzn_on_restart_sol_float" && r.name != "fzn_on_restart_last_val_float" {
			constraining = append(constraining, r)
		}
	}
	testVerdicts(t, constraining, floatVerdicts)
}

func TestFloatTolerances(t *testing.T) {
	for constraint, want := range map[string]bool{
		"float_lin_eq([0.1,0.2],[1.0,1.0],0.3)":           true,
		"float_lin_eq([1.0,-1.0],[1e9,1e9],500.0)":        true,
		"float_lin_eq([1.0,-1.0],[1e9,1e9],2000.0)":       false,
		"float_lin_lt([1.0,1.0,1.0],[1e20,-1.0,-1e20],0)": true,
		"float_lin_le([1e200],[-1e200],0.0)":              false,
		"float_le(0.0000005,0.0)":                         true,
		"float_le_reif(0.0000005,0.0,true)":               true,
		"float_le_reif(0.0000005,0.0,false)":              true,
		"float_le_reif(0.0,0.0,false)":                    false,
		"float_lt_reif(0.0,0.0000005,false)":              true,
		"float_ne(0.0,1e-300)":                            true,

		"float_ge(2.0,1.0)":                         true,
		"float_gt_reif(1.0,1.0,true)":               false,
		"float_lin_ge([2.0],[1.0],3.0)":             false,
		"float_lin_gt_imp([2.0],[2.0],3.0,true)":    true,
		"float_in(0.5,0.0,1.0)":                     true,
		"float_in_reif(0.5,0.0,1.0,false)":          false,
		"float_dom(1.5,[0.0,1.0,2.0,3.0])":          false,
		"float_dom_imp(2.5,[0.0,1.0,2.0,3.0],true)": true,
	} {
		if err := mustRead(t, "constraint "+constraint+";"+satisfy).Check(nil); (err == nil) != want {
			t.Errorf("%s should be %v", constraint, want)
		}
	}
}

func TestRoundings(t *testing.T) {
	bit := map[bool]int64{true: 1}
	for name, round := range map[string]func(float64) float64{"floor": math.Floor, "ceil": math.Ceil, "round": math.Round} {
		for x := -2.0; x <= 2; x += 0.25 {
			for n := int64(-3); n <= 3; n++ {
				m := mustRead(t, fmt.Sprintf("constraint float_%s(%.2f,%d);", name, x, n)+satisfy)
				values := []int64{FloatBits(float64(n)), bit[n >= 0], bit[n <= 0]}
				if err := m.Check(values[:m.NumVars()]); (err == nil) != (round(x) == float64(n)) {
					t.Errorf("%s(%v) = %d: %v", name, x, n, err)
				}
			}
		}
	}
}

const floatText = `set of float: s = 0.0..1.0 union {2.5};
var s: x :: output_var;
var float: y = x;
var -infinity..2.0: z = 1.5;
array [1..2] of var float: a :: output_array([1..2]) = [y,0.25];
constraint float_lin_le_reif([1.0,-0.5],a,2,true) :: defines_var(y);
solve :: float_search(a,0.001,input_order,indomain_split,complete) maximize y;`

const floatJSON = `{"variables":{"x":{"type":"float","domain":[[0,1],[2.5,2.5]]},"y":{"type":"float","rhs":"x"},
"z":{"type":"float","domain":[[-infinity,2.0]],"rhs":1.5}},"arrays":{"a":{"a":["y",0.25]}},
"constraints":[{"id":"float_lin_le_reif","args":[[1.0,-0.5],"a",2,true],"defines":"y"}],"output":["x","a"],
"solve":{"method":"maximize","objective":"y",
"ann":[{"id":"float_search","args":["a",0.001,"input_order","indomain_split","complete"]}]}}`

func TestFloatVariables(t *testing.T) {
	const want = `var x 0.0..1.0 union 2.5..2.5
var y -infinity..infinity = x
var z -infinity..2.0 = 1.5
array a [y,0.25]
float_lin_le_reif([1.0,-0.5],[y,0.25],2,true) defines 1
output x x
output a [y,0.25] [{1 2}]
solve max y float_search([y,0.25],0.001,input_order,indomain_split,complete)`
	for _, text := range []string{floatText, floatJSON} {
		m := mustRead(t, text)
		if got := dump(m); got != want || !m.HasFloats() {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
		for values, fault := range map[[3]float64]string{
			{1, 1, 1.5}:             "<nil>",
			{1.5, 1.5, 1.5}:         "x = 1.5 is outside its domain",
			{1, 0.5, 1.5}:           "y = 0.5, but it is declared equal to x",
			{1, math.NaN(), 1.5}:    "y = NaN is outside its domain",
			{1, 1, math.Inf(-1)}:    "z = -Inf is outside its domain",
			{2.5, 2.5, 1.500000001}: "is false",
		} {
			err := m.Check([]int64{FloatBits(values[0]), FloatBits(values[1]), FloatBits(values[2])})
			if !strings.HasSuffix(fmt.Sprint(err), fault) {
				t.Errorf("%v: got %v, want %s", values, err, fault)
			}
		}
	}
}

func TestFloatsReadBack(t *testing.T) {
	m := mustRead(t, "var float: x :: output_var;"+satisfy)
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.Float64().Draw(t, "x")
		var out strings.Builder
		NewPrinter(&out).Solution(m, []int64{FloatBits(x)})
		text, _, _ := strings.Cut(strings.TrimPrefix(out.String(), "x = "), ";")
		if back, err := strconv.ParseFloat(text, 64); err != nil || back != x || !strings.ContainsAny(text, ".e") {
			t.Fatalf("%v is printed as %s", x, text)
		}
	})
}

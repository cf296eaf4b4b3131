package flatzinc

import (
	"strings"
	"testing"
)

// standardVerdicts are by the first name of each global, and follow the
// definitions in MiniZinc's documentation.
var standardVerdicts = map[string]verdicts{
	"all_different_int":     {"[0,1,2] []", "[0,1,0]"},
	"alldifferent_except_0": {"[0,1,0]", "[1,0,1]"},
	"alldifferent_except":   {"[2,1,2],{2}", "[0,1,0],{2}"},

	"table_int":    {"[3,4],[1,2,3,4]", "[2,3],[1,2,3,4]"},
	"table_bool":   {"[true,false],[false,false,true,false]", "[false,true],[false,false,true,false]"},
	"regular":      {"[1,3],2,3,[2,0,0,0,0,1],1,{1}", "[1,2],2,3,[2,0,0,0,0,1],1,{1}"},
	"regular_set":  {"[5,7],2,5..7,[2,0,0,0,0,1],1,{1}", "[1,3],2,5..7,[2,0,0,0,0,1],1,{1}"},
	"cost_regular": {"[1,2],1,2,[1,1],1,{1},[3,4],7", "[1,1],1,2,[1,1],1,{1},[3,4],7"},
	"mdd":          {"[4,6],2,[1,2],2,[1,2],[{4},{6}],[2,0]", "[6,4],2,[1,2],2,[1,2],[{4},{6}],[2,0]"},

	"regular_nfa": {"[1,2],2,2,[1..2,{},{},{2}],1,{2}", "[2,2],2,2,[1..2,{},{},{2}],1,{2}"},

	"nvalue":           {"2,[5,1,5]", "3,[5,1,5]"},
	"sort":             {"[5,1,5],[1,5,5]", "[1,5,5],[5,1,5]"},
	"arg_sort_int":     {"[5,1,5],[2,1,3]", "[5,1,5],[2,3,1]"},
	"maximum_arg_int":  {"[1,5,5],2", "[1,5,5],3 [1,5,5],1"},
	"minimum_arg_int":  {"[5,1,1],2", "[5,1,1],3 [5,1,1],1"},
	"maximum_arg_bool": {"[F,T,true],2", "[F,T,true],3 [F,T,true],1"},
	"minimum_arg_bool": {"[T,F,false],2", "[T,F,false],3 [T,F,false],1"},

	"count":        {"[5,5,1],5,2", "[5,5,1],5,1"},
	"count_neq":    {"[5,5,1],5,1", "[5,5,1],5,2"},
	"count_leq":    {"[5,5],5,1 [5,5],5,2", "[5,5],5,3"},
	"count_lt":     {"[5,5],5,1", "[5,5],5,2 [5,5],5,3"},
	"count_geq":    {"[5,5],5,3 [5,5],5,2", "[5,5],5,1"},
	"count_gt":     {"[5,5],5,3", "[5,5],5,2 [5,5],5,1"},
	"at_least_int": {"1,[5,5],5 2,[5,5],5", "3,[5,5],5"},
	"at_most_int":  {"3,[5,5],5 2,[5,5],5", "1,[5,5],5"},
	"exactly_int":  {"2,[5,5],5", "1,[5,5],5 3,[5,5],5"},

	"global_cardinality":               {"[5,5,1],[5],[2]", "[5,5,1],[5],[1]"},
	"global_cardinality_closed":        {"[5,5,1],[5,1],[2,1]", "[5,5,1],[5],[2]"},
	"global_cardinality_low_up":        {"[5,5,1],[5],[1],[2]", "[5,5,1],[5],[0],[1] [5],[5],[2],[3] [5],[5],[1],[0]"},
	"global_cardinality_low_up_closed": {"[5,5],[5],[1],[2]", "[5,5,1],[5],[1],[2] [5,5],[5],[0],[1]"},
	"bin_packing":                      {"3,[0,7,0],[1,3,2]", "3,[0,0,7],[1,3,2]"},

	"lex_less_int":            {"[1,2],[2,1]", "[1,2],[1,2]"},
	"lex_lesseq_int":          {"[1,2],[1,2]", "[2,1],[1,2]"},
	"lex_less_bool":           {"[F,T],[T,F]", "[F,T],[false,true]"},
	"lex_lesseq_bool":         {"[F,T],[false,true]", "[T,F],[F,T]"},
	"value_precede_int":       {"2,1,[2,1]", "2,1,[1,2]"},
	"value_precede_chain_int": {"[2,1],[2,1]", "[2,1],[1,2]"},
	"seq_precede_chain_int":   {"[1,2]", "[2,1]"},

	"disjunctive":        {"[0,2],[2,1] [0,1],[2,0]", "[0,1],[2,1]"},
	"disjunctive_strict": {"[0,2],[2,1]", "[0,1],[2,0]"},
	"cumulative":         {"[0,1],[2,1],[1,2],3", "[0,1],[2,1],[1,2],2"},
	"diffn":              {"[0,2],[0,0],[2,1],[2,1]", "[0,1],[0,1],[2,0],[2,0]"},
	"diffn_nonstrict":    {"[0,1],[0,1],[2,0],[2,0]", "[0,1],[0,1],[2,1],[2,1]"},

	"circuit":          {"[2,3,1]", "[2,1,3]"},
	"subcircuit":       {"[2,1,3]", "[2,1,4,3]"},
	"inverse":          {"[2,3,1],[3,1,2]", "[2,3,1],[2,3,1]"},
	"bin_packing_load": {"[1,2],[2,1],[2,1]", "[1,2],[1,2],[2,1]"},
	"bin_packing_capa": {"[1,3],[2,1],[2,1]", "[1,3],[1,2],[2,1]"},
}

// isSatisfiable tries all values for the variables from x on, whose domains must be small.
func isSatisfiable(m *Model, values []int64, x Var) bool {
	if int(x) == len(values) {
		return m.Check(values) == nil
	}
	for _, r := range m.Variable(x).Domain {
		for values[x] = r.Min; values[x] <= r.Max; values[x]++ {
			if isSatisfiable(m, values, x+1) {
				return true
			}
		}
	}
	return false
}

func TestStandardNames(t *testing.T) {
	for name, g := range standardNamed {
		if strings.Contains(name, "float_") {
			continue // see TestFloatTolerances and TestRoundings
		}
		v := standardVerdicts[strings.Fields(g.names)[0]]
		for want, lists := range map[bool]string{true: v.holds, false: v.fails} {
			if lists == "" {
				t.Errorf("%s has no case that is %v", name, want)
			}
			for args := range strings.FieldsSeq(lists) {
				m := mustRead(t, "var bool: F = false; var bool: T = true; constraint "+name+"("+args+");"+satisfy)
				if isSatisfiable(m, make([]int64, m.NumVars()), 0) != want {
					t.Errorf("%s(%s) should be %v", name, args, want)
				}
			}
		}
	}
}

var standardFaults = []fault{
	{"constraint gecode_circuit(1,[1]);", `1:12: unknown constraint "gecode_circuit": this file was compiled for Gecode, so ` + recompileAdvice},
	{"constraint circuit([2,1]);", `1:12: unknown constraint "circuit": ` + recompileAdvice},
	{"constraint fzn_cumulative([1]);", "1:12: the number of arguments of fzn_cumulative must be 4, not 1"},
	{"constraint fzn_all_different_int(1);", "1:12: argument 1 of fzn_all_different_int must be array of var int, not int"},
	{"var 0..1: x; constraint fzn_circuit([x,0]);", "1:25: the values 0..1 cannot be positions in an array over 1..2"},
	{"constraint fzn_global_cardinality_low_up([1],[1],[1],[]);", "1:12: there are 1 lower bounds for 0 upper bounds"},
	{"constraint fzn_regular_set([1],1,{},[],1,{});", "1:12: the alphabet of an automaton must be a finite range"},
}

func TestStandardFaults(t *testing.T) { testFaults(t, standardFaults) }

func FuzzStandardNames(f *testing.F) {
	var readings []reading
	for name, v := range standardVerdicts {
		readings = append(readings, reading{input: "var bool: F; var bool: T; constraint fzn_" + name + "(" + strings.Fields(v.holds)[0] + ");" + satisfy})
	}
	fuzz(f, satisfy, readings, standardFaults)
}

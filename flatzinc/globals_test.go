package flatzinc

import (
	"fmt"
	"strings"
	"testing"
)

var globalVerdicts = map[string]verdicts{
	"regsat_all_different": {"[],{} [3,1,2],{} [0,1,0],{0}", "[1,2,1],{} [0,1,1],{0}"},
	"regsat_inverse":       {"[],1,[],5 [6,7,5],0,[2,0,1],5", "[6,7,5],0,[1,2,0],5 [1],1,[1,1],1 [1,1],1,[1],1 [M],1,[1],-M"},
	"regsat_circuit":       {"[],1 [2,1],1 [0,1,-1],-1", "[1],1 [2,1,3],1 [2,1,4,3],1 [2,3,2],1 [1,0],1"},
	"regsat_subcircuit":    {"[],1 [0,1],0 [3,2,1],1", "[2,1,4,3],1 [2,2],1 [1,1],1 [2,3,2],1 [2],1"},

	"regsat_connected": {"[],[],[],[],[],0 [3],[2],[false,true,true],[true],[4],4 [1],[2],[false,true],[false],[4],0",
		"[],[],[true,true],[],[],0 [1],[2],[true,false],[true],[0],0 [1],[2],[true,true],[true],[4],3 [],[],[],[],[],-1"},
	"regsat_rooted": {"[2],[3],[false,true,true],[true],[4],5 [],[],[false],[],[],0",
		"[3],[2],[false,true,true],[true],[0],0 [1,1,1,1],[1,1,1,1],[true],[true,true,true,true],[M,M,M,M],M"},
	"regsat_dag": {"[],[],[],[] [1,1],[2,2],[true,true],[true,true] [1,2],[2,1],[true,true],[true,false]",
		"[1],[1],[true],[true] [1,2],[2,1],[true,true],[true,true] [1],[2],[false,true],[true]"},
	"regsat_forest": {"[],[],[],[] [1,3],[2,2],[true,true,true],[true,true]",
		"[1],[1],[true],[true] [1,1],[2,2],[true,true],[true,true] [1],[2],[true,false],[true]"},

	"regsat_table": {"[3,4],[1,2,3,4] [M],[M]", "[2,3],[1,2,3,4] [1,4],[1,2,3,4] [1],[]"},
	"regsat_regular": {"[],0,2,[1,2,0,1],1,{1} [0,1,1],0,2,[1,2,0,1],1,{1}",
		"[1],0,2,[1,2,0,1],1,{1} [1,0],0,2,[1,2,0,1],1,0..2 [2],0,2,[1,2,0,1],1,1..2"},
	"regsat_cost_regular": {"[1,2,2],1,2,[1,2,0,1],1,{1},[1,10,100,1000],1011 [],1,1,[1],1,{1},[5],0",
		"[1,2],1,2,[1,2,0,1],1,{1},[1,10,100,1000],11 [1,1,1,1],1,1,[1],1,{1},[M],0"},
	"regsat_mdd": {"[2,7],[1,1,2,3],[1..2,2..3,{5},{7}],[2,3,0,0]",
		"[1,7],[1,1,2,3],[1..2,2..3,{5},{7}],[2,3,0,0] [1],[1,2],[{1},{1}],[2,0] [],[],[],[]"},
	"regsat_regular_nfa": {"[0,1],0,2,[1..2,{},{},{2}],1,{2} [],0,1,[{}],1,{1}",
		"[1,1],0,2,[1..2,{},{},{2}],1,{2} [0,1],0,2,[1..2,{},{},{2}],1,{1} [2],0,2,[1..2,{},{},{2}],1,1..2"},

	"regsat_nvalue":   {"[],0 [5,M,5],2", "[],1 [5,M,5],1 [5,M,5],3"},
	"regsat_arg_max":  {"[1,M,M],0,1 [4],-3,-3", "[],1,1 [1,M,M],0,2 [1,M,M],0,0 [4],-M,M"},
	"regsat_arg_min":  {"[1,-M,-M],0,1", "[],1,0 [1,-M,-M],0,2 [1,-M,-M],0,0"},
	"regsat_sort":     {"[],[] [5,1,5],[1,5,5]", "[5,1,5],[1,1,5] [5,1],[5,1]"},
	"regsat_arg_sort": {"[],1,[] [5,1,5],0,[1,0,2]", "[5,1,5],0,[1,2,0] [5,1,5],1,[1,0,2] [5,5],1,[1,1]"},

	"regsat_count_eq": {"[5,6,5],5,2 [],5,0", "[5,6,5],5,1 [5,6,5],5,3"},
	"regsat_count_ne": {"[5],5,0 [5],5,2", "[5],5,1"},
	"regsat_count_le": {"[5],5,1 [5],5,2", "[5],5,0"},
	"regsat_count_lt": {"[5],5,2", "[5],5,1 [5],5,0"},
	"regsat_count_ge": {"[5],5,1 [5],5,0", "[5],5,2"},
	"regsat_count_gt": {"[5],5,0", "[5],5,1 [5],5,2"},

	"regsat_global_cardinality": {"[5,6,5,7],[5,8,6,5],[2,0,1,2] [1],[],[]", "[5,6,5],[5,6],[2,2] [],[5],[1]"},
	"regsat_bin_packing_load": {"[7,0,3],0,[0,2,0],[2,3,5] [],1,[],[]",
		"[7,1,3],0,[0,2,0],[2,3,5] [6],1,[1,1],[2,5] [0],1,[2],[0] [-1],1,[],[] [0],1,[1,1,1,1],[M,M,M,M]"},

	"regsat_lex_less":            {"[1,9],[2,0] [1],[1,0] [],[1]", "[1,2],[1,2] [1,0],[1] [],[] [2],[1,5]"},
	"regsat_lex_lesseq":          {"[1,2],[1,2] [],[] [1,9],[2]", "[1,0],[1] [1,3],[1,2]"},
	"regsat_value_precede_chain": {"[4,2,3],[9,4,2,4] [],[1] [1,1],[2]", "[4,2],[2,4] [4,2,3],[4,3,2] [4,2],[2] [1,1],[1,1]"},
	"regsat_seq_precede_chain":   {"[] [-5,1,0,2,1,3]", "[2] [1,3,2] [-1,0,2]"},

	"regsat_disjunctive": {"[0,2],[2,1],[true,true] [0,1],[2,0],[true,true] [0,0],[1,1],[true,false]",
		"[0,1],[2,1],[true,true] [0],[-1],[false] [M,M],[M,M],[true,true]"},
	"regsat_disjunctive_strict": {"[0,2,0],[2,0,0],[true,true,true]", "[0,1],[2,0],[true,true] [0],[-1],[true]"},
	"regsat_cumulative": {"[0,1,2],[2,2,2],[true,true,true],[1,2,1],3 [0,0],[0,1],[true,false],[9,9],0",
		"[0,1],[2,2],[true,true],[1,2],2 [],[],[],[],-1 [0],[-1],[true],[0],0 [0],[0],[true],[-1],0 [M,M],[M,M],[true,true],[M,M],M"},
	"regsat_diffn":           {"[0,1],[0,2],[2,2],[2,2] [0,0],[0,1],[2,-1],[2,1]", "[0,1],[0,1],[2,2],[2,2] [0,1],[0,1],[2,0],[2,0]"},
	"regsat_diffn_nonstrict": {"[0,1],[0,1],[2,0],[2,1] [2,0],[0,0],[1,2],[1,1]", "[0,1],[0,1],[2,2],[2,2]"},
}

func TestGlobals(t *testing.T) {
	var globals []relation
	for _, f := range families {
		if strings.HasPrefix(f.relations[0].name, "regsat_") {
			globals = append(globals, f.relations...)
		}
	}
	testVerdicts(t, globals, globalVerdicts)
}

func TestMisshapenGlobals(t *testing.T) {
	for call, want := range map[string]string{
		"regsat_table([1,2],[1,2,3])":                "3 values do not make rows of 2",
		"regsat_rooted([1],[2],[true],[true],[0],0)": "an edge ends at 2, which is not in 1..1",
		"regsat_table([],[])":                        "0 values do not make rows of 0",
		"regsat_regular([1],1,0,[],1,{})":            "0 transitions do not make rows of 0",
		"regsat_regular([1],1,2,[1,1,1],1,{})":       "3 transitions do not make rows of 2",
		"regsat_regular([1],1,1,[1],2,{})":           "the start state 2 is not in 1..1",
		"regsat_regular([1],1,1,[2],1,{})":           "a transition leads to 2",
		"regsat_cost_regular([1],1,1,[1],1,{},[],0)": "argument 7 has length 0",
		"regsat_regular_nfa([1],1,1,[0..1],1,{})":    "a transition leads to 0, which is not in 1..1",
		"regsat_sort([1],[])":                        "argument 2 has length 0",
		"regsat_arg_sort([1],1,[])":                  "argument 3 has length 0",
		"regsat_mdd([1],[1],[{1}],[])":               "argument 4 has length 0",
		"regsat_bin_packing_load([1],1,[1],[-2])":    "argument 4 has the negative element -2",
		"regsat_cumulative([1],[1],[true],[],1)":     "argument 4 has length 0",
	} {
		_, err := Read(strings.NewReader("constraint "+call+";"+satisfy), "f")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", call, err, want)
		}
	}
}

// No variable could take the last index, and a verdict would rest on that.
func TestIndicesBeyondTheValuesAreRefused(t *testing.T) {
	for _, call := range []string{
		"regsat_circuit([x,y],%d)", "regsat_subcircuit([x,y],%d)", "regsat_inverse([x,y],1,[y,x],%d)",
		"regsat_regular([x],%d,2,[0,1],1,{1})", "regsat_bin_packing_load([x,y],%d,[x],[1])",
	} {
		for first, refused := range map[int64]bool{MaxValue - 1: false, MaxValue: true} {
			text := fmt.Sprintf("var int: x; var int: y; constraint "+call+"; solve satisfy;", first)
			_, err := Read(strings.NewReader(text), "m.fzn")
			if (err != nil) != refused || refused && !strings.Contains(err.Error(), "beyond 2^62") {
				t.Errorf("%s: error %v", text, err)
			}
		}
	}
}

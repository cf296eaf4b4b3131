package run

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"regsat/solver"
	"regsat/translate"
)

// In priced the cost is discrete, and the rate is continuous.
const (
	priced = `var 1..4: n; var float: x; var float: cost :: output_var;
		constraint int2float(n,x); constraint float_times(1.95,x,cost);`
	rated = priced + "var 0.0..1.0: rate :: output_var; constraint float_lin_le([1.0,4.0],[cost,rate],4.95);"
)

func TestFloatRuns(t *testing.T) {
	const (
		roots = `var 1..2: a; var 1..20000: b; var float: x; var float: y; var float: q :: output_var; constraint int_lin_eq([1,1],[a,b],6);
			constraint int2float(a,x); constraint int2float(b,y); constraint float_div(x,y,q);`
		recall = `var 0.0..9.0: y :: output_var; var 0.0..9.0: last; var 1..5: status; var bool: first; var bool: later; var 0..2: k;
			var float: z; constraint int2float(k,z); constraint float_le(z,y);
			constraint fzn_on_restart_status(status); constraint fzn_on_restart_sol_float(y,last);
			constraint int_eq_reif(status,1,first); constraint bool_not(first,later);
			constraint float_eq_imp(y,0.1,first); constraint float_lin_eq_imp([1.0,-1.0],[y,last],1.25,later);`
	)
	for _, c := range []struct {
		job             Job
		model           string
		want            []string
		status, warning string
	}{
		{Job{}, priced + "solve maximize cost;", []string{"7.8"}, optimal, ""},
		{Job{Engine: solver.SAT}, priced + "solve maximize cost;", []string{"7.8"}, optimal, ""},
		{Job{All: true}, priced + "solve :: float_search([cost],0.1,input_order,indomain_max,complete) satisfy;",
			[]string{"7.8", "5.85", "3.9", "1.95"}, optimal, ""},
		{Job{}, priced + "solve :: warm_start([cost],[5.85]) satisfy;", []string{"5.85"}, "", ""},
		{Job{}, rated + "solve maximize rate;", []string{"1.95 0.75"}, optimal, ""},
		{Job{}, rated + "solve :: warm_start([rate],[0.5]) maximize rate;", []string{"1.95 0.75"}, optimal, ""},
		{Job{}, rated + "solve :: goal_hierarchy([max_goal(cost),max_goal(rate)]) satisfy;", []string{"3.9 0.2625"}, optimal, ""},
		{Job{}, rated + "solve :: goal_hierarchy([max_goal(cost)]) minimize rate;", []string{"3.9 0.0"}, optimal, ""},
		{Job{All: true}, rated + "constraint float_le(0.75,rate); solve satisfy;", []string{"1.95 0.75"}, "", "rate is continuous"},
		{Job{All: true}, roots + "solve :: int_search([a],input_order,indomain_min,complete) satisfy;", []string{"0.2", "0.5"}, optimal, ""},
		{Job{}, `var int: a; var 4611686018427387904..infinity: b :: output_var; var float: x; var float: y; constraint int_lin_eq([1,-1],[a,b],-1);
			constraint int2float(a,x); constraint int2float(b,y); constraint float_lt(x,y); solve satisfy;`, []string{"4611686018427387904"}, "", ""},
		{Job{}, "var 1.0..infinity: x; var float: z;\nconstraint float_exp(x,z); constraint float_le(200.0,x); solve satisfy;",
			nil, "=====UNKNOWN=====", "2:12: float_exp"},
		{Job{All: true}, recall + "solve maximize k;", []string{"0.1", "1.35", "2.6"}, optimal, ""},
	} {
		tr := transcribe(t, c.job, c.model)
		warnings := strings.Join(tr.warnings, "")
		if tr.err != nil || !slices.Equal(tr.solutions, c.want) || tr.status != c.status ||
			!strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%s\ngot %+v, want %v", c.model, tr, c.want)
		}
	}
}

func TestAnnotationsChooseContinuousValues(t *testing.T) {
	const (
		plane  = "var 0.0..10.0: x :: output_var; var 0.0..10.0: y :: output_var;"
		budget = plane + "constraint float_lin_le([1.0,2.0],[x,y],12.0);"
		either = budget + `var bool: low; var bool: high; constraint bool_clause([low,high],[]);
			constraint float_le_imp(x,2.0,low); constraint float_le_imp(5.0,x,high);`
		curve = plane + "constraint float_times(x,y,12.0);"
	)
	search := func(vars, choice string) string {
		return fmt.Sprintf("solve :: float_search([%s],0.001,input_order,%s,complete) ", vars, choice)
	}
	for model, want := range map[string]string{
		budget + search("x,y", "indomain_max") + "satisfy;":                                  "10.0 1.0",
		budget + search("y,x", "indomain_reverse_split") + "satisfy;":                        "0.0 6.0",
		budget + search("x,y", "indomain_middle") + "satisfy;":                               "5.0 3.5",
		budget + "constraint float_lt(1.0,x);" + search("x,y", "indomain_min") + "satisfy;":  "1.000001 0.0",
		budget + "constraint float_le(x,4.0);" + search("y", "indomain_max") + "maximize x;": "4.0 4.0",
		budget + "solve :: warm_start([x,y],[1.25,2.5]) satisfy;":                            "1.25 2.5",
		budget + "solve :: warm_start([x,y],[8.0,9.0]) satisfy;":                             "8.0 2.0",
		either + search("x,y", "indomain_max") + "satisfy;":                                  "10.0 1.0",
		either + search("x,y", "indomain_split") + "satisfy;":                                "0.0 0.0",
		either + "solve :: warm_start([x,y],[6.5,0.5]) satisfy;":                             "6.5 0.5",
		either + "solve :: warm_start([x,y],[1.5,0.5]) satisfy;":                             "1.5 0.5",
		curve + "solve :: warm_start([y],[2.5]) satisfy;":                                    "4.8 2.5",
		curve + search("x", "indomain_max") + "satisfy;":                                     "10.0 1.2",
		curve + search("x", "indomain_min") + "satisfy;":                                     "1.2 10.0",
	} {
		tr := transcribe(t, Job{}, model)
		if tr.err != nil || len(tr.warnings) > 0 || !slices.Equal(tr.solutions, []string{want}) {
			t.Errorf("%s\ngot %+v, want %v", model, tr, want)
		}
	}
}

// MiniZinc makes 0.2999999999999545 of x + 1000.0 <= 1000.3, in a row or in a bound.
func TestComputedConstantsDoNotRefuteNonlinearModels(t *testing.T) {
	const product = "var 0.3..9.0: x :: output_var; var 1.0..9.0: y :: output_var; %s constraint float_times(x,y,z); %s solve satisfy;"
	for _, model := range []string{
		fmt.Sprintf(product, "var 0.0..0.2999999999999545: z;", ""),
		fmt.Sprintf(product, "var float: z;", "constraint float_lin_le([1.0,1.0],[z,x],0.5999999999999091);"),
		fmt.Sprintf(product, "var float: z;", "constraint float_lin_le([1.0,-0.2999999999999545],[z,y],0.0);"),
	} {
		tr := transcribe(t, Job{}, model)
		if tr.err != nil || len(tr.solutions) != 1 || !strings.HasPrefix(tr.solutions[0], "0.3 ") {
			t.Errorf("%s\ngot %+v, want x = 0.3", model, tr)
		}
	}
}

func floatJob(model string, out *bytes.Buffer) Job {
	return Job{File: "-", Stdin: strings.NewReader(model), Stdout: out, Stderr: out}
}

func TestContinuousVariablesAreRefusedByName(t *testing.T) {
	const model, cause = rated + "solve satisfy;", " cannot take continuous variables, and rate is one"
	for feature, err := range map[string]error{
		"a proof":          transcribe(t, Job{Proof: t.TempDir() + "/proof"}, model).err,
		"the engine dpl":   transcribe(t, Job{Engine: solver.DPL}, model).err,
		"--encoding eager": transcribe(t, Job{Encoding: translate.Eager}, model).err,
		"the export":       floatJob(model, new(bytes.Buffer)).Export(SMTLIA),
		"the backbone":     floatJob(model, new(bytes.Buffer)).Backbone(context.Background(), false),
	} {
		if !strings.HasSuffix(fmt.Sprint(err), feature+cause) {
			t.Errorf("%s: got %v", feature, err)
		}
	}
}

func TestExportNamesTheScale(t *testing.T) {
	var out bytes.Buffer
	err := floatJob(priced+"solve satisfy;", &out).Export(MVL)
	if err != nil || !strings.Contains(out.String(), "cost*20/39") {
		t.Errorf("got %v and\n%s", err, &out)
	}
}

package run

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// counter has y = 0 in the first run, and one more in each later one, up to 5.
const counter = `
	var 1..5: status :: output_var; var 0..5: y :: output_var; var -1..4: x :: output_var;
	var bool: start; var bool: later; var bool: done; var 0..5: last;
	constraint fzn_on_restart_status(status);
	constraint fzn_on_restart_last_val_int(y, last);
	constraint int_eq_reif(status, 1, start);
	constraint bool_not(start, later);
	constraint int_eq_imp(y, 0, start);
	constraint int_lin_eq_imp([1,-1], [y,last], 1, later);
	`

const raiseX = "solve :: int_search([x], input_order, indomain_min, complete) maximize x;"

func TestOnRestart(t *testing.T) {
	for _, test := range []struct{ name, model, solutions, status, warning string }{
		{"last_val and status", counter + raiseX, "1 0 -1,4 1 0,4 2 1,4 3 2,4 4 3,4 5 4", optimal, ""},

		// The runs with y = 1 and y = 2 are refuted at once, and still advance the counter.
		{"refuted runs", counter + "constraint int_lin_le([3,-1], [x,y], -3);" + raiseX, "1 0 -1,3 3 0", optimal, ""},

		{"complete in a solution", strings.Replace(counter, "var bool: done;", "var bool: done; var bool: notYet;", 1) + `
			constraint fzn_on_restart_complete(done);
			constraint int_le_imp(x, 1, notYet);
			constraint bool_clause([notYet, done], []);` + raiseX,
			"1 0 -1,4 1 0,4 2 1,4 3 2", optimal, ""},

		// From y = 3 on, nothing is better. That is no verdict, but the model makes it one.
		{"complete after a refutation", counter + `
			constraint int_lin_le([1,1], [x,y], 3);
			constraint int_eq_reif(status, 3, done);
			constraint fzn_on_restart_complete(done);` + raiseX,
			"1 0 -1,4 1 0,4 2 1", optimal, ""},
		{"no verdict without complete", counter + "constraint int_lin_le([1,1], [x,y], 3);" + raiseX,
			"1 0 -1,4 1 0,4 2 1", "", "no verdict"},

		{"sol", `
			var 1..3: x :: output_var; var 0..3: y :: output_var; var bool: odd; var bool: wasOdd :: output_var;
			constraint int_ne_reif(x, 2, odd);
			constraint fzn_on_restart_sol_int(x, y);
			constraint fzn_on_restart_sol_bool(odd, wasOdd);
			solve :: int_search([x, y], input_order, indomain_min, complete)
			      :: bool_search([wasOdd], input_order, indomain_min, complete) maximize x;`,
			"1 0 false,2 1 true,3 2 false", optimal, ""},

		// Nothing else looks at the old value, and the presolve would fix it to suit x.
		{"the presolve keeps the targets", `
			var 0..9: x :: output_var; var 0..9: old;
			constraint fzn_on_restart_sol_int(x, old);
			constraint int_lin_le([1,-1], [x,old], 2);
			constraint int_le(x, 8);
			solve :: seq_search([warm_start([x], [1]), int_search([x], input_order, indomain_max, complete)]) maximize x;`,
			"1,3,5,7,8", optimal, ""},

		{"a true refutation", counter + "constraint int_lt(x, y); constraint int_lt(y, x);" + raiseX, "", unsatisfiable, ""},
		{"complete without a solution", `
			var 1..5: status; var bool: done;
			constraint fzn_on_restart_status(status);
			constraint fzn_on_restart_complete(done);
			constraint int_eq_reif(status, 3, done);
			constraint int_ge(status, 4);
			solve satisfy;`, "", "=====UNKNOWN=====", "no verdict"},

		// A solution may come again under another status, but not under the same.
		{"an enumeration ends", `
			var 1..5: status; var 1..3: x :: output_var;
			constraint fzn_on_restart_status(status);
			constraint int_lin_ne([1,1], [status,x], 5);
			solve :: int_search([x], input_order, indomain_min, complete) satisfy;`, "1,2,3,1,3", "", "no verdict"},
	} {
		tr := transcribe(t, Job{All: true}, test.model)
		got := strings.Join(tr.solutions, ",")
		warned := test.warning == "" && len(tr.warnings) == 0 || test.warning != "" && tr.warnsOnceOf(test.warning)
		if tr.err != nil || got != test.solutions || tr.status != test.status || !warned {
			t.Errorf("%s: got %+v, want %s and %q", test.name, tr, test.solutions, test.status)
		}
	}
}

func TestOnRestartBindsEverySearch(t *testing.T) {
	for _, job := range []Job{{Free: true, All: true}, {Workers: 3, All: true}} {
		tr := transcribe(t, job, counter+"constraint int_lt(x, y); constraint int_lin_le([1,-1], [y,x], 1);"+raiseX)
		if got := strings.Join(tr.solutions, ","); got != "1 0 -1,4 1 0,4 2 1,4 3 2,4 4 3,4 5 4" || tr.status != optimal {
			t.Errorf("%+v: got %+v", job, tr)
		}
	}
}

func TestUniformOnRestart(t *testing.T) {
	const model = "var int: r :: output_var; constraint fzn_on_restart_uniform_int(-1, 2, r); solve satisfy;"
	tr := transcribe(t, Job{Limit: 400}, model)
	counts := map[string]int{}
	for _, s := range tr.solutions {
		counts[s]++
	}
	for _, value := range []string{"-1", "0", "1", "2"} {
		if counts[value] < 70 || len(counts) != 4 {
			t.Errorf("drew %v", counts)
		}
	}
	if !slices.Equal(tr.solutions, transcribe(t, Job{Limit: 400}, model).solutions) {
		t.Error("one seed gives two searches")
	}
	if slices.Equal(tr.solutions, transcribe(t, Job{Limit: 400, Seed: 1}, model).solutions) {
		t.Error("two seeds give one search")
	}
}

// pigeons returns variables and constraints that put eight pigeons into seven holes if hard is true.
func pigeons() (text string) {
	for i := range 8 {
		text += fmt.Sprintf("var 1..7: p%d;\n", i)
	}
	for i := range 8 {
		for j := range i {
			text += fmt.Sprintf("constraint int_ne_imp(p%d, p%d, hard);\n", i, j)
		}
	}
	return text
}

func TestRunThatIsCutShort(t *testing.T) {
	model := "var 1..5: status :: output_var; var bool: hard;\n" + pigeons() +
		"constraint fzn_on_restart_status(status); constraint int_eq_reif(status, 1, hard);"
	for solve, want := range map[string]string{"solve :: restart_constant(5) satisfy;": "2", "solve satisfy;": "3"} {
		if tr := transcribe(t, Job{}, model+solve); tr.last() != want {
			t.Errorf("%s got %+v, want the status %s", solve, tr, want)
		}
	}
}

// Every run is refuted by its random value, so only a run without one can end the search.
func TestRandomRunsEndInAProof(t *testing.T) {
	tr := transcribe(t, Job{}, "var 0..1: x :: output_var; var 1..1000000: r; var bool: hard;\n"+pigeons()+`
		constraint fzn_on_restart_uniform_int(1, 1000000, r);
		constraint bool2int(hard, x);
		constraint int_lin_le([1000000,1], [x,r], 1000001);
		solve maximize x;`)
	if tr.last() != "0" || tr.status != optimal {
		t.Errorf("got %+v", tr)
	}
}

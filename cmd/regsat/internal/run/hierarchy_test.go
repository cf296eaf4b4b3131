package run

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"regsat/solver"
	"regsat/solver/signed"
	"regsat/translate"
)

func TestHierarchyAgainstBruteForce(t *testing.T) {
	jobs := []Job{
		{}, {Free: true}, {Intermediate: true}, {Intermediate: true, Free: true, Workers: 2},
		{Encoding: translate.Eager}, {Engine: solver.SAT}, {Engine: solver.DPL, Intermediate: true},
	}
	r := rand.New(rand.NewPCG(2, 2))
	for i := range 280 {
		p := newPuzzle(r)
		order := r.Perm(5)
		var goals []string
		signs := make([]int64, 5)
		for _, x := range order {
			kind := r.IntN(4)
			signs[x] = []int64{1, -1}[kind%2]
			goals = append(goals, fmt.Sprintf("%s(%c)", []string{"min_goal", "max_goal", "int_min_goal", "int_max_goal"}[kind], 'a'+x))
		}
		model := p.text + "solve :: goal_hierarchy([" + strings.Join(goals, ",") + "])"
		if r.IntN(2) == 0 {
			model += " :: int_search([a,b,c,d], first_fail, indomain_median, complete)"
		}
		model += " satisfy;"

		want, status := "", unsatisfiable
		if len(p.solutions) > 0 {
			status = optimal
			want = show(slices.MinFunc(p.solutions, func(u, v []int64) int {
				for _, x := range order {
					if u[x] != v[x] {
						return int(signs[x] * (u[x] - v[x]))
					}
				}
				return 0
			}))
		}
		job := jobs[i%len(jobs)]
		tr := transcribe(t, job, model)
		if tr.err != nil || tr.last() != want || tr.status != status || !job.streams() && len(tr.solutions) > 1 {
			t.Fatalf("%+v: got %+v, want %s, on\n%s", job, tr, want, model)
		}
	}
}

const budget = `
	var 0..9: a :: output_var; var 0..9: b :: output_var; var bool: small :: output_var;
	constraint int_lin_le([1,1], [a,b], 12);
	constraint int_le_reif(a, 4, small);
	solve :: int_search([a, b], input_order, indomain_min, complete) :: `

const twoGoals = budget + "goal_hierarchy([int_max_goal(a), int_max_goal(b)]) satisfy;"

func TestKindsOfGoal(t *testing.T) {
	for _, test := range []struct{ model, last, status string }{
		{twoGoals, "9 3 false", optimal},
		{budget + "goal_hierarchy([sat_goal(small), max_goal(a), max_goal(b)]) satisfy;", "4 8 true", optimal},
		{budget + "goal_hierarchy([min_goal(small), max_goal(b)]) satisfy;", "5 7 false", optimal},
		{budget + "goal_hierarchy([min_goal(3), float_max_goal(1.5), sat_goal(false), max_goal(b)]) satisfy;", "0 9 true", optimal},
		{budget + "goal_hierarchy([max_goal(a), min_goal(a), max_goal(b)]) satisfy;", "9 3 false", optimal},
		{budget + "seq_search([goal_hierarchy([max_goal(a), max_goal(b)])]) satisfy;", "9 3 false", optimal},
		{budget + "goal_hierarchy([max_goal(a)]) maximize b;", "3 9 true", optimal},
		{budget + "goal_hierarchy([]) satisfy;", "0 0 true", ""},
		{`var -4611686018427387904..4611686018427387904: a :: output_var; var int: b :: output_var; var int: c :: output_var;
		  constraint int_lin_le([1,1], [a,b], 7); constraint int_le(b, c);
		  solve :: goal_hierarchy([max_goal(a), max_goal(b), min_goal(c)]) satisfy;`,
			"4611686018427387904 -4611686018427387897 -4611686018427387897", optimal},

		// Only the limit of 2^62 stops b, so there is no verdict.
		{`var 0..9: a :: output_var; var int: b; var 0..9: c :: output_var;
		  solve :: goal_hierarchy([max_goal(a), max_goal(b), max_goal(c)]) satisfy;`, "9 9", ""},
	} {
		if tr := transcribe(t, Job{}, test.model); tr.err != nil || tr.last() != test.last || tr.status != test.status {
			t.Errorf("got %+v, want %s and %q, on\n%s", tr, test.last, test.status, test.model)
		}
	}
}

// The tenth solution is optimal in a, and the thirteenth in b too.
func TestUnfinishedHierarchyHasNoVerdict(t *testing.T) {
	for limit := int64(9); limit <= 12; limit++ {
		if tr := transcribe(t, Job{Limit: limit}, budget+"goal_hierarchy([int_max_goal(b)]) maximize a;"); len(tr.solutions) != int(limit) || tr.status != "" {
			t.Errorf("-n %d: got %+v", limit, tr)
		}
	}

	// The time runs out in the second level.
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result := make(chan solver.Result, 1)
	record(Job{}, twoGoals, func(job Job) error {
		return job.run(t.Context(), func(_ context.Context, f *signed.Formula, opts solver.Options, _ func(solver.Solution) bool) (solver.Result, error) {
			r, err := solver.Solve(ctx, f, opts, func(s solver.Solution) bool {
				if s.Objective == 9 {
					cancel()
				}
				return true
			})
			result <- r
			return r, err
		})
	})
	if r := <-result; r.Status != solver.Satisfiable {
		t.Errorf("got %+v", r)
	}
}

func TestWhatCannotFollowSaysSo(t *testing.T) {
	for name, model := range map[string]string{"goal_hierarchy": twoGoals, "on_restart": counter + "solve satisfy;"} {
		if tr := transcribe(t, Job{Proof: os.DevNull}, model); tr.err == nil || !strings.Contains(tr.err.Error(), name) {
			t.Errorf("a proof: got %+v, want an error about %s", tr, name)
		}
		if tr := record(Job{}, model, func(job Job) error { return job.Export(MVL) }); tr.err != nil || !tr.warnsOnceOf(name) {
			t.Errorf("an export: got %+v, want a warning about %s", tr, name)
		}
		if tr := record(Job{}, model, func(job Job) error { return job.Backbone(t.Context(), false) }); tr.err != nil || !tr.warnsOnceOf(name) {
			t.Errorf("a backbone: got %+v, want a warning about %s", tr, name)
		}
	}
	if tr := transcribe(t, Job{Engine: solver.SAT}, counter+"solve satisfy;"); tr.err == nil || !strings.Contains(tr.err.Error(), "on_restart") {
		t.Errorf("another engine: got %+v", tr)
	}
}

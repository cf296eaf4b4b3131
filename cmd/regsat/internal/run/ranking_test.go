package run

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"regsat/solver"
	"regsat/solver/signed"
)

// The goals are e, which is the cost of a puzzle, and then its four variables.
// With fewer outputs, one output has several costs.
func TestAllSolutionsEndWithTheOptimum(t *testing.T) {
	jobs := []Job{{All: true}, {All: true, Free: true, Workers: 2}, {Limit: 1000}, {All: true, Engine: solver.SAT}}
	r := rand.New(rand.NewPCG(3, 3))
	for i := range 48 {
		p := newPuzzle(r)
		outputs := []int{5, 4, 2}[i%3]
		for _, name := range "abcde"[outputs:] {
			p.text = strings.Replace(p.text, fmt.Sprintf("%c :: output_var", name), string(name), 1)
		}
		model := p.text + "solve :: goal_hierarchy([min_goal(e), min_goal(a), min_goal(b), min_goal(c), min_goal(d)]) satisfy;"
		var all []string
		for _, s := range p.solutions {
			all = append(all, show(s[:outputs]))
		}
		slices.Sort(all)
		best, status := "", unsatisfiable
		if len(all) > 0 {
			status = optimal
			best = show(slices.MinFunc(p.solutions, func(u, v []int64) int { return int(u[4] - v[4]) })[:outputs])
		}
		job := jobs[i%len(jobs)]
		tr := transcribe(t, job, model)
		eachOnce := slices.Equal(slices.Sorted(slices.Values(tr.solutions)), slices.Compact(all))
		if tr.err != nil || !eachOnce || tr.last() != best || tr.status != status {
			t.Fatalf("%+v: got %+v, want %s last, on\n%s", job, tr, best, model)
		}
	}
}

const (
	tenValues  = "var 0..9: a :: output_var; var 0..9: b; constraint int_lin_eq([1,1], [a,b], 9);"
	upwards    = "solve :: int_search([a], input_order, indomain_min, complete) :: "
	shownGoal  = tenValues + upwards + "goal_hierarchy([min_goal(a)]) satisfy;"
	hiddenGoal = tenValues + upwards + "goal_hierarchy([min_goal(b)]) satisfy;"
)

func TestStoppedEnumerationEndsWithTheBest(t *testing.T) {
	for model, want := range map[string][]string{shownGoal: {"1", "2", "0"}, hiddenGoal: {"0", "1", "9"}} {
		if tr := transcribe(t, Job{Limit: 3}, model); !slices.Equal(tr.solutions, want) || tr.status != "" {
			t.Errorf("-n 3: got %+v, want %v", tr, want)
		}
		if tr := transcribe(t, Job{Limit: 1}, model); !slices.Equal(tr.solutions, want[2:]) || tr.status != "" {
			t.Errorf("-n 1: got %+v, want %v", tr, want[2:])
		}

		// The time runs out after a = 1, in a solver that does not notice.
		ctx, cancel := context.WithCancel(t.Context())
		stuck := func(_ context.Context, f *signed.Formula, opts solver.Options, yield func(solver.Solution) bool) (solver.Result, error) {
			found := 0
			return solver.Solve(ctx, f, opts, func(s solver.Solution) bool {
				more := yield(s)
				found++
				if opts.All && found == 2 {
					cancel()
					<-t.Context().Done()
				}
				return more
			})
		}
		var ending string
		job := Job{All: true, Ending: func(text []byte) error {
			ending = string(text)
			return nil
		}}
		tr := record(job, model, func(job Job) error { return job.run(ctx, stuck) })
		if tr.last() != want[2] || tr.status != "" || ending != "a = "+want[2]+";\n----------\n" {
			t.Errorf("stopped: got %+v and the ending %q, want %s last", tr, ending, want[2])
		}
	}
}

func TestEnumerationWithAnUnboundedGoalHasNoVerdict(t *testing.T) {
	tr := transcribe(t, Job{All: true}, "var 0..2: a :: output_var; var int: b; solve :: goal_hierarchy([max_goal(b)]) satisfy;")
	if tr.err != nil || len(tr.solutions) != 3 || tr.status != "" || !tr.warnsOnceOf("no verdict") {
		t.Errorf("got %+v", tr)
	}
}

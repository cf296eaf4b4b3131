package run

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"regsat/solver"
)

// A transcript is what a job has printed.
type transcript struct {
	solutions []string // the values of each, with blanks between them
	status    string
	warnings  []string
	err       error
}

func (tr transcript) last() string {
	if len(tr.solutions) == 0 {
		return ""
	}
	return tr.solutions[len(tr.solutions)-1]
}

func (tr transcript) warnsOnceOf(text string) bool {
	return len(tr.warnings) == 1 && strings.Contains(tr.warnings[0], text)
}

const optimal, unsatisfiable = "==========", "=====UNSATISFIABLE====="

// transcribe runs a job on a model. A search that does not end by itself fails the test.
func transcribe(t *testing.T, job Job, model string) transcript {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	tr := record(job, model, func(job Job) error { return job.Run(ctx) })
	if ctx.Err() != nil {
		t.Fatalf("the search did not end on\n%s", model)
	}
	return tr
}

func record(job Job, model string, do func(Job) error) (tr transcript) {
	var stdout, stderr strings.Builder
	job.File, job.Stdin, job.Stderr = "-", strings.NewReader(model), &stderr
	if job.Stdout == nil {
		job.Stdout = io.Discard
	}
	job.Stdout = io.MultiWriter(job.Stdout, &stdout)
	tr.err = do(job)
	tr.warnings = slices.Collect(strings.Lines(stderr.String()))
	var values []string
	for line := range strings.Lines(stdout.String()) {
		line = strings.TrimRight(line, ";\n")
		_, value, isValue := strings.Cut(line, " = ")
		switch {
		case isValue:
			values = append(values, value)
		case line == "----------":
			tr.solutions = append(tr.solutions, strings.Join(values, " "))
			values = nil
		case strings.HasPrefix(line, "====="):
			tr.status = line
		}
	}
	return tr
}

const climb = "var 1..%d: x :: output_var; solve :: int_search([x], input_order, indomain_min, complete) maximize x;"

func TestFixedSearchPrintsEveryStep(t *testing.T) {
	for _, job := range []Job{{Intermediate: true}, {All: true}, {Limit: 5000}} {
		tr := transcribe(t, job, fmt.Sprintf(climb, 2000))
		if len(tr.solutions) != 2000 || tr.status != optimal || !tr.warnsOnceOf("-f") {
			t.Errorf("%+v: %d solutions, status %q, warnings %q", job, len(tr.solutions), tr.status, tr.warnings)
		}
	}
	if tr := transcribe(t, Job{All: true}, fmt.Sprintf(climb, 100)); len(tr.warnings) > 0 {
		t.Errorf("a short climb warns: %q", tr.warnings)
	}
}

func TestOtherSearchesStride(t *testing.T) {
	const top = 1_000_000_000_000
	for _, job := range []Job{{}, {Free: true, Intermediate: true}, {Workers: 2, Intermediate: true}} {
		tr := transcribe(t, job, fmt.Sprintf(climb, top))
		warned := tr.warnsOnceOf("not those of its order")
		if tr.last() != fmt.Sprint(top) || tr.status != optimal || warned != (job.Workers > 1) {
			t.Errorf("%+v: last solution %s, status %q, warnings %q", job, tr.last(), tr.status, tr.warnings)
		}
	}
}

// A dawdler takes longer over its first write than a backgroundWriter waits.
type dawdler struct{ started bool }

func (d *dawdler) Write(p []byte) (int, error) {
	if !d.started {
		d.started = true
		time.Sleep(2 * slowWrite)
	}
	return len(p), nil
}

func TestFixedSearchWaitsForASlowReader(t *testing.T) {
	tr := transcribe(t, Job{Intermediate: true, Stdout: new(dawdler)}, fmt.Sprintf(climb, 5))
	if got := strings.Join(tr.solutions, ","); got != "1,2,3,4,5" {
		t.Errorf("printed %s", got)
	}
}

// From the root, the bound 13 would move the median of x to 6.
func TestFixedSearchGoesOnWhereItWas(t *testing.T) {
	tr := transcribe(t, Job{Intermediate: true}, `
		var 1..9: x :: output_var; var 1..9: y :: output_var; var 2..18: sum;
		constraint int_plus(x, y, sum);
		solve :: int_search([x, y], input_order, indomain_median, complete) maximize sum;`)
	if got, want := strings.Join(tr.solutions, ","), "5 5,5 7,5 8,5 9,7 8,7 9,8 9,9 9"; got != want {
		t.Errorf("printed %s, want %s", got, want)
	}
}

// The presolve leaves one constraint on y, of three, and both of those on x.
func TestOccurrenceCountsTheModelsConstraints(t *testing.T) {
	for _, pick := range []string{"occurrence", "most_constrained"} {
		tr := transcribe(t, Job{}, `
			var 1..3: x :: output_var; var 1..3: y :: output_var; var 1..3: z :: output_var; var 1..9: u; var 1..9: v;
			constraint int_ne(x, y); constraint int_ne(x, z);
			constraint int_le(y, u); constraint int_le(y, v);
			solve :: int_search([x, y, z], `+pick+`, indomain_min, complete) satisfy;`)
		if tr.last() != "2 1 1" {
			t.Errorf("%s: got %+v, want y to be chosen first", pick, tr)
		}
	}
}

// Propagation pushes x and y up by turns, one unit at a time, until it is called off.
func TestCreepingKeepsTheOrder(t *testing.T) {
	tr := transcribe(t, Job{}, `
		var 1..1000000: x :: output_var; var 1..1000000: y; var 1..1000000: z; var 5000..1000000: stop;
		var 1..1000001: next;
		constraint int_plus(x, 1, next);
		constraint int_min(next, stop, z);
		constraint int_max(z, 1, y);
		constraint int_le(y, x);
		solve :: int_search([x], input_order, indomain_min, complete) satisfy;`)
	if tr.last() != "5000" {
		t.Errorf("got %+v, want 5000", tr)
	}
}

// A puzzle is a random model on four variables, with all its solutions in lexicographic order.
type puzzle struct {
	text      string // without the solve item
	solutions [][]int64
}

// newPuzzle returns a puzzle whose fifth variable, e, is a weighted sum of the others.
func newPuzzle(r *rand.Rand) puzzle {
	row := func() []int64 { return []int64{r.Int64N(7) - 3, r.Int64N(7) - 3, r.Int64N(7) - 3, r.Int64N(7) - 3} }
	list := func(row []int64) string { return strings.ReplaceAll(fmt.Sprint(row), " ", ",") }
	dot := func(row, v []int64) int64 { return row[0]*v[0] + row[1]*v[1] + row[2]*v[2] + row[3]*v[3] }
	limit, avoid, weights := row(), row(), row()
	most, forbidden := r.Int64N(12)-4, r.Int64N(5)

	var p puzzle
	for _, name := range []string{"a", "b", "c", "d"} {
		p.text += fmt.Sprintf("var 0..4: %s :: output_var;\n", name)
	}
	p.text += fmt.Sprintf(`var -99..99: e :: output_var;
		constraint int_lin_le(%s, [a,b,c,d], %d);
		constraint int_lin_ne(%s, [a,b,c,d], %d);
		constraint int_lin_eq(%s, [a,b,c,d,e], 0);
		constraint int_ne(a, c);
		`, list(limit), most, list(avoid), forbidden, list(append(weights, -1)))
	for n := range int64(625) {
		v := []int64{n / 125, n / 25 % 5, n / 5 % 5, n % 5}
		if dot(limit, v) <= most && dot(avoid, v) != forbidden && v[0] != v[2] {
			p.solutions = append(p.solutions, append(v, dot(weights, v)))
		}
	}
	return p
}

func show(values []int64) string { return strings.Trim(fmt.Sprint(values), "[]") }

func TestFixedSearchAgainstBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 200 {
		p := newPuzzle(r)
		choice := []string{"indomain_min", "indomain_max", "indomain_split", "indomain_reverse_split"}[i%4]
		if i%2 == 1 {
			slices.Reverse(p.solutions)
		}
		var want []string
		best := int64(100)
		for _, s := range p.solutions {
			if s[4] < best {
				best = s[4]
				want = append(want, show(s))
			}
		}
		model := p.text + "solve :: int_search([a,b,c,d], input_order, " + choice + ", complete) minimize e;"
		if tr := transcribe(t, Job{Intermediate: true}, model); !slices.Equal(tr.solutions, want) {
			t.Fatalf("got %+v, want %q, on\n%s", tr, want, model)
		}
	}
}

func TestWarmStartComesFirst(t *testing.T) {
	const search = "int_search([x, y], input_order, indomain_min, complete)"
	const warm = "warm_start([x, y], [5, 3])"
	for annotations, want := range map[string]string{
		warm + " :: " + search:                          "5 3",
		search + " :: " + warm:                          "5 3",
		search + " :: warm_start_array([" + warm + "])": "5 3",
		"seq_search([" + warm + ", " + search + "])":    "5 3",
		"seq_search([" + search + ", " + warm + "])":    "1 1",
	} {
		tr := transcribe(t, Job{}, "var 1..9: x :: output_var; var 1..9: y :: output_var; solve :: "+annotations+" satisfy;")
		if tr.last() != want || len(tr.warnings) > 0 {
			t.Errorf("%s: got %+v, want %s", annotations, tr, want)
		}
	}
}

func TestIgnoredAnnotationsGetOneWarning(t *testing.T) {
	const plain = "int_search([x], input_order, indomain_min, complete)"
	for annotations, name := range map[string]string{
		"priority_search([x], [], smallest, complete)":          "priority_search",
		"seq_search([novel, novel(x), seq_search([novel])])":    "novel",
		"int_search([x], afc_max, indomain_min, complete)":      "afc_max",
		"int_search([x], input_order, indomain_best, complete)": "indomain_best",
		"int_search([x], input_order, indomain_min, lds(3))":    "lds",
		"int_search([x], input_order)":                          "int_search",
		"bool_search(x, input_order, indomain_min, complete)":   "bool_search",
		"float_search([1.5], input_order, indomain_split)":      "float_search",
		"seq_search(x)":                              "seq_search",
		"seq_search([17])":                           "17",
		"warm_start([x], [x])":                       "warm_start",
		"restart_luby(0)":                            "restart_luby",
		"restart_geometric(0.5, 10)":                 "restart_geometric",
		"restart_luby(5) :: restart_linear(5)":       "restart_luby",
		"relax_and_reconstruct([x])":                 "relax_and_reconstruct",
		"relax_and_reconstruct([x], 50) :: " + plain: "relax_and_reconstruct",
		"goal_hierarchy([best_goal(x)])":             "best_goal",
		"goal_hierarchy(x)":                          "goal_hierarchy",
		"goal_hierarchy([min_goal(x)]) :: goal_hierarchy([max_goal(x)])": "goal_hierarchy",
		`mzn_path("p") :: restart_none :: ` + plain:                      "",
		"relax_and_reconstruct([x], 50) :: restart_luby(9) :: " + plain:  "",
	} {
		tr := transcribe(t, Job{}, "var 1..9: x :: output_var; solve :: "+annotations+" maximize x;")
		if tr.last() != "9" || name == "" && len(tr.warnings) > 0 || name != "" && !tr.warnsOnceOf(name) {
			t.Errorf("%s: got %+v, want a warning of %q", annotations, tr, name)
		}
	}
	if tr := transcribe(t, Job{Engine: solver.DPL}, fmt.Sprintf(climb, 9)); !tr.warnsOnceOf("follows no search") {
		t.Errorf("another engine: got %+v", tr)
	}
}

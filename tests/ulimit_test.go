package tests

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

// Each of these leaves the solver one or two hundred MB.
var ulimits = []string{"-v 1450000", "-d 200000"}

// limited makes cmd run under a ulimit.
func limited(t *testing.T, limit string, cmd *exec.Cmd) *exec.Cmd {
	if runtime.GOOS != "linux" {
		t.Skip("ulimit is heeded on Linux only")
	}
	cmd.Args = append([]string{"sh", "-c", "ulimit " + limit + ` && exec "$@"`, "sh", cmd.Path}, cmd.Args[1:]...)
	cmd.Path = "/bin/sh"
	return cmd
}

func checkOneLineOnMemory(t *testing.T, o outcome) {
	t.Helper()
	if strings.Count(o.stderr, "\n") != 1 || !strings.Contains(o.stderr, "memory limit") || !strings.Contains(o.stderr, "ulimit") {
		t.Errorf("want one line on the memory limit; got %v", o)
	}
}

func TestUlimitStopsTheReading(t *testing.T) {
	for _, limit := range ulimits {
		cmd := limited(t, limit, regsat(t, "-"))
		cmd.Stdin = io.LimitReader(new(endless), 1<<30)
		o := finish(t, cmd)
		expectation{status: unknown}.check(t, o)
		checkOneLineOnMemory(t, o)
	}
}

// The clauses of a few long sums take 400 MB, in a few large allocations.
func TestUlimitStopsTheTranslation(t *testing.T) {
	var model strings.Builder
	for i := range 12 {
		fmt.Fprintf(&model, "var 0..2000: x%d;\n", i)
	}
	for i := range 10 {
		fmt.Fprintf(&model, "constraint int_lin_le([2,3,-5],[x%d,x%d,x%d],7);\n", i, i+1, i+2)
	}
	path := file(t, "model.fzn", model.String()+"solve satisfy;")
	for _, limit := range ulimits {
		o := finish(t, limited(t, limit, regsat(t, "--encoding", "eager", path)))
		expectation{status: unknown}.check(t, o)
		checkOneLineOnMemory(t, o)
	}
}

func TestUlimitChangesNoOtherRun(t *testing.T) {
	for _, args := range [][]string{{"-i", "../examples/workshop.fzn"}, {"../examples/workshop.fzn"}, {"missing.fzn"},
		{"--proof", "/dev/stdout", file(t, "none.fzn", "var 1..2: x; constraint int_lt(x, x); solve satisfy;")}} {
		got := finish(t, limited(t, ulimits[0], regsat(t, args...)))
		want := finish(t, regsat(t, args...))
		if got.String() != want.String() {
			t.Errorf("%v: got %v\nwant %v", args, got, want)
		}
	}
	cmd := minizinc(t, "--explain", "-g", "--keep-paths", file(t, "model.mzn", bystander))
	checkConflict(t, succeed(t, limited(t, ulimits[0], cmd)), "not three", "six in all", "equal")
}

// The best solution is the first, and is held back while the others are printed.
func TestKilledWorkerLeavesItsBestSolution(t *testing.T) {
	const model = `var 1..1000000000: x :: output_var;
		solve :: int_search([x], input_order, indomain_min, complete) :: goal_hierarchy([min_goal(x)]) satisfy;`
	cmd := limited(t, "-v 8000000", regsat(t, "-n", "1000000000", file(t, "model.fzn", model)))
	pipe, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	out := bufio.NewReader(pipe)
	if _, err := out.Peek(1); err != nil {
		t.Fatal(err)
	}
	lists, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/children", cmd.Process.Pid))
	var children []byte
	for _, list := range lists {
		text, _ := os.ReadFile(list)
		children = append(children, text...)
	}
	pid, err := strconv.Atoi(strings.TrimSpace(string(children)))
	if err != nil {
		cmd.Process.Kill()
		cmd.Wait()
		t.Skip("the system does not list the children of a process")
	}
	worker, _ := os.FindProcess(pid)
	worker.Kill()
	text, _ := io.ReadAll(out)
	if err := cmd.Wait(); err == nil || !strings.HasSuffix(string(text), "x = 1;\n----------\n") {
		t.Errorf("ended with %v, after %q", err, text[max(0, len(text)-60):])
	}
}

func TestContainerLimitLeavesRoomForMiniZinc(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux tells the size of minizinc")
	}
	model := "array [1..12] of var 0..2000: x; constraint forall (i in 1..10) (2 * x[i] + 3 * x[i + 1] <= 5 * x[i + 2] + 7);"
	cmd := minizinc(t, "--encoding", "eager", file(t, "model.mzn", model))
	cmd.Env = append(cmd.Env, "MEMORY_LIMIT=100")
	o := succeed(t, cmd)
	if o.status != unknown || !strings.Contains(o.stderr, "less MiniZinc's part") {
		t.Errorf("want a stop below the container's limit; got %v", o)
	}
}

package tests

import (
	"fmt"
	"io"
	"strings"
	"testing"
)

// An endless reader gives a model that never ends.
type endless struct {
	declared int
	pending  strings.Reader
}

func (e *endless) Read(p []byte) (int, error) {
	if e.pending.Len() == 0 {
		var text strings.Builder
		for range 1000 {
			e.declared++
			fmt.Fprintf(&text, "var 1..9: x%d;\n", e.declared)
		}
		e.pending.Reset(text.String())
	}
	return e.pending.Read(p)
}

func TestMemoryLimitStopsTheReading(t *testing.T) {
	for _, c := range []struct{ env, flags string }{{"MEMORY_LIMIT=48", "-"}, {"MEMORY_LIMIT=100000", "--memory-limit 48 -"}} {
		cmd := regsat(t, strings.Fields(c.flags)...)
		cmd.Env, cmd.Stdin = append(cmd.Environ(), c.env), io.LimitReader(new(endless), 1<<28)
		o := finish(t, cmd)
		(expectation{status: unknown}).check(t, o)
		if !strings.Contains(o.stderr, "memory limit of 48 MiB") {
			t.Error(o)
		}
	}
}

// On the way to each solution, every variable is given a new value at random. That
// takes a new equality literal, which cannot be shed.
func TestMemoryLimitKeepsTheSolutions(t *testing.T) {
	var model strings.Builder
	var names []string
	for i := range 500 {
		names = append(names, fmt.Sprintf("x%d", i))
		fmt.Fprintf(&model, "var 1..1000000000: x%d :: output_var;\n", i)
	}
	fmt.Fprintf(&model, `var 1..1000000000: gain :: output_var;
		solve :: restart_constant(100) :: seq_search([
			int_search([%s], input_order, indomain_random, complete),
			int_search([gain], input_order, indomain_min, complete)]) maximize gain;`, strings.Join(names, ","))
	o := solve(t, model.String(), "-a", "--memory-limit", "32")
	(expectation{count: some}).check(t, o)
	if !strings.Contains(o.stderr, "memory limit") {
		t.Error(o)
	}
}

func TestBadMemoryLimitInTheEnvironment(t *testing.T) {
	cmd := regsat(t, "../examples/workshop.fzn")
	cmd.Env = append(cmd.Environ(), "MEMORY_LIMIT=lots")
	if o := succeed(t, cmd); len(o.solutions) != 1 || !strings.Contains(o.stderr, "MEMORY_LIMIT") {
		t.Error(o)
	}
}

func TestClosedPipeEndsTheRun(t *testing.T) {
	cmd := regsat(t, "-a", file(t, "m.fzn", "var 1..1000000000: x :: output_var; solve satisfy;"))
	out, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	cmd.Stderr = &stderr
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	first := make([]byte, len("x = 1;\n"+separator))
	if _, err := io.ReadFull(out, first); err != nil || !strings.HasSuffix(string(first), separator) {
		t.Errorf("read %q, then %v", first, err)
	}
	out.Close()
	if err := cmd.Wait(); err == nil || strings.Contains(err.Error(), "killed") || strings.Contains(stderr.String(), "goroutine") {
		t.Errorf("ended with %v: %s", err, &stderr)
	}
}

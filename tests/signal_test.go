//go:build unix

package tests

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

// A process is a running command whose output the test reads at its own pace.
type process struct {
	*exec.Cmd
	t              *testing.T
	stdout, stderr *bufio.Reader
}

func start(t *testing.T, cmd *exec.Cmd) process {
	t.Helper()
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	stderr, err := cmd.StderrPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	return process{cmd, t, bufio.NewReader(stdout), bufio.NewReader(stderr)}
}

// await reads standard error up to a line that matches, and returns the match.
func (p process) await(pattern string) []string {
	p.t.Helper()
	re := regexp.MustCompile(pattern)
	for {
		line, err := p.stderr.ReadString('\n')
		if err != nil {
			p.t.Fatalf("no line matches %q: %v", pattern, err)
		}
		if match := re.FindStringSubmatch(line); match != nil {
			return match
		}
	}
}

// awaitSolution returns once a verbose run has certainly accepted a solution,
// which is when it logs a second one.
func (p process) awaitSolution() {
	p.t.Helper()
	const row = `^ *[\d.]+s +(\d+) `
	for first := p.await(row)[1]; p.await(row)[1] == first; {
	}
}

func (p process) signal(s os.Signal) {
	p.t.Helper()
	if err := p.Process.Signal(s); err != nil {
		p.t.Fatal(err)
	}
}

func (p process) finish() outcome {
	stderr := make(chan []byte)
	go func() {
		text, _ := io.ReadAll(p.stderr)
		stderr <- text
	}()
	stdout, _ := io.ReadAll(p.stdout)
	log := <-stderr
	_ = p.Wait() // the exit code tells
	return parse(string(stdout), string(log), p.ProcessState.ExitCode())
}

func TestSignalPrintsTheBestSolution(t *testing.T) {
	for _, s := range []os.Signal{syscall.SIGINT, syscall.SIGTERM} {
		t.Run(s.String(), func(t *testing.T) {
			p := start(t, regsat(t, "-v", file(t, "parity.fzn", parity(false))))
			p.awaitSolution()
			p.signal(s)
			expectation{count: 1, last: "missed = "}.check(t, p.finish())
		})
	}
}

func TestSignalWithoutASolution(t *testing.T) {
	p := start(t, regsat(t, "-v", file(t, "parity.fzn", parity(true))))
	p.await("translated")
	p.signal(syscall.SIGTERM)
	expectation{status: unknown}.check(t, p.finish())
}

func TestSignalWhileReading(t *testing.T) {
	cmd := regsat(t, "-")
	stdin, err := cmd.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	p := start(t, cmd)
	// This is more than a pipe holds, so the write ends only once reading has begun.
	if _, err := io.WriteString(stdin, strings.Repeat("% more to come\n", 100_000)); err != nil {
		t.Fatal(err)
	}
	p.signal(syscall.SIGINT)
	expectation{status: unknown}.check(t, p.finish())
}

// A signalled MiniZinc reads no more of a solution until it has read something
// from standard error, and it sends a second signal soon after the first.
func TestSignalsWhilePrinting(t *testing.T) {
	const size = 100_000
	model := "var 0..1000000000: x;\narray [1..100000] of var int: a :: output_array([1..100000]) = [" +
		strings.Repeat("x, ", size-1) + "x];\nsolve satisfy;\n"
	p := start(t, regsat(t, "-a", file(t, "wide.fzn", model)))
	if _, err := p.stdout.Peek(1); err != nil {
		t.Fatal(err)
	}
	p.signal(syscall.SIGINT)
	p.await("stopping")
	p.signal(syscall.SIGTERM)

	o := p.finish()
	expectation{count: some}.check(t, o)
	for _, s := range o.solutions {
		if n := strings.Count(s, ","); n != size {
			t.Errorf("a solution has %d of %d values", n, size)
		}
	}
}

func TestInterruptingMiniZinc(t *testing.T) {
	p := start(t, minizinc(t, "--verbose-solving", file(t, "parity.fzn", parity(false))))
	p.awaitSolution()
	p.signal(syscall.SIGINT)
	if o := p.finish(); len(o.solutions) != 1 {
		t.Errorf("want the best solution; got %v", o)
	}
}

// Package tests tries RegSAT from outside, as its users do: through the built
// binary and through minizinc. MINIZINC names a driver other than the one on PATH.
package tests

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"
	"sync"
	"testing"
	"time"
)

const (
	separator     = "----------"
	complete      = "=========="
	unknown       = "=====UNKNOWN====="
	unsatisfiable = "=====UNSATISFIABLE====="
)

// patience ends a process that hangs. No test measures time by it.
const patience = 2 * time.Minute

// scratch holds what the tests share: the binary and its installation.
var scratch string

func TestMain(m *testing.M) {
	var err error
	scratch, err = os.MkdirTemp("", "regsat-tests-")
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(scratch)
	m.Run()
}

// build compiles the command with the build tags of this test binary.
var build = sync.OnceValues(func() (string, error) {
	// Listing the sources tells go test that its cached results depend on them.
	err := filepath.WalkDir("..", func(_ string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == ".git" && entry.IsDir() {
			return fs.SkipDir
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	binary := filepath.Join(scratch, "regsat.exe")
	args := []string{"build", "-buildvcs=false", "-o", binary}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "-tags" {
				args = append(args, "-tags", s.Value)
			}
		}
	}
	if out, err := exec.Command("go", append(args, "../cmd/regsat")...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("go build: %w\n%s", err, out)
	}
	return binary, nil
})

func command(t *testing.T, program string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	return exec.CommandContext(ctx, program, args...)
}

// regsat returns a command that runs the binary.
func regsat(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	binary, err := build()
	if err != nil {
		t.Fatal(err)
	}
	return command(t, binary, args...)
}

// solve runs the binary on a FlatZinc model and expects it to succeed.
func solve(t *testing.T, model string, flags ...string) outcome {
	t.Helper()
	return succeed(t, regsat(t, append(flags, file(t, "model.fzn", model))...))
}

// file writes a temporary file and returns its path.
func file(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// An outcome is what a process left behind, with its output taken apart.
type outcome struct {
	stdout, stderr string
	code           int

	solutions []string            // each on one line, without comments
	status    string              // the line of = signs, if any
	stats     map[string][]string // all values of each statistic, in order
	rest      string              // whatever follows the last solution and is none of these
}

func (o outcome) String() string {
	return fmt.Sprintf("exit %d\nstdout:\n%.2000s\nstderr:\n%.2000s", o.code, o.stdout, o.stderr)
}

func parse(stdout, stderr string, code int) outcome {
	o := outcome{stdout: stdout, stderr: stderr, code: code, stats: map[string][]string{}}
	var lines []string
	for line := range strings.Lines(stdout) {
		line = strings.TrimSpace(line)
		stat, isStat := strings.CutPrefix(line, "%%%mzn-stat: ")
		switch {
		case isStat:
			name, value, _ := strings.Cut(stat, "=")
			o.stats[name] = append(o.stats[name], value)
		case line == separator:
			o.solutions, lines = append(o.solutions, strings.Join(lines, " ")), nil
		case strings.HasPrefix(line, "====="):
			o.status += line
		case line != "" && !strings.HasPrefix(line, "%"):
			lines = append(lines, line)
		}
	}
	o.rest = strings.Join(lines, " ")
	return o
}

func finish(t *testing.T, cmd *exec.Cmd) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return parse(stdout.String(), stderr.String(), cmd.ProcessState.ExitCode())
}

func succeed(t *testing.T, cmd *exec.Cmd) outcome {
	t.Helper()
	o := finish(t, cmd)
	if o.code != 0 {
		t.Fatalf("%v: %v", cmd.Args, o)
	}
	return o
}

// An expectation describes the solutions and the verdict of a run.
type expectation struct {
	count  int    // of solutions, all distinct; if negative, at least one
	last   string // part of the last solution
	status string
}

const some = -1

func (want expectation) check(t *testing.T, o outcome) {
	t.Helper()
	distinct := map[string]bool{}
	for _, s := range o.solutions {
		distinct[s] = true
	}
	n := len(o.solutions)
	switch {
	case o.code != 0 || o.rest != "" || len(distinct) != n:
		t.Fatalf("want success, and only whole solutions, each once; got %v", o)
	case n != want.count && (want.count != some || n == 0), o.status != want.status,
		n > 0 && !strings.Contains(o.solutions[n-1], want.last):
		t.Fatalf("want %+v; got %d solutions, %v", want, n, o)
	}
}

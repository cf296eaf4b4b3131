package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

const (
	// checkLimit is the checker's time, in seconds. Most of it goes on flattening.
	checkLimit = 60

	// overrun is how long minizinc may outlast its time limit before it is stopped.
	overrun = 10 * time.Second
)

// A runner runs solvers through minizinc.
type runner struct {
	minizinc string
	checker  []string // what follows --solver
	limit    float64  // in seconds
	scratch  string   // a folder for temporary files
}

// An answer is what a run claims.
type answer struct {
	solved       bool
	solution     string // the last one, as data for the model
	hasObjective bool
	objective    float64
	complete     bool
	unsat        bool

	seconds    float64
	flattening float64 // the part of those that MiniZinc reports as its own
	err        error
}

// newSide returns a side that is yet to be run.
func (r runner) newSide(name string, instances []instance) (side, error) {
	solver := strings.Fields(name)
	if len(solver) == 0 || len(r.checker) == 0 {
		return side{}, errors.New("a solver's name is empty")
	}
	s := side{name, solver, make([]result, len(instances))}
	if solver[0] == cbc {
		return s, canRunCBC(instances)
	}
	if _, err := r.configuration(r.checker[0]); err != nil {
		return side{}, fmt.Errorf("--checker: %w", err)
	}
	var err error
	solver[0], err = r.metered(solver[0])
	return s, err
}

// measure runs a solver on an instance and judges its answer.
func (r runner) measure(ctx context.Context, solver []string, in instance) result {
	dir, err := os.MkdirTemp(r.scratch, "run-")
	if err != nil {
		return judge(in, answer{err: err}, r.limit, nil)
	}
	defer os.RemoveAll(dir)

	var a answer
	peak := filepath.Join(dir, "peak")
	if solver[0] == cbc {
		a = r.runCBC(ctx, solver[1:], in, dir)
	} else {
		a = r.solve(ctx, solver, in, peak)
	}

	res := judge(in, a, r.limit, func() answer {
		if in.format == formatMPS {
			return in.program.check(a.solution)
		}
		data := filepath.Join(dir, "solution.dzn")
		if err := os.WriteFile(data, []byte(a.solution), 0o600); err != nil {
			return answer{err: err}
		}
		return r.run(ctx, slices.Concat(r.checker, in.files, []string{data, "--allow-multiple-assignments"}), checkLimit)
	})
	res.memory = readPeak(peak)
	return res
}

// solve runs a solver through minizinc. The meter writes into the file peak.
func (r runner) solve(ctx context.Context, solver []string, in instance, peak string) answer {
	args := slices.Concat(solver, in.files)
	if in.goal != satisfy {
		// A solver that is killed at the limit must have shown its best by then.
		args = append(args, "--intermediate")
	}
	if in.format == formatMPS {
		args = append(args, "--compiler-statistics")
	}
	a := r.run(ctx, args, r.limit, peakFileVariable+"="+peak)
	if in.format == formatMPS {
		// CBC, which reads the file itself, has nothing to flatten.
		a.seconds = max(0, a.seconds-a.flattening)
	}
	return a
}

// run runs minizinc --solver args, with env added to the environment.
func (r runner) run(ctx context.Context, args []string, seconds float64, env ...string) answer {
	limit := time.Duration(seconds * float64(time.Second))
	ctx, cancel := context.WithTimeoutCause(ctx, limit+overrun, errors.New("ran far past the time limit"))
	defer cancel()

	cmd := exec.CommandContext(ctx, r.minizinc, slices.Concat([]string{"--solver"}, args, []string{
		"--output-mode", "dzn", "--output-objective", "--time-limit", fmt.Sprint(max(1, limit.Milliseconds())),
	})...)
	cmd.Env = append(os.Environ(), env...)
	// Killing minizinc outright would leave its solver running.
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	cmd.WaitDelay = overrun
	var stderr strings.Builder
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return answer{err: err}
	}

	start := time.Now()
	if err := cmd.Start(); err != nil {
		return answer{err: err}
	}
	a := readAnswer(stdout)
	err = cmd.Wait()
	a.seconds = time.Since(start).Seconds()
	switch {
	case ctx.Err() != nil:
		a.err = context.Cause(ctx)
	case err != nil:
		a.err = fmt.Errorf("%w: %s", err, gist(stderr.String()))
	}
	return a
}

// gist returns the line of a message that is most likely to give the cause:
// the first that speaks of an error, or else the last.
func gist(message string) string {
	lines := strings.Split(strings.TrimSpace(message), "\n")
	i := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(strings.ToLower(line), "error") })
	if i < 0 {
		i = len(lines) - 1
	}
	return fmt.Sprintf("%.200s", lines[i])
}

// readAnswer reads the output of minizinc --output-mode dzn --output-objective
// to its end. A solution counts only once its separator has come.
func readAnswer(r io.Reader) answer {
	var a answer
	var data strings.Builder
	var objective string
	for lines := bufio.NewReader(r); ; {
		line, err := lines.ReadString('\n')
		if err != nil {
			return a
		}
		switch text := strings.TrimSpace(line); text {
		case "----------":
			a.solved, a.solution = true, data.String()
			a.objective, err = parseNumber(objective)
			a.hasObjective, objective = err == nil, ""
			data.Reset()
		case "==========":
			a.complete = true
		case "=====UNSATISFIABLE=====":
			a.unsat = true
		case "=====ERROR=====":
			a.err = errors.New("the solver reports an error")
		default:
			if value, ok := strings.CutPrefix(text, "_objective = "); ok {
				objective = strings.TrimSuffix(value, ";")
			} else if value, ok := strings.CutPrefix(text, "%%%mzn-stat: flatTime="); ok {
				a.flattening, _ = parseNumber(value)
			} else if !strings.HasPrefix(text, "%") {
				data.WriteString(line)
			}
		}
	}
}

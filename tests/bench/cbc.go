package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// cbc names the side that runs COIN-OR's program of that name on the MPS file
// itself, so that it owes nothing to our conversion or to MiniZinc's.
const cbc = "cbc"

// canRunCBC says why CBC cannot be run on the instances, or returns nil.
func canRunCBC(instances []instance) error {
	for _, in := range instances {
		if in.format != formatMPS {
			return fmt.Errorf("the side %s takes only MPS files, and %s is not one", cbc, in.name)
		}
	}
	_, err := exec.LookPath(cbc)
	return err
}

// runCBC solves a linear program. It writes its files into dir.
func (r runner) runCBC(ctx context.Context, flags []string, in instance, dir string) answer {
	ctx, cancel := context.WithTimeout(ctx, time.Duration(r.limit*float64(time.Second))+overrun)
	defer cancel()
	file := filepath.Join(dir, "solution")
	cmd := exec.CommandContext(ctx, cbc, in.mps, "-timeMode", "elapsed", "-seconds", fmt.Sprint(r.limit))
	cmd.Args = append(append(cmd.Args, flags...), "-solve", "-solution", file)
	start := time.Now()
	log, err := cmd.CombinedOutput()
	seconds := time.Since(start).Seconds()
	var text []byte
	if err == nil {
		text, err = os.ReadFile(file)
	}
	if err != nil {
		return answer{err: fmt.Errorf("%w: %s", err, gist(string(log)))}
	}
	a := readCBC(string(text), len(in.program.columns))
	a.seconds = seconds
	return a
}

// readCBC reads a solution file: a verdict, and then the number, name and value
// of each column that is not zero.
func readCBC(text string, columns int) answer {
	first, rest, _ := strings.Cut(text, "\n")
	verdict, value, _ := strings.Cut(first, " - objective value ")
	switch {
	case verdict == "Infeasible" || verdict == "Integer infeasible":
		return answer{unsat: true}
	case verdict == "Optimal" || verdict == "Stopped on time":
	case strings.HasPrefix(verdict, "Stopped"):
		return answer{}
	default:
		return answer{err: fmt.Errorf("CBC says %q", first)}
	}
	x := make([]float64, columns)
	for line := range strings.Lines(rest) {
		var j int
		var name string
		var value float64
		// CBC marks a value that is out of its bounds.
		_, err := fmt.Sscan(strings.TrimPrefix(line, "**"), &j, &name, &value)
		if err != nil || j < 0 || j >= columns {
			return answer{err: fmt.Errorf("CBC's solution has the line %q", line)}
		}
		x[j] = value
	}
	var solution strings.Builder
	for j, value := range x {
		fmt.Fprintf(&solution, "x%d = %g;\n", j, value)
	}
	objective, err := strconv.ParseFloat(strings.TrimSpace(value), 64)
	return answer{
		solved: true, solution: solution.String(), complete: verdict == "Optimal",
		hasObjective: true, objective: objective, err: err,
	}
}

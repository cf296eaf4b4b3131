package main

// The operating system's figure for the peak memory of minizinc covers the
// compiler too, which often needs more than the solver. So minizinc is made to
// start this program in the solver's place, and that starts the solver.

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"github.com/tidwall/gjson"
)

const (
	meterCommand     = "--meter-solver"         // followed by the solver's command line
	peakFileVariable = "REGSAT_BENCH_PEAK_FILE" // names the file that gets the peak, in bytes
)

// meter runs a solver, records its peak memory, and returns its exit status.
func meter(program string, args []string) int {
	// MiniZinc signals the whole process group. Only the solver should react.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt, syscall.SIGTERM)

	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	err := cmd.Run()
	if cmd.ProcessState != nil {
		peak := strconv.FormatInt(peakBytes(cmd.ProcessState), 10)
		err = errors.Join(err, os.WriteFile(os.Getenv(peakFileVariable), []byte(peak), 0o600))
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", filepath.Base(program), err)
		return 1
	}
	return 0
}

// readPeak returns what meter recorded, in MB. It returns 0 if the solver was
// never started, or was killed together with the meter.
func readPeak(file string) float64 {
	text, _ := os.ReadFile(file)
	bytes, _ := strconv.ParseFloat(string(text), 64)
	return bytes / (1 << 20)
}

// configuration returns MiniZinc's description of a solver, in JSON.
func (r runner) configuration(solver string) ([]byte, error) {
	var stderr strings.Builder
	cmd := exec.Command(r.minizinc, "--solver-json", solver)
	cmd.Stderr = &stderr
	description, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("minizinc --solver-json %s: %w: %s", solver, err, gist(stderr.String()))
	}
	return description, nil
}

// metered returns a name for minizinc --solver that runs the given solver under
// meter. A solver that is built into MiniZinc has no process of its own, and
// keeps its name.
func (r runner) metered(solver string) (string, error) {
	description, err := r.configuration(solver)
	resolved := gjson.GetBytes(description, "extraInfo")
	if err != nil || !resolved.Get("executable").Exists() {
		return solver, err
	}
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	command := []string{self, meterCommand, resolved.Get("executable").Str}

	// The description leaves out any arguments that come with the executable.
	original, err := os.ReadFile(resolved.Get("configFile").Str)
	if err != nil {
		return "", err
	}
	for i, arg := range gjson.GetBytes(original, "executable").Array() {
		if i > 0 {
			command = append(command, arg.Str)
		}
	}

	var config map[string]any
	if err := json.Unmarshal(description, &config); err != nil {
		return "", fmt.Errorf("minizinc --solver-json %s: %w", solver, err)
	}
	delete(config, "extraInfo")
	config["executable"], config["mznlib"] = command, resolved.Get("mznlib").Str
	// Given a file, MiniZinc 2.6 prefers an installed solver that has its id.
	config["id"] = "org.regsat.metered"
	description, err = json.Marshal(config)
	if err != nil {
		return "", err
	}
	dir, err := os.MkdirTemp(r.scratch, "solver-")
	if err != nil {
		return "", err
	}
	file := filepath.Join(dir, "metered.msc")
	return file, os.WriteFile(file, description, 0o600)
}

package main

import (
	"fmt"
	"os"
	"runtime/debug"

	"regsat/cmd/regsat/internal/memlimit"
	"regsat/cmd/regsat/internal/supervisor"
	"regsat/flatzinc"
)

// gcPercent keeps peak memory near the size of the live data. Collecting this
// often is cheap, because the large structures hold no pointers to scan.
const gcPercent = 50

// superviseIfNeeded leaves the run to a second process, and exits after it, if
// the system may refuse an allocation. If none can be started, this one does the run.
func (s *settings) superviseIfNeeded() {
	if supervisor.IsWorker() {
		link := supervisor.NewLink(s.Stdout)
		s.Stdout = link
		s.Ending = link.SetEnding
		s.PrintBeforeEnding = link.WriteBeforeEnding
		return
	}
	// A worker's standard output carries messages, which a file written there would garble.
	if !memlimit.MappingIsLimited() || isStdout(s.Proof) || isStdout(s.cpuProfile) {
		return
	}
	code, err := supervisor.Run(flatzinc.Unknown.String() + "\n")
	if err == nil {
		os.Exit(code)
	}
}

// isStdout reports whether file is another name for standard output, as /dev/stdout is.
func isStdout(file string) bool {
	named, err := os.Stat(file)
	if err != nil {
		return false
	}
	stdout, err := os.Stdout.Stat()
	return err == nil && os.SameFile(named, stdout)
}

// setUpMemory tunes the collector, and gives the job its limit.
func (s *settings) setUpMemory() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
	opts := memlimit.Options{Asked: s.memoryLimit, Starter: supervisor.Starter()}
	// The MiniZinc Challenge sets this variable. It may be meant for another
	// program, so a bad value is no error.
	if text := os.Getenv("MEMORY_LIMIT"); opts.Asked == 0 && text != "" {
		var err error
		opts.Container, err = mebibytes(text)
		if err != nil {
			fmt.Fprintf(s.Stderr, "regsat: warning: ignoring MEMORY_LIMIT=%s: %v, in MiB\n", text, err)
		}
	}
	s.Memory = memlimit.New(opts)
}

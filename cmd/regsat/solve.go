package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"runtime/pprof"
	"slices"
	"strings"
	"syscall"
)

// gcPercent keeps peak memory near the size of the live data. Collecting this
// often is cheap, because the large structures hold no pointers to scan.
const gcPercent = 50

func solve(s *settings, files []string) (err error) {
	if s.File, err = onlyFile(files); err != nil {
		return err
	}
	ctx := stopOnSignal(context.Background())
	if s.timeLimit != 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadlineCause(ctx, s.Start.Add(s.timeLimit), errors.New("time limit"))
		defer cancel()
	}
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
	if s.cpuProfile != "" {
		file, err := os.Create(s.cpuProfile)
		if err != nil {
			return err
		}
		defer file.Close()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	return s.Run(ctx)
}

func onlyFile(files []string) (string, error) {
	hasExt := func(ext string) bool {
		return slices.ContainsFunc(files, func(file string) bool { return strings.EqualFold(filepath.Ext(file), ext) })
	}
	if hasExt(".mzn") || hasExt(".dzn") {
		if !hasExt(".mzn") {
			files = append([]string{"MODEL.mzn"}, files...)
		}
		return "", fmt.Errorf("this command reads FlatZinc; for MiniZinc files, run `regsat install` once and then: "+
			"minizinc --solver regsat %s", strings.Join(files, " "))
	}
	switch len(files) {
	case 0:
		return "", errors.New("no file to solve (see regsat --help)")
	case 1:
		return files[0], nil
	}
	return "", fmt.Errorf("want one file to solve, but got %d: %s", len(files), strings.Join(files, " "))
}

// stopOnSignal returns a context that SIGINT or SIGTERM cancels. Later signals
// are swallowed, so that they cannot cut a solution short.
func stopOnSignal(parent context.Context) context.Context {
	ctx, cancel := context.WithCancelCause(parent)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		cause := fmt.Errorf("%v signal", <-signals)
		// A signalled MiniZinc blocks on our standard error. Unless it gets a
		// line there, it never drains a solution that is larger than a pipe.
		fmt.Fprintf(os.Stderr, "regsat: stopping on %v\n", cause)
		cancel(cause)
	}()
	return ctx
}

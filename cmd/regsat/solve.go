package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/pprof"
	"syscall"
)

func solve(s *settings, files []string) (err error) {
	if len(files) > 0 && isStrayWord(files[0]) {
		return fmt.Errorf("%q is neither a command nor a file (see regsat --help)", files[0])
	}
	s.File, err = onlyFile(files, solveInstead)
	if err != nil {
		return err
	}
	s.superviseIfNeeded()
	ctx, cancel := s.context()
	defer cancel()
	s.setUpMemory()
	s.useChallengeCores()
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
	return withAdvice(s.Run(ctx), solveInstead)
}

// context returns a context that ends on a signal or at the time limit.
func (s *settings) context() (context.Context, context.CancelFunc) {
	ctx := stopOnSignal(context.Background())
	if s.timeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadlineCause(ctx, s.Start.Add(s.timeLimit), errors.New("time limit"))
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

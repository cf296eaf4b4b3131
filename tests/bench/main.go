// Bench runs MiniZinc solvers side by side on a list of instances, checks their
// answers, and compares them. The measures are defined in docs/harness.md.
//
// Usage:
//
//	go run ./tests/bench [flags] LIST SIDE [SIDE]
//
// A side is what follows minizinc --solver, such as 'regsat -f'; or cbc, for
// linear programs; or a .tsv file written by --save. The exit status is 1 if the
// first side is wrong or fails on any instance.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
)

func main() {
	if len(os.Args) > 2 && os.Args[1] == meterCommand {
		os.Exit(meter(os.Args[2], os.Args[3:]))
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := bench(ctx, parseFlags(os.Args[1:]), os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

type settings struct {
	operands []string // the list, then the sides
	root     string
	suite    string
	only     string
	seconds  float64
	jobs     int
	checker  string
	saves    []string // one for each side, in order
	plot     string
}

func parseFlags(args []string) settings {
	var s settings
	flags := flag.NewFlagSet("bench [flags] LIST SIDE [SIDE]", flag.ExitOnError)
	flags.StringVar(&s.root, "root", "", "the `folder` that the list's paths start from (default: the list's own)")
	flags.StringVar(&s.suite, "suite", "", "run only the instances of the suite of this `name`")
	flags.StringVar(&s.only, "only", "", "run only the instances whose names match this `regexp`")
	flags.Float64Var(&s.seconds, "seconds", 20, "the time `limit` of a run, flattening included")
	flags.IntVar(&s.jobs, "jobs", 1, "the `number` of runs at once")
	flags.StringVar(&s.checker, "checker", "gecode -G std", "the `solver` that checks solutions")
	flags.StringVar(&s.plot, "plot", "", "draw a cactus plot into this SVG `file`")
	flags.Func("save", "save the first side's results in this .tsv `file`; give it again for the second side",
		func(file string) error {
			s.saves = append(s.saves, file)
			return nil
		})
	// Parsing stops at each operand, and flags may follow it.
	for flags.Parse(args); flags.NArg() > 0; flags.Parse(flags.Args()[1:]) {
		s.operands = append(s.operands, flags.Arg(0))
	}
	return s
}

func (s settings) validate() error {
	switch sides := len(s.operands) - 1; {
	case sides < 1 || sides > 2:
		return errors.New("want a list of instances and one or two sides (see --help)")
	case len(s.saves) > sides:
		return errors.New("--save is given more often than there are sides")
	case !(s.seconds > 0 && s.seconds < 1e6) || s.jobs < 1:
		return errors.New("--seconds must be between 0 and a million, and --jobs at least 1")
	}
	// A mistyped folder should not come to light after an hour of runs.
	for _, file := range append(slices.Clone(s.saves), s.plot) {
		if _, err := os.Stat(filepath.Dir(file)); err != nil {
			return err
		}
	}
	return nil
}

// A side is one of the contestants.
type side struct {
	name    string
	solver  []string // what follows --solver; nil if the results were loaded
	results []result // one for each instance
}

func isSaved(side string) bool { return strings.HasSuffix(side, ".tsv") }

func bench(ctx context.Context, s settings, out io.Writer) error {
	if err := s.validate(); err != nil {
		return err
	}
	only, err := regexp.Compile(s.only)
	if err != nil {
		return fmt.Errorf("--only: %w", err)
	}
	list := s.operands[0]
	instances, err := readInstances(list, cmp.Or(s.root, filepath.Dir(list)), s.suite, only)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "regsat-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	r := runner{
		minizinc: cmp.Or(os.Getenv("MINIZINC"), "minizinc"),
		checker:  strings.Fields(s.checker),
		limit:    s.seconds,
		scratch:  scratch,
	}
	if slices.ContainsFunc(s.operands[1:], func(name string) bool { return !isSaved(name) }) {
		for i := range instances {
			if err := instances[i].prepare(scratch); err != nil {
				return err
			}
		}
	}
	sides := make([]side, len(s.operands)-1)
	for i, name := range s.operands[1:] {
		if isSaved(name) {
			sides[i], err = loadSide(name, instances, s.seconds)
		} else {
			sides[i], err = r.newSide(name, instances)
		}
		if err != nil {
			return err
		}
	}

	rows := newRowPrinter(out, instances, sides)
	if err := r.race(ctx, instances, sides, s.jobs, rows.print); err != nil {
		return err
	}
	printSummary(out, instances, sides)

	for i, file := range s.saves {
		err = errors.Join(err, os.WriteFile(file, formatSide(sides[i], instances, s.seconds), 0o644))
	}
	if s.plot != "" {
		err = errors.Join(err, os.WriteFile(s.plot, cactus(sides, s.seconds), 0o644))
	}
	if n := count(sides[0].results, wrong) + count(sides[0].results, failed); n > 0 {
		err = errors.Join(err, fmt.Errorf("%s is wrong or fails on %d of the instances", sides[0].name, n))
	}
	return err
}

// race fills in the results of the sides that have a solver, and calls done for
// each instance in order. The sides run one after the other on an instance and
// take turns to go first, so that a change in the machine's load hits both.
func (r runner) race(ctx context.Context, instances []instance, sides []side, jobs int, done func(int)) error {
	queue := make(chan int, len(instances))
	finished := make([]chan struct{}, len(instances))
	for i := range instances {
		queue <- i
		finished[i] = make(chan struct{})
	}
	close(queue)

	var workers sync.WaitGroup
	defer workers.Wait()
	for range min(jobs, len(instances)) {
		workers.Go(func() {
			for i := range queue {
				for turn := range sides {
					if s := sides[(i+turn)%len(sides)]; s.solver != nil && ctx.Err() == nil {
						s.results[i] = r.measure(ctx, s.solver, instances[i])
					}
				}
				close(finished[i])
			}
		})
	}
	for i := range instances {
		<-finished[i]
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		done(i)
	}
	return nil
}

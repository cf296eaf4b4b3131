package sat

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"time"

	"regsat/solver/internal/classic/clausal"
)

// A program is a solver that speaks the protocol of the SAT Competition. Each
// call of Solve runs it afresh, on a file that is gone when the call returns.
type program struct {
	command []string
	lits    []Lit // the clauses, each ended by 0
	vars    int
	count   int64 // of clauses
}

// NewProgram returns a solver that runs command, a program and its first
// arguments, with a DIMACS file as the last.
func NewProgram(command []string) (Solver, error) {
	if _, err := exec.LookPath(command[0]); err != nil {
		return nil, fmt.Errorf("cannot run the SAT solver %q: %w", command[0], errors.Unwrap(err))
	}
	return &program{command: command}, nil
}

func (p *program) Add(clause []Lit) {
	for _, l := range clause {
		p.vars = max(p.vars, l.Var())
	}
	p.lits = append(append(p.lits, clause...), 0)
	p.count++
}

func (p *program) clauses() iter.Seq[[]Lit] {
	return func(yield func([]Lit) bool) {
		for rest := p.lits; len(rest) > 0; {
			end := slices.Index(rest, 0)
			if !yield(rest[:end]) {
				return
			}
			rest = rest[end+1:]
		}
	}
}

// Stats returns nothing, as the protocol has no statistics.
func (p *program) Stats() clausal.Stats { return clausal.Stats{} }

func (p *program) Solve(ctx context.Context, assume ...Lit) (clausal.Verdict, Model, error) {
	once := *p
	for _, l := range assume {
		once.Add([]Lit{l})
	}
	verdict, m, err := once.solve(ctx)
	switch {
	case err == nil:
		return verdict, m, nil
	case ctx.Err() != nil:
		return clausal.Unknown, nil, nil
	}
	return clausal.Unknown, nil, fmt.Errorf("the SAT solver %q %w", p.command[0], err)
}

// solve words its errors so that the caller can put the name of the program in front.
func (p *program) solve(ctx context.Context) (clausal.Verdict, Model, error) {
	// Some solvers, gini among them, insist on the extension.
	file, err := os.CreateTemp("", "regsat-*.cnf")
	if err != nil {
		return clausal.Unknown, nil, fmt.Errorf("needs a temporary file: %w", err)
	}
	j := newJanitor(file.Name())
	defer j.dismiss()
	defer os.Remove(file.Name())
	if err := cmp.Or(p.write(ctx, file), file.Close()); err != nil {
		return clausal.Unknown, nil, fmt.Errorf("needs a temporary file: %w", err)
	}

	a, err := p.run(ctx, file.Name(), j)
	if err != nil {
		return clausal.Unknown, nil, err
	}
	if a.verdict != clausal.Satisfiable {
		return a.verdict, nil, nil
	}
	// A model may leave out the variables that do not matter. They count as false.
	for clause := range p.clauses() {
		switch {
		case slices.ContainsFunc(clause, a.model.Holds):
		case !a.hasValues:
			return clausal.Unknown, nil, errors.New(`printed no model: it may need a flag to print its "v" lines`)
		default:
			return clausal.Unknown, nil, errors.New("printed a model that does not satisfy the formula")
		}
	}
	return clausal.Satisfiable, a.model, nil
}

func (p *program) write(ctx context.Context, file io.Writer) error {
	w := bufio.NewWriterSize(file, 1<<16)
	w.Write(AppendHeader(nil, int64(p.vars), p.count))
	for clause := range p.clauses() {
		if _, err := w.Write(AppendClause(w.AvailableBuffer(), clause)); err != nil || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
	}
	return w.Flush()
}

// pipeGrace is how long the output is still read after the program has ended,
// if a process that it started holds the pipe open.
const pipeGrace = time.Second

// run runs the program on a file, and leaves none of its processes alive.
func (p *program) run(ctx context.Context, path string, j *janitor) (*answer, error) {
	// Linux signals the death of the parent when the thread that forked ends.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	ctx, abort := context.WithCancel(ctx)
	defer abort()
	a, stderr := newAnswer(p.vars, abort), new(tail)
	cmd := exec.CommandContext(ctx, p.command[0], append(slices.Clone(p.command[1:]), path)...)
	cmd.Stdout, cmd.Stderr = a, stderr
	cmd.SysProcAttr = groupLeader()
	cmd.Cancel = func() error { return killGroup(cmd.Process) }
	cmd.WaitDelay = pipeGrace
	if err := cmd.Start(); err != nil {
		return nil, fmt.Errorf("cannot be started: %w", err)
	}
	j.watch(cmd.Process)
	err := cmd.Wait()
	killStragglers(cmd.Process)
	if cmd.ProcessState == nil {
		return nil, fmt.Errorf("was lost: %w", err)
	}
	if err := a.finish(cmd.ProcessState); err != nil {
		if last := stderr.lastLine(); last != "" {
			err = fmt.Errorf("%w; its last message was %q", err, last)
		}
		return nil, err
	}
	return a, nil
}

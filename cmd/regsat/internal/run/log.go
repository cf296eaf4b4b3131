package run

import (
	"fmt"
	"io"
	"sync"
	"time"

	"regsat/solver"
	"regsat/solver/signed"
)

// A logger writes the lines of a verbose run, each headed by the time.
type logger struct {
	w     io.Writer
	start time.Time
}

func (l logger) printf(format string, args ...any) {
	fmt.Fprintf(l.w, "%8.2fs  %s\n", time.Since(l.start).Seconds(), fmt.Sprintf(format, args...))
}

// boundPause is the least time between two rows that improve only the bound.
// A bound can climb by thousands of small steps in a second.
const boundPause = 250 * time.Millisecond

// A table logs the steps of an optimisation in aligned columns. Every better
// solution gets a row. A better bound may wait for a pause to end, and gives
// way to any later step. A table is safe for concurrent use.
type table struct {
	logger
	pause time.Duration

	mu      sync.Mutex
	width   int // of the objective and the bound
	gauge   gauge
	headed  bool
	closed  bool
	paused  bool
	latest  solver.Step
	waiting bool // latest has no row yet
}

// The strategy comes last, where a name of any length disturbs no column.
const tableRow = "%*s  %*s  %7s  %s"

// fit makes the table wide enough for any objective in the range.
func (t *table) fit(objective signed.Interval, g gauge) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.width = max(len("objective"), len(fmt.Sprint(objective.Min)), len(fmt.Sprint(objective.Max)))
	t.gauge = g
	if g.value != nil {
		t.width = floatWidth
	}
}

func (t *table) add(step solver.Step) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.closed || t.w == io.Discard {
		return
	}
	solution := step.Solved != t.latest.Solved || step.Solved && step.Objective != t.latest.Objective
	t.latest, t.waiting = step, true
	switch {
	case solution:
		t.flush()
	case !t.paused:
		t.flushAndPause()
	}
}

func (t *table) flushAndPause() {
	t.flush()
	t.paused = true
	time.AfterFunc(t.pause, func() {
		t.mu.Lock()
		defer t.mu.Unlock()
		t.paused = false
		if t.waiting {
			t.flushAndPause()
		}
	})
}

// close writes the row that is waiting, if any, and ignores later steps.
func (t *table) close() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.closed = true
	if t.waiting {
		t.flush()
	}
}

// flush writes the row for the latest step.
func (t *table) flush() {
	if !t.headed {
		t.headed = true
		fmt.Fprintf(t.w, "%9s  "+tableRow+"\n", "time", t.width, "objective", t.width, "bound", "gap", "strategy")
	}
	step, objective, bound := t.latest, "-", "-"
	if step.Solved {
		objective = t.gauge.text(step.Objective)
	}
	if t.gauge.isBound(step.Bound) {
		bound = t.gauge.text(step.Bound)
	}
	t.printf(tableRow, t.width, objective, t.width, bound, t.gauge.percentGap(step), step.Strategy)
	t.waiting = false
}

// percentGap returns the gap in at most seven characters.
func (g gauge) percentGap(step solver.Step) string {
	switch gap, known := g.gap(step); {
	case !known:
		return "-"
	case gap > 9.99:
		return ">999%"
	default:
		return fmt.Sprintf("%.2f%%", 100*gap)
	}
}

package run

import (
	"fmt"
	"io"
	"math"
	"strconv"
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

// A table logs the steps of an optimisation in aligned columns.
type table struct {
	logger
	width  int // of the objective and the bound
	headed bool
}

const tableRow = "%*s  %*s  %7s  %s"

// table returns a table that is wide enough for any objective in the range.
func (l logger) table(objective signed.Interval) *table {
	width := max(len("objective"), len(fmt.Sprint(objective.Min)), len(fmt.Sprint(objective.Max)))
	return &table{logger: l, width: width}
}

func (t *table) row(step solver.Step) {
	if t.w == io.Discard {
		return
	}
	if !t.headed {
		t.headed = true
		fmt.Fprintf(t.w, "%9s  "+tableRow+"\n", "time", t.width, "objective", t.width, "bound", "gap", "strategy")
	}
	objective, bound := "-", "-"
	if step.Solved {
		objective = strconv.FormatInt(step.Objective, 10)
	}
	if finite(step.Bound) {
		bound = strconv.FormatInt(step.Bound, 10)
	}
	t.printf(tableRow, t.width, objective, t.width, bound, gap(step), step.Strategy)
}

// gap returns the distance from the objective to its bound, as a percentage of
// whichever of the two is larger in magnitude. It is therefore at most 200%.
func gap(step solver.Step) string {
	if !step.Solved || !finite(step.Bound) {
		return "-"
	}
	objective, bound := float64(step.Objective), float64(step.Bound)
	return fmt.Sprintf("%.2f%%", 100*math.Abs(objective-bound)/max(math.Abs(objective), math.Abs(bound), 1))
}

package run

import (
	"cmp"
	"errors"
	"fmt"
	"sync"
	"time"

	"regsat/flatzinc"
	"regsat/solver"
	"regsat/solver/signed"
)

// A solution has passed the check against the problem.
type solution struct {
	values           []int64
	objective, bound int64
	stats            solver.Stats
}

// A report is the only writer of standard output. Its lock keeps solutions
// whole, and is never held for longer than it takes to print one.
type report struct {
	start      time.Time
	statistics bool
	simulated  bool               // the statistics include the work of the slowest worker
	stream     bool               // print improving solutions as they come
	ending     func([]byte) error // as in Job

	printBeforeEnding func(text, ending []byte) error // as in Job

	mu         sync.Mutex
	out        *printer
	background *backgroundWriter // out writes to it, if a slow reader may skip superseded solutions
	batch      *batch            // out writes to it, if solutions may come too fast for a write each
	closed     bool

	problem problem   // nil until the solver is called
	began   time.Time // when it was called
	exact   bool      // every solution is printed, however slow the reader

	solutions int64
	last      solution
	remarks   [numRemarks]fmt.Stringer
	held      bool // last is still to be printed
	bound     int64
	result    *solver.Result // nil unless the solver has returned one
}

func newReport(job Job) *report {
	r := &report{
		start:      job.Start,
		statistics: job.Statistics,
		simulated:  job.Deterministic,
		stream:     job.streams(),
		ending:     job.Ending,
		out:        newPrinter(job.Stdout),
		bound:      signed.Infinity,
	}
	r.printBeforeEnding = job.PrintBeforeEnding
	if job.Intermediate && !job.All && job.Limit <= 0 {
		r.background = &backgroundWriter{w: job.Stdout, idle: r.catchUp}
		r.out = newPrinter(r.background)
	} else if r.stream {
		r.batch = &batch{w: job.Stdout}
		r.out = newPrinter(r.batch)
	}
	return r
}

var errClosed = errors.New("the report is closed")

// begin notes that the solver is about to be called, which it must not be if
// the report is closed.
func (r *report) begin(p problem, exact bool) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return errClosed
	}
	r.problem, r.began = p, time.Now()
	r.exact = exact
	return nil
}

func (r *report) begun() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.problem != nil
}

func (r *report) solved() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.solutions > 0
}

func (r *report) setBound(bound int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.bound = bound
}

// add prints a solution, or holds it back in case a better one follows.
func (r *report) add(s solution) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.closed {
		return errClosed
	}
	r.solutions++
	r.last, r.bound = s, s.bound
	r.held = r.optimising() && (!r.stream || !r.exact && r.background != nil && r.background.blocked())
	if r.held {
		return r.announceEnding()
	}
	return r.printLast()
}

// catchUp prints the solution that a slow reader has held up.
func (r *report) catchUp() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.held && !r.closed && !r.background.blocked() {
		// The background writer keeps a failure for the next write, or for close.
		r.held = r.printLast() != nil
	}
}

// end notes what the solver has returned.
func (r *report) end(result solver.Result) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.result, r.bound = &result, result.Bound
	_ = r.announceEnding() // close meets the same failure, and reports it
}

// close prints the solution held back and, unless the work has failed, the
// verdict and the statistics. It returns the first error, failure included.
func (r *report) close(failure error) (err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.closed = true
	if r.background != nil {
		defer func() { err = cmp.Or(err, r.background.wait()) }()
	}
	if r.batch != nil {
		defer func() { err = cmp.Or(err, r.batch.flush()) }()
	}

	if r.held {
		err = r.printLast()
	}
	err = cmp.Or(failure, err)
	if err != nil {
		return err
	}
	status, err := r.status()
	if err != nil {
		return err
	}
	for _, c := range r.remarks {
		if c == nil {
			continue
		}
		if err := r.out.Comment(c.String()); err != nil {
			return err
		}
	}
	if err := r.printVerdict(status); err != nil || !r.statistics {
		return err
	}
	return r.out.Statistics(r.finalStats()...)
}

func (r *report) optimising() bool {
	return r.problem != nil && r.problem.sense() != signed.Satisfy
}

func (r *report) status() (flatzinc.Status, error) {
	switch {
	case r.result == nil || r.result.Status == solver.Unknown || r.result.Status == solver.Satisfiable:
		return flatzinc.Unknown, nil
	case r.result.Status == solver.Complete && r.solutions > 0:
		return flatzinc.Complete, nil
	case r.result.Status == solver.Unbounded:
		return flatzinc.Unbounded, nil
	case r.result.Status == solver.Unsatisfiable && r.solutions == 0:
		return flatzinc.Unsatisfiable, nil
	}
	return flatzinc.Unknown, errors.New("internal error: the solver's verdict contradicts its solutions")
}

func (r *report) printLast() error { return r.printLastTo(r.out) }

func (r *report) printLastTo(out *printer) error {
	var stats []flatzinc.Stat
	if r.statistics && r.optimising() {
		stats = append(r.objectiveStats(),
			flatzinc.IntStat("nodes", r.last.stats.Decisions),
			flatzinc.IntStat("failures", r.last.stats.Conflicts))
	}
	return r.problem.print(out, r.last.values, stats)
}

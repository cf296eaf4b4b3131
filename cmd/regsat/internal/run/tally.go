package run

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"regsat/solver"
)

// A tally sums what each strategy has spent and gained. It is safe for concurrent use.
type tally struct {
	mu         sync.Mutex
	strategies map[string]solver.Effort
	total      solver.Effort
}

func (t *tally) add(e solver.Effort) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.strategies == nil {
		t.strategies = map[string]solver.Effort{}
	}
	// The neighbourhoods would make up most of the table.
	if strings.HasPrefix(e.Strategy, "lns ") {
		e.Strategy = "lns"
	}
	t.strategies[e.Strategy] = plus(t.strategies[e.Strategy], e)
	t.total = plus(t.total, e)
}

func plus(sum, e solver.Effort) solver.Effort {
	e.Work += sum.Work
	e.Conflicts += sum.Conflicts
	e.Solutions += sum.Solutions
	e.Bounds += sum.Bounds
	return e
}

// progress describes the search for a pulse.
func (t *tally) progress() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.strategies) == 0 {
		return "searching"
	}
	return fmt.Sprintf("searching: %d solutions, %d conflicts", t.total.Solutions, t.total.Conflicts)
}

// print writes a row for each strategy, the dearest first, unless there is none.
func (t *tally) print(w io.Writer) {
	const row = "%9s  %10v  %9v  %6v  %s\n"
	t.mu.Lock()
	efforts := slices.SortedFunc(maps.Values(t.strategies), func(a, b solver.Effort) int {
		return cmp.Or(cmp.Compare(b.Work, a.Work), cmp.Compare(a.Strategy, b.Strategy))
	})
	total := max(t.total.Work, 1)
	t.mu.Unlock()
	if len(efforts) == 0 {
		return
	}
	text := fmt.Sprintf(row, "work", "conflicts", "solutions", "bounds", "strategy")
	for _, e := range efforts {
		share := fmt.Sprintf("%.1f%%", 100*float64(e.Work)/float64(total))
		text += fmt.Sprintf(row, share, e.Conflicts, e.Solutions, e.Bounds, e.Strategy)
	}
	fmt.Fprint(w, text)
}

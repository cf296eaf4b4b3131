package mixed

import (
	"sync"
	"sync/atomic"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// A Ledger records what the workers of one search have taken on trust.
type Ledger struct {
	// Careful forbids all that would set Waived.
	Careful bool

	waived atomic.Bool

	mu     sync.Mutex
	doubts int
	worst  Doubt // the one with the least floor
}

// A Doubt is an assignment of the integers that was excluded without a refutation.
type Doubt struct {
	Cause  string
	Origin signed.Origin // of a row that is likely to blame, or signed.NoOrigin
	Floor  int64         // no solution with that assignment costs less
}

// Waived reports whether some inference was valid only up to rounding.
func (l *Ledger) Waived() bool { return l.waived.Load() }

func (l *Ledger) record(d Doubt) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.doubts == 0 || d.Floor < l.worst.Floor {
		l.worst = d
	}
	l.doubts++
}

// Doubt returns the doubt with the least floor. The floor is infinite if there is none.
func (l *Ledger) Doubt() Doubt {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.doubts == 0 {
		return Doubt{Floor: cdcl.Infinity}
	}
	return l.worst
}

// Hopeless reports whether doubts are so many that the search should end. Each
// excludes only one assignment, and there may be no end of those.
func (l *Ledger) Hopeless() bool {
	const maxDoubts = 10_000
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.doubts > maxDoubts
}

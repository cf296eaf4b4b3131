package search

import (
	"sync"

	"regsat/solver/internal/cdcl"
)

// Workers pass each other root bounds and short clauses. Both hold for every
// solution better than the best, which is all that any worker looks for. They
// need no translation, as long as they keep to the variables that all have.
const (
	shareGlue = 6
	shareSize = 40

	// maxMail limits a mailbox, in literals, in case its worker is slow to read.
	maxMail = 1 << 16
)

// A mailbox holds clauses for one worker, each ended by the literal False.
type mailbox struct {
	mu   sync.Mutex
	lits []cdcl.Lit
}

// sharing is a worker's side of the exchange.
type sharing struct {
	outgoing    []cdcl.Lit
	incoming    []cdcl.Lit
	bounds      []int64 // by signed variable: the root bound that the others know
	rootChanges int64   // when those were last compared
}

// exporter returns the function that collects learnt clauses to share, or nil
// for a worker that is alone.
func (w *worker) exporter() func([]cdcl.Lit, int) {
	if !w.shared.parallel() {
		return nil
	}
	return func(lits []cdcl.Lit, glue int) {
		if len(lits) < 2 || len(lits) > shareSize || glue > shareGlue || len(w.sharing.outgoing) > maxMail {
			return
		}
		for _, l := range lits {
			if int(l.SVar.Var()) >= w.common {
				return
			}
		}
		w.sharing.outgoing = append(append(w.sharing.outgoing, lits...), cdcl.False)
	}
}

// share sends what the worker has found and adds what others have, at the root.
func (w *worker) share() {
	if !w.shared.parallel() {
		return
	}
	w.exportBounds()
	s := &w.sharing
	if len(s.outgoing) > 0 {
		lits := s.outgoing
		s.outgoing = nil
		w.tell(func() { w.shared.post(w.index, lits) })
	}
	box := &w.shared.handles[w.index].mail
	box.mu.Lock()
	s.incoming, box.lits = box.lits, s.incoming[:0]
	box.mu.Unlock()

	start := 0
	for end, l := range s.incoming {
		if l == cdcl.False {
			// The clause gets the worst glue that is shared, whatever it had for its
			// sender, so it is kept only if it proves useful to this worker.
			w.AddLearnt(s.incoming[start:end], shareGlue)
			start = end + 1
		}
	}
}

// post puts clauses into the mailboxes of all workers but their sender.
func (sh *shared) post(sender int, lits []cdcl.Lit) {
	for i := range sh.handles {
		box := &sh.handles[i].mail
		box.mu.Lock()
		if i != sender && len(box.lits) < maxMail {
			box.lits = append(box.lits, lits...)
		}
		box.mu.Unlock()
	}
}

func (w *worker) exportBounds() {
	s := &w.sharing
	if s.bounds != nil && s.rootChanges == w.Stats.RootChanges {
		return
	}
	s.rootChanges = w.Stats.RootChanges
	first := s.bounds == nil
	if first {
		s.bounds = make([]int64, 2*w.common)
	}
	for svar := range cdcl.SignedVar(len(s.bounds)) {
		l := w.MinLit(cdcl.View{SVar: svar})
		if first || l.Bound > s.bounds[svar] {
			s.bounds[svar] = l.Bound
			if !first {
				s.outgoing = append(s.outgoing, l, cdcl.False)
			}
		}
	}
	w.Stats.Work += int64(w.common) / 4
}

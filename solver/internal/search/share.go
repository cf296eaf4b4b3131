package search

import (
	"sync"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/relax"
)

// Workers pass each other root bounds and clauses of low glue. Both hold for every
// solution better than the best, which is all that any worker looks for. They
// need no translation, as long as they keep to the variables that all have.
const (
	shareGlue = 6 // up to which a clause is always good enough
	shareSize = 200

	// maxMail limits a mailbox, in literals, in case its worker is slow to read.
	maxMail = 1 << 16

	// maxNews does the same for news of relaxations.
	maxNews = 32

	// listenConflicts is how many conflicts a worker may go on for, from slice to slice, without reading its mail.
	listenConflicts = 200

	// noWorker is the sender of mail that comes from the shared state.
	noWorker = -1
)

// A mailbox holds clauses for one worker, each ended by the literal False, and news of other relaxations.
type mailbox struct {
	mu   sync.Mutex
	lits []cdcl.Lit
	news []*relax.News // the latest
}

// sharing is a worker's side of the exchange.
type sharing struct {
	outgoing    []cdcl.Lit
	incoming    []cdcl.Lit
	bounds      []int64 // by signed variable: the root bound that the others know
	rootChanges int64   // when those were last compared
	conflicts   int64   // when the mail was last read
	glueLimit   float64 // of the clauses that are worth sending
}

// export collects a learnt clause for the other workers, if it is among the better ones.
func (w *worker) export(lits []cdcl.Lit, glue int) {
	if !w.shared.parallel() {
		return
	}
	s := &w.sharing
	s.followGlue(glue, len(w.shared.handles))
	if len(lits) < 2 || len(lits) > shareSize || glue > max(shareGlue, int(s.glueLimit)) || len(s.outgoing) > maxMail {
		return
	}
	for _, l := range lits {
		if int(l.SVar.Var()) >= w.common {
			return
		}
	}
	s.outgoing = append(append(s.outgoing, lits...), cdcl.False)
}

// followGlue moves the limit on glue so that one clause in so many workers is within it. Each
// worker then receives nearly as many clauses as it learns, however high the glues of the problem are.
func (s *sharing) followGlue(glue, workers int) {
	const step = 0.1
	s.glueLimit += step / float64(workers)
	if float64(glue) <= s.glueLimit {
		s.glueLimit -= step
	}
}

// shouldListen reports whether the worker has been away from the root, where it hears from the others, for too long.
func (w *worker) shouldListen() bool {
	return w.shared.parallel() && (w.hasNews() || w.Stats.Conflicts-w.sharing.conflicts >= listenConflicts)
}

// share sends what the worker has found and adds what others have, at the root.
func (w *worker) share() {
	if !w.shared.parallel() {
		return
	}
	w.exportBounds()
	s := &w.sharing
	s.conflicts = w.Stats.Conflicts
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
			// The clause gets a glue beyond the tiers that are kept, whatever it had for
			// its sender, so it stays only if it proves useful to this worker.
			w.AddLearnt(s.incoming[start:end], shareGlue+1)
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

// exportCuts sends the other workers the new cuts and pseudo-costs of a relaxation.
func (w *worker) exportCuts(lp *relax.Relaxation) {
	if !w.shared.parallel() {
		return
	}
	news := lp.Export()
	w.tell(func() {
		for i := range w.shared.handles {
			box := &w.shared.handles[i].mail
			box.mu.Lock()
			if i != w.index {
				box.news = append(box.news[max(0, len(box.news)-maxNews):], news)
			}
			box.mu.Unlock()
		}
	})
}

// importCuts gives a relaxation what the others have sent.
func (w *worker) importCuts(lp *relax.Relaxation) {
	box := &w.shared.handles[w.index].mail
	box.mu.Lock()
	received := box.news
	box.news = nil
	box.mu.Unlock()
	for _, news := range received {
		lp.Import(news)
	}
}

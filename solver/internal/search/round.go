package search

import (
	"cmp"
	"slices"
	"sync"
)

// The workers of a deterministic search work in rounds, which end at fixed amounts
// of work. Within a round the shared state stands still, and what a worker has to
// tell waits in a queue. Once all have reached the end of the round, the messages
// are delivered in the order of the work at which they were sent. So nothing that
// a worker sees depends on how fast the others run.
type rounds struct {
	mu      sync.Mutex
	ended   sync.Cond
	end     int64 // of this round, in the work of each worker
	members int   // the workers that have not left
	waiting int
	queue   []message
}

// A message is a change to the shared state.
type message struct {
	sent    int64 // the work of its sender by then
	sender  int
	deliver func()
}

// A round is a sixteenth of the work so far, within these limits. Short rounds pass
// news on sooner, and long ones even out the speeds of the workers.
const (
	shortestRound = 1e3
	longestRound  = 2e6
)

func newRounds(workers int) *rounds {
	r := &rounds{end: shortestRound, members: workers}
	r.ended.L = &r.mu
	return r
}

func (r *rounds) send(m message) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.queue = append(r.queue, m)
}

// await returns in the round that the given work belongs to.
func (r *rounds) await(work int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for work >= r.end {
		end := r.end
		r.waiting++
		r.endIfAllWait()
		for r.end == end {
			r.ended.Wait()
		}
	}
}

// leave is for a worker that has stopped. Its messages are still delivered in their turn.
func (r *rounds) leave() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.members--
	r.endIfAllWait()
	for r.members == 0 && len(r.queue) > 0 {
		r.endIfAllWait()
	}
}

func (r *rounds) endIfAllWait() {
	if r.waiting < r.members {
		return
	}
	// The next round is set up first, so that a fault in a delivery leaves no worker waiting.
	end := r.end
	r.end += min(max(end/16, shortestRound), longestRound)
	r.waiting = 0
	r.ended.Broadcast()

	slices.SortStableFunc(r.queue, func(a, b message) int {
		return cmp.Or(cmp.Compare(a.sent, b.sent), cmp.Compare(a.sender, b.sender))
	})
	for len(r.queue) > 0 && r.queue[0].sent < end {
		deliver := r.queue[0].deliver
		r.queue[0] = message{}
		r.queue = r.queue[1:]
		deliver()
	}
}

// tell changes the shared state: at once or, in a deterministic search, at the end of the round.
func (w *worker) tell(change func()) {
	if w.shared.rounds == nil {
		change()
		return
	}
	w.shared.rounds.send(message{sent: w.Stats.Work, sender: w.index, deliver: change})
}

// conclude is tell for a change that ends the search. The worker does not wait for that.
func (w *worker) conclude(change func()) {
	w.tell(change)
	w.Stop.Store(true)
}

// keepPace waits until the other workers of a deterministic search have done as much work.
func (w *worker) keepPace() {
	if w.shared.rounds != nil && !w.stopped() {
		w.shared.rounds.await(w.Stats.Work)
	}
}

package search

import "context"

// shedOnRequest frees memory each time that the configuration asks for it, until
// ctx is done. All workers forget their learnt clauses. If that has been
// done before, or a worker has none yet as it is still loading, the last worker
// retires too. The first never does, and its search is complete.
func (b *shared) shedOnRequest(ctx context.Context) {
	for active := len(b.handles); ; {
		select {
		case <-ctx.Done():
			return
		case <-b.config.Shed:
		}
		if last := &b.handles[active-1]; (b.sheddings.Add(1) > 1 || !last.loaded.Load()) && active > 1 {
			last.stop.Store(true)
			active--
		}
	}
}

// shedIfAsked is a worker's part in that.
func (w *worker) shedIfAsked() {
	if asked := w.shared.sheddings.Load(); asked != w.sheddings {
		w.sheddings = asked
		w.Shed()
	}
}

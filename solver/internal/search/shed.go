package search

import "context"

// shedOnRequest frees memory each time that the configuration asks for it, until
// ctx is done. All workers forget their learnt clauses. If that has been
// done before, or a worker has none yet as it is still loading, the last worker
// retires too. The first never does, and its search is complete.
func (sh *shared) shedOnRequest(ctx context.Context) {
	for active := len(sh.handles); ; {
		select {
		case <-ctx.Done():
			return
		case <-sh.config.Shed:
		}
		last := &sh.handles[active-1]
		if (sh.sheddings.Add(1) > 1 || !last.loaded.Load()) && active > 1 {
			last.stop.Store(true)
			active--
		}
	}
}

// shedIfAsked frees the worker's memory if shedOnRequest has seen a new request.
func (w *worker) shedIfAsked() {
	asked := w.shared.sheddings.Load()
	if asked != w.sheddings {
		w.sheddings = asked
		w.Shed()
	}
}

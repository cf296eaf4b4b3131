package run

import (
	"io"
	"sync"
	"time"
)

// A batch is a writer that joins writes which follow each other closely. A write
// to a pipe takes longer than it takes to find the next of many easy solutions.
// Nothing is held for more than batchDelay, and a write is never split.
type batch struct {
	w io.Writer

	mu      sync.Mutex
	pending []byte
	written time.Time   // when the latest write to w ended
	timer   *time.Timer // not nil while a flush is scheduled
	err     error
}

const (
	batchDelay = 5 * time.Millisecond
	batchSize  = 16 << 10 // well within what a pipe holds
)

// Write may return the error of an earlier write.
func (b *batch) Write(p []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.pending = append(b.pending, p...)
	if len(b.pending) >= batchSize || b.timer == nil && time.Since(b.written) >= batchDelay {
		b.writePending()
	} else if b.timer == nil {
		b.timer = time.AfterFunc(batchDelay, func() { _ = b.flush() }) // b.err keeps the error
	}
	if b.err != nil {
		return 0, b.err
	}
	return len(p), nil
}

// flush writes what is pending, and returns the first error of any write.
func (b *batch) flush() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.writePending()
	return b.err
}

func (b *batch) writePending() {
	if b.timer != nil {
		b.timer.Stop()
		b.timer = nil
	}
	if len(b.pending) > 0 && b.err == nil {
		_, b.err = b.w.Write(b.pending)
	}
	b.pending = b.pending[:0]
	b.written = time.Now()
}

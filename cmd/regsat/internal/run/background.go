package run

import (
	"io"
	"time"
)

// slowWrite is how long a write may take before its reader counts as slow.
const slowWrite = 100 * time.Millisecond

// A backgroundWriter does each write in the background, one at a time.
// MiniZinc can take a second over a large solution, and the search should not
// stand still meanwhile. Its methods must not be called concurrently.
type backgroundWriter struct {
	w    io.Writer
	idle func() // called after each write, from another goroutine

	buffer []byte
	began  time.Time
	done   chan struct{} // closed when the latest write has ended; nil before the first
	err    error         // of that write
}

// Write returns the error of the previous write, which it waits for.
func (b *backgroundWriter) Write(p []byte) (int, error) {
	if err := b.wait(); err != nil {
		return 0, err
	}
	done := make(chan struct{})
	b.buffer = append(b.buffer[:0], p...)
	b.began = time.Now()
	b.done = done
	go func() {
		_, b.err = b.w.Write(b.buffer)
		close(done)
		b.idle()
	}()
	return len(p), nil
}

func (b *backgroundWriter) wait() error {
	if b.done != nil {
		<-b.done
	}
	return b.err
}

// blocked reports whether the latest write has taken longer than slowWrite.
func (b *backgroundWriter) blocked() bool {
	if b.done == nil {
		return false
	}
	select {
	case <-b.done:
	case <-time.After(slowWrite - time.Since(b.began)):
	}
	select {
	case <-b.done:
		return false
	default:
		return true
	}
}

package run

import (
	"io"
	"time"
)

// patience is how long a write may take before its reader counts as slow.
const patience = 100 * time.Millisecond

// An outlet is a writer that does each write in the background, one at a time.
// MiniZinc can take a second over a large solution, and the search should not
// stand still meanwhile. Its methods must not be called concurrently.
type outlet struct {
	w    io.Writer
	idle func() // called after each write, from another goroutine

	buffer []byte
	began  time.Time
	done   chan struct{} // closed when the latest write has ended; nil before the first
	err    error         // of that write
}

// Write returns the error of the previous write, which it waits for.
func (o *outlet) Write(p []byte) (int, error) {
	if err := o.wait(); err != nil {
		return 0, err
	}
	done := make(chan struct{})
	o.buffer, o.began, o.done = append(o.buffer[:0], p...), time.Now(), done
	go func() {
		_, o.err = o.w.Write(o.buffer)
		close(done)
		o.idle()
	}()
	return len(p), nil
}

func (o *outlet) wait() error {
	if o.done != nil {
		<-o.done
	}
	return o.err
}

// blocked reports whether the latest write outlasts its patience.
func (o *outlet) blocked() bool {
	if o.done == nil {
		return false
	}
	select {
	case <-o.done:
	case <-time.After(patience - time.Since(o.began)):
	}
	select {
	case <-o.done:
		return false
	default:
		return true
	}
}

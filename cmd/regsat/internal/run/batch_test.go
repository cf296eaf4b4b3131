package run

import (
	"errors"
	"io"
	"testing"
)

func TestABatchHoldsNothingBackForLong(t *testing.T) {
	r, w := io.Pipe()
	b := &batch{w: w}
	go func() {
		for _, line := range []string{"one\n", "two\n", "three\n"} {
			if _, err := io.WriteString(b, line); err != nil {
				w.CloseWithError(err)
			}
		}
	}()
	const want = "one\ntwo\nthree\n"
	got := make([]byte, len(want))
	if _, err := io.ReadFull(r, got); err != nil || string(got) != want {
		t.Errorf("read %q, %v", got, err)
	}
}

func TestABatchReportsAFailedWrite(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	b := &batch{w: w}
	if _, err := io.WriteString(b, "one\n"); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("Write returned %v", err)
	}
	if err := b.flush(); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("flush returned %v", err)
	}
}

package run

import (
	"bytes"

	"regsat/flatzinc"
)

// announceEnding tells Job.Ending of the solution held back and of the verdict,
// so that they outlive this process. The report must be locked.
func (r *report) announceEnding() error {
	if r.ending == nil || r.closed {
		return nil
	}
	// A write that is still under way would cancel this ending.
	if r.background != nil {
		if err := r.background.wait(); err != nil {
			return err
		}
	}
	if r.batch != nil {
		if err := r.batch.flush(); err != nil {
			return err
		}
	}
	var text bytes.Buffer
	out := newPrinter(&text)
	if r.held {
		if err := r.printLastTo(out); err != nil {
			return err
		}
	}
	status, err := r.status()
	if err != nil {
		return err
	}
	if status != flatzinc.Unknown || r.solutions == 0 {
		if err := out.Status(status); err != nil {
			return err
		}
	}
	return r.ending(text.Bytes())
}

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
	return r.sendEnding(r.ending)
}

// printKeepingEnding prints a solution other than the one held back. A plain write
// would cancel the ending, and the one held back would be lost if the process died then.
func (r *report) printKeepingEnding(values []int64) error {
	var text bytes.Buffer
	if err := r.problem.print(newPrinter(&text), values, nil); err != nil {
		return err
	}
	return r.sendEnding(func(ending []byte) error { return r.printBeforeEnding(text.Bytes(), ending) })
}

func (r *report) sendEnding(send func(ending []byte) error) error {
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
	return send(text.Bytes())
}

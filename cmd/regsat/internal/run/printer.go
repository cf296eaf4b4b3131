package run

import (
	"io"

	"regsat/flatzinc"
)

// A printer speaks the output protocol of FlatZinc, also for problems that
// have no model to print a solution from.
type printer struct {
	*flatzinc.Printer
	w io.Writer

	// preface goes ahead of what is printed next, in the same write.
	preface []byte
}

func newPrinter(w io.Writer) *printer {
	p := &printer{w: w}
	p.Printer = flatzinc.NewPrinter(p)
	return p
}

// Write takes the output of the flatzinc.Printer.
func (p *printer) Write(text []byte) (int, error) {
	all := text
	if len(p.preface) > 0 {
		all = append(p.preface, text...)
		p.preface = all[:0]
	}
	if _, err := p.w.Write(all); err != nil {
		return 0, err
	}
	return len(text), nil
}

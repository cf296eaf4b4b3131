package flatzinc

import (
	"io"
	"math"
	"strconv"
	"strings"
)

// A Status is the line that ends a search.
type Status uint8

// The statuses. A search that stops with a solution but no proof prints none.
const (
	Unknown       Status = iota // no solution was found, and none is ruled out
	Complete                    // the last solution is optimal, or all were printed
	Unsatisfiable               // there is no solution
	Unbounded                   // the objective can be improved without end
)

var statusLines = [...]string{
	Unknown:       "=====UNKNOWN=====",
	Complete:      "==========",
	Unsatisfiable: "=====UNSATISFIABLE=====",
	Unbounded:     "=====UNBOUNDED=====",
}

// String returns the line that stands for s.
func (s Status) String() string { return statusLines[s] }

// A Stat is a named statistic.
type Stat struct{ name, value string }

// IntStat returns a statistic that is an integer.
func IntStat(name string, value int64) Stat { return Stat{name, strconv.FormatInt(value, 10)} }

// FloatStat returns a statistic that is a float, such as a time in seconds.
// One that is not finite is never printed, since MiniZinc cannot parse it.
func FloatStat(name string, value float64) Stat {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return Stat{}
	}
	return Stat{name, string(appendFloat(nil, value))}
}

// A Printer writes the output protocol of FlatZinc. Each call makes at most one
// Write and holds nothing back, so there is nothing to flush. A Printer is not
// safe for concurrent use.
type Printer struct {
	w      io.Writer
	buf    []byte
	solved bool // a solution has been printed
}

// NewPrinter returns a printer that writes to w.
func NewPrinter(w io.Writer) *Printer { return &Printer{w: w} }

// Solution prints the output items of m under an assignment, then any
// statistics about this solution, then the separator. It does not check the
// assignment: see [Model.Check].
func (p *Printer) Solution(m *Model, values []int64, stats ...Stat) error {
	text := p.buf[:0]
	for o := range m.Outputs() {
		text = appendOutput(text, o, values)
	}
	p.solved = true
	return p.write(append(appendStats(text, stats), "----------\n"...))
}

// Status prints a status line. After a solution, Unknown prints nothing,
// because MiniZinc would let it override that solution's status.
func (p *Printer) Status(s Status) error {
	if s == Unknown && p.solved {
		return nil
	}
	return p.write(append(append(p.buf[:0], s.String()...), '\n'))
}

// Statistics prints a block of statistics, unless there are none.
func (p *Printer) Statistics(stats ...Stat) error { return p.write(appendStats(p.buf[:0], stats)) }

// Comment prints each line of text as a comment. One that starts with % is
// printed as it stands, and any other behind "% ". Other control characters
// than tabs become blanks.
func (p *Printer) Comment(text string) error {
	out := p.buf[:0]
	// Some readers end a line at a carriage return too.
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line[0] != '%' {
			out = append(out, "% "...)
		}
		out = append(append(out, strings.Map(blankBreak, line)...), '\n')
	}
	return p.write(out)
}

func (p *Printer) write(text []byte) error {
	if len(text) == 0 {
		return nil
	}
	p.buf = text
	_, err := p.w.Write(text)
	return err
}

// appendOutput always gives an array its index sets: MiniZinc 2.6 takes a plain
// list only for an array of one dimension that starts at 1.
func appendOutput(text []byte, o Output, values []int64) []byte {
	text = append(append(text, o.Name...), " = "...)
	if o.Value.Kind() != KindArray {
		return append(appendValue(text, o.Value, values), ";\n"...)
	}
	text = strconv.AppendInt(append(text, "array"...), int64(len(o.Dims)), 10)
	text = append(text, "d("...)
	for _, dim := range o.Dims {
		text = append(dim.describe(text), ", "...)
	}
	text = append(text, '[')
	for i, e := range o.Value.Array().All() {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = appendValue(text, e, values)
	}
	return append(text, "]);\n"...)
}

func appendValue(text []byte, e Expr, values []int64) []byte {
	switch e.c.tag() {
	case tagIntVar:
		return strconv.AppendInt(text, e.Eval(values), 10)
	case tagFloatVar:
		return appendFloat(text, e.EvalFloat(values))
	case tagSetVar:
		return e.SetVariable().valueIn(values).appendLiteral(text)
	case tagBoolVar:
		return strconv.AppendBool(text, e.Eval(values) != 0)
	}
	return e.describe(text)
}

func appendStats(text []byte, stats []Stat) []byte {
	start := len(text)
	for _, s := range stats {
		if s != (Stat{}) {
			text = append(text, "%%%mzn-stat: "+s.name+"="+s.value+"\n"...)
		}
	}
	if len(text) == start {
		return text
	}
	return append(text, "%%%mzn-stat-end\n"...)
}

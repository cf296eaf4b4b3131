package main

import (
	"fmt"
	"io"
	"strings"
)

// A rowPrinter prints one line for each instance, with the sides abreast.
type rowPrinter struct {
	out       io.Writer
	instances []instance
	sides     []side
	width     int // of the names
}

const resultColumns = "  |  %-6s %11s %7s %7s"

// newRowPrinter prints the headings.
func newRowPrinter(out io.Writer, instances []instance, sides []side) rowPrinter {
	p := rowPrinter{out, instances, sides, len("instance")}
	for _, in := range instances {
		p.width = max(p.width, len(in.name))
	}
	columns := fmt.Sprintf(resultColumns, "status", "objective", "seconds", "MB")
	var names string
	for _, s := range sides {
		names += fmt.Sprintf("%-*s", len(columns), "  |  "+s.name)
	}
	fmt.Fprintf(out, "%*s%s\n", p.width, "", strings.TrimRight(names, " "))
	fmt.Fprintf(out, "%-*s%s\n", p.width, "instance", strings.Repeat(columns, len(sides)))
	return p
}

func (p rowPrinter) print(i int) {
	var columns, notes string
	for _, s := range p.sides {
		r := s.results[i]
		columns += fmt.Sprintf(resultColumns, r.status, r.objectiveText(), fmt.Sprintf("%.2f", r.seconds), r.memoryText())
		if r.note != "" {
			notes += fmt.Sprintf("  [%s: %s]", s.name, r.note)
		}
	}
	fmt.Fprintf(p.out, "%-*s%s%s\n", p.width, p.instances[i].name, columns, notes)
}

func printSummary(out io.Writer, instances []instance, sides []side) {
	fmt.Fprintln(out)
	for _, s := range sides {
		unchecked := 0
		for _, r := range s.results {
			if r.unchecked {
				unchecked++
			}
		}
		fmt.Fprintf(out, "%s: %d of %d closed, %d wrong, %d failed, %d unchecked", s.name,
			count(s.results, closed), len(instances), count(s.results, wrong), count(s.results, failed), unchecked)
		if gap := meanGap(instances, s.results); gap.n > 0 {
			fmt.Fprintf(out, ", mean gap %.2f%%", 100*gap.value())
		}
		fmt.Fprintln(out)
	}
	if len(sides) < 2 {
		return
	}
	c := compare(instances, sides[0].results, sides[1].results)
	fmt.Fprintf(out, "\n%s against %s:\n", sides[0].name, sides[1].name)
	for _, m := range []struct {
		name  string
		value float64
		n     int
	}{
		{"share", c.share(), c.points.n},
		{"time ratio", c.timeRatio(), c.logTime.n},
		{"memory ratio", c.memoryRatio(), c.logMem.n},
	} {
		value := blank
		if m.n > 0 {
			value = fmt.Sprintf("%.3f", m.value)
		}
		fmt.Fprintf(out, "  %-12s %7s  over %d instances\n", m.name, value, m.n)
	}
}

//go:build unix

package simplex

// This file reads the linear relaxation of a gzipped MPS file, for the benchmarks.
// Names must be free of spaces.

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
)

type mpsReader struct {
	problem
	objective string
	rowKinds  []string
	rowOf     map[string]int
	columnOf  map[string]int
}

func readMPS(path string) (*problem, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := gzip.NewReader(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	r := &mpsReader{rowOf: map[string]int{}, columnOf: map[string]int{}}
	section := ""
	lines := bufio.NewScanner(text)
	for number := 1; lines.Scan() && section != "ENDATA"; number++ {
		line := lines.Text()
		fields := strings.Fields(line)
		switch {
		case len(fields) == 0 || line[0] == '*' || strings.Contains(line, "'MARKER'"):
		case line[0] != ' ':
			section = fields[0]
		case section == "ROWS":
			r.addRow(fields[0], fields[1])
		case section == "BOUNDS":
			err = r.setBound(fields)
		default:
			err = r.setEntries(section, fields)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, number, err)
		}
	}
	return &r.problem, lines.Err()
}

func (r *mpsReader) addRow(kind, name string) {
	if kind == "N" && r.objective == "" {
		r.objective = name
		return
	}
	r.rowOf[name] = len(r.rows)
	r.rowKinds = append(r.rowKinds, kind)
	r.rows = append(r.rows, problemRow{lo: -inf, hi: inf})
	r.setSide(len(r.rows)-1, 0)
}

func (r *mpsReader) setSide(i int, side float64) {
	if r.rowKinds[i] == "G" || r.rowKinds[i] == "E" {
		r.rows[i].lo = side
	}
	if r.rowKinds[i] == "L" || r.rowKinds[i] == "E" {
		r.rows[i].hi = side
	}
}

// setEntries reads a line of COLUMNS, RHS or RANGES: a name, perhaps blank, and pairs of a row and a number.
func (r *mpsReader) setEntries(section string, fields []string) error {
	if _, known := r.columnOf[fields[0]]; section == "COLUMNS" && !known {
		r.columnOf[fields[0]] = len(r.columns)
		r.columns = append(r.columns, problemColumn{hi: inf})
	}
	j := r.columnOf[fields[0]]
	for k := len(fields) % 2; k < len(fields); k += 2 {
		value, err := strconv.ParseFloat(fields[k+1], 64)
		if err != nil {
			return err
		}
		i, known := r.rowOf[fields[k]]
		switch {
		case fields[k] == r.objective:
			if section == "COLUMNS" {
				r.columns[j].cost = value
			}
		case !known:
			return fmt.Errorf("unknown row %s", fields[k])
		case section == "COLUMNS":
			r.rows[i].entries = append(r.rows[i].entries, Entry{Col(j), value})
		case section == "RHS":
			r.setSide(i, value)
		case section != "RANGES":
			return fmt.Errorf("unknown section %s", section)
		case r.rowKinds[i] == "L" || r.rowKinds[i] == "E" && value < 0:
			r.rows[i].lo = r.rows[i].hi - math.Abs(value)
		default:
			r.rows[i].hi = r.rows[i].lo + math.Abs(value)
		}
	}
	return nil
}

func (r *mpsReader) setBound(fields []string) (err error) {
	j, known := r.columnOf[fields[2]]
	if !known {
		return fmt.Errorf("unknown column %s", fields[2])
	}
	value := 0.0
	if len(fields) > 3 {
		value, err = strconv.ParseFloat(fields[3], 64)
	}
	c := &r.columns[j]
	switch fields[0] {
	case "UP", "UI":
		c.hi = value
	case "LO", "LI":
		c.lo = value
	case "FX":
		c.lo, c.hi = value, value
	case "FR":
		c.lo, c.hi = -inf, inf
	case "MI":
		c.lo = -inf
	case "PL":
		c.hi = inf
	case "BV":
		c.lo, c.hi = 0, 1
	default:
		return fmt.Errorf("unknown bound %s", fields[0])
	}
	return err
}

package main

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// An mpsReader builds a program from the lines of an MPS file.
type mpsReader struct {
	program
	rowNamed    map[string]*linearRow
	columnNamed map[string]int
	integers    bool // between the markers INTORG and INTEND
}

// readMPS reads a minimisation problem in MPS, whose names have no spaces.
func readMPS(text string) (*program, error) {
	r := mpsReader{rowNamed: map[string]*linearRow{}, columnNamed: map[string]int{}}
	sections := map[string]func(fields []string) error{
		"ROWS": r.row, "COLUMNS": r.column, "RHS": r.rightSide, "RANGES": r.rowRange, "BOUNDS": r.bound,
	}
	var section func(fields []string) error
	for i, line := range strings.Split(text, "\n") {
		var err error
		switch fields := strings.Fields(line); {
		case len(fields) == 0 || line[0] == '*':
		case line[0] == ' ' || line[0] == '\t':
			if section == nil || len(fields) < 2 {
				err = errors.New("a stray line")
			} else {
				err = section(fields)
			}
		case fields[0] == "ENDATA" && r.cost == nil:
			err = errors.New("no row is the objective")
		case fields[0] == "ENDATA":
			return &r.program, nil
		default:
			section = sections[fields[0]]
			if section == nil && fields[0] != "NAME" {
				err = fmt.Errorf("the section %s is not supported", fields[0])
			}
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	return nil, errors.New("no ENDATA")
}

var infinity = math.Inf(1)

func (r *mpsReader) row(fields []string) error {
	limits, known := map[string]span{"E": {0, 0}, "L": {-infinity, 0}, "G": {0, infinity}, "N": {-infinity, infinity}}[fields[0]]
	if !known {
		return fmt.Errorf("unknown type of row %q", fields[0])
	}
	row := &linearRow{span: limits}
	r.rowNamed[fields[1]] = row
	if fields[0] == "N" && r.cost == nil {
		r.cost = row
	} else {
		r.rows = append(r.rows, row)
	}
	return nil
}

// entries calls visit for each pair of a row's name and a number at the end of a line.
func (r *mpsReader) entries(fields []string, visit func(*linearRow, float64)) error {
	for pair := range slices.Chunk(fields[len(fields)%2:], 2) {
		row, known := r.rowNamed[pair[0]]
		if !known {
			return fmt.Errorf("unknown row %q", pair[0])
		}
		value, err := parseNumber(pair[1])
		if err != nil {
			return err
		}
		visit(row, value)
	}
	return nil
}

func (r *mpsReader) column(fields []string) error {
	if fields[1] == "'MARKER'" {
		r.integers = slices.Contains(fields, "'INTORG'")
		return nil
	}
	j, known := r.columnNamed[fields[0]]
	if !known {
		j = len(r.columns)
		r.columnNamed[fields[0]] = j
		r.columns = append(r.columns, column{span{0, infinity}, r.integers})
	}
	return r.entries(fields, func(row *linearRow, coef float64) { row.terms = append(row.terms, term{coef, j}) })
}

func (r *mpsReader) rightSide(fields []string) error {
	var constant float64
	err := r.entries(fields, func(row *linearRow, value float64) {
		row.span = span{row.lo + value, row.hi + value}
		if row == r.cost {
			constant = value
		}
	})
	if constant != 0 {
		return errors.New("a constant in the objective is not supported")
	}
	return err
}

// rowRange gives a row its second side. Only for an equation does the sign matter.
func (r *mpsReader) rowRange(fields []string) error {
	return r.entries(fields, func(row *linearRow, width float64) {
		if row.lo == -infinity || row.lo == row.hi && width < 0 {
			row.lo = row.hi - math.Abs(width)
		} else {
			row.hi = row.lo + math.Abs(width)
		}
	})
}

func (r *mpsReader) bound(fields []string) error {
	kind := fields[0]
	valued := !slices.Contains([]string{"FR", "MI", "PL", "BV"}, kind)
	if len(fields) < 3 || valued && len(fields) < 4 {
		return errors.New("a bound lacks a field")
	}
	j, known := r.columnNamed[fields[2]]
	if !known {
		return fmt.Errorf("unknown column %q", fields[2])
	}
	var value float64
	var err error
	if valued {
		value, err = parseNumber(fields[3])
	}
	c := &r.columns[j]
	switch kind {
	case "LO", "LI":
		c.lo = value
	case "UP", "UI":
		c.hi = value
	case "FX":
		c.span = span{value, value}
	case "FR":
		c.span = span{-infinity, infinity}
	case "MI":
		c.lo = -infinity
	case "PL":
		c.hi = infinity
	case "BV":
		c.span = span{0, 1}
	default:
		return fmt.Errorf("unknown type of bound %q", kind)
	}
	c.integer = c.integer || kind == "LI" || kind == "UI" || kind == "BV"
	return err
}

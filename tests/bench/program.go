package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	// feasibility is how far a solution may break a row, relative to its largest term or to 1.
	feasibility = 1e-6

	// optimality is the relative distance within which two objectives of a linear
	// program count as equal. Some published optima have only six digits.
	optimality = 1e-5
)

// A program is a linear program to minimise, some of whose columns may be integers.
type program struct {
	columns []column
	rows    []*linearRow
	cost    *linearRow
}

// A span is a range of numbers. Its ends may be infinite.
type span struct{ lo, hi float64 }

type column struct {
	span
	integer bool
}

type linearRow struct {
	span
	terms []term
}

type term struct {
	coef   float64
	column int
}

// isWhole is true of the infinities too.
func isWhole(x float64) bool { return x == math.Trunc(x) }

// minizinc writes the program as a user would, with floats only where its data
// need them. Column j is the variable xj.
func (p *program) minizinc() string {
	var text strings.Builder
	for j, c := range p.columns {
		if c.integer {
			c.span = span{math.Ceil(c.lo), math.Floor(c.hi)}
		}
		switch {
		case c.hi-c.lo < infinity:
			fmt.Fprintf(&text, "var %s..%s: x%d;\n", literal(c.lo, c.integer), literal(c.hi, c.integer), j)
			continue
		case c.integer:
			fmt.Fprintf(&text, "var int: x%d;\n", j)
		default:
			fmt.Fprintf(&text, "var float: x%d;\n", j)
		}
		constrain(&text, fmt.Sprint("x", j), c.span, c.integer)
	}
	for _, row := range p.rows {
		sum, integral := p.sum(row)
		constrain(&text, sum, row.span, integral)
	}
	cost, _ := p.sum(p.cost)
	fmt.Fprintf(&text, "solve minimize %s;\n", cost)
	return text.String()
}

// sum writes the terms of a row, and says whether the row has only integers.
func (p *program) sum(row *linearRow) (text string, integral bool) {
	integral = isWhole(row.lo) && isWhole(row.hi) &&
		!slices.ContainsFunc(row.terms, func(t term) bool { return !isWhole(t.coef) || !p.columns[t.column].integer })
	if len(row.terms) == 0 {
		return literal(0, integral), integral
	}
	var products []string
	for _, t := range row.terms {
		products = append(products, fmt.Sprintf("%s * x%d", literal(t.coef, integral), t.column))
	}
	return "sum([" + strings.Join(products, ", ") + "])", integral
}

// constrain writes the constraints that keep an expression within a span.
func constrain(text *strings.Builder, expression string, s span, integral bool) {
	write := func(relation string, side float64) {
		if !math.IsInf(side, 0) {
			fmt.Fprintf(text, "constraint %s %s %s;\n", expression, relation, literal(side, integral))
		}
	}
	if s.lo == s.hi {
		write("=", s.lo)
		return
	}
	write(">=", s.lo)
	write("<=", s.hi)
}

// literal writes a number as a MiniZinc integer or float.
func literal(x float64, integer bool) string {
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if !integer && isWhole(x) {
		return text + ".0"
	}
	return text
}

// check is the checker's answer on a solution, which has a line "xj = value;" for each column.
func (p *program) check(solution string) answer {
	values := map[string]string{}
	for line := range strings.Lines(solution) {
		name, value, _ := strings.Cut(line, " = ")
		values[name] = strings.TrimRight(value, ";\r\n")
	}
	x := make([]float64, len(p.columns))
	for j, c := range p.columns {
		var err error
		x[j], err = parseNumber(values[fmt.Sprint("x", j)])
		if err != nil {
			return answer{err: fmt.Errorf("x%d: %w", j, err)}
		}
		if !c.admits(x[j], math.Abs(x[j])) || c.integer && math.Abs(x[j]-math.Round(x[j])) > feasibility {
			return answer{unsat: true}
		}
	}
	for _, row := range p.rows {
		if !row.admits(row.evaluate(x)) {
			return answer{unsat: true}
		}
	}
	cost, _ := p.cost.evaluate(x)
	return answer{solved: true, complete: true, hasObjective: true, objective: cost}
}

// evaluate returns the sum of the row's terms, and the size of the largest.
func (row *linearRow) evaluate(x []float64) (sum, largest float64) {
	for _, t := range row.terms {
		product := t.coef * x[t.column]
		sum += product
		largest = max(largest, math.Abs(product))
	}
	return sum, largest
}

func (s span) admits(value, scale float64) bool {
	slack := feasibility * max(1, scale)
	return s.lo-slack <= value && value <= s.hi+slack
}

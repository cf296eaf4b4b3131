package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// blank stands in a table for a value that there is not.
const blank = "-"

// A table is a file of tab-separated values under a line of column names.
// A line that starts with # is a comment, and "# key: value" is a property.
type table struct {
	properties map[string]string
	rows       []row
}

type row struct {
	place string // file:line
	cells map[string]string
}

// readTable reads a table that has at least the given columns.
func readTable(file string, required ...string) (table, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return table{}, err
	}
	t := table{properties: map[string]string{}}
	var columns []string
	for i, line := range strings.Split(string(text), "\n") {
		line = strings.TrimSuffix(line, "\r")
		place, cells := fmt.Sprintf("%s:%d", file, i+1), strings.Split(line, "\t")
		switch {
		case line == "":
		case line[0] == '#':
			key, value, _ := strings.Cut(line[1:], ":")
			t.properties[strings.TrimSpace(key)] = strings.TrimSpace(value)
		case columns == nil:
			columns = cells
		case len(cells) != len(columns):
			return table{}, fmt.Errorf("%s: %d values for %d columns", place, len(cells), len(columns))
		default:
			r := row{place, map[string]string{}}
			for j, column := range columns {
				r.cells[column] = cells[j]
			}
			t.rows = append(t.rows, r)
		}
	}
	for _, column := range required {
		if !slices.Contains(columns, column) {
			return table{}, fmt.Errorf("%s: no column %q", file, column)
		}
	}
	return t, nil
}

// A goal is the sign of a change for the better in an objective.
type goal int

const (
	minimize goal = -1
	satisfy  goal = 0
	maximize goal = 1
)

// A claim is what has been published about an instance.
type claim string

const (
	claimNothing claim = blank
	claimSat     claim = "sat"
	claimUnsat   claim = "unsat"
	claimOptimum claim = "optimum" // with a value
	claimBest    claim = "best"    // with a value that has been reached, and may be beaten
)

type instance struct {
	name      string
	goal      goal
	claim     claim
	published float64 // the value of the claim
	format    format
	files     []string // the model, then any data

	// A linear program gets these when it is prepared.
	program *program
	mps     string // its file, not compressed
}

// readInstances reads those instances of a list whose names match, and that are
// in the suite, if one is named.
func readInstances(file, root, suite string, only *regexp.Regexp) ([]instance, error) {
	t, err := readTable(file, "name", "kind", "expected", "model", "data")
	if err != nil {
		return nil, err
	}
	var instances []instance
	var suites []string
	for _, r := range t.rows {
		in, err := parseInstance(r.cells, root)
		if err == nil && slices.ContainsFunc(instances, func(other instance) bool { return other.name == in.name }) {
			err = fmt.Errorf("the name %q is taken", in.name)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", r.place, err)
		}
		memberships := strings.Split(r.cells["suites"], ",")
		suites = append(suites, memberships...)
		if only.MatchString(in.name) && (suite == "" || slices.Contains(memberships, suite)) {
			instances = append(instances, in)
		}
	}
	if suite != "" && !slices.Contains(suites, suite) {
		slices.Sort(suites)
		return nil, fmt.Errorf("%s has no suite %q, only %q", file, suite, slices.Compact(suites))
	}
	if len(instances) == 0 {
		return nil, fmt.Errorf("%s: no instance matches %q", file, only)
	}
	return instances, nil
}

func parseInstance(cells map[string]string, root string) (instance, error) {
	in := instance{name: cells["name"], files: []string{filepath.Join(root, cells["model"])}}
	if data := cells["data"]; data != blank {
		in.files = append(in.files, filepath.Join(root, data))
	}
	in.format = cmp.Or(format(cells["format"]), formatMiniZinc)
	switch in.format {
	case formatMiniZinc:
	case formatTSPLIB, formatJSPLIB, formatMPS:
		if len(in.files) > 1 {
			return in, fmt.Errorf("the format %s takes no data", in.format)
		}
	default:
		return in, fmt.Errorf("format is %q; want minizinc, tsplib, jsplib or mps", in.format)
	}
	var known bool
	in.goal, known = map[string]goal{"min": minimize, "sat": satisfy, "max": maximize}[cells["kind"]]
	if !known {
		return in, fmt.Errorf("kind is %q; want min, max or sat", cells["kind"])
	}

	word, number, valued := strings.Cut(cells["expected"], "=")
	var err error
	in.claim = claim(word)
	switch in.claim {
	case claimOptimum, claimBest:
		in.published, err = parseNumber(number)
		known = err == nil && in.goal != satisfy
	case claimNothing, claimSat, claimUnsat:
		known = !valued
	default:
		known = false
	}
	if !known {
		return in, fmt.Errorf("expected is %q; want sat, unsat or -, or with an objective, optimum=N or best=N", cells["expected"])
	}
	return in, nil
}

// A status sums up a run.
type status string

const (
	closed  status = "closed" // proved optimal or unsatisfiable, or satisfied, within the limit
	found   status = "found"  // a solution that is not proved optimal
	nothing status = "none"
	failed  status = "error"
	wrong   status = "wrong"
)

// A result is a run after its answer has been judged.
type result struct {
	status       status
	hasObjective bool
	objective    float64
	seconds      float64 // the limit, unless closed
	memory       float64 // the solver's peak resident size in MB, or 0 if unknown
	unchecked    bool    // the checker neither confirmed nor refuted the solution
	note         string  // why it is wrong, failed or unchecked
}

func (r result) objectiveText() string {
	if !r.hasObjective {
		return blank
	}
	return formatObjective(r.objective)
}

// formatObjective writes an integer in full, and any other number to ten digits.
func formatObjective(x float64) string {
	if isWhole(x) {
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strconv.FormatFloat(x, 'g', 10, 64)
}

func (r result) memoryText() string {
	if r.memory == 0 {
		return blank
	}
	return fmt.Sprintf("%.1f", r.memory)
}

const tableFormat = "1"

// formatSide returns the table that loadSide reads.
func formatSide(s side, instances []instance, limit float64) []byte {
	text := fmt.Appendf(nil, "# format: %s\n# solver: %s\n# seconds: %g\n", tableFormat, s.name, limit)
	text = append(text, "name\tstatus\tobjective\tseconds\tmemory\n"...)
	for i, r := range s.results {
		text = fmt.Appendf(text, "%s\t%s\t%s\t%.2f\t%s\n",
			instances[i].name, r.status, r.objectiveText(), r.seconds, r.memoryText())
	}
	return text
}

// loadSide reads saved results, which must cover the instances and have the
// same time limit. The properties and the memory column may be missing.
func loadSide(file string, instances []instance, limit float64) (side, error) {
	t, err := readTable(file, "name", "status", "objective", "seconds")
	if err != nil {
		return side{}, err
	}
	if format, ok := t.properties["format"]; ok && format != tableFormat {
		return side{}, fmt.Errorf("%s has format %s; want %s", file, format, tableFormat)
	}
	if seconds, ok := t.properties["seconds"]; ok && seconds != fmt.Sprint(limit) {
		return side{}, fmt.Errorf("%s was recorded with --seconds %s", file, seconds)
	}
	s := side{name: t.properties["solver"]}
	if s.name == "" {
		s.name = strings.TrimSuffix(filepath.Base(file), ".tsv")
	}

	saved := map[string]result{}
	for _, row := range t.rows {
		r, err := parseResult(row.cells)
		const rounding = 0.006
		if err == nil && (r.seconds > limit+rounding || r.status != closed && r.seconds < limit-rounding) {
			err = fmt.Errorf("recorded with a limit other than --seconds %g", limit)
		}
		if err != nil {
			return side{}, fmt.Errorf("%s: %w", row.place, err)
		}
		saved[row.cells["name"]] = r
	}
	for _, in := range instances {
		r, ok := saved[in.name]
		if !ok {
			return side{}, fmt.Errorf("%s has no result for %s", file, in.name)
		}
		s.results = append(s.results, r)
	}
	return s, nil
}

func parseResult(cells map[string]string) (r result, err error) {
	r.status = status(cells["status"])
	if !slices.Contains([]status{closed, found, nothing, failed, wrong}, r.status) {
		return r, fmt.Errorf("unknown status %q", r.status)
	}
	r.hasObjective = cells["objective"] != blank
	if r.hasObjective {
		r.objective, err = parseNumber(cells["objective"])
		if err != nil {
			return r, fmt.Errorf("objective: %w", err)
		}
	}
	r.seconds, err = quantity(cells, "seconds")
	if err != nil {
		return r, err
	}
	if memory, ok := cells["memory"]; ok && memory != blank {
		r.memory, err = quantity(cells, "memory")
	}
	return r, err
}

func quantity(cells map[string]string, column string) (float64, error) {
	x, err := strconv.ParseFloat(cells[column], 64)
	if err != nil || !(x >= 0) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%s is %q; want a number from 0 up", column, cells[column])
	}
	return x, nil
}

package run

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"regsat/flatzinc"
	"regsat/internal/proof"
	"regsat/internal/textfile"
	"regsat/solver/signed"
	"regsat/translate"
)

// A problem is a file as it was read: a [model] or a [formula]. Its values are
// those that [translate.Translation.Values] returns.
type problem interface {
	// size returns the numbers of variables and of constraints, clauses included.
	size() (vars, constraints int)
	sense() signed.Sense
	translate(translate.Options) (*translate.Translation, error)

	// provable returns the formula that a proof is about, and the way back from it.
	provable(enumerate bool) (*signed.Formula, wayBack, error)
	verify(r io.Reader, file string) (proof.Claim, error)

	// document returns the problem as a formula that is neither presolved nor
	// encoded, in which all that a solution prints is a named variable.
	document() (*signed.Document, error)

	// requireDiscrete returns an error that a feature cannot take the problem, if it has continuous variables.
	requireDiscrete(feature string) error

	check(values []int64) error
	gauge() gauge
	objective(values []int64) int64

	// costs rank the solutions of an optimisation: the lexicographically less, the better.
	costs(values []int64) []int64

	print(out *printer, values []int64, stats []flatzinc.Stat) error

	// name is that of a variable that [translate.Translation.Source] has returned.
	name(flatzinc.Var) string

	// locate returns the position and the kind of a constraint, to start a message.
	locate(signed.Origin) string
}

// A wayBack leads from a formula to its problem, as a [translate.Translation] does.
type wayBack interface {
	Values(signed.Assignment) []int64
	Source(signed.Var) flatzinc.Var
}

// detach takes the formula out of a translation. The solver lets go of that once
// it is loaded, and the way back must not keep it.
func detach(t *translate.Translation, err error) (*signed.Formula, wayBack, error) {
	if err != nil {
		return nil, nil, err
	}
	f := t.Formula
	t.Formula = nil
	return f, t, nil
}

// A format is a kind of input file.
type format uint8

const (
	flatZincFormat format = iota
	mvlFormat
	cnfFormat
)

var formatByExtension = map[string]format{
	".fzn": flatZincFormat, ".json": flatZincFormat, ".mvl": mvlFormat, ".cnf": cnfFormat, ".dimacs": cnfFormat,
}

// Extension returns the extension of a file in lower case, looking through that of a compression.
func Extension(file string) string {
	return filepath.Ext(textfile.TrimCompression(strings.ToLower(file)))
}

// open opens a file, or standard input for "-", and returns its name for messages.
func (job Job) open(file string) (io.ReadCloser, string, error) {
	if file == "-" {
		return io.NopCloser(job.Stdin), "<stdin>", nil
	}
	in, err := os.Open(file)
	return in, file, err
}

// read reads the job's file, and prints what its reader warns of.
func (job Job) read() (problem, error) {
	file, name, err := job.open(job.File)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	var in io.Reader = file
	kind, known := formatByExtension[Extension(name)]
	var head []byte
	if !known {
		head, in, err = sniff(in)
		if err != nil {
			return nil, fmt.Errorf("reading %s: %w", name, err)
		}
		kind = formatOf(head)
	}

	read := signed.Read
	switch kind {
	case flatZincFormat:
		m, err := flatzinc.Read(in, name)
		if err != nil {
			return nil, orMiniZinc(err, head)
		}
		return newModel(m)
	case cnfFormat:
		read = signed.ReadDIMACS
	}
	d, err := read(in, name)
	if err != nil {
		return nil, err
	}
	for _, warning := range d.Warnings {
		job.warn("%v", warning)
	}
	return newFormula(d), nil
}

// No FlatZinc starts like these. A word that starts with c is a comment of
// DIMACS, unless it is the keyword constraint.
var (
	mvlStart = regexp.MustCompile(`^(\s|%[^\r\n]*[\r\n])*mvl\b`)
	cnfStart = regexp.MustCompile(`^\s*(c|p\s|-?\d+\s+-?\d)`)
	fznStart = regexp.MustCompile(`^\s*constraint\s`)
)

// sniff returns the start of r, and a reader of all of r.
func sniff(r io.Reader) (start []byte, all io.Reader, err error) {
	const headSize = 64 << 10
	r, err = textfile.Decode(r)
	if err != nil {
		return nil, nil, err
	}
	var head bytes.Buffer
	all = io.MultiReader(&head, r)
	if _, err := io.CopyN(&head, r, headSize); errors.Is(err, io.EOF) {
		all = &head // a terminal would wait if asked again
	} else if err != nil {
		return nil, nil, err
	}
	return head.Bytes(), all, nil
}

// formatOf tells the format of a file from its start.
func formatOf(head []byte) format {
	switch {
	case mvlStart.Match(head):
		return mvlFormat
	case cnfStart.Match(head) && !fznStart.Match(head):
		return cnfFormat
	}
	return flatZincFormat
}

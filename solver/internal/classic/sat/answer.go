package sat

import (
	"bytes"
	"fmt"
	"os"
	"strconv"

	"regsat/solver/internal/classic/clausal"
)

// A status is what the line "s ..." says, and the exit code that goes with it.
// The code 0 goes with all of them, as a wrapper may not pass the code on.
type status struct {
	verdict clausal.Verdict
	exit    int
}

var statuses = map[string]status{
	"SATISFIABLE":   {clausal.Satisfiable, 10},
	"UNSATISFIABLE": {clausal.Unsatisfiable, 20},
	"UNKNOWN":       {clausal.Unknown, 0},
}

// An answer is the standard output of a program, parsed as it is written. Lines
// other than "s" and "v" lines are passed over, since many solvers print banners.
type answer struct {
	status
	said      string // the word on the "s" line
	model     Model
	given     []bool // by variable: whether model has it from the program
	hasValues bool

	line    []byte // under way
	maxLine int
	stray   string // the first line that is not of the protocol
	fault   error
	abort   func() // called on a fault, after which the rest is of no interest
}

func newAnswer(vars int, abort func()) *answer {
	// A whole model may come on one line.
	const bytesPerLit, spare = 16, 1 << 20
	return &answer{model: make(Model, vars+1), given: make([]bool, vars+1), maxLine: bytesPerLit*vars + spare, abort: abort}
}

func (a *answer) Write(p []byte) (int, error) {
	for part := range bytes.Lines(p) {
		if a.fault != nil {
			break
		}
		a.line = append(a.line, part...)
		if len(a.line) > a.maxLine {
			a.fault = fmt.Errorf("printed a line of more than %d bytes", a.maxLine)
		} else if part[len(part)-1] == '\n' {
			a.fault, a.line = a.parse(a.line), a.line[:0]
		}
	}
	if a.fault != nil {
		a.abort()
	}
	return len(p), nil
}

func (a *answer) parse(line []byte) error {
	words := bytes.Fields(line)
	if len(words) == 0 {
		return nil
	}
	switch string(words[0]) {
	case "c":
	case "s":
		said := string(bytes.Join(words[1:], []byte(" ")))
		s, known := statuses[said]
		if !known {
			return fmt.Errorf("printed the unknown status %q", excerpt(line))
		}
		if a.said != "" && a.said != said {
			return fmt.Errorf("said both %s and %s", a.said, said)
		}
		a.status, a.said = s, said
	case "v":
		a.hasValues = true
		for _, word := range words[1:] {
			if err := a.assign(word); err != nil {
				return err
			}
		}
	default:
		if a.stray == "" {
			a.stray = excerpt(line)
		}
	}
	return nil
}

// assign does not need the 0 that should end a model: gini leaves it out.
func (a *answer) assign(word []byte) error {
	n, err := strconv.ParseInt(string(word), 10, 32)
	if vars := int64(len(a.model) - 1); err != nil || n < -vars || n > vars {
		return fmt.Errorf("printed %q in its model, which is no literal of the formula", excerpt(word))
	}
	l := Lit(n)
	if a.given[l.Var()] && a.model[l.Var()] != (l > 0) {
		return fmt.Errorf("gave both values to variable %d", l.Var())
	}
	a.model[l.Var()], a.given[l.Var()] = l > 0, true
	return nil
}

// finish checks that the output is an answer, and agrees with how the program ended.
func (a *answer) finish(end *os.ProcessState) error {
	if a.fault == nil && end.Exited() {
		a.fault = a.parse(a.line)
	}
	switch code := end.ExitCode(); {
	case a.fault != nil:
		return a.fault
	case a.said == "" && a.stray != "":
		return fmt.Errorf(`printed %q and no "s" line (%v)`, a.stray, end)
	case a.said == "":
		return fmt.Errorf(`printed no "s" line (%v)`, end)
	case code != 0 && code != a.exit:
		return fmt.Errorf("said %s, but ended with %v", a.said, end)
	}
	return nil
}

// A tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	const keep = 1 << 10
	*t = append(*t, p...)
	*t = (*t)[max(0, len(*t)-keep):]
	return len(p), nil
}

func (t *tail) lastLine() string {
	text := bytes.TrimSpace(*t)
	return excerpt(text[bytes.LastIndexByte(text, '\n')+1:])
}

// excerpt shortens a line for a message.
func excerpt(line []byte) string {
	const most = 160
	line = bytes.TrimSpace(line)
	if len(line) > most {
		return string(line[:most]) + "..."
	}
	return string(line)
}

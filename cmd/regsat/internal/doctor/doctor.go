// Package doctor checks that MiniZinc can run RegSAT, and says how to mend
// whatever is in the way. It changes nothing itself.
package doctor

import (
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"regsat/msc"
)

// An examination prints its findings as it makes them.
type examination struct {
	out      io.Writer
	flags    msc.Flags
	minizinc string // its path, once found
	problems int
}

// Examine writes a report on the given minizinc, or if that is "", on the one
// that it finds. It returns an error if the report has a problem in it.
func Examine(out io.Writer, minizinc string, flags msc.Flags) error {
	e := &examination{out: out, flags: flags}
	if e.checkMiniZinc(minizinc) {
		if used, sound := e.checkCopies(); sound {
			e.checkModel(used)
		}
	}
	switch e.problems {
	case 0:
		_, err := fmt.Fprintln(out, "RegSAT is ready.")
		return err
	case 1:
		return errors.New("doctor found 1 problem")
	}
	return fmt.Errorf("doctor found %d problems", e.problems)
}

func (e *examination) line(label, text string) {
	fmt.Fprintf(e.out, "%-9s%s\n", label, strings.ReplaceAll(text, "\n", "\n         "))
}

func (e *examination) ok(format string, args ...any)   { e.line("ok", fmt.Sprintf(format, args...)) }
func (e *examination) note(format string, args ...any) { e.line("note", fmt.Sprintf(format, args...)) }

func (e *examination) problem(fix, format string, args ...any) {
	e.problems++
	e.line("problem", fmt.Sprintf(format, args...))
	e.line("fix", fix)
}

//go:embed test.mzn
var testModel []byte

const testAnswer = "start = [1, 5, 3], end = 9\n----------\n=========="

// checkModel solves a model from end to end, through the library.
func (e *examination) checkModel(used solver) {
	dir, err := os.MkdirTemp("", "regsat-doctor-")
	model := filepath.Join(dir, "test.mzn")
	if err == nil {
		defer os.RemoveAll(dir)
		err = os.WriteFile(model, testModel, 0o600)
	}
	if err != nil {
		e.problem("Set TMPDIR (on Windows, TMP) to a folder that you can write to; MiniZinc needs one too.",
			"The test model cannot be saved: %v", err)
		return
	}
	answer, warnings, err := run(e.minizinc, "--solver", solverName, model)
	if err == nil && answer != testAnswer {
		err = fmt.Errorf("the answer is\n%s\nbut should be\n%s", answer, testAnswer)
	}
	if err == nil {
		e.ok("The test model is solved to its optimum")
		if warnings != "" {
			e.note("MiniZinc warns:\n%s", warnings)
		}
		return
	}
	// The copy is sound, so the cause lies on MiniZinc's side.
	fix := "Unset MZN_STDLIB_DIR if it is set, or else install MiniZinc again."
	if len(used.ExtraInfo.DefaultFlags) > 0 {
		fix = fmt.Sprintf("Remove %s from solverDefaults in MiniZinc's Preferences.json.",
			strings.TrimSpace(strings.Join(used.ExtraInfo.DefaultFlags, " ")))
	}
	e.problem(fix, "The test model fails: %v", err)
}

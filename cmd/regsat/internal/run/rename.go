package run

import (
	"io"

	"regsat/cmd/regsat/internal/explain"
)

// This file keeps the names that MiniZinc has made up out of warnings and errors,
// whichever part of RegSAT has worded them.

// useModellersNames applies to all later messages of the work.
func (w *work) useModellersNames() {
	if m, isModel := w.problem.(model); isModel {
		w.rename = explain.Renamer(m.scaling.Original)
		w.Stderr = renamingWriter{w.Stderr, w.rename}
	}
}

// A renamingWriter must be given whole messages.
type renamingWriter struct {
	w      io.Writer
	rename func(string) string
}

func (r renamingWriter) Write(message []byte) (int, error) {
	if _, err := io.WriteString(r.w, r.rename(string(message))); err != nil {
		return 0, err
	}
	return len(message), nil
}

type renamedError struct {
	error
	text string
}

func (e renamedError) Error() string { return e.text }
func (e renamedError) Unwrap() error { return e.error }

func (w *work) renamed(err error) error {
	if err == nil || w.rename == nil {
		return err
	}
	return renamedError{err, w.rename(err.Error())}
}

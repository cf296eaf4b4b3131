package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"regsat/cmd/regsat/internal/run"
)

// What to do with MiniZinc files that were given for FlatZinc.
const (
	onlyFlatZinc = "this command reads FlatZinc; for MiniZinc files, run `regsat install` once and then: "
	solveInstead = "minizinc --solver regsat %s"
	compileFirst = "minizinc --solver regsat %s --compile --fzn FILE.fzn"
)

// onlyFile returns the one file that a command is to read.
func onlyFile(files []string, advice string) (string, error) {
	if model := miniZincModel(files); model != "" {
		return "", fmt.Errorf(onlyFlatZinc+advice, model)
	}
	switch len(files) {
	case 0:
		return "", errors.New("no file to read (see regsat --help)")
	case 1:
		return files[0], nil
	}
	return "", fmt.Errorf("want one file, but got %d: %s", len(files), strings.Join(files, " "))
}

// withAdvice adds the advice to an error that is about MiniZinc in a file of another name.
func withAdvice(err error, advice string) error {
	if errors.Is(err, run.ErrMiniZinc) {
		return fmt.Errorf("%w, but "+onlyFlatZinc+advice, err, "MODEL.mzn")
	}
	return err
}

// miniZincModel returns files as arguments for minizinc, or "" if none of them
// is a MiniZinc model or its data.
func miniZincModel(files []string) string {
	has := func(ext string) bool {
		return slices.ContainsFunc(files, func(file string) bool { return run.Extension(file) == ext })
	}
	switch {
	case has(".mzn"):
		return strings.Join(files, " ")
	case has(".dzn"):
		return "MODEL.mzn " + strings.Join(files, " ")
	}
	return ""
}

// isStrayWord reports whether an operand looks like a mistaken command: it is a
// bare word, and no file has that name.
func isStrayWord(operand string) bool {
	if operand == "-" || strings.ContainsAny(operand, `./\`) {
		return false
	}
	_, err := os.Stat(operand)
	return errors.Is(err, fs.ErrNotExist)
}

package run

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"

	"regsat/flatzinc"
)

// ErrMiniZinc is wrapped by the error for an input that has no telling name, is no
// FlatZinc, and seems to be a MiniZinc model.
var ErrMiniZinc = errors.New("this looks like MiniZinc")

var (
	// The last of these may be cut off, as only the start of a file is looked at.
	commentOrString = regexp.MustCompile(`%.*|(?s:/\*.*?(\*/|$))|"(\\.|[^"\\\n])*"?`)

	// FlatZinc has no such keywords, no operators, and no parameter without a value.
	onlyInMiniZinc = regexp.MustCompile(`\b(include|enum|output|function|forall|exists|let|where)\b` +
		`|[<>*|]|!=|/\\|\\/|\+[^0-9]|\bconstraint\s+\w+\s*[=\[;]|(^|;)\s*(int|bool|float|set of int)\s*:\s*\w+\s*;`)
)

// orMiniZinc makes [ErrMiniZinc] the cause of a fault that the FlatZinc reader has found,
// if the start of the file has something that only MiniZinc has.
func orMiniZinc(err error, head []byte) error {
	code := bytes.TrimSpace(commentOrString.ReplaceAll(head, []byte(" ")))
	isJSON := bytes.HasPrefix(code, []byte("{"))
	isBinary := bytes.IndexByte(head, 0) >= 0
	fault, isFault := errors.AsType[*flatzinc.Error](err)
	if !isFault || isJSON || isBinary || !onlyInMiniZinc.Match(code) {
		return err
	}
	return fmt.Errorf("%v: %w", fault.Pos, ErrMiniZinc)
}

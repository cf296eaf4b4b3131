package flatzinc

import (
	"errors"
	"io"
)

// Read reads a model, as FlatZinc JSON if the input starts with '{' and as
// FlatZinc text otherwise. The file name serves for positions only.
//
// A fault in the model is returned as an [*Error]. An error from r is returned
// wrapped, so a reader that fails on cancellation interrupts the reading.
func Read(r io.Reader, file string) (*Model, error) {
	return nil, errors.New("flatzinc: the readers are not written yet")
}

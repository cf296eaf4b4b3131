package flatzinc

import (
	"fmt"
	"io"
)

// The limits of the readers. Each is far above what a compiler emits.
const (
	// maxNesting bounds the depth of brackets, and so the readers' recursion.
	maxNesting = 1000

	// maxToken bounds the bytes in a name, number or string of FlatZinc text,
	// and so the buffer, whatever is passed off as a model.
	maxToken = 1 << 20

	// maxEntries bounds each pool of a model: it is what a cell can address.
	maxEntries = 1 << (32 - tagBits)

	// maxText bounds the bytes in all names and strings together.
	maxText = 1<<31 - 1

	// maxImplicit bounds the variables made by arrays that list no elements,
	// with which one line could ask for any amount of memory.
	maxImplicit = 1 << 20

	// maxUniverse bounds the possible elements of a set variable, and maxMembers
	// those of all together. Each costs a Boolean, so some hundred bytes in a search.
	maxUniverse = 1 << 22
	maxMembers  = 1 << 25
)

// Read reads a model, as FlatZinc JSON if the input starts with '{' and as
// FlatZinc text otherwise. The file name serves for positions only. The input
// is UTF-8, or UTF-16 with a byte-order mark, and may be compressed with gzip,
// bzip2 or xz. Positions refer to it as plain UTF-8.
//
// Text is streamed, whereas JSON is held in memory while it is read. Brackets
// nest at most 1,000 deep, a name or string in text is at most 1 MiB long, and
// a model has at most 2^28 variables and as many arguments and array elements.
// A set variable has at most 2^22 possible elements, and all together 2^25.
//
// A fault in the model is returned as an [*Error]. An error from r is returned
// wrapped, so a reader that fails on cancellation interrupts the reading.
func Read(r io.Reader, file string) (m *Model, err error) {
	defer catchBailout(&err)
	p := parser{builder: newBuilder(file)}
	p.lexer.open(r, file)
	if p.token == '{' {
		readJSON(p.builder, p.here, p.remainder())
	} else {
		p.model()
	}
	return p.finish(), nil
}

// A bailout is the panic with which the readers unwind to Read at the first fault.
type bailout struct{ err error }

// catchBailout, when deferred, turns a bailout into an error.
func catchBailout(err *error) {
	switch cause := recover().(type) {
	case nil:
	case bailout:
		*err = cause.err
	default:
		panic(cause)
	}
}

// A source is the name of the file being read.
type source string

func (s source) failAt(p place, format string, args ...any) {
	panic(bailout{p.errorIn(string(s), format, args...)})
}

func (s source) failToRead(err error) { panic(bailout{fmt.Errorf("reading %s: %w", s, err)}) }

// The messages that both readers give.
const (
	syntaxError       = "syntax error: expected %s, found %s"
	endOfFile         = "the end of the file"
	openQuote         = "a quotation mark that is never closed"
	unknownIdentifier = "unknown identifier %s"
	outOfRange        = "the number %s is out of range: integers must lie within ±2^62"
	floatOutOfRange   = "the number %s is out of range for a float"
	floatSetVariable  = "%s is a variable set of floats, which MiniZinc does not have"
	strayInfinity     = "infinity can only be the end of a range"
	tooDeep           = "brackets are nested more than %d deep"
	noSolveItem       = "the model has no solve item"
)

// excerpt quotes input for a message, which must stay one short line.
func excerpt[T string | []byte](text T) string {
	const limit = 60
	if len(text) > limit {
		return fmt.Sprintf("%q...", text[:limit])
	}
	return fmt.Sprintf("%q", text)
}

package signed

import (
	"fmt"
	"io"
	"math"

	"regsat/internal/textfile"
)

// The limits of the readers.
const (
	// maxToken bounds the bytes in a name or a number, so that a file that is no formula
	// cannot take unlimited memory.
	maxToken = 1 << 20

	// maxVars bounds the variables, as in FlatZinc.
	maxVars = 1 << 28

	// maxParts bounds the clauses and constraints, each of which has an Origin,
	// and the literals of all clauses together.
	maxParts = math.MaxInt32

	// maxUnused bounds by how many the variables of a DIMACS file may outnumber
	// its literals, since one number could otherwise ask for any amount of memory.
	maxUnused = 1 << 20
)

const (
	bufferSize = 64 << 10
	endOfInput = -1
)

// A scanner streams the bytes of a file into a Document. It is what the two
// readers have in common.
type scanner struct {
	c int // the current byte, or endOfInput

	in        io.Reader // nil once it is exhausted
	buf       []byte
	next      int   // in buf, of the byte after c
	dropped   int64 // bytes before buf
	line      uint32
	lineStart int64

	here place  // of the current token
	text []byte // of the current token

	doc *Document
	f   *Formula
}

// A bailout is the panic with which a reader unwinds at the first fault.
type bailout struct{ err error }

// scan opens r, calls read to fill the document, and returns that or the fault.
func (s *scanner) scan(r io.Reader, file string, read func()) (d *Document, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case bailout:
			d = nil
			err = cause.err
		default:
			panic(cause)
		}
	}()
	s.f = New()
	s.doc = &Document{Formula: s.f, file: file}
	s.in, err = textfile.Decode(r)
	if err != nil {
		s.failToRead(err)
	}
	s.buf = make([]byte, 0, bufferSize)
	s.line = 1
	s.advance()
	read()
	s.f.SetOrigin(NoOrigin)
	return s.doc, nil
}

func (s *scanner) advance() {
	if s.next < len(s.buf) {
		s.c = int(s.buf[s.next])
		s.next++
	} else {
		s.refill()
	}
}

// refill is advance at the end of the buffer.
func (s *scanner) refill() {
	s.dropped += int64(len(s.buf))
	s.buf = s.buf[:0]
	s.next = 1
	s.c = endOfInput
	for s.in != nil && len(s.buf) == 0 {
		n, err := s.in.Read(s.buf[:bufferSize])
		s.buf = s.buf[:n]
		if err == io.EOF {
			s.in = nil
		} else if err != nil {
			s.failToRead(err)
		}
	}
	if len(s.buf) > 0 {
		s.c = int(s.buf[0])
	}
}

// offset returns the number of bytes before the current one.
func (s *scanner) offset() int64 { return s.dropped + int64(s.next) - 1 }

func (s *scanner) place() place { return place{s.line, uint32(s.offset() - s.lineStart + 1)} }

// startToken skips white space, and comments from the given byte to the end of
// the line. A line ends with LF, CR or both.
func (s *scanner) startToken(comment int) {
	for {
		switch c := s.c; {
		case c == '\n' || c == '\r':
			s.advance()
			if c == '\r' && s.c == '\n' {
				s.advance()
			}
			s.line++
			s.lineStart = s.offset()
		case isSpace(c):
			s.advance()
		case c == comment:
			for !s.atLineEnd() {
				s.advance()
			}
		default:
			s.here = s.place()
			s.text = s.text[:0]
			return
		}
	}
}

func (s *scanner) atLineEnd() bool { return s.c == '\n' || s.c == '\r' || s.c == endOfInput }

// take adds the current byte to the token.
func (s *scanner) take() {
	if len(s.text) == maxToken {
		s.fail("a name or number is longer than %d bytes", maxToken)
	}
	s.text = append(s.text, byte(s.c))
	s.advance()
}

// digits takes a run of digits and returns their value, or MaxValue+1 if that is less.
func (s *scanner) digits() int64 {
	var n int64
	for ; isDigit(s.c); s.take() {
		if n > MaxValue/10 {
			n = MaxValue + 1
		} else {
			n = min(10*n+int64(s.c-'0'), MaxValue+1)
		}
	}
	return n
}

func isDigit(c int) bool { return '0' <= c && c <= '9' }

// isSpace counts Ctrl-Z, with which old editors end a file.
func isSpace(c int) bool { return c == ' ' || '\t' <= c && c <= '\r' || c == 0x1a }

// beginPart gives what is added to the formula next an origin of its own.
func (s *scanner) beginPart(at place) {
	if len(s.doc.places) == maxParts || len(s.f.lits) > maxParts {
		s.failAt(at, "there are more than %d clauses, constraints or literals", maxParts)
	}
	s.f.SetOrigin(Origin(len(s.doc.places)))
	s.doc.places = append(s.doc.places, at)
}

func (s *scanner) errorAt(at place, format string, args ...any) *Error {
	return &Error{at.in(s.doc.file), fmt.Sprintf(format, args...)}
}

func (s *scanner) failAt(at place, format string, args ...any) {
	panic(bailout{s.errorAt(at, format, args...)})
}

// fail reports a fault at the current token.
func (s *scanner) fail(format string, args ...any) { s.failAt(s.here, format, args...) }

func (s *scanner) failToRead(err error) {
	panic(bailout{fmt.Errorf("reading %s: %w", s.doc.file, err)})
}

// unexpected reports that the current token is not what the grammar wants.
func (s *scanner) unexpected(want string) {
	if len(s.text) == 0 {
		s.fail("syntax error: expected %s, found the end of the file", want)
	}
	s.fail("syntax error: expected %s, found %s", want, excerpt(string(s.text)))
}

// excerpt quotes input for a message, which must stay one short line.
func excerpt(text string) string {
	if runes := []rune(text); len(runes) > 60 {
		return fmt.Sprintf("%q...", string(runes[:60]))
	}
	return fmt.Sprintf("%q", text)
}

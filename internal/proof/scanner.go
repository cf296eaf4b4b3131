package proof

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"regsat/solver/signed"
)

// maxWord bounds the bytes in a word. Only the numbers of a sum are ever long.
const maxWord = 1 << 20

// A scanner reads the words of a proof, which white space separates.
type scanner struct {
	file string
	in   *bufio.Scanner
	word []byte // the current one; empty at the end
	line int    // where it stands
	vars int
}

// A rejection is the panic with which checking unwinds at the first fault.
type rejection struct{ err error }

func (s *scanner) open(r io.Reader, file string) {
	s.file, s.line, s.in = file, 1, bufio.NewScanner(r)
	s.in.Buffer(make([]byte, 1<<16), maxWord)
	s.in.Split(s.split)
	s.next()
}

func (s *scanner) split(data []byte, atEOF bool) (advance int, word []byte, _ error) {
	start := 0
	for start < len(data) && data[start] <= ' ' {
		start++
	}
	end := start
	for end < len(data) && data[end] > ' ' {
		end++
	}
	for _, c := range data[:start] {
		if c == '\n' {
			s.line++
		}
	}
	if start == end || end == len(data) && !atEOF {
		return start, nil, nil
	}
	return end, data[start:end], nil
}

func (s *scanner) next() {
	s.word = nil
	if s.in.Scan() {
		s.word = s.in.Bytes()
	} else if err := s.in.Err(); errors.Is(err, bufio.ErrTooLong) {
		s.reject("a word is longer than %d bytes", maxWord)
	} else if errors.Is(err, io.ErrUnexpectedEOF) {
		s.reject("the proof is cut short, within its compression or encoding")
	} else if err != nil {
		s.reject("cannot read on: %w", err)
	}
}

func (s *scanner) reject(format string, args ...any) {
	panic(rejection{fmt.Errorf("%s:%d: %w", s.file, s.line, fmt.Errorf(format, args...))})
}

func (s *scanner) unexpected(want string) {
	if len(s.word) == 0 {
		s.reject("the proof is cut short: expected %s, found the end of the file", want)
	}
	s.reject("expected %s, found %.60q", want, s.word)
}

func (s *scanner) at(word string) bool { return string(s.word) == word }

// skip passes over the given word, if it is the current one.
func (s *scanner) skip(word string) bool {
	found := s.at(word)
	if found {
		s.next()
	}
	return found
}

func (s *scanner) expect(word string) {
	if !s.skip(word) {
		s.unexpected(strconv.Quote(word))
	}
}

// parseInt accepts integers that leave room for their neighbours in 64 bits.
func parseInt(text []byte) (n int64, ok bool) {
	n, err := strconv.ParseInt(string(text), 10, 64)
	return n, err == nil && -signed.Infinity+2 < n && n < signed.Infinity-2
}

func (s *scanner) int() int64 {
	n, ok := parseInt(s.word)
	if !ok {
		s.unexpected("an integer")
	}
	s.next()
	return n
}

func (s *scanner) bigInt() *big.Int {
	n, ok := new(big.Int).SetString(string(s.word), 10)
	if !ok {
		s.unexpected("an integer")
	}
	s.next()
	return n
}

// cutVar splits the current word into a variable and what follows it.
func (s *scanner) cutVar(want string) (signed.Var, []byte) {
	x, end := 0, 1
	for ; end < len(s.word) && s.word[end]-'0' <= 9 && x < s.vars; end++ {
		x = 10*x + int(s.word[end]-'0')
	}
	if end == 1 || s.word[0] != 'x' {
		s.unexpected(want)
	}
	if x >= s.vars {
		s.reject("%.60q names no variable of the model", s.word)
	}
	return signed.Var(x), s.word[end:]
}

func (s *scanner) variable() signed.Var {
	x, rest := s.cutVar("a variable")
	if len(rest) > 0 {
		s.unexpected("a variable")
	}
	s.next()
	return x
}

var operators = [...][]byte{signed.AtLeast: []byte(">="), signed.AtMost: []byte("<="), signed.Equal: []byte("="), signed.NotEqual: []byte("!=")}

func (s *scanner) lit() signed.Lit {
	x, rest := s.cutVar("a literal")
	for op, name := range operators {
		if number, found := bytes.CutPrefix(rest, name); found {
			if value, ok := parseInt(number); ok {
				s.next()
				return signed.Lit{Var: x, Op: signed.Op(op), Value: value}
			}
		}
	}
	s.unexpected("a literal")
	return signed.Lit{}
}

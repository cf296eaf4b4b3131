package flatzinc

import (
	"bytes"
	"io"
	"strconv"
	"strings"

	"regsat/internal/textfile"
)

// A token is one of the constants below, or else the ASCII character that it
// consists of. Even a stray character is a token, so that the parser can say
// what it expected instead, and can skip annotations that it does not know.
type token uint8

const (
	tokEOF token = 128 + iota
	tokName
	tokInt
	tokFloat
	tokString
	tokDots   // ..
	tokColons // ::
)

const (
	initialBuffer = 64 << 10

	// lookahead is the number of bytes past a token that can decide where it
	// ends, as after the 1 of "1e+5". As many zeros follow the buffered input,
	// so that scanning needs no test for its end.
	lookahead = 3
)

// A lexer splits a stream into tokens. It scans a token as if the buffer held
// all of it, and if that took it to the end, refills and scans it again.
type lexer struct {
	token     token
	here      place
	magnitude uint64 // of a tokInt; above MaxValue it is not exact

	buf        []byte // the input up to limit, then the zeros
	start, end int    // of the token
	limit      int
	lineStart  int // relative to buf, so it may be negative

	in io.Reader // nil once it is exhausted
	source
}

// open moves to the first token of r.
func (l *lexer) open(r io.Reader, file string) {
	r, err := textfile.Decode(r)
	*l = lexer{in: r, source: source(file), here: place{1, 1}, buf: make([]byte, initialBuffer+lookahead)}
	if err != nil {
		l.failToRead(err)
	}
	l.refill(0)
	l.next()
}

// fail reports a fault at the current token.
func (l *lexer) fail(format string, args ...any) { l.failAt(l.here, format, args...) }

// text returns the current token as written. It is valid until next is called.
func (l *lexer) text() []byte { return l.buf[l.start:l.end] }

// refill drops the input before keep, and reads until the buffer is full.
func (l *lexer) refill(keep int) {
	kept := l.buf[keep:l.limit]
	if 2*len(kept) > len(l.buf) {
		l.buf = make([]byte, 2*len(l.buf))
	}
	l.limit = copy(l.buf, kept)
	l.lineStart -= keep
	// Unlike io.ReadFull, this tells the end of the input from a truncated
	// stream that reports io.ErrUnexpectedEOF.
	for room := len(l.buf) - lookahead; l.in != nil && l.limit < room; {
		n, err := l.in.Read(l.buf[l.limit:room])
		l.limit += n
		if err == io.EOF {
			l.in = nil
		} else if err != nil {
			l.failToRead(err)
		}
	}
	clear(l.buf[l.limit:][:lookahead])
}

// remainder returns all the input from the current token on.
func (l *lexer) remainder() string {
	var all strings.Builder
	all.Write(l.buf[l.start:l.limit])
	if l.in != nil {
		if _, err := io.Copy(&all, l.in); err != nil {
			l.failToRead(err)
		}
	}
	return all.String()
}

// inName tells the bytes that a name may hold. Those beyond ASCII all count.
var inName = func() (table [256]bool) {
	for c := range table {
		table[c] = c == '_' || isDigit(byte(c)) || 'a' <= c|0x20 && c|0x20 <= 'z' || c >= 0x80
	}
	return table
}()

func isDigit(c byte) bool { return c-'0' < 10 }

// next moves to the next token.
func (l *lexer) next() {
	buf, i := l.buf, l.end
	for {
		start, c := i, buf[i]
		i++
		switch {
		case c == ' ' || c == '\t' || c == '\r':
			continue
		case isDigit(c) || c == '-' && isDigit(buf[i]):
			i = l.scanNumber(start)
		case inName[c]:
			for inName[buf[i]] {
				i++
			}
			l.token = tokName
		case c == '\n':
			l.here.line++
			l.lineStart = i
			continue
		case c == '%':
			i = l.skipComment(i)
			buf = l.buf
			continue
		case c == ':' && buf[i] == ':':
			l.token, i = tokColons, i+1
		case c == '.' && buf[i] == '.':
			l.token, i = tokDots, i+1
		case c == '"' || c == '\'':
			i = l.scanQuoted(start)
		case start == l.limit:
			l.token, i = tokEOF, start
		default:
			l.token = token(c)
		}
		l.start, l.end = start, i
		l.here.column = uint32(start - l.lineStart + 1)
		if i-start > maxToken {
			l.fail("a name, number or string is longer than %d bytes", maxToken)
		}
		if i+lookahead <= l.limit || l.in == nil {
			return
		}
		l.refill(start)
		buf, i = l.buf, 0
	}
}

// skipComment returns the end of the line that i is on. A comment of any length
// passes through the buffer without growing it.
func (l *lexer) skipComment(i int) int {
	for {
		if n := bytes.IndexAny(l.buf[i:l.limit], "\n\r"); n >= 0 {
			return i + n
		}
		if l.in == nil {
			return l.limit
		}
		l.refill(l.limit)
		i = 0
	}
}

// scanQuoted scans a string or a quoted name. One that does not end on its
// line is the token of its opening quote.
func (l *lexer) scanQuoted(start int) (end int) {
	quote := l.buf[start]
	l.token = token(quote)
	for end = start + 1; end < l.limit && l.buf[end] != '\n'; end++ {
		switch l.buf[end] {
		case quote:
			l.token = tokString
			if quote == '\'' {
				l.token = tokName
			}
			return end + 1
		case '\\':
			if end+1 < l.limit && l.buf[end+1] != '\n' {
				end++
			}
		}
	}
	return end
}

func (l *lexer) scanNumber(i int) (end int) {
	buf := l.buf
	if buf[i] == '-' {
		i++
	}
	l.token = tokInt
	if buf[i] == '0' && (buf[i+1] == 'x' || buf[i+1] == 'o') {
		return l.scanPrefixed(i)
	}
	var n uint64
	for ; isDigit(buf[i]); i++ {
		n = min(n, MaxValue/10+1)*10 + uint64(buf[i]-'0')
	}
	l.magnitude = n
	if buf[i] == '.' && isDigit(buf[i+1]) {
		l.token, i = tokFloat, skipDigits(buf, i+1)
	}
	if buf[i]|0x20 == 'e' {
		exponent := i + 1
		if buf[exponent] == '+' || buf[exponent] == '-' {
			exponent++
		}
		if isDigit(buf[exponent]) {
			l.token, i = tokFloat, skipDigits(buf, exponent)
		}
	}
	return i
}

// scanPrefixed scans a number that starts with 0x or 0o. If it is malformed,
// the token is the 0 alone, and the parser stumbles on the rest.
func (l *lexer) scanPrefixed(start int) (end int) {
	digits := "01234567"
	if l.buf[start+1] == 'x' {
		digits = "0123456789abcdefABCDEF"
	}
	for end = start + 2; strings.IndexByte(digits, l.buf[end]) >= 0; {
		end++
	}
	if end == start+2 {
		end = start + 1
	}
	// The only possible error is of range, and then the result saturates.
	l.magnitude, _ = strconv.ParseUint(string(l.buf[start:end]), 0, 64)
	return end
}

func skipDigits[T string | []byte](text T, i int) int {
	for i < len(text) && isDigit(text[i]) {
		i++
	}
	return i
}

// unquote appends the contents of the current tokString to dst.
func (l *lexer) unquote(dst []byte) []byte {
	for i := l.start + 1; i < l.end-1; i++ {
		c := l.buf[i]
		if c == '\\' {
			i++
			c = l.buf[i]
			switch c {
			case 'n':
				c = '\n'
			case 't':
				c = '\t'
			}
		}
		dst = append(dst, c)
	}
	return dst
}

// is reports whether the current token is the given word.
func (l *lexer) is(word string) bool { return string(l.text()) == word }

// accept moves past the current token if it is t.
func (l *lexer) accept(t token) bool {
	if l.token != t {
		return false
	}
	l.next()
	return true
}

// acceptWord moves past the current token if it is the given word.
func (l *lexer) acceptWord(word string) bool { return l.is(word) && l.accept(tokName) }

// expect moves past the current token, which must be the character c.
func (l *lexer) expect(c token) {
	if l.token != c {
		l.unexpected(strconv.Quote(string(rune(c))))
	}
	l.next()
}

// expectWord moves past the current token, which must be the given word.
func (l *lexer) expectWord(word string) {
	if !l.acceptWord(word) {
		l.unexpected(strconv.Quote(word))
	}
}

func (l *lexer) unexpected(want string) {
	found := excerpt(l.text())
	switch l.token {
	case tokEOF:
		found = endOfFile
	case '"', '\'':
		found = openQuote
	}
	l.fail(syntaxError, want, found)
}

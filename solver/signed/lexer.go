package signed

import (
	"regexp"
	"strconv"
	"unicode/utf8"
)

// A token of the .mvl format is one of the constants below, or else the ASCII
// character that it consists of.
type token uint8

const (
	tokEOF token = 128 + iota
	tokName
	tokInt
	tokFloat
	tokDots
	tokArrow
	tokIff
	tokAtMost
	tokAtLeast
	tokNotEqual

	tokVar
	tokIn
	tokNot
	tokInf
	tokTrue
	tokFalse
	tokShow
	tokMinimize
	tokMaximize
)

// keyword returns the token for a word that is not in quotes.
func keyword(word string) token {
	switch word {
	case "var":
		return tokVar
	case "in":
		return tokIn
	case "not":
		return tokNot
	case "inf":
		return tokInf
	case "true":
		return tokTrue
	case "false":
		return tokFalse
	case "show":
		return tokShow
	case "minimize":
		return tokMinimize
	case "maximize":
		return tokMaximize
	}
	return tokName
}

var digraphs = [...]struct {
	first, second int
	token         token
}{{'<', '=', tokAtMost}, {'>', '=', tokAtLeast}, {'!', '=', tokNotEqual}, {'.', '.', tokDots}, {'-', '>', tokArrow}}

var plainName = regexp.MustCompile(`^[\pL_][\pL\d_]*(\[[-\d,]+\])?$`)

// Quote returns a name as the .mvl format writes it: as it is if it is a word
// such as x or queen[3,4], and otherwise as a string literal of Go.
func Quote(name string) string {
	if plainName.MatchString(name) && keyword(name) == tokName {
		return name
	}
	return strconv.Quote(name)
}

// A lexer splits the .mvl format into tokens. The text of a name in quotes is
// the name itself.
type lexer struct {
	scanner
	token     token
	magnitude int64 // of a tokInt, or MaxValue+1 if that is less
	ahead     lookahead
}

// A lookahead is a token that the one before it has run into, unless its text is empty.
type lookahead struct {
	token token
	text  string
	at    place
}

func (l *lexer) nextToken() {
	if l.ahead.text != "" {
		l.token = l.ahead.token
		l.text = append(l.text[:0], l.ahead.text...)
		l.here = l.ahead.at
		l.ahead = lookahead{}
		return
	}
	l.startToken('%')
	switch c := l.c; {
	case c == endOfInput:
		l.token = tokEOF
	case isDigit(c):
		l.number()
	case inWord(c):
		l.word()
	case c == '"':
		l.quoted()
	default:
		l.token = token(c)
		l.take()
		for _, d := range &digraphs {
			if c == d.first && l.c == d.second {
				l.token = d.token
				l.take()
				break
			}
		}
		if l.token == '<' && l.c == '-' {
			l.leftArrow()
		}
	}
}

// leftArrow reads the rest of "<->". If the ">" is missing, as in x<-1, the "-" is the next token.
func (l *lexer) leftArrow() {
	minus := l.place()
	l.advance()
	if l.c == '>' {
		l.token = tokIff
		l.text = append(l.text, '-')
		l.take()
	} else {
		l.ahead = lookahead{'-', "-", minus}
	}
}

// inWord counts all bytes beyond ASCII.
func inWord(c int) bool {
	return 'a' <= c|0x20 && c|0x20 <= 'z' || isDigit(c) || c == '_' || c >= utf8.RuneSelf
}

func (l *lexer) number() {
	l.magnitude = l.digits()
	l.token = tokInt
	if l.c != '.' {
		return
	}
	dot := l.place()
	l.advance()
	if l.c == '.' {
		l.advance()
		l.ahead = lookahead{tokDots, "..", dot}
		return
	}
	l.token = tokFloat
	l.text = append(l.text, '.')
	l.digits()
}

func (l *lexer) word() {
	for inWord(l.c) {
		l.take()
	}
	if l.c == '[' {
		for l.take(); isDigit(l.c) || l.c == ',' || l.c == '-'; {
			l.take()
		}
		if l.c != ']' {
			l.fail("the index in a name must be integers and commas between brackets, as in x[1,2]")
		}
		l.take()
	}
	l.token = keyword(string(l.text))
}

func (l *lexer) quoted() {
	l.take()
	for escaped := false; escaped || l.c != '"'; l.take() {
		if l.atLineEnd() {
			l.fail("a quotation mark that is never closed")
		}
		escaped = !escaped && l.c == '\\'
	}
	l.take()
	l.checkEncoding()
	name, err := strconv.Unquote(string(l.text))
	switch {
	case err != nil:
		l.fail(`a name has an unknown escape; write a backslash as \\`)
	case name == "":
		l.fail("a name is empty")
	}
	l.token = tokName
	l.text = append(l.text[:0], name...)
}

func (l *lexer) checkEncoding() {
	if !utf8.Valid(l.text) {
		l.fail("the name %s is not in UTF-8; save the file in that encoding", excerpt(string(l.text)))
	}
}

// accept skips the current token if it is t.
func (l *lexer) accept(t token) bool {
	if l.token != t {
		return false
	}
	l.nextToken()
	return true
}

// expect skips the current token, which must be the given character.
func (l *lexer) expect(t token) {
	if !l.accept(t) {
		l.unexpected(strconv.Quote(string(rune(t))))
	}
}

package explain

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"unicode/utf8"
)

// A source is a MiniZinc file that has compiled, divided into its items. Only
// comments, strings and brackets need to be understood for that.
type source struct {
	file  string
	text  []byte
	items []item // the constraint items, in the order of the text
}

// An item is a constraint item, from its keyword to its semicolon.
type item struct {
	from, to   int // offsets
	start, end point
	label      string
	isNamed    bool // otherwise the label is a position
}

// itemHead matches a constraint item up to its expression, and captures a name
// that is a plain string.
var itemHead = regexp.MustCompile(`^constraint\b\s*(?:::\s*"((?:[^"\\]|\\["\\])+)"\s*)?`)

var unescape = strings.NewReplacer(`\"`, `"`, `\\`, `\`)

func newSource(file string, text []byte) *source {
	text = bytes.TrimPrefix(text, []byte("\uFEFF"))
	s := &source{file: file, text: text}
	at, counted := point{1, 1}, 0
	pointAt := func(offset int) point {
		at = at.after(text[counted:offset])
		counted = offset
		return at
	}
	for from := skipLayout(text, 0); from < len(text); {
		to := skipPast(text, from, ';')
		if head := itemHead.FindSubmatch(text[from:to]); head != nil {
			it := item{from: from, to: to, start: pointAt(from), label: unescape.Replace(string(head[1]))}
			it.isNamed = it.label != ""
			if !it.isNamed {
				expression := pointAt(skipLayout(text, from+len(head[0])))
				it.label = fmt.Sprintf("%s:%d:%d", filepath.Base(file), expression.line, expression.column)
			}
			it.end = pointAt(to)
			s.items = append(s.items, it)
		}
		from = skipLayout(text, to)
	}
	return s
}

// after returns the point that follows text, if that starts at p.
func (p point) after(text []byte) point {
	last := bytes.LastIndexByte(text, '\n')
	if last < 0 {
		return point{p.line, p.column + utf8.RuneCount(text)}
	}
	return point{p.line + bytes.Count(text, []byte("\n")), 1 + utf8.RuneCount(text[last+1:])}
}

// itemAt returns the number of the constraint item that holds p.
func (s *source) itemAt(p point) (i int, found bool) {
	for i, it := range s.items {
		if !p.before(it.start) && p.before(it.end) {
			return i, true
		}
	}
	return 0, false
}

// only returns the text with blanks in place of all constraint items but the
// given ones, so that everything else keeps its position.
func (s *source) only(items []int) []byte {
	kept := make([]bool, len(s.items))
	for _, i := range items {
		kept[i] = true
	}
	blank := func(r rune) rune {
		if r == '\n' {
			return r
		}
		return ' '
	}
	var text []byte
	copied := 0
	for i, it := range s.items {
		if !kept[i] {
			text = append(text, s.text[copied:it.from]...)
			text = append(text, bytes.Map(blank, s.text[it.from:it.to])...)
			copied = it.to
		}
	}
	return append(text, s.text[copied:]...)
}

// skipLayout returns the first offset from i that is in no space or comment.
func skipLayout(text []byte, i int) int {
	for i < len(text) {
		switch {
		case strings.IndexByte(" \t\r\n\f", text[i]) >= 0:
			i++
		case text[i] == '%':
			i = skipText(text, i, "\n")
		case bytes.HasPrefix(text[i:], []byte("/*")):
			i = skipText(text, i+2, "*/")
		default:
			return i
		}
	}
	return i
}

// skipText returns the offset after the next occurrence of end, or the end of the text.
func skipText(text []byte, i int, end string) int {
	n := bytes.Index(text[i:], []byte(end))
	if n < 0 {
		return len(text)
	}
	return i + n + len(end)
}

// skipPast returns the offset after the next end that is outside all brackets,
// strings, quoted names and comments, or the end of the text.
func skipPast(text []byte, i int, end byte) int {
	for i = skipLayout(text, i); i < len(text); i = skipLayout(text, i) {
		c := text[i]
		i++
		switch c {
		case end:
			return i
		case '(':
			i = skipPast(text, i, ')')
		case '[':
			i = skipPast(text, i, ']')
		case '{':
			i = skipPast(text, i, '}')
		case '\'':
			i = skipText(text, i, "'")
		case '"':
			i = skipString(text, i)
		}
	}
	return i
}

// skipString returns the offset after the string whose contents start at i.
func skipString(text []byte, i int) int {
	for i < len(text) {
		switch {
		case text[i] == '"':
			return i + 1
		case bytes.HasPrefix(text[i:], []byte(`\(`)):
			i = skipPast(text, i+2, ')')
		case text[i] == '\\':
			i += 2
		default:
			i++
		}
	}
	return len(text)
}

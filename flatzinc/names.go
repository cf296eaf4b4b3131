package flatzinc

import (
	"bytes"
	"fmt"
	"unicode"
)

// A name in JSON is any string, and names are printed: in solutions, conflicts
// and cores. This file keeps them from passing for a part of the protocol.

// breaksLine reports whether some reader or terminal could take r to end a line,
// or to be a command.
func breaksLine(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) }

func blankBreak(r rune) rune {
	if r != '\t' && breaksLine(r) {
		return ' '
	}
	return r
}

// printable returns a name as it is printed. One that could be taken for a
// separator, a status, a comment, a statistic or several items gets MiniZinc's
// single quotes, in which what breaks a line or ends the quotation is escaped.
func printable(name []byte) []byte {
	if isHarmless(name) {
		return name
	}
	quoted := []byte{'\''}
	for _, r := range string(name) {
		if breaksLine(r) || r == '\'' {
			quoted = fmt.Appendf(quoted, `\u%04x`, r)
		} else {
			quoted = append(quoted, string(r)...)
		}
	}
	return append(quoted, '\'')
}

func isHarmless(name []byte) bool {
	if len(name) == 0 || name[0] == '-' {
		return false
	}
	if last := len(name) - 1; last > 0 && name[0] == '\'' && bytes.IndexByte(name[1:], '\'') == last-1 {
		return !bytes.ContainsFunc(name, breaksLine)
	}
	return !bytes.ContainsFunc(name, func(r rune) bool {
		switch r {
		case '%', '=', ';', '\'', ' ':
			return true
		}
		return (r < ' ' || r > '~') && breaksLine(r)
	})
}

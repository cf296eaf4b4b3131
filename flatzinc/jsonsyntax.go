package flatzinc

import "strings"

// A jsonText is a JSON document in memory.
type jsonText struct {
	source
	doc    string
	origin place // of doc[0]

	// The last offset that was asked about, and its place.
	offset int
	cursor place

	infinities []int // offsets of the word infinity, sign included
}

// hugeNumber takes the place of the word infinity, which gjson cannot read. It
// is just as long, so that no position shifts.
const hugeNumber = "1e999999"

// spellInfinities makes true JSON of a document that has passed checkSyntax.
func (t *jsonText) spellInfinities() {
	if len(t.infinities) == 0 {
		return
	}
	doc := []byte(t.doc)
	for _, i := range t.infinities {
		switch doc[i] {
		case '+':
			doc[i] = ' '
			i++
		case '-':
			i++
		}
		copy(doc[i:], hugeNumber)
	}
	t.doc = string(doc)
}

// placeOf returns the place of an offset in the document. It counts on from the
// offset before, so one pass through the document takes linear time.
func (t *jsonText) placeOf(offset int) place {
	if offset < t.offset {
		t.offset, t.cursor = 0, t.origin
	}
	passed := t.doc[t.offset:offset]
	if last := strings.LastIndexByte(passed, '\n'); last >= 0 {
		t.cursor = place{t.cursor.line + uint32(strings.Count(passed, "\n")), 1}
		passed = passed[last+1:]
	}
	t.cursor.column += uint32(len(passed))
	t.offset = offset
	return t.cursor
}

// checkSyntax fails unless the document is well-formed. gjson takes that on
// trust, and its own validator would not do: it gives no position, has no limit
// on nesting, and refuses the bare infinity that MiniZinc writes in a set.
func (t *jsonText) checkSyntax() {
	if end := t.skipSpace(t.skipValue(0, 0)); end < len(t.doc) {
		t.unexpected(end, endOfFile)
	}
}

func (t *jsonText) unexpected(i int, want string) {
	found := endOfFile
	if i < len(t.doc) {
		found = excerpt(t.doc[i:max(i+1, t.skipWord(i))])
	}
	t.failAt(t.placeOf(i), syntaxError, want, found)
}

// at returns the byte at i, or 0 past the end.
func (t *jsonText) at(i int) byte {
	if i < len(t.doc) {
		return t.doc[i]
	}
	return 0
}

// Each of the methods below takes an offset and returns the one after what it skips.

func (t *jsonText) skipSpace(i int) int {
	for c := t.at(i); c == ' ' || c == '\n' || c == '\r' || c == '\t'; c = t.at(i) {
		i++
	}
	return i
}

func (t *jsonText) skipValue(i, depth int) int {
	i = t.skipSpace(i)
	switch t.at(i) {
	case '"':
		return t.skipString(i)
	case '[':
		return t.skipList(i, ']', depth+1)
	case '{':
		return t.skipList(i, '}', depth+1)
	}
	end := t.skipWord(i)
	switch word := t.doc[i:end]; word {
	case "true", "false", "null":
	case "infinity", "+infinity", "-infinity":
		t.infinities = append(t.infinities, i)
	default:
		if !isJSONNumber(word) {
			t.unexpected(i, "a value")
		}
	}
	return end
}

func (t *jsonText) skipWord(i int) int {
	for c := t.at(i); inName[c] || c == '-' || c == '+' || c == '.'; c = t.at(i) {
		i++
	}
	return i
}

// isJSONNumber reports whether word is an integer, then perhaps a fraction, then
// perhaps an exponent.
func isJSONNumber(word string) bool {
	ok := true
	digits := func(s string) string {
		rest := skipDigits(s, 0)
		ok = ok && rest > 0
		return s[rest:]
	}
	word = digits(strings.TrimPrefix(word, "-"))
	if strings.HasPrefix(word, ".") {
		word = digits(word[1:])
	}
	if len(word) > 1 && word[0]|0x20 == 'e' {
		word = word[1:]
		if word[0] == '+' || word[0] == '-' {
			word = word[1:]
		}
		word = digits(word)
	}
	return ok && word == ""
}

func (t *jsonText) skipString(start int) int {
	if t.at(start) != '"' {
		t.unexpected(start, "a string")
	}
	for i := start + 1; i < len(t.doc) && t.doc[i] != '\n'; i++ {
		switch t.doc[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		}
	}
	t.failAt(t.placeOf(start), "syntax error: "+openQuote)
	return 0
}

// skipList skips an array or an object.
func (t *jsonText) skipList(i int, closing byte, depth int) int {
	if depth > maxNesting {
		t.failAt(t.placeOf(i), tooDeep, maxNesting)
	}
	i = t.skipSpace(i + 1)
	if t.at(i) == closing {
		return i + 1
	}
	for ; ; i++ {
		if closing == '}' {
			i = t.skipSpace(t.skipString(t.skipSpace(i)))
			if t.at(i) != ':' {
				t.unexpected(i, `":"`)
			}
			i++
		}
		i = t.skipSpace(t.skipValue(i, depth))
		if t.at(i) == closing {
			return i + 1
		}
		if t.at(i) != ',' {
			t.unexpected(i, `"," or "`+string(closing)+`"`)
		}
	}
}

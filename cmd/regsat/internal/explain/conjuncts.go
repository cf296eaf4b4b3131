package explain

import (
	"regexp"
	"slices"
)

// A conjunct is an expression in a constraint item that could be left out on its own.
// What leads to it are conjunctions, loops, branches, and implications of named expressions.
type conjunct struct {
	from, to int    // offsets
	name     string // the string literal after it, or ""
	inLoop   bool
}

// A token is a word, an operator, a string, or a pair of brackets with all that is in it.
type token struct {
	text     string // of brackets, only the first
	from, to int
}

func (t token) isString() bool { return t.text[0] == '"' }

var wordOrOperator = regexp.MustCompile(`^(?:\w+|'[^']*'|<->|->|<-|/\\|\\/|::|.)`)

var (
	closing          = map[byte]byte{'(': ')', '[': ']', '{': '}'}
	asciiConnectives = map[string]string{"∧": `/\`, "∨": `\/`, "→": "->", "←": "<-", "↔": "<->", "⟷": "<->", "⊻": "xor"}
)

func (s *source) tokens(from, to int) (tokens []token) {
	text := s.text[:to]
	for i := skipLayout(text, from); i < to; i = skipLayout(text, i) {
		t := token{text: string(wordOrOperator.Find(text[i:])), from: i}
		switch {
		case closing[text[i]] != 0:
			i = skipPast(text, i+1, closing[text[i]])
		case t.isString():
			i = skipString(text, i+1)
		default:
			i += len(t.text)
		}
		if ascii := asciiConnectives[t.text]; ascii != "" {
			t.text = ascii
		}
		t.to = i
		tokens = append(tokens, t)
	}
	return tokens
}

func (s *source) inside(brackets token) []token { return s.tokens(brackets.from+1, brackets.to-1) }

func (s *source) spelling(t token) string { return string(s.text[t.from:t.to]) }

// split cuts tokens at some separators, other than those within a conditional or a let.
func split(tokens []token, separators ...string) (pieces [][]token) {
	var start, depth int
	inLet := false // whose body goes on as far as it can
	for i, t := range tokens {
		switch {
		case t.text == "if":
			depth++
		case t.text == "endif":
			depth--
		case depth > 0:
		case t.text == "let":
			inLet = true
		case slices.Contains(separators, t.text) && (!inLet || slices.Contains(branchWords, t.text)):
			pieces = append(pieces, tokens[start:i])
			start = i + 1
			inLet = false
		}
	}
	return append(pieces, tokens[start:])
}

var branchWords = []string{"then", "elseif", "else"}

// isShaped reports whether tokens are just these.
func isShaped(tokens []token, shape ...string) bool {
	return slices.EqualFunc(tokens, shape, func(t token, text string) bool { return t.text == text })
}

// isConditional reports whether tokens run from an if to its endif.
func isConditional(tokens []token) bool {
	depth := 0
	for i, t := range tokens {
		switch t.text {
		case "if":
			depth++
		case "endif":
			depth--
		}
		if depth == 0 {
			return i > 0 && i == len(tokens)-1
		}
	}
	return false
}

// isAtom reports whether an annotation after tokens is on all of them.
func isAtom(tokens []token) bool {
	isOther := func(t token) bool { return t.text != "(" && t.text != "[" }
	return isConditional(tokens) || tokens[0].text != "not" && tokens[0].text != "¬" && !slices.ContainsFunc(tokens[1:], isOther)
}

// conjunctsOf returns the conjuncts of an item, and the string literal that names the item, or "".
func (s *source) conjunctsOf(it item) (conjuncts []conjunct, name string) {
	tokens := s.tokens(it.from, it.to)[1:]
	if last := len(tokens) - 1; last >= 0 && tokens[last].text == ";" {
		tokens = tokens[:last]
	}
	if len(tokens) > 2 && tokens[0].text == "::" {
		name = s.spelling(tokens[1])
		tokens = tokens[2:]
	}
	return s.conjuncts(tokens, false), name
}

func (s *source) conjuncts(tokens []token, inLoop bool) (found []conjunct) {
	if len(tokens) == 0 {
		return nil
	}
	whole := conjunct{from: tokens[0].from, to: tokens[len(tokens)-1].to, inLoop: inLoop}
	if len(split(tokens, "<->", "<-")) > 1 {
		return []conjunct{whole}
	}
	if sides := split(tokens, "->"); len(sides) > 1 {
		found = s.conjuncts(sides[len(sides)-1], inLoop)
		if slices.ContainsFunc(found, func(c conjunct) bool { return c.name != "" }) {
			return found
		}
		return []conjunct{whole}
	}
	if len(split(tokens, `\/`, "xor")) > 1 {
		return []conjunct{whole}
	}
	parts := split(tokens, `/\`)
	if len(parts) == 1 {
		whole.name = s.nameAfter(tokens)
		if whole.name != "" {
			return []conjunct{whole}
		}
		var isLoop bool
		parts, isLoop = s.operands(tokens)
		inLoop = inLoop || isLoop
	}
	if parts == nil {
		return []conjunct{whole}
	}
	for _, part := range parts {
		found = append(found, s.conjuncts(part, inLoop)...)
	}
	return found
}

// nameAfter returns the string literal that annotates an expression, or "".
func (s *source) nameAfter(tokens []token) string {
	pieces := split(tokens, "::")
	if slices.ContainsFunc(pieces, func(p []token) bool { return len(p) == 0 || !isAtom(p) }) {
		return ""
	}
	for _, annotation := range pieces[1:] {
		if len(annotation) == 1 && annotation[0].isString() {
			return s.spelling(annotation[0])
		}
	}
	return ""
}

// wrappers are the calls that only label a constraint.
var wrappers = []string{"redundant_constraint", "implied_constraint", "symmetry_breaking_constraint"}

// operands returns the expressions that tokens demand, if they are brackets, a loop, a
// conditional or a let of parameters. Otherwise it returns nil.
func (s *source) operands(tokens []token) (operands [][]token, isLoop bool) {
	switch first := tokens[0].text; {
	case isShaped(tokens, "("), isShaped(tokens, first, "(") && slices.Contains(wrappers, first):
		return [][]token{s.inside(tokens[len(tokens)-1])}, false
	case isShaped(tokens, "forall", "(", "("):
		return [][]token{s.inside(tokens[2])}, true
	case isShaped(tokens, "forall", "(") && isShaped(s.inside(tokens[1]), "["):
		comprehension := s.inside(s.inside(tokens[1])[0])
		bar := slices.IndexFunc(comprehension, func(t token) bool { return t.text == "|" })
		if bar > 0 {
			return [][]token{comprehension[:bar]}, true
		}
	case isConditional(tokens):
		// Conditions and branches alternate, but the branch after else has no condition.
		pieces := split(tokens[1:len(tokens)-1], branchWords...)
		for i, piece := range pieces {
			if i%2 == 1 || i == len(pieces)-1 {
				operands = append(operands, piece)
			}
		}
	case len(tokens) > 3 && isShaped(tokens[:3], "let", "{", "in") && !slices.ContainsFunc(s.inside(tokens[1]), constrains):
		return [][]token{tokens[3:]}, false
	}
	return operands, false
}

// constrains reports whether a word in a let shows that the let is more than its body.
func constrains(t token) bool { return t.text == "var" || t.text == "any" || t.text == "constraint" }

package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A place is where in the modeller's own files a constraint comes from.
type place struct {
	key   string // the same for all constraints of one place
	item  frame  // the same for all constraints of one item
	label string
	loops string // the end of the label, with the values of the loop variables

	term    frame // the innermost expression in the modeller's files
	operand bool  // the term is a condition below a connective
}

// A frame is an entry in the compiler's stack, which mzn_path lists from the
// outside in, each as "file|line|column|last line|last column|what;".
type frame struct {
	file       string // "" for what the compiler has made up
	start, end point
	what       string // such as "ca|forall", "bin|'<'" or "i=3"
}

type point struct{ line, column int }

func (p point) before(q point) bool {
	return p.line < q.line || p.line == q.line && p.column < q.column
}

func (f frame) String() string {
	return fmt.Sprintf("%s:%d:%d", f.file[strings.LastIndexAny(f.file, `/\`)+1:], f.start.line, f.start.column)
}

// conjunctive lists the frames that may hold several constraints side by side.
var conjunctive = []string{
	"ca|forall", `bin|'/\'`, "ac", "al", "l", "ite", "vd",
	"ca|redundant_constraint", "ca|implied_constraint", "ca|symmetry_breaking_constraint",
}

// connectives lists the frames whose Boolean operands need not hold.
var connectives = []string{
	`bin|'\/'`, "bin|'->'", "bin|'<-'", "bin|'<->'", "bin|'xor'",
	"ca|exists", "ca|clause", "ca|xorall", "ca|iffall", "ca|bool2int",
}

// termOf returns the innermost of frames that is in the modeller's files, and
// whether a connective leads to it. A let below the connective does not count: it is how
// a function such as div states the constraints that do belong to its caller.
func termOf(frames []frame, modelFile string) (term frame, operand bool) {
	inModel, hasLet := true, false
	for _, f := range frames {
		inModel = inModel && (f.file == modelFile || !inLibrary(f.file))
		hasLet = hasLet || operand && f.what == "l"
		if inModel && f.file != "" && !f.isLoop() {
			term = f
			operand = operand || slices.Contains(connectives, f.what)
		}
	}
	return term, operand && !hasLet
}

// placeOf follows a path down through conjunctions, loops and the modeller's own
// predicates, to the first expression that is none of these. It returns the zero
// place for a path that it cannot read.
func placeOf(path string) place {
	var at, outermost, caller frame
	var key strings.Builder
	var loops []string
	frames := framesOf(path)
	for _, f := range frames {
		isLoop := f.isLoop()
		if f.file == "" && !isLoop {
			continue
		}
		if at.file != "" {
			called := strings.HasPrefix(at.what, "ca|") && !isLoop && !at.holds(f)
			if f.file != outermost.file && inLibrary(f.file) || !called && !at.isConjunctive() {
				break
			}
			if called && !at.isConjunctive() && caller.file == "" {
				caller = at
			}
		}
		fmt.Fprintf(&key, "%s|%v|%v|%s;", f.file, f.start, f.end, f.what)
		if isLoop {
			loops = append(loops, shorten(f.what))
			continue
		}
		at = f
		if outermost.file == "" {
			outermost = f
		}
	}
	if at.file == "" {
		return place{}
	}
	label := at.String()
	if caller.file != "" {
		label += ", called from " + caller.String()
	}
	p := place{key: key.String(), item: frame{file: outermost.file, start: outermost.start, end: outermost.end}}
	if len(loops) > 0 {
		p.loops = " (" + strings.Join(loops, ", ") + ")"
	}
	p.label = label + p.loops
	p.term, p.operand = termOf(frames, outermost.file)
	return p
}

// shorten cuts the value of a loop variable, which can be a long string or set.
func shorten(binding string) string {
	const most = 60
	if runes := []rune(binding); len(runes) > most {
		return string(runes[:most]) + "..."
	}
	return binding
}

// isLoop reports whether f gives the value of a loop variable.
func (f frame) isLoop() bool {
	name, _, found := strings.Cut(f.what, "=")
	return found && !strings.Contains(name, "|")
}

func (f frame) isConjunctive() bool {
	return slices.Contains(conjunctive, f.what) || strings.HasPrefix(f.what, "id|")
}

// holds reports whether g is written inside f, as an argument is in its call.
func (f frame) holds(g frame) bool {
	return f.file == g.file && !g.start.before(f.start) && !f.end.before(g.end)
}

// inLibrary reports whether a file belongs to MiniZinc's library or to RegSAT's.
func inLibrary(file string) bool {
	file = strings.ReplaceAll(file, `\`, "/")
	return strings.Contains(file, "/std/") || strings.Contains(file, "/mznlib/")
}

func framesOf(path string) []frame {
	var frames []frame
	for text := range strings.SplitSeq(strings.TrimRight(path, ";"), ";") {
		if f, ok := parseFrame(text); ok {
			frames = append(frames, f)
		} else if len(frames) > 0 && text != "" {
			// The value of a loop variable can be a string with a semicolon.
			frames[len(frames)-1].what += ";" + text
		}
	}
	return frames
}

func parseFrame(text string) (f frame, ok bool) {
	f.file, text, _ = strings.Cut(text, "|")
	for _, n := range []*int{&f.start.line, &f.start.column, &f.end.line, &f.end.column} {
		var field string
		var err error
		field, text, _ = strings.Cut(text, "|")
		*n, err = strconv.Atoi(field)
		if err != nil {
			return frame{}, false
		}
	}
	// A call to a polymorphic predicate has its instance in the name, as in \4@all_different.
	if _, name, found := strings.Cut(text, "@"); found && strings.HasPrefix(text, `ca|\`) {
		text = "ca|" + name
	}
	f.what = text
	return f, true
}

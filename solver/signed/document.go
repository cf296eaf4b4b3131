package signed

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Position is a place in a file. Lines and columns count from 1, the columns
// in bytes.
type Position struct {
	File         string
	Line, Column int
}

func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// An Error is a fault that lies at a known place in a file.
type Error struct {
	Pos   Position
	Cause string
}

func (e *Error) Error() string { return e.Pos.String() + ": " + e.Cause }

// A Document is a formula with the names of its variables. One that comes from
// [Read] or [ReadDIMACS] also knows where each of its parts is written.
type Document struct {
	Formula *Formula

	// Names is indexed by Var. A variable whose entry is empty or missing has no name.
	Names []string

	// Warnings are the faults that reading has put up with.
	Warnings []*Error

	// Conjecture says that the formula includes the negation of a conjecture. Its
	// solutions are then the countermodels, and if it has none the conjecture holds.
	Conjecture bool

	file   string
	places []place // by Origin
}

// A place is a Position without the file.
type place struct{ line, column uint32 }

func (p place) in(file string) Position { return Position{file, int(p.line), int(p.column)} }

// Pos returns where the clause or constraint of the given origin starts. For
// any other origin it returns the start of the file.
func (d *Document) Pos(origin Origin) Position {
	if origin < 0 || int(origin) >= len(d.places) {
		return place{1, 1}.in(d.file)
	}
	return d.places[origin].in(d.file)
}

// Namer returns a function that gives every variable a name, even those that a
// rewriting of the formula adds. Variable 7, if it has none, is called x7 in a
// document without any names. Elsewhere it is _7, with more underscores if
// that form is taken.
func (d *Document) Namer() func(Var) string {
	names := d.Names
	prefix := "x"
	if len(names) > 0 {
		taken := map[int]bool{}
		for _, name := range names {
			if number := strings.TrimLeft(name, "_"); number != "" && isDigit(int(number[0])) {
				taken[len(name)-len(number)] = true
			}
		}
		for prefix = "_"; taken[len(prefix)]; {
			prefix += "_"
		}
	}
	return func(x Var) string {
		if int(x) < len(names) && names[x] != "" {
			return names[x]
		}
		return prefix + strconv.Itoa(int(x))
	}
}

// Shown returns the variables that tell solutions apart: those of the
// projection, or else all but Zero.
func (d *Document) Shown() []Var {
	if d.Formula.Projected {
		return slices.Clone(d.Formula.Shown)
	}
	shown := make([]Var, d.Formula.NumVars()-1)
	for i := range shown {
		shown[i] = Var(i + 1)
	}
	return shown
}

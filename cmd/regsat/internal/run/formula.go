package run

import (
	"fmt"
	"io"
	"strings"
	"sync"

	"regsat/flatzinc"
	"regsat/internal/proof"
	"regsat/solver/signed"
	"regsat/translate"
)

// A formula is a problem read from .mvl or DIMACS CNF.
type formula struct {
	*signed.Document
	nameOf  func(signed.Var) string
	outputs func() []label // made for the first solution
}

// A label is a variable with the text that precedes its value.
type label struct {
	x    signed.Var
	text string
}

func newFormula(d *signed.Document) formula {
	nameOf := d.Namer()
	return formula{d, nameOf, sync.OnceValue(func() (labels []label) {
		for _, x := range d.Shown() {
			labels = append(labels, label{x, signed.Quote(nameOf(x)) + " = "})
		}
		return labels
	})}
}

func (f formula) size() (vars, constraints int) {
	return f.Formula.NumVars() - 1, f.Formula.NumClauses() + f.Formula.NumConstraints()
}

func (f formula) sense() signed.Sense                 { return f.Formula.Sense }
func (f formula) document() (*signed.Document, error) { return f.Document, nil }
func (f formula) check(values []int64) error          { return f.Formula.Check(values) }
func (f formula) name(x flatzinc.Var) string          { return signed.Quote(f.nameOf(signed.Var(x))) }

func (f formula) translate(opts translate.Options) (*translate.Translation, error) {
	return translate.Rewrite(f.Formula, opts)
}

// asRead is the way back from a formula to itself.
type asRead struct{}

func (asRead) Values(a signed.Assignment) []int64 { return a }
func (asRead) Source(x signed.Var) flatzinc.Var   { return flatzinc.Var(x) }

func (f formula) provable(bool) (*signed.Formula, wayBack, error) { return f.Formula, asRead{}, nil }

func (f formula) verify(r io.Reader, file string) (proof.Claim, error) {
	return proof.Verify(f.Formula, r, file, f.locate)
}

func (f formula) objective(values []int64) int64 {
	return signed.Assignment(values).Value(f.Formula.Objective)
}

func (f formula) costs(values []int64) []int64 {
	if f.sense() == signed.Maximize {
		return []int64{-f.objective(values)}
	}
	return []int64{f.objective(values)}
}

func (f formula) print(out *printer, values []int64, stats []flatzinc.Stat) error {
	text := out.preface[:0]
	if f.Conjecture {
		text = append(text, "% The conjecture fails in this countermodel:\n"...)
	}
	out.preface = f.appendAssignments(text, values)
	return out.Solution(new(flatzinc.Model), nil, stats...)
}

func (f formula) appendAssignments(text []byte, values []int64) []byte {
	for _, l := range f.outputs() {
		text = append(text, l.text...)
		text = append(text, f.Formula.FormatValue(l.x, values[l.x])...)
		text = append(text, ";\n"...)
	}
	return text
}

func (f formula) locate(origin signed.Origin) string {
	pos := f.Pos(origin).String()
	if origin == signed.NoOrigin {
		return pos
	}
	for c, o := range f.Formula.Constraints() {
		if _, isClause := c.(*signed.AnyOf); o == origin && !isClause {
			return pos + ": " + strings.TrimPrefix(fmt.Sprintf("%T constraint", c), "*signed.")
		}
	}
	return pos + ": clause"
}

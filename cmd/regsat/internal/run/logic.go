package run

import (
	"fmt"
	"strconv"
	"strings"

	"regsat/solver"
	"regsat/solver/signed"
)

// This file has what a job does for named truth values, conjectures and refutations.

// isOrderedCNF reports whether f has named values, and nothing but signed clauses.
// It may then be in a lattice class, and presolve, which knows nothing of the order
// of those values, would lose the class and the least model.
func (f formula) isOrderedCNF() bool {
	for c := range f.Formula.Constraints() {
		if _, isClause := c.(*signed.AnyOf); !isClause {
			return false
		}
	}
	for x := range signed.Var(f.Formula.NumVars()) {
		if f.Formula.Named(x) {
			return true
		}
	}
	return false
}

// legend returns comments that tell, for an export that has only numbers, which
// truth values those of the shown variables stand for.
func legend(d *signed.Document, comment string) (text []byte) {
	// Only the fractions can be more, and the first two of those tell the step.
	const most = 1024
	name := d.Namer()
	for _, x := range d.Shown() {
		if !d.Formula.Named(x) {
			continue
		}
		text = fmt.Appendf(text, "%s names %q", comment, name(x))
		top := d.Formula.Bounds(x.View()).Max
		for v := int64(0); v <= top; v++ {
			if v == 2 && top >= most {
				text = append(text, " ..."...)
				v = top
			}
			text = fmt.Appendf(text, " %d=%s", v, d.Formula.FormatValue(x, v))
		}
		text = append(text, '\n')
	}
	return text
}

// A text is a remark that is ready to be printed.
type text string

func (t text) String() string { return string(t) }

// showRefutation has the report print the steps that refute encoded, which is f
// with its constraints written as clauses.
func (w *work) showRefutation(f formula, encoded *signed.Formula, steps []solver.Inference) {
	var out strings.Builder
	out.WriteString("Refutation:\n")
	width := len(strconv.Itoa(len(steps)))
	for i, step := range steps {
		var lits, premises []string
		for _, s := range step.Clause {
			lits = append(lits, encoded.FormatSign(s, f.nameOf(s.Var)))
		}
		if lits == nil {
			lits = []string{"false"}
		}
		for _, n := range step.Premises {
			premises = append(premises, strconv.Itoa(n+1))
		}
		reason := step.Rule
		if reason == "" {
			reason = f.Pos(step.Origin).String()
		} else if premises != nil {
			reason += " of " + strings.Join(premises, ", ")
		}
		fmt.Fprintf(&out, "%*d. %s   [%s]\n", width, i+1, strings.Join(lits, " | "), reason)
	}
	w.report.note(refutationRemark, text(out.String()))
}

package translate

import (
	"fmt"
	"slices"
	"strings"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

// warnf notes that an annotation of the solve item is not followed. A model may
// repeat an annotation thousands of times, so each warning is given once.
func (t *translator) warnf(format string, args ...any) {
	cause := fmt.Sprintf(format, args...)
	if !slices.ContainsFunc(t.warnings, func(w *flatzinc.Error) bool { return w.Cause == cause }) {
		t.warnings = append(t.warnings, &flatzinc.Error{Pos: t.model.Solve().Pos, Cause: cause})
	}
}

// ignore warns of an annotation that is left out as a whole.
func (t *translator) ignore(name, reason string) {
	t.warnf("the search annotation %s is ignored: %s", name, reason)
}

// isBookkeeping reports whether an annotation is one that the compiler puts on
// any item, and that says nothing about the search.
func isBookkeeping(name string) bool {
	return strings.HasPrefix(name, "mzn_") || strings.HasPrefix(name, "ctx_") ||
		name == "empty_annotation" || name == "expression_name" || name == "constraint_name"
}

// nameOfAnnotation returns the name of a call, or any other expression as it is written.
func nameOfAnnotation(e flatzinc.Expr) string {
	if e.Kind() != flatzinc.KindCall {
		return e.String()
	}
	name, _ := e.Call()
	return name
}

// choices returns how the arguments of int_search and similar annotations say to
// branch, from the given one on. An unknown choice gets a warning, and is replaced by the default.
func (t *translator) choices(args operands, first int) (signed.VarChoice, signed.ValueChoice) {
	pick, known := varChoices[args.word(first)]
	if !known {
		t.warnf("the variable choice %s is not known: using input_order", args.word(first))
	}
	split, known := valueChoices[args.word(first+1)]
	if !known {
		t.warnf("the value choice %s is not known: using indomain_min", args.word(first+1))
	}
	if args.exprs.Len() > first+2 && args.word(first+2) != "complete" {
		t.warnf("the exploration %s is not supported: using complete", args.word(first+2))
	}
	return pick, split
}

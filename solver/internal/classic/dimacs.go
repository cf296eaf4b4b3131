package classic

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/mapping"
	"regsat/solver/internal/classic/sat"
	"regsat/solver/signed"
)

// mapVersion is that of the comments that WriteDIMACS writes.
const mapVersion = 1

// WriteDIMACS writes the image of f under a mapping as DIMACS CNF, after the
// comments that solver.WriteDIMACS describes.
func WriteDIMACS(w io.Writer, f *signed.Formula, m mapping.Kind, name func(signed.Var) string) error {
	form, err := newClauseForm(context.Background(), f, false)
	if err != nil {
		return err
	}
	size, err := form.measure(context.Background(), m)
	if err != nil {
		return err
	}

	out := bufio.NewWriterSize(w, 1<<16)
	encoder := mapping.NewEncoder(form.classes.Sizes, m, func(clause []sat.Lit) bool {
		_, err := out.Write(sat.AppendClause(out.AvailableBuffer(), clause))
		return err == nil
	})
	fmt.Fprintf(out, "c regsat-map %d %v\n", mapVersion, m)
	var cube []sat.Lit
	for x := clausal.Var(1); int(x) < f.NumVars(); x++ {
		called := name(signed.Var(x))
		if called == "" {
			continue
		}
		for class := range form.classes.Sizes[x] {
			line := strconv.AppendQuote(append(out.AvailableBuffer(), "c value "...), called)
			line = appendSet(append(line, ' '), form.members(x, class))
			cube = encoder.AppendCube(cube[:0], x, class)
			out.Write(sat.AppendClause(append(line, ' '), cube))
		}
	}
	out.Write(sat.AppendHeader(nil, size.Vars, size.Clauses))
	encoder.Encode(form.classes.Clauses)
	return out.Flush()
}

func appendSet(out []byte, set signed.Set) []byte {
	for i, r := range set {
		if i > 0 {
			out = append(out, ',')
		}
		out = strconv.AppendInt(out, r.Min, 10)
		if r.Min < r.Max {
			out = strconv.AppendInt(append(out, ".."...), r.Max, 10)
		}
	}
	return out
}

package generate

import (
	"slices"

	"regsat/solver/signed"
)

// random3SAT is the model of Beckert, Hähnle and Manyà, "The SAT Problem of
// Signed CNF Formulas", section 6. Clauses are drawn independently. Each has three
// different variables, and for each one of the 2(N-1) regular signs that are
// neither empty nor full.
func random3SAT(b *builder, args Args) error {
	top := args.int("values") - 1
	vars := b.array("x", args.int("variables"), 0, top)
	for range args.int("clauses") {
		var clause [3]signed.Lit
		for i := 0; i < len(clause); {
			x := vars[b.index(len(vars))]
			if slices.ContainsFunc(clause[:i], func(l signed.Lit) bool { return l.Var == x }) {
				continue
			}
			clause[i] = x.AtLeast(1 + b.below(int64(top)))
			if b.below(2) == 0 {
				clause[i] = clause[i].Not()
			}
			i++
		}
		b.AddClause(clause[:]...)
	}
	return nil
}

// binaryCSP is model B in the direct encoding, as in Ansótegui and Manyà (2004):
// an exact number of constraints, each with an exact number of nogoods.
func binaryCSP(b *builder, args Args) error {
	n, d := int64(args["variables"]), int64(args["values"])
	scopes := n * (n - 1) / 2
	constraints, nogoods := share(args["density"], scopes), share(args["tightness"], d*d)
	if nogoods == 0 {
		constraints = 0 // they would cost memory and say nothing
	}
	if err := checkSize(2 * float64(constraints) * float64(nogoods)); err != nil {
		return err
	}
	vars := b.array("x", int(n), 1, int(d))

	// The pairs i < j are numbered by j and then by i, so those of j start at j(j-1)/2.
	var j, start int64
	for _, scope := range b.subset(constraints, scopes) {
		for scope >= start+j {
			j, start = j+1, start+j
		}
		for _, nogood := range b.subset(nogoods, d*d) {
			b.AddClause(vars[scope-start].NotEqual(1+nogood/d), vars[j].NotEqual(1+nogood%d))
		}
	}
	return nil
}

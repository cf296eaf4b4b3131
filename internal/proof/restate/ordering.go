package restate

import (
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

func init() {
	define(map[string]definition{
		"regsat_lex_less": lex(plain.Lt), "regsat_lex_lesseq": lex(plain.Le),
		"regsat_value_precede_chain": valueChain, "regsat_seq_precede_chain": numberChain,
	})
}

// lex has a literal for each position, which holds if no earlier position has decided the comparison.
func lex(c plain.Comparison) definition {
	return func(r *reader) {
		xs, ys, open := r.views(0), r.views(1), signed.True()
		for i := range min(len(xs), len(ys)) {
			less, next := r.NewBool(), r.NewBool()
			r.Compare(plain.OnlyIf(open), xs[i], plain.Le, ys[i])
			r.Compare(plain.OnlyIf(less), xs[i], plain.Lt, ys[i])
			r.Imply(open, less, next)
			open = next
		}
		r.Compare(plain.OnlyIf(open), signed.Constant(int64(len(xs))), c, signed.Constant(int64(len(ys))))
	}
}

func valueChain(r *reader) {
	values := r.ints(0)
	for k := 1; k < len(values); k++ {
		seen := signed.False() // whether the previous value has occurred so far
		for _, x := range r.views(1) {
			r.Imply(x.Equal(values[k]), seen)
			next := r.NewBool()
			r.Or(plain.ExactlyIf(next), seen, x.Equal(values[k-1]))
			seen = next
		}
	}
}

func numberChain(r *reader) {
	highest := signed.Constant(0)
	for i, x := range r.views(0) {
		r.Linear(plain.Always, r.Plus(nil, 1, x), plain.Le, highest.Plus(1))
		next := r.NewVar(signed.Range(0, int64(i+1))).View()
		r.maximum(next, highest, x)
		highest = next
	}
}

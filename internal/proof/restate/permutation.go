package restate

import (
	"regsat/internal/proof/plain"
	"regsat/solver/signed"
)

func init() {
	define(map[string]definition{
		"regsat_all_different": func(r *reader) { r.Add(&signed.AllDifferent{Args: r.views(0), Except: r.set(1)}) },
		"regsat_inverse":       inverse,
		"regsat_circuit":       circuit(signed.Circuit{}),
		"regsat_subcircuit":    circuit(signed.Circuit{Partial: true}),
	})
}

func inverse(r *reader) {
	n := len(r.views(0))
	if len(r.views(2)) != n {
		r.AddClause()
		return
	}
	f, g := r.positions(r.int(3), n, r.views(0)...), r.positions(r.int(1), n, r.views(2)...)
	for i := range f {
		for j := range g {
			r.Or(plain.ExactlyIf(f[i].Equal(int64(j))), g[j].Equal(int64(i)))
		}
	}
}

func circuit(kind signed.Circuit) definition {
	return func(r *reader) {
		r.Add(&signed.Circuit{Next: r.positions(r.int(1), len(r.views(0)), r.views(0)...), Partial: kind.Partial})
	}
}

package translate

import (
	"regsat/flatzinc"
	"regsat/solver/signed"
)

func init() {
	register([]rule{
		{relation: "regsat_dag", post: postAcyclic(true)},
		{relation: "regsat_forest", post: postAcyclic(false)},
	})
}

func postAcyclic(directed bool) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		t.f.Add(&signed.Acyclic{Graph: t.graph(args, directed)})
	}
}

package translate

import (
	"slices"

	"regsat/flatzinc"
	"regsat/solver/signed"
)

func init() {
	register([]rule{
		{relation: "regsat_connected", post: postConnected(false)},
		{relation: "regsat_rooted", post: postConnected(true)},
	})
}

func postConnected(directed bool) func(*translator, flatzinc.Array, control) {
	return func(t *translator, args flatzinc.Array, _ control) {
		c := &signed.Connected{Graph: t.graph(args, directed), MaxWeight: t.view(args.At(5))}
		weights := constants(args.At(4))
		if slices.ContainsFunc(weights, func(weight int64) bool { return weight > 0 }) {
			c.Weights = weights
		}
		t.f.Add(c)
	}
}

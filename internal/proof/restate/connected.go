package restate

import "regsat/solver/signed"

func init() {
	define(map[string]definition{
		"regsat_connected": connected(false),
		"regsat_rooted":    connected(true),
	})
}

func connected(directed bool) definition {
	return func(r *reader) {
		r.Add(&signed.Connected{Graph: r.graph(directed), Weights: r.ints(4), MaxWeight: r.view(5)})
	}
}

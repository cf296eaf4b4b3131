package restate

import "regsat/solver/signed"

func init() {
	define(map[string]definition{
		"regsat_dag":    func(r *reader) { r.Add(&signed.Acyclic{Graph: r.graph(true)}) },
		"regsat_forest": func(r *reader) { r.Add(&signed.Acyclic{Graph: r.graph(false)}) },
	})
}

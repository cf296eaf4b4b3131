package signedtest

import "regsat/solver/signed"

// Acyclic draws a [signed.Acyclic].
var Acyclic = register("Acyclic", (*generator).acyclic)

func (g *generator) acyclic() signed.Constraint { return &signed.Acyclic{Graph: g.graph()} }

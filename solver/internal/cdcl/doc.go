// Package cdcl is a clause-learning engine whose literals are bounds on integers.
//
// Every variable x gives two signed variables, x and -x. So every bound is a lower
// bound, and the whole state is one array of them. A literal is a signed variable
// and a threshold, and holds once the bound has reached the threshold. Booleans
// are variables over 0..1. An equality literal x = v is such a Boolean. It is made
// only where it is used, and the engine keeps it in step with the bounds of x.
//
// The trail lists every change of a bound, each linked to the previous change of
// that bound. Past bounds are read through those links, so a reason can be
// produced at any time, and for no more than the bound that is needed.
//
// Propagation goes from cheap to dear: equality literals and clauses, then
// differences and at-most-ones, then linear rows, then general propagators by
// priority. Level 0 is the root, level 1 holds all assumptions, and decisions
// start at level 2.
//
// There are two ways to extend the engine. A [Propagator] enforces one constraint.
// A [Reasoner] keeps many, and has its own reasons and its own backtracking.
// What the search tells a proof is gathered in hooks.go.
//
// The representation follows Aries (Bit-Monnot) and Pumpkin (Demirović et al.);
// the clause machinery follows MiniSat, Glucose and CaDiCaL.
package cdcl

// Package cdcl is a clause-learning engine whose literals are bounds on integers.
//
// Every variable x has two signed variables, for x and for -x, so that every bound is a
// lower bound and the whole state is one array of them. A literal is a signed variable and
// a threshold, and holds once the signed variable has reached the threshold. Booleans are
// variables over 0..1. A value literal x = v is such a Boolean, an equality literal, made only
// where it is used and kept in step with the bounds of x by the engine itself.
//
// The trail lists every change of a bound, each linked to the previous change
// of its signed variable. Past bounds are read through those links, so a reason can be
// produced at any time, and for no more than the bound that is needed.
//
// Propagation goes from cheap to dear: equality literals and clauses, then differences and
// at-most-ones, then linear rows, then general propagators by priority. Level 0
// is the root, level 1 holds all assumptions, and decisions start at level 2.
//
// The representation follows Aries (Bit-Monnot) and Pumpkin (Demirović et al.);
// the clause machinery follows MiniSat, Glucose and CaDiCaL.
package cdcl

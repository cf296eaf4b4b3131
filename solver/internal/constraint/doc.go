// Package constraint holds all that the solver knows of each type of constraint.
//
// A type has one file, named after it, which implements the interface in face.go
// and registers itself. A short propagator or violation stands in the same file.
// A long one, or one that types share, has a file named after its algorithm.
//
// A propagator may be given constants, and one variable several times. Bounds
// reach ±2^62, so sums of three of them, and products, need care.
package constraint

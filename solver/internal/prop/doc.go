// Package prop holds the propagators of the constraints that the engine does
// not have built in: one family to a file, each posted by one function.
//
// A propagator may be given constants, and one variable several times. Bounds
// reach ±2^62, so sums of three of them, and products, need care.
package prop

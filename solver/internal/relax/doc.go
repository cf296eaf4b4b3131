// Package relax keeps a linear relaxation of a formula beside the engine.
//
// Each constraint says through a [Builder] which linear rows it implies. The
// columns are variables of the engine, and literals taken as 0 or 1. All rows wait
// in a pool, and enter the linear program only once its solution violates them.
// Cuts join the same pool.
//
// The simplex method works in floating point, and only proposes. Its multipliers
// are rounded to integers, and the rows are summed with them exactly. That sum is
// a valid inequality however poor the multipliers are. It bounds the cost, fixes
// variables by their reduced costs, or shows a conflict, and it explains each of
// those in regular literals, so that clause learning goes on through it. The method
// is that of CP-SAT (Perron, Didier and Gay, 2023).
package relax

// Package simplex solves sparse linear programs with the bounded dual simplex method:
//
//	minimise c·x  subject to  lo ≤ Ax ≤ hi  and  lower ≤ x ≤ upper
//
// It is made to be called again and again as bounds change and rows come and go. It computes in
// floating point, so its answers hold within tolerances. A caller that needs certainty takes the
// duals or the ray as multipliers, and sums the rows exactly.
//
// # Terms
//
// Each row gets a slack, so that the rows read Ax + s = 0 and all limits are bounds on variables. A
// basis is one variable for each row, such that their columns form an invertible matrix B. Each basic
// variable has a position in it. The nonbasic variables rest at bounds, and determine the basic ones.
// A basis is optimal if the basic values are within their bounds, and each reduced cost has the sign
// that keeps its variable at its bound. The dual simplex keeps the second condition and works
// towards the first. That suits a search: a change of bounds or a new row breaks only the first.
//
// # A solve
//
// Changes to the problem are only noted (edit.go). Solve catches up with them (upkeep.go, place.go):
// changed bounds cost their columns and one solve with B, and changed rows one factorisation. Each
// iteration (dual.go) then
//
//  1. chooses the leaving variable by dual steepest edge (shortlist.go),
//  2. computes its row of the tableau from the rows of the matrix, which keep the entries of basic and
//     fixed columns out of the way (matrix.go),
//  3. chooses the entering variable by a ratio test that flips boxed variables (ratio.go), or finds
//     none and proves infeasibility (ray.go),
//  4. and updates the values, the reduced costs, the weights and the factors of B (pivot.go).
//
// B is factorised as LU (elimination.go, kernel.go) and updated by Forrest and Tomlin's method
// (factor.go, dense.go). No step passes over all rows or all columns unless its vectors are dense.
//
// # Two reduced costs
//
// Many reduced costs are zero in a combinatorial LP, and the dual simplex stalls on such ties. So each
// nonbasic variable has, beside its true reduced cost, a perturbed one, which alone steers the ratio
// test. Every pivot updates both. There is thus never a perturbation to remove: the true duals can be
// read at any moment, and a warm solve does not pass over the costs.
//
// A variable whose true reduced cost has the wrong sign is listed as a suspect. If there are suspects
// once the values are feasible, the primal simplex mends them (primal.go). The same device replaces a
// first phase. A column that lacks the bound that its cost asks for gets a perturbed reduced cost of the
// right sign, and is a suspect from the start. Only the primal simplex finds an LP unbounded.
//
// # Accuracy
//
// Rows, columns and costs are scaled by powers of two (scale.go). Values are feasible within 1e-7,
// except that a row or a column with a scale above 1,000 is held to 1e-10 of its scale. Scaled reduced
// costs are feasible within 1e-9. Each pivot is computed twice as a check on the factors, a singular
// basis is repaired with slacks, and a ray is checked against the rows. Values and duals are
// computed afresh when rounding errors may have added up (compute.go), and Refine gives the last digits.
// Rows whose coefficients span more than about six digits can still end a solve as Failed.
//
// # Effort
//
// The loops count their effort, and every decision rests on those counts and on the seed, never on
// the clock. Products are wrapped in float64(), which forbids the compiler to fuse them with sums, so
// that all processors make the same pivots. Once its buffers have grown, a solve allocates nothing.
//
// The methods are the standard ones, as Koberstein, and Huangfu and Hall in HiGHS, put them together.
package simplex

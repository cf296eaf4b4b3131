package tests

import (
	"slices"
	"testing"
)

// enumCalls are the globals that take nodes, indices or values of an enum.
const enumCalls = `include "globals.mzn";
array [Edge] of Node: from = [min(Node), enum_next(Node, min(Node)), max(Node)];
array [Edge] of Node: to = [enum_next(Node, min(Node)), max(Node), min(Node)];
array [Edge] of int: w = [1, 2, 1];
Node: first = min(Node);
Node: last = max(Node);
array [Node] of var Node: x;
array [Node] of var bool: ns = [x[v] != first | v in Node];
array [Edge] of var bool: es;
var Node: r = x[last];
array [int] of var bool: verdicts :: add_to_output = [
  subgraph(from, to, ns, es), dag(from, to, ns, es), connected(from, to, ns, es), dconnected(from, to, ns, es),
  reachable(from, to, r, ns, es), dreachable(from, to, r, ns, es), tree(from, to, r, ns, es), dtree(from, to, r, ns, es),
  path(from, to, r, last, ns, es), dpath(from, to, r, last, ns, es),
  bounded_path(from, to, w, r, last, ns, es, 2), bounded_dpath(from, to, w, r, last, ns, es, 2),
  circuit(x), subcircuit(x), inverse(x, x), inverse_in_range(x, x), all_different(x), all_equal(x), increasing(x),
  value_precede(first, last, x), value_precede_chain([last, first], x), among(1, x, {first}), count(x, r) = 2,
  nvalue(x) = 2, global_cardinality_closed(x, [first, last])[1] = 1, arg_max(ns) = r, arg_min(ns) = r,
  maximum_arg(ns, r), element(r, x, first), member(x, last), write(x, r, last, x), sort(x, x),
  disjunctive([v: 2 * bool2int(ns[v]) | v in Node], [v: 1 | v in Node]),
  bin_packing(2, x, [v: 1 | v in Node]), table(ns, array2d(1..1, Node, [true, false, true]))
];
`

// TestGlobalsTakeEnums compares enums with the integers that the table of globals has tried.
func TestGlobalsTakeEnums(t *testing.T) {
	enums := allSolutions(t, file(t, "model.mzn", "enum Node = {A, B, C}; enum Edge = {P, Q, R};"+enumCalls))
	integers := allSolutions(t, file(t, "model.mzn", "set of int: Node = 1..3; set of int: Edge = 1..3;"+enumCalls))
	if !slices.Equal(enums, integers) {
		t.Errorf("with enums:\n%q\nwith integers:\n%q", enums, integers)
	}
}

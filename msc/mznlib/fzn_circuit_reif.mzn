include "fzn_circuit.mzn";
include "regsat_cycles.mzn";
include "regsat_guard.mzn";

% The native circuit is redundant. It is there to propagate once b holds.
predicate fzn_circuit_reif(array [int] of var int: xs, var bool: b) =
  if length(xs) <= 1 then
    b = (length(xs) = 0)
  else
    let {
      set of int: Node = index_set(xs);
      int: n = length(xs);
      int: start = min(Node);
      array [int] of var int: walk = regsat_walk(xs, start);
      array [int] of int: ring = [if i = max(Node) then start else i + 1 endif | i in Node];
    } in
    (b <-> forall (k in 1..n - 1) (walk[k] != start) /\ walk[n] = start) /\
    if regsat_may_hold(b) then fzn_circuit(array1d(Node, regsat_guarded(b, xs, ring, [Node | i in Node]))) else true endif
  endif;

include "fzn_subcircuit.mzn";
include "regsat_cycles.mzn";
include "regsat_guard.mzn";

% The walk from the first used node must come back after as many steps as there
% are used nodes. The native subcircuit is there to propagate once b holds.
predicate fzn_subcircuit_reif(array [int] of var int: xs, var bool: b) =
  if length(xs) = 0 then
    b
  else
    let {
      set of int: Node = index_set(xs);
      var int: used = sum (i in Node) (bool2int(xs[i] != i));
      var Node: start = min (i in Node) (max(Node) + (i - max(Node)) * bool2int(xs[i] != i));
      array [int] of var int: walk = regsat_walk(xs, start);
      array [int] of int: loops = [i | i in Node];
    } in
    (b <-> forall (x in xs) (x in Node) /\
           forall (k in 1..length(xs)) ((k < used -> walk[k] != start) /\ (k = used -> walk[k] = start))) /\
    if regsat_may_hold(b) then fzn_subcircuit(array1d(Node, regsat_guarded(b, xs, loops, [Node | i in Node]))) else true endif
  endif;

% The reified circuits follow the successors from one node, and ask when the
% walk first comes back. A walk exists whatever the successors are.

% The nodes reached from start after 1, 2, ... length(xs) steps. A node whose
% successor is out of range stays where it is.
function array [int] of var int: regsat_walk(array [int] of var int: xs, var int: start) :: promise_total =
  let {
    set of int: Node = index_set(xs);
    array [Node] of var Node: next;
    constraint forall (i in Node) (
      if has_bounds(xs[i]) /\ dom(xs[i]) subset Node then
        next[i] = xs[i]
      else
        (xs[i] in Node -> next[i] = xs[i]) /\ (xs[i] in Node \/ next[i] = i)
      endif
    );
    array [1..length(xs)] of var Node: walk;
    constraint walk[1] = next[start];
    constraint forall (k in 2..length(xs)) (walk[k] = next[walk[k - 1]]);
  } in walk;

% An automaton is reified by one that accepts every word, followed by a verdict.
% It reads a value outside the alphabet as a symbol of its own, never rejects on
% the way, and ends by reading whether the original accepts.
%
% States Q + 1 and Q + 2 mean rejected and done. Symbols S + 1, S + 2 and S + 3
% mean a foreign value, no and yes.

include "regsat_globals.mzn";

function array [int] of var int: regsat_judged_word(array [int] of var int: xs, int: S, var bool: accepted) :: promise_total =
  [if has_bounds(x) /\ dom(x) subset 1..S then x else (if x in 1..S then x else S + 1 endif) endif | x in xs] ++
  [S + 2 + bool2int(accepted)];

function array [int, int] of int: regsat_judging_automaton(int: Q, int: S, array [int, int] of int: d, set of int: F) =
  let {
    int: rejected = Q + 1;
    int: done = Q + 2;
    int: foreign = S + 1;
    int: yes = S + 3;
    array [int, int] of int: next = array2d(1..Q, 1..S, array1d(d));
  } in array2d(1..done, 1..yes, [
    if q = done then 0
    elseif s > foreign then (if (s = yes) = (q in F) then done else 0 endif)
    elseif q = rejected \/ s = foreign then rejected
    elseif next[q, s] = 0 then rejected
    else next[q, s] endif
  | q in 1..done, s in 1..yes]);

% Whether a nondeterministic automaton accepts xs. A Boolean for each prefix and
% state says whether some run on that prefix ends there.
function var bool: regsat_nfa_accepts(
  array [int] of var int: xs, int: Q, set of int: S, array [int, int] of set of int: d, int: q0, set of int: F
) :: promise_total =
  let {
    array [int] of var int: word = array1d(xs);
    array [int, int] of set of int: next = array2d(1..Q, S, array1d(d));
    array [int, int] of set of int: symbols = array2d(1..Q, 1..Q, [{s | s in S where q in next[p, s]} | p, q in 1..Q]);
    array [int] of set of int: sources = [{p | p in 1..Q where symbols[p, q] != {}} | q in 1..Q];
    array [0..length(xs), 1..Q] of var bool: at;
    constraint forall (q in 1..Q) (at[0, q] = (q = q0));
    constraint forall (i in 1..length(xs), q in 1..Q) (
      at[i, q] <-> exists (p in sources[q]) (at[i - 1, p] /\ word[i] in symbols[p, q])
    );
  } in exists (q in F) (at[length(xs), q]);

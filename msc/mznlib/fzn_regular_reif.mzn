include "fzn_regular.mzn";

% Given a native fzn_regular, the standard file of 2.10 fails on a value outside
% the alphabet, where it should make b false. That of 2.6.4 aborts.
%
% The automaton here reads such a value as a symbol of its own, never rejects
% on the way, and ends by reading b.
predicate fzn_regular_reif(
  array [int] of var int: xs, int: Q, int: S, array [int, int] of int: d, int: q0, set of int: F,
  var bool: b
) =
  let {
    int: rejected = Q + 1;
    int: done = Q + 2;
    int: foreign = S + 1;
    int: no = S + 2;
    int: yes = S + 3;
    array [int] of var int: word = [
      if has_bounds(x) /\ dom(x) subset 1..S then x else (if x in 1..S then x else foreign endif) endif
    | x in xs];
    array [int, int] of int: next = array2d(1..done, 1..yes, [
      if q = done then 0
      elseif s >= no then (if (s = yes) = (q in F) then done else 0 endif)
      elseif q = rejected \/ s = foreign then rejected
      elseif d[q, s] = 0 then rejected
      else d[q, s] endif
    | q in 1..done, s in 1..yes]);
  } in fzn_regular(word ++ [no + bool2int(b)], done, yes, next, q0, {done});

% The standard functions write, writes and writes_seq leave their result free, so they
% cannot be negated, and the writes of 2.10 imposes its conditions on the whole model.
% The overloads in the fzn_write*_reif.mzn files compute the result here instead.
% An overload must be narrower, so each needs one constant argument.

% The array I after the first n writes. One to a position outside it does nothing.
function array [$$X] of var $$T: regsat_written(
  array [$$X] of var $$T: I, array [int] of var $$X: P, array [int] of var $$T: V, int: n
) :: promise_total =
  if n = 0 then
    I
  else
    let { any: before = regsat_written(I, P, V, n - 1) } in
    array1d(index_set(I), [if P[n] = i then V[n] else before[i] endif | i in index_set(I)])
  endif;

function array [$$X] of var $$T: regsat_written_in_turn(
  array [$$X] of var $$T: I, array [$$Y] of var $$X: P, array [$$Y] of var $$T: V
) =
  assert(index_set(P) = index_set(V), "writes: the positions and the values need the same index set",
    regsat_written(I, array1d(P), array1d(V), length(P)));

% This is undefined if a position is outside I, or gets two different values.
function array [$$X] of var $$T: regsat_written_at_once(
  array [$$X] of var $$T: I, array [$$Y] of var $$X: P, array [$$Y] of var $$T: V
) =
  let {
    any: O = regsat_written_in_turn(I, P, V);
    constraint forall (k in index_set(P)) (O[P[k]] = V[k]);
  } in O;

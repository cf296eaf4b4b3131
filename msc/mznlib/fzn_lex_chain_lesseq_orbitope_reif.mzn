include "lex_lesseq.mzn";

predicate fzn_lex_chain_lesseq_orbitope_reif(array [int, int] of var int: xs, int: _kind, var bool: b) =
  b <-> regsat_orbitope(xs, _kind, 1);

% The columns ascend in the given direction, 1 or -1. Each row has a single 1 if kind is 1, and at most one if it is 2.
predicate regsat_orbitope(array [int, int] of var int: xs, int: kind, int: direction) =
  let { set of int: Column = index_set_2of2(xs) } in
  forall (j in Column where j + direction in Column) (lex_lesseq(col(xs, j), col(xs, j + direction))) /\
  forall (i in index_set_1of2(xs) where kind in 1..2) (sum (j in Column) (xs[i, j]) in 2 - kind..1);

% The standard globals ignore the kind if there is only one column. These overloads
% are narrower, so they are chosen for Booleans.
predicate lex_chain_lesseq_orbitope(array [$$E, $$F] of var bool: xs, int: _kind) = regsat_orbitope(xs, _kind, 1);
predicate lex_chain_greatereq_orbitope(array [$$E, $$F] of var bool: xs, int: _kind) = regsat_orbitope(xs, _kind, -1);

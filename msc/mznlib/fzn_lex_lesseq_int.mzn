include "regsat_globals.mzn";

predicate fzn_lex_lesseq_int(array [int] of var int: xs, array [int] of var int: ys) =
  regsat_lex_lesseq(xs, ys);

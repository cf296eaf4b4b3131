include "fzn_nvalue.mzn";
include "regsat_nvalue_fn.mzn";

predicate fzn_nvalue_reif(var int: n, array [int] of var int: xs, var bool: b) = b <-> n = regsat_distinct_values(xs);

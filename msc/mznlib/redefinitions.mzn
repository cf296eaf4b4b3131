% RegSAT's library serves MiniZinc 2.6.4 to 2.10. It may use only the syntax
% and the names of 2.6.4, and it names parameters as 2.10 does.

include "regsat_operators.mzn";
include "regsat_parity.mzn";
include "regsat_sets.mzn";

% Half-reifications: b implies the constraint. MiniZinc uses one in a positive
% context, where it saves the solver the converse implication.
predicate int_eq_imp(var int: x, var int: y, var bool: b);
predicate int_ne_imp(var int: x, var int: y, var bool: b);
predicate int_le_imp(var int: x, var int: y, var bool: b);
predicate int_lt_imp(var int: x, var int: y, var bool: b);

predicate int_lin_eq_imp(array [int] of int: as, array [int] of var int: xs, int: y, var bool: b);
predicate int_lin_ne_imp(array [int] of int: as, array [int] of var int: xs, int: y, var bool: b);
predicate int_lin_le_imp(array [int] of int: as, array [int] of var int: xs, int: y, var bool: b);

predicate float_eq_imp(var float: x, var float: y, var bool: b);
predicate float_ne_imp(var float: x, var float: y, var bool: b);
predicate float_le_imp(var float: x, var float: y, var bool: b);
predicate float_lt_imp(var float: x, var float: y, var bool: b);

predicate float_lin_eq_imp(array [int] of float: as, array [int] of var float: xs, float: y, var bool: b);
predicate float_lin_ne_imp(array [int] of float: as, array [int] of var float: xs, float: y, var bool: b);
predicate float_lin_le_imp(array [int] of float: as, array [int] of var float: xs, float: y, var bool: b);
predicate float_lin_lt_imp(array [int] of float: as, array [int] of var float: xs, float: y, var bool: b);

predicate bool_eq_imp(var bool: x, var bool: y, var bool: b);
predicate bool_le_imp(var bool: x, var bool: y, var bool: b);
predicate bool_lt_imp(var bool: x, var bool: y, var bool: b);
predicate bool_and_imp(var bool: x, var bool: y, var bool: b);
predicate bool_or_imp(var bool: x, var bool: y, var bool: b);
predicate bool_xor_imp(var bool: x, var bool: y, var bool: b);
predicate bool_clause_imp(array [int] of var bool: xs, array [int] of var bool: ys, var bool: b);
predicate array_bool_and_imp(array [int] of var bool: xs, var bool: b);
predicate array_bool_or_imp(array [int] of var bool: xs, var bool: b);

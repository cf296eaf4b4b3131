% The global constraints that reach the solver. Each fzn_*.mzn file routes one
% standard global here; without that file MiniZinc decomposes it.
%
% FlatZinc has no index sets, so an array whose positions are named by values is
% followed by its first index. Nor has it matrices, which go row by row.

predicate regsat_all_different(array [int] of var int: xs, set of int: except);
predicate regsat_inverse(array [int] of var int: f, int: first_f, array [int] of var int: g, int: first_g);
predicate regsat_circuit(array [int] of var int: xs, int: first);
predicate regsat_subcircuit(array [int] of var int: xs, int: first);

predicate regsat_table(array [int] of var int: xs, array [int] of int: rows);
predicate regsat_regular(
  array [int] of var int: xs, int: first, int: symbols, array [int] of int: d, int: q0, set of int: F);
predicate regsat_cost_regular(
  array [int] of var int: xs, int: first, int: symbols, array [int] of int: d, int: q0, set of int: F,
  array [int] of int: cost, var int: total);
predicate regsat_regular_nfa(
  array [int] of var int: xs, int: first, int: symbols, array [int] of set of int: d, int: q0, set of int: F);
predicate regsat_mdd(
  array [int] of var int: xs, array [int] of int: from, array [int] of set of int: label, array [int] of int: to);

% The occurrences of value are on the left of the comparison, and n on the right.
predicate regsat_count_eq(array [int] of var int: xs, var int: value, var int: n);
predicate regsat_count_ne(array [int] of var int: xs, var int: value, var int: n);
predicate regsat_count_le(array [int] of var int: xs, var int: value, var int: n);
predicate regsat_count_lt(array [int] of var int: xs, var int: value, var int: n);
predicate regsat_count_ge(array [int] of var int: xs, var int: value, var int: n);
predicate regsat_count_gt(array [int] of var int: xs, var int: value, var int: n);
predicate regsat_global_cardinality(
  array [int] of var int: xs, array [int] of int: cover, array [int] of var int: counts);
predicate regsat_bin_packing_load(
  array [int] of var int: load, int: first, array [int] of var int: bin, array [int] of int: weight);

predicate regsat_nvalue(array [int] of var int: xs, var int: n);
predicate regsat_arg_max(array [int] of var int: xs, int: first, var int: index);
predicate regsat_arg_min(array [int] of var int: xs, int: first, var int: index);
predicate regsat_sort(array [int] of var int: xs, array [int] of var int: ys);
predicate regsat_arg_sort(array [int] of var int: xs, int: first, array [int] of var int: order);

predicate regsat_lex_less(array [int] of var int: xs, array [int] of var int: ys);
predicate regsat_lex_lesseq(array [int] of var int: xs, array [int] of var int: ys);
predicate regsat_value_precede_chain(array [int] of int: order, array [int] of var int: xs);
predicate regsat_seq_precede_chain(array [int] of var int: xs);

% Durations, demands and the capacity cannot be negative.
predicate regsat_disjunctive(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var bool: present);
predicate regsat_disjunctive_strict(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var bool: present);
predicate regsat_cumulative(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var bool: present,
  array [int] of var int: demand, var int: capacity);

predicate regsat_diffn(
  array [int] of var int: x, array [int] of var int: y, array [int] of var int: dx, array [int] of var int: dy);
predicate regsat_diffn_nonstrict(
  array [int] of var int: x, array [int] of var int: y, array [int] of var int: dx, array [int] of var int: dy);

function int: regsat_first(set of int: indices) = if card(indices) = 0 then 1 else min(indices) endif;

% An optional value goes as a presence and a value.
function array [int] of var bool: regsat_presences(array [int] of var opt int: xs) = [occurs(x) | x in xs];
function array [int] of var int: regsat_values(array [int] of var opt int: xs) =
  [if is_fixed(x) /\ not fix(occurs(x)) then 0 else deopt(x) endif | x in xs];

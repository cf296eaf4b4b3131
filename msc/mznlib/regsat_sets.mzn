% A set variable becomes one Boolean for each value that it may hold.
include "nosets.mzn";

% nosets.mzn mishandles the order of sets that can only be empty: 2.10 leaves
% the Boolean of set_le_reif free if the first set is one, and 2.6.4 aborts if
% both are. Its predicates cannot be redefined, so the overloads below, being
% more specific than the standard ones, settle those cases before they reach it.

predicate regsat_set_le(var set of $$E: s, var set of $$E: t) =
  if ub(s) = {} then true else set_le(s, t) endif;

function var bool: '<='(var set of $$E: s, var set of $$E: t) = regsat_set_le(s, t);
function var bool: '>='(var set of $$E: s, var set of $$E: t) = regsat_set_le(t, s);
function var bool: '<'(var set of $$E: s, var set of $$E: t) = not regsat_set_le(t, s);
function var bool: '>'(var set of $$E: s, var set of $$E: t) = not regsat_set_le(s, t);

% 2.10 prefers its own operators when one side is a constant.
predicate set_le_reif(set of int: s, var set of int: t, var bool: b) =
  if s = {} then b else set_lt_reif(t, s, not b) endif;

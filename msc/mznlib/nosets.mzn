% This file hides the standard one of its name, for models that include it.
% That one replaces set variables by Booleans behind the solver's back, and
% would cut them off from the set constraints that RegSAT's library passes on.
% Here the sets stay, and only the functions that a model may call are given.

function set of int: regsat_hull(set of int: s) = if card(s) = 0 then 1..0 else min(s)..max(s) endif;

function array [int] of var bool: set2bools(var set of int: s, set of int: universe) =
  array1d(regsat_hull(universe), [i in s | i in regsat_hull(universe)]);
function array [int] of bool: set2bools(set of int: s, set of int: universe) =
  array1d(regsat_hull(universe), [i in s | i in regsat_hull(universe)]);

function array [int] of var bool: set2bools(var set of int: s) = set2bools(s, ub(s));
function array [int] of bool: set2bools(set of int: s) = set2bools(s, s);

function array [int] of var bool: setarray2bools(array [int] of var set of int: sets) =
  [i in sets[k] | k in index_set(sets), i in regsat_hull(ub(sets[k]))];

include "regsat_globals.mzn";

% The closed form restricts xs and ends here. The standard body limits the sum
% of the counts, which says something more if the cover repeats a value.
predicate fzn_global_cardinality(
  array [int] of var int: xs, array [int] of int: cover, array [int] of var int: count
) =
  regsat_global_cardinality(xs, cover, count) /\
  if card(array2set(cover)) < length(cover) then sum(count) <= length(xs) else true endif;

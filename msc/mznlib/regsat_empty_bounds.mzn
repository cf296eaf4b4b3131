% knapsack, bin_packing, disjunctive and the function sort ask for the bounds of an
% array, and abort if it is empty. Any number bounds no elements, so these overloads
% for one dimension answer 1. Otherwise they ask the builtin, which takes any shape.

function $$E: lb_array(array [$$I] of var $$E: x) =
  if length(x) = 0 then 1 else lb_array(array2d(1..1, 1..length(x), x)) endif;
function $$E: ub_array(array [$$I] of var $$E: x) =
  if length(x) = 0 then 1 else ub_array(array2d(1..1, 1..length(x), x)) endif;

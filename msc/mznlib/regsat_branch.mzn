% The number of the branch that a conditional takes, whose last condition is true.
% With it a conditional on floats is an element, which the solver sees as a definition:
% if the branches depend only on integers, so does the result.
function var int: regsat_branch(array [int] of var bool: c) :: promise_total =
  1 + sum (i in 1..length(c) - 1) (bool2int(not exists (j in 1..i) (c[j])));

% This counts the values that are taken or, if the domains are wide, the
% variables that are the first to take theirs. The standard body visits every
% number between the bounds.
predicate fzn_nvalue(var int: n, array [int] of var int: xs) =
  if length(xs) = 0 then
    n = 0
  elseif forall (x in xs) (has_bounds(x)) /\ card(dom_array(xs)) <= 4 * length(xs) then
    n = sum (v in dom_array(xs)) (bool2int(exists (x in xs) (x = v)))
  else
    n = sum (i in index_set(xs)) (bool2int(forall (j in index_set(xs) where j < i) (xs[j] != xs[i])))
  endif;

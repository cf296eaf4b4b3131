% The nvalue function of 2.6.4 aborts in a negated or reified context. These
% overloads are more specific than it, so they are chosen instead.

function var int: nvalue(array [$$I] of var $$E: xs) = regsat_distinct_values(array1d(xs));
function var int: nvalue(array [$$I, $$J] of var $$E: xs) = regsat_distinct_values(array1d(xs));
function var int: nvalue(array [$$I, $$J, $$K] of var $$E: xs) = regsat_distinct_values(array1d(xs));

function var int: regsat_distinct_values(array [int] of var int: xs) :: promise_total =
  if length(xs) = 0 then
    0
  else
    let {
      int: most = if forall (x in xs) (has_bounds(x)) then min(length(xs), card(dom_array(xs))) else length(xs) endif;
      var 1..most: n;
      constraint fzn_nvalue(n, xs);
    } in n
  endif;

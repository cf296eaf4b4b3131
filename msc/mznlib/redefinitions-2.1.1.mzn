% The least and the greatest element of a set variable. The standard file makes
% a term for each possible element, which is slow on a large universe.

predicate set_min(var set of int: s, var int: m);
predicate set_max(var set of int: s, var int: m);

% A set that can only be empty gets the undefined result of its universe.
function var $$E: min(var set of $$E: s) =
  if card(ub(s)) = 0 then min(ub(s)) else let { constraint card(s) > 0 } in regsat_least(s) endif;
function var $$E: max(var set of $$E: s) =
  if card(ub(s)) = 0 then max(ub(s)) else let { constraint card(s) > 0 } in regsat_greatest(s) endif;

% Adding the element from the far end of the universe changes the result only
% for the empty set. So these are defined everywhere, and need no reified form.
function var $$E: regsat_least(var set of $$E: s) :: promise_total =
  let {
    var ub(s): m :: is_defined_var;
    constraint set_min(s union {max(ub(s))}, m) :: defines_var(m);
  } in m;
function var $$E: regsat_greatest(var set of $$E: s) :: promise_total =
  let {
    var ub(s): m :: is_defined_var;
    constraint set_max(s union {min(ub(s))}, m) :: defines_var(m);
  } in m;

% A native global cannot be switched off, but it can be given other variables.

% The values of xs if b holds, and otherwise those of the fallback. If the
% fallback satisfies a global, posting it on the result says that b implies it.
function array [int] of var int: regsat_guarded(
  var bool: b, array [int] of var int: xs, array [int] of int: fallback, array [int] of set of int: domain
) :: promise_total = [
  let {
    var domain[i]: y;
    constraint b -> y = array1d(xs)[i];
    constraint b \/ y = fallback[i];
  } in y
| i in 1..length(xs)];

% A negated global needs no guarded copy.
test regsat_may_hold(var bool: b) = if is_fixed(b) then fix(b) else true endif;

% A domain of floats reaches the solver whole, so that a list of values is seen to be discrete.

predicate float_in(var float: x, float: l, float: u) = x >= l /\ x <= u;

predicate regsat_float_dom(var float: x, array [int] of float: as);
predicate regsat_float_dom_reif(var float: x, array [int] of float: as, var bool: b);
predicate float_dom_reif(var float: x, array [int] of float: as, var bool: b);

% MiniZinc turns x != 1.5 into a gap in the domain that is one float wide, and then writes
% too few digits to show it. Here the gap can still be seen, and the disequality restored.
predicate float_dom(var float: x, array [int] of float: as) =
  regsat_float_dom(x, as) /\
  forall (i in 1..length(as) div 2 - 1) (
    let { float: middle = as[2 * i] / 2.0 + as[2 * i + 1] / 2.0 } in
    if as[2 * i + 1] - middle <= 1e-15 * abs(middle) + 1e-300 then float_ne(x, middle) else true endif
  );

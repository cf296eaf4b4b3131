% A domain of floats reaches the solver whole, so that a list of values is seen to be discrete.

predicate float_in(var float: x, float: l, float: u) = x >= l /\ x <= u;

predicate float_dom(var float: x, array [int] of float: as);
predicate float_dom_reif(var float: x, array [int] of float: as, var bool: b);

% Value precedence as formulas that can stand in any context.

% For each position, the largest of the floor and the values before it.
function array [int] of var int: regsat_maxima_before(array [int] of var int: xs, int: floor) :: promise_total =
  let {
    array [int] of var int: x = array1d(xs);
    array [1..length(x)] of var int: top;
    constraint forall (i in index_set(x)) (top[i] = if i = 1 then floor else max(top[i - 1], x[i - 1]) endif);
  } in top;

% For each position, whether one of the Booleans before it is true. Given an
% equation in place of the three clauses, MiniZinc expands it to quadratic size.
function array [int] of var bool: regsat_any_before(array [int] of var bool: xs) :: promise_total =
  let {
    array [int] of var bool: x = array1d(xs);
    array [1..length(x)] of var bool: seen;
    constraint if length(x) > 0 then not seen[1] else true endif;
    constraint forall (i in 2..length(x)) (
      (seen[i - 1] -> seen[i]) /\ (x[i - 1] -> seen[i]) /\ (seen[i] -> seen[i - 1] \/ x[i - 1])
    );
  } in array1d(index_set(xs), seen);

% Each position marked in late comes after one marked in early.
predicate regsat_precedes(array [int] of var bool: early, array [int] of var bool: late) =
  let { array [int] of var bool: seen = regsat_any_before(early) } in
  forall (i in index_set(late)) (late[i] -> seen[i]);

% No value exceeds by more than one the largest positive value before it.
predicate regsat_grows_by_one(array [int] of var int: xs) =
  let { array [int] of var int: top = regsat_maxima_before(xs, 0) } in
  forall (i in index_set(top)) (array1d(xs)[i] <= top[i] + 1);

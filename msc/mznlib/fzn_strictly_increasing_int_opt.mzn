include "regsat_precedence.mzn";

% Each value that occurs exceeds all before it. The standard body of 2.6.4 cannot be reified.
predicate fzn_strictly_increasing_int_opt(array [int] of var opt int: xs) =
  if length(xs) <= 1 then
    true
  else
    let {
      int: floor = lb_array(xs) - 1;
      array [int] of var int: value = [x default floor | x in xs];
      array [int] of var int: top = regsat_maxima_before(value, floor);
    } in
    forall (i in index_set(value)) (absent(array1d(xs)[i]) \/ value[i] > top[i])
  endif;

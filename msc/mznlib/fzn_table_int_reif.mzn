include "fzn_table_int.mzn";
include "regsat_guard.mzn";

% The native table says that b needs a row, and a clause for each row says that
% the row needs b. So the size is that of the table, whatever the domains.
predicate fzn_table_int_reif(array [int] of var int: xs, array [int, int] of int: tuples, var bool: b) =
  let {
    set of int: Row = index_set_1of2(tuples);
    set of int: Column = index_set_2of2(tuples);
  } in
  if card(Row) = 0 \/ length(xs) = 0 then
    b = (card(Row) > 0)
  else
    let {
      array [Column] of var int: x = array1d(Column, xs);
      array [int] of int: first_row = [tuples[min(Row), c] | c in Column];
      array [int] of set of int: values = [{tuples[r, c] | r in Row} | c in Column];
    } in
    forall (r in Row) (clause([b], [x[c] = tuples[r, c] | c in Column])) /\
    if regsat_may_hold(b) then fzn_table_int(regsat_guarded(b, xs, first_row, values), tuples) else true endif
  endif;

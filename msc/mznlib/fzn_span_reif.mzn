% The span runs from the first start to the last end of the tasks that occur.
% It is absent, and of no duration, if none does.
predicate fzn_span_reif(
  var opt int: span_start, var int: span_duration, array [int] of var opt int: start, array [int] of var int: duration,
  var bool: b
) =
  let {
    set of int: Task = index_set(start);
    var int: first = span_start default 0;
    var int: last = first + span_duration;
    array [int] of var int: s = array1d(Task, [x default 0 | x in start]);
  } in
  b <-> (occurs(span_start) \/ span_duration = 0) /\
    forall (i in Task) (occurs(start[i]) -> occurs(span_start) /\ first <= s[i] /\ s[i] + duration[i] <= last) /\
    (occurs(span_start) -> exists (i in Task) (occurs(start[i]) /\ s[i] <= first)) /\
    (occurs(span_start) -> exists (i in Task) (occurs(start[i]) /\ s[i] + duration[i] >= last));

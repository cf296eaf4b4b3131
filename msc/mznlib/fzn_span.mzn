% The standard body of 2.6.4 aborts if there are no tasks.
predicate fzn_span(
  var opt int: span_start, var int: span_duration, array [int] of var opt int: start, array [int] of var int: duration
) =
  if length(start) = 0 then
    absent(span_start) /\ span_duration = 0
  else
    let {
      var opt int: first_start = min_weak(start);
      var opt int: last_end = max_weak(i in index_set(start)) (start[i] ~+ duration[i]);
    } in
    span_start = first_start /\ (span_start ~+ span_duration) = last_end /\ (occurs(span_start) \/ span_duration = 0)
  endif;

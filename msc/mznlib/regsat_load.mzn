% A cumulative as a formula. The load can only rise where a task starts, so it is
% checked at each start, or at each possible time of one if those are fewer.
%
% The standard reification checks up to 5,000 times however few the tasks are,
% and beyond that charges for tasks of no duration.
predicate regsat_within_capacity(
  array [int] of var int: start, array [int] of var int: duration, array [int] of var bool: present,
  array [int] of var int: resource, var int: capacity
) =
  let {
    array [int] of var int: s = array1d(start);
    array [int] of var int: d = array1d(duration);
    array [int] of var int: r = array1d(resource);
    bool: short = length(s) > 0 /\ forall (x in s) (has_bounds(x)) /\ ub_array(s) - lb_array(s) < length(s);
    array [int] of var int: times = if short then [t | t in lb_array(s)..ub_array(s)] else s endif;
  } in
  forall (t in times) (
    sum (i in index_set(s)) (r[i] * bool2int(present[i] /\ s[i] <= t /\ t < s[i] + d[i])) <= capacity
  ) /\ capacity >= 0;

% The job shop. The operations are listed job by job, each job's in their order.
include "disjunctive.mzn";

int: operations;
set of int: Operation = 1..operations;
array [Operation] of int: job;
array [Operation] of int: machine;
array [Operation] of int: duration;

array [Operation] of var 0..sum(duration): start;

predicate exclusive(array [int] of Operation: these) =
  disjunctive([start[o] | o in these], [duration[o] | o in these]);
test is_last(Operation: o) = if o = operations then true else job[o + 1] != job[o] endif;

constraint forall (o in Operation where not is_last(o)) (start[o] + duration[o] <= start[o + 1]);
constraint forall (m in array2set(machine)) (exclusive([o | o in Operation where machine[o] = m]));

solve minimize max (o in Operation where is_last(o)) (start[o] + duration[o]);

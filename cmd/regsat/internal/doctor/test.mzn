% Three tasks on one machine, with one best schedule.
include "disjunctive.mzn";

array [1..3] of int: duration = [2, 4, 2];
array [1..3] of var 1..20: start;
var 1..30: end;

constraint disjunctive(start, duration);
constraint start[1] < start[3] /\ start[3] < start[2];
constraint forall (i in 1..3) (start[i] + duration[i] <= end);

solve minimize end;
output ["start = \(start), end = \(end)"];

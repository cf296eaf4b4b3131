% Job shop: each job visits the machines in its own order, and a machine does
% one thing at a time. Finish all the jobs as early as possible.
%
% The data are the 6 x 6 instance of Fisher and Thompson (1963).
include "disjunctive.mzn";

set of int: Job = 1..6;
set of int: Step = 1..6;
set of int: Machine = 1..6;

array [Job, Step] of Machine: machine =
  [| 3, 1, 2, 4, 6, 5
   | 2, 3, 5, 6, 1, 4
   | 3, 4, 6, 1, 2, 5
   | 2, 1, 3, 4, 5, 6
   | 3, 2, 5, 6, 1, 4
   | 2, 4, 6, 1, 5, 3 |];
array [Job, Step] of int: duration =
  [| 1, 3,  6,  7,  3, 6
   | 8, 5, 10, 10, 10, 4
   | 5, 4,  8,  9,  1, 7
   | 5, 5,  5,  3,  8, 9
   | 9, 3,  5,  4,  3, 1
   | 3, 3,  9, 10,  4, 1 |];

array [Job, Step] of var 0..sum(duration): start;
var 0..sum(duration): makespan;

constraint forall (j in Job, s in Step) (
  start[j, s] + duration[j, s] <= if s < max(Step) then start[j, s + 1] else makespan endif
);
constraint forall (m in Machine) (
  disjunctive(
    [start[j, s] | j in Job, s in Step where machine[j, s] = m],
    [duration[j, s] | j in Job, s in Step where machine[j, s] = m]
  )
);

solve :: int_search(array1d(start) ++ [makespan], smallest, indomain_min) minimize makespan;

% A Gantt chart: one line for each machine, showing its job at each time.
function string: job_on(Machine: m, int: t) =
  let {
    array [int] of Job: running = [j | j in Job, s in Step where machine[j, s] = m /\
      fix(start[j, s]) <= t /\ t < fix(start[j, s]) + duration[j, s]];
  } in if length(running) = 0 then "." else show(running[1]) endif;

output ["machine \(m)  " ++ concat([job_on(m, t) | t in 0..fix(makespan) - 1]) ++ "\n" | m in Machine];
output ["makespan = \(makespan)\n"];

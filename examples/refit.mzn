% The problem of docs/tutorial.md. A yard refits boats. Each boat needs some of
% the crew for a number of days, and each day that its owner waits costs the yard
% a fee. Pay as little as possible.
include "cumulative.mzn";

enum Boat = {Auk, Brant, Coot, Dunlin, Eider, Fulmar, Gannet, Heron, Ibis};

array [Boat] of int: days    = [6, 4, 9, 3, 7, 5, 8, 2, 5];
array [Boat] of int: workers = [4, 3, 5, 2, 3, 6, 4, 3, 2];
array [Boat] of int: fee     = [3, 5, 4, 2, 8, 9, 3, 7, 6];
int: crew = 8;

% The days by which the owners want their boats, and those who are promised that.
array [Boat] of int: wanted = [30, 12, 10, 20, 16, 8, 30, 6, 14];
set of Boat: promised;

array [Boat] of var 0..sum(days): start;

constraint :: "the crew is limited" cumulative(start, days, workers, crew);
constraint forall (b in promised) (
  (start[b] + days[b] <= wanted[b]) :: "\(b) is wanted by day \(wanted[b])"
);

var int: cost = sum (b in Boat) (fee[b] * (start[b] + days[b]));

solve :: int_search(start, input_order, indomain_min) minimize cost;

output ["start = \(start)\ncost = \(cost)\n"];

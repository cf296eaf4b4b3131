% Delivery round: a van leaves the depot, calls once at every stop within that
% stop's opening hours, and returns. Drive as little as possible.
include "circuit.mzn";

enum Stop = {Depot, Bakery, School, Clinic, Market, Hotel, Library, Station, Museum, Harbour};

% The streets form a grid, and a block takes a minute.
array [Stop] of int: east   = [  0,  4,  12,  18,   9,  -6, -11,  -3,  15,  -9];
array [Stop] of int: north  = [  0,  9,  14,   3,  -7,  12,   2, -13, -12,  -8];
array [Stop] of int: opens  = [  0,  0,  60,  20,   0,  90,  30,   0, 100,  40];
array [Stop] of int: closes = [  0, 30, 120,  70, 200, 200, 180, 200, 160, 220];

array [Stop, Stop] of int: minutes =
  array2d(Stop, Stop, [abs(east[a] - east[b]) + abs(north[a] - north[b]) | a, b in Stop]);

array [Stop] of var Stop: next;
array [Stop] of var 0..max(closes): time;

constraint circuit(next);
constraint forall (s in Stop) (time[s] in opens[s]..closes[s]);
constraint forall (a, b in Stop where b != Depot) (next[a] = b -> time[a] + minutes[a, b] <= time[b]);

var int: driving = sum (s in Stop) (minutes[s, next[s]]);

solve :: int_search(next, first_fail, indomain_min) minimize driving;

output [format(3, fix(time[s])) ++ "  \(s)\n" | s in arg_sort(fix(time))];
output ["driving = \(driving)\n"];

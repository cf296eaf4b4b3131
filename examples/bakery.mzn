% Six batches share one oven, and electricity is cheap in the early hours. Choose when
% to bake each, and how much of it: dough can be weighed out to the gram.

include "disjunctive.mzn";

enum Batch = {rye, wheat, spelt, brioche, pretzel, seeded};
set of int: Hour = 0..11;

array [Batch] of int: hours = [3, 2, 2, 1, 1, 2];
array [Batch] of int: due = [9, 6, 12, 7, 8, 12];
array [Batch] of float: margin = [1.95, 1.40, 2.25, 3.10, 2.60, 2.05]; % euros a kilogram
array [Batch] of float: flour = [0.62, 0.65, 0.60, 0.48, 0.58, 0.55]; % kilograms a kilogram
array [Batch] of float: demand = [40.0, 60.0, 25.0, 18.0, 22.0, 30.0]; % kilograms
array [Hour] of float: tariff = % euros for an hour of the oven
  array1d(Hour, [2.10, 1.90, 1.90, 2.05, 2.60, 3.45, 4.80, 5.20, 4.95, 4.10, 3.70, 3.55]);
float: stock = 95.0; % kilograms of flour

array [Batch] of var Hour: start;
array [Batch] of var 0.0..60.0: amount;

constraint disjunctive(start, hours);
constraint forall (b in Batch) (start[b] + hours[b] <= due[b]);
constraint sum (b in Batch) (flour[b] * amount[b]) <= stock;

% Every hour that a batch is ready before it is due wins two percent more customers.
constraint forall (b in Batch) (amount[b] <= demand[b] * (1.0 + 0.02 * (due[b] - start[b] - hours[b])));

var float: electricity = sum (b in Batch, h in 0..hours[b] - 1) (tariff[start[b] + h]);
var float: profit = sum (b in Batch) (margin[b] * amount[b]) - electricity;

solve maximize profit;

output ["\(b): \(start[b]):00 to \(start[b] + hours[b]):00, " ++ show_float(0, 2, amount[b]) ++ " kg\n" | b in Batch]
  ++ ["profit: " ++ show_float(0, 2, profit) ++ " euros\n"];

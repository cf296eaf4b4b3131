% The shortest tour through all cities.
include "circuit.mzn";

int: cities;
set of int: City = 1..cities;
array [City, City] of int: distance;

array [City] of var City: successor;

constraint circuit(successor);

solve minimize sum (c in City) (distance[c, successor[c]]);

% A roster whose requests cannot all be granted. Find one that refuses the fewest with
%   minizinc --solver regsat --repair-only asks -g --keep-paths requests.mzn
include "global_cardinality.mzn";

enum Nurse = {Ana, Ben, Cho, Dev};
enum Day = {Thu, Fri, Sat, Sun};
enum Shift = {early, late, off};

array [Nurse] of set of Day: wants_off = [{Sat}, {Sat, Thu}, {Sun, Fri}, {Sat, Sun}];

array [Nurse, Day] of var Shift: roster;

constraint forall (d in Day) (
  global_cardinality(roster[.., d], [early, late], [1, 1]) :: "\(d) is staffed"
);
constraint :: "Ben and Dev do not work together" forall (d in Day) (roster[Ben, d] = off \/ roster[Dev, d] = off);
constraint :: "Ana needs Ben or Cho" forall (d in Day) (roster[Ana, d] != off -> roster[Ben, d] != off \/ roster[Cho, d] != off);
constraint :: "Ben is away on Sun" roster[Ben, Sun] = off;

constraint forall (n in Nurse, d in wants_off[n]) (
  (roster[n, d] = off) :: "\(n) asks for \(d) off"
);

solve satisfy;

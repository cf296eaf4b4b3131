% Nurse roster: staff every shift of a week within the working rules, and
% refuse as few requests for a day off as possible.
include "global_cardinality.mzn";

enum Nurse = {Ana, Ben, Cho, Dev, Eva, Fay, Gus};
enum Day = {Mon, Tue, Wed, Thu, Fri, Sat, Sun};
enum Shift = {early, late, night, off};

array [Shift] of int: needed = [2, 2, 1, 2];
array [Nurse] of set of Day: wants_off =
  [{Sat, Sun}, {Wed}, {Fri, Sat}, {Mon, Tue}, {Sat, Sun}, {Thu}, {Sun}];

array [Nurse, Day] of var Shift: roster;

constraint forall (d in Day) (
  global_cardinality([roster[n, d] | n in Nurse], [s | s in Shift], [needed[s] | s in Shift])
);

% Everyone has two days off and at most two nights.
constraint forall (n in Nurse) (
  count (d in Day) (roster[n, d] = off) = 2 /\ count (d in Day) (roster[n, d] = night) <= 2
);

% Between days off, shifts only move later: early, then late, then night.
constraint forall (n in Nurse, d in Day where d != Sun) (
  roster[n, d] = off \/ roster[n, d] <= roster[n, enum_next(Day, d)]
);

var int: refused = sum (n in Nurse, d in wants_off[n]) (roster[n, d] != off);

solve minimize refused;

function string: cell(string: text) = text ++ concat([" " | _ in string_length(text)..6]);

output [cell("")] ++ [cell(show(d)) | d in Day] ++ ["\n"];
output [cell(show(n)) ++ concat([cell(show(roster[n, d])) | d in Day]) ++ "\n" | n in Nurse];
output ["refused = \(refused)\n"];

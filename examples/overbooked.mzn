% A day of meetings that cannot be planned. Ask why with
%   minizinc --solver regsat --explain -g --keep-paths overbooked.mzn
include "disjunctive.mzn";

enum Meeting = {briefing, design, review, demo, budget, hiring};
enum Person = {Ana, Ben, Cho};

array [Meeting] of int: hours = [1, 2, 1, 2, 1, 1];
array [Person] of set of Meeting: attends =
  [{briefing, design, budget, hiring}, {briefing, review, demo}, {design, review, budget}];

array [Meeting] of var 9..16: start;

predicate before(Meeting: a, Meeting: b) = start[a] + hours[a] <= start[b];

constraint forall (p in Person) (
  disjunctive([start[m] | m in attends[p]], [hours[m] | m in attends[p]]) :: "\(p) is in one meeting at a time"
);

constraint :: "the briefing opens the day" forall (m in Meeting where m != briefing) (before(briefing, m));
constraint :: "design comes before review" before(design, review);
constraint :: "review comes before the demo" before(review, demo);
constraint :: "budget comes before hiring" before(budget, hiring);
constraint :: "the demo starts within three hours of the briefing" start[demo] - start[briefing] <= 3;
constraint :: "hiring is not next to the demo" abs(start[hiring] - start[demo]) >= 3;

solve satisfy;

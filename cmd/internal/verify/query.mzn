include "caldag_library.mzn";

% For a task, r is its start and v its end.
% lowest id, highest id, first r, last r, offset, closed
array[int] of int: caldag_cells = [
<<range .Rows>>  <<.>>,
<<end>>];
set of int: caldag_Region = 1..length(caldag_cells) div 6;
var caldag_Region: caldag_region;
function var int: caldag_field(int: column) = [caldag_cells[6 * i - 6 + column] | i in caldag_Region][caldag_region];

var <<.Machines>>: caldag_m;
var <<.Other>>: caldag_v;
var <<.Dates>>: caldag_r;
constraint caldag_field(1) <= caldag_m /\ caldag_m <= caldag_field(2);
constraint caldag_field(3) <= caldag_r /\ caldag_r <= caldag_field(4);
constraint <<.Predicate>>(caldag_m, <<if .IsTask>><<.Work>>, caldag_r, caldag_v<<else>>caldag_v, caldag_r<<end>>);

% The search fixes on which side of the right tuple it looks, since inequalities
% refute many dates at once where a disequality takes them one by one.
var 0..1: caldag_late;
<<if .Listing ->>
constraint caldag_r = caldag_v + caldag_field(5) /\ caldag_late = 0;
<<- else ->>
constraint caldag_late = 1 -> caldag_r > caldag_v + caldag_field(5);
constraint caldag_late = 0 -> caldag_r < caldag_v + caldag_field(5) + caldag_field(6);
<<- end>>

solve :: int_search([caldag_region, caldag_m, caldag_late, caldag_r, caldag_v], input_order, indomain_split) satisfy;
output ["\ncaldag-tuple \(caldag_m) \(caldag_v) \(caldag_r)\n"];

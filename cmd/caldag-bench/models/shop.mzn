% The flexible job shop that every encoding is measured on. The file placed.mzn
% ties an operation to the calendar.
include "calendar.mzn";
include "placed.mzn";

int: operations;
int: machines;
set of int: Op = 1..operations;
array[Op] of int: job;
array[Op, 1..machines] of int: work; % -1 where a machine cannot run the operation
string: search;
bool: may_overlap; % to time the calendar's part of flattening alone

array[Op] of set of int: able = [{k | k in 1..machines where work[i, k] >= 0} | i in Op];
array[Op] of var 1..machines: m;
array[Op] of var calendar_horizon: rs;
array[Op] of var calendar_horizon: re;
var calendar_horizon: makespan;

constraint forall(i in Op)(m[i] in able[i]);
constraint forall(i in Op)(placed(m[i], work[i, ..], rs[i], re[i]));
constraint forall(i in 2..operations where job[i - 1] = job[i])(re[i - 1] <= rs[i]);
constraint makespan = max(i in Op where i = operations \/ job[min(operations, i + 1)] != job[i])(re[i]);

% Operations of different jobs that may meet on a machine.
set of int: Rival = if may_overlap then {} else Op endif;
array[int] of int: first = [i | i, j in Rival where i < j /\ job[i] != job[j] /\ card(able[i] intersect able[j]) > 0];
array[int] of int: second = [j | i, j in Rival where i < j /\ job[i] != job[j] /\ card(able[i] intersect able[j]) > 0];
array[int] of var bool: before = [re[first[p]] <= rs[second[p]] | p in index_set(first)];
constraint forall(p in index_set(first))(
  m[first[p]] != m[second[p]] \/ before[p] \/ re[second[p]] <= rs[first[p]]);

% Chuffed tries the objective's values one by one whatever it is told, so the
% search splits a variable that follows the objective.
solve :: seq_search([
  int_search([makespan + 1], input_order, indomain_split),
  if search = "weighted" then int_search(m ++ [bool2int(b) | b in before], dom_w_deg, indomain_min)
  elseif search = "order" then int_search(m ++ [bool2int(b) | b in before], first_fail, indomain_min)
  else int_search(m, first_fail, indomain_min) endif,
  int_search(rs, smallest, indomain_split),
]) minimize makespan;

output ["schedule [" ++ join(", ", ["{\"machine\": \(m[i]), \"start\": \(rs[i]), \"end\": \(re[i])}" | i in Op]) ++ "]\n"];

% Gluing on the lathe of factory.yaml, whose dates are quarter hours, and a check that follows.
include "calendar.mzn";

var 76..max(calendar_horizon): start; % from Monday at 19:00
var calendar_horizon: end;
var calendar_horizon: checked;

% Seven hours that may pause for 30 minutes at most, in runs of an hour at least.
constraint calendar_task(calendar_id("lathe"), 28, start, end, 2, 4);

% The check takes four of the mill's working hours.
int: mill = calendar_id("mill");
constraint calendar_working_time(mill, checked) >= calendar_working_time(mill, end) + 16;

solve :: int_search([checked, start], input_order, indomain_min) satisfy;
output ["glued from ", calendar_clock(start), " to ", calendar_clock(end), ", checked by ", calendar_clock(checked), "\n"];

% Seven hours of work in the furnace of foundry.yaml, from Monday at 18:00.
include "calendar.mzn";

int: furnace = calendar_id("furnace");
var calendar_horizon: end;
constraint calendar_task(furnace, 7, 18, end);
output ["the ", calendar_name(furnace), " runs from ", calendar_clock(18), " to ", calendar_clock(end), "\n"];

<<define "working">>
% ---- Working time ----

/** The number of the horizon's free dates on machine m before r, which may be any date.
    It does not see rates. It is undefined for a machine that the calendar lacks. */
function var int: calendar_working_time(var $$M: m, var int: r) =
  let {
    array[int] of int: ids = [k | k in calendar_machines intersect dom(m)];
    constraint if length(ids) = 0 then false else calendar_among(ids, m + 0) endif;
  } in if length(ids) = 0 then 0 else
    calendar_pick([calendar_worked(fix(calendar_shared_joint({k}, calendar_horizon)[1]), r) | k in ids], calendar_position(ids, m + 0))
  endif;
function int: calendar_working_time($$M: m, int: r) =
  let { constraint m + 0 in calendar_machines } in card(calendar_joint({m + 0}, <<.Horizon.Low>>..min(r - 1, <<.Horizon.Up>>)));

% The count, with constraints that always hold and carry its bounds back to r.
function var int: calendar_worked(set of int: free, var int: r) :: promise_total =
  if card(free) = 0 then 0 else
    let {
      var int: count = calendar_count(free, r, false);
      constraint count <= 0 \/ r > calendar_nth(free, count - 1);
      constraint count >= card(free) \/ r <= calendar_nth(free, count);
    } in count
  endif;
<<end>>

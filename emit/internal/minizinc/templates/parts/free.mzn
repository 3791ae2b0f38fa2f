<<define "free">>
% ---- Free dates ----
% A crew is a set of ids. One machine is a crew too.

% The dates that a task can touch. With no work it may sit just after a free date.
function set of int: calendar_window(var int: rs, var int: re) =
  calendar_lb(rs, <<.Horizon.Low>>) - 1..calendar_ub(re, <<.Horizon.Up>>);

% The dates of a window that are free on every member.
function set of int: calendar_joint(set of int: crew, set of int: window) =
  calendar_common(window, [calendar_union([calendar_free[f, 1]..calendar_free[f, 2] | f in calendar_free_rows(k, window)]) | k in crew]);

function array[int] of var set of int: calendar_shared_joint(set of int: crew, set of int: window) :: promise_total =
  calendar_share_sets([calendar_joint(crew, window)]);

% The gaps between a member's stretches that no task can pause over.
function set of int: calendar_walls(set of int: crew, set of int: window) =
  calendar_union([calendar_free[f - 1, 2] + 1..calendar_free[f, 1] - 1 | k in crew, rows = calendar_free_rows(k, window),
    f in rows where f > min(rows) /\ calendar_free[max(1, f - 1), 4] != calendar_free[f, 4]]);

% The first free date of a window, and each one that a task cannot resume on: a wall or too
% long a pause lies before it, or a run on either side of that pause would be too short.
function array[int] of int: calendar_fresh_starts(set of int: crew, set of int: window, int: max_pause, int: min_run) =
  let {
    set of int: free = calendar_joint(crew, window);
    set of int: walls = calendar_walls(crew, window);
    array[int] of int: first = calendar_firsts(free);
    array[int] of int: after = calendar_afters(free);
  } in [first[1]] ++ [first[p] | p in 2..length(first) where
    max_pause in 0..first[p] - after[p - 1] - 1 \/
    min(after[p - 1] - first[p - 1], after[p] - first[p]) < min_run \/
    card(walls intersect after[p - 1]..first[p] - 1) > 0];

% The definition of a task, on fixed values.
test calendar_is_task(set of int: crew, int: work, int: rs, int: re, int: max_pause, int: min_run) =
  let { set of int: worked = calendar_joint(crew, rs..re - 1) } in
  card(crew) > 0 /\ rs >= <<.Horizon.Low>> /\ re <= <<.Horizon.Up>> /\
  if work = 0 then re = rs /\ card(calendar_joint(crew, rs - 1..rs)) > 0
  elseif not (rs in worked /\ re - 1 in worked) then false
  else
    length(calendar_fresh_starts(crew, rs..re - 1, max_pause, min_run)) = 1 /\
<<- if .HasRates>>
    calendar_percent_done(crew, rs..re - 2) < 100 * work /\ 100 * work <= calendar_percent_done(crew, rs..re - 1)
<<- else>>
    card(worked) = work
<<- end>>
  endif;
<<end>>

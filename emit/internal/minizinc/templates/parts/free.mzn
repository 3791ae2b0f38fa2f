<<define "free">>
% ---- Free dates ----
% MiniZinc copies an array on every call that it is passed to, so these functions
% read the table calendar_free by its name.

% Those of the ids that have a free date.
function set of int: calendar_known(set of int: ids) =
  array_union(c in index_set_1of2(calendar_free_classes))(ids intersect calendar_free_classes[c, 1]..calendar_free_classes[c, 2]);

% The first row in first..last whose stretch does not end before a date, which is
% virtual or real.
function int: calendar_seek(int: first, int: last, int: date, bool: virtual) =
  if first > last then first else
    let { int: middle = (first + last) div 2 } in
    if calendar_free[middle, 2] - virtual * calendar_free[middle, 3] < date then calendar_seek(middle + 1, last, date, virtual)
    else calendar_seek(first, middle - 1, date, virtual) endif
  endif;

% The rows of machine k whose stretches meet the dates low..up.
function set of int: calendar_meeting(int: k, int: low, int: up) =
  array_union(c in index_set_1of2(calendar_free_classes) where k in calendar_free_classes[c, 1]..calendar_free_classes[c, 2])(
    let {
      int: last = calendar_free_classes[c, 4];
      int: from = calendar_seek(calendar_free_classes[c, 3], last, low, false);
      int: to = calendar_seek(from, last, up, false);
    } in from..if to <= last /\ calendar_free[min(to, last), 1] <= up then to else to - 1 endif);

% The dates that a task can touch. With no work it may sit just after a free date.
function set of int: calendar_window(var int: rs, var int: re) =
  calendar_lb(rs, <<.Horizon.Low>>) - 1..calendar_ub(re, <<.Horizon.Up>>);

% The rows of machine k that a task can touch.
function set of int: calendar_reach(int: k, set of int: window) =
  if card(window) = 0 then {} else calendar_meeting(k, min(window), max(window)) endif;

% The dates of a window that are free on every member.
function set of int: calendar_joint(array[int] of int: members, set of int: window) =
  array_intersect([window] ++ [array_union(f in calendar_reach(k, window))(calendar_free[f, 1]..calendar_free[f, 2]) | k in members]);

% A number that two dates, free on every member, share if a task can pause between them.
function int: calendar_joint_chain(array[int] of int: members, int: date) =
  sum(k in members, f in calendar_meeting(k, date, date))(calendar_free[f, 4]);

% The definition of a task, on fixed values.
test calendar_is_task(array[int] of int: members, int: work, int: rs, int: re, bool: resumable) =
  let { set of int: free = calendar_joint(members, rs - 1..re) } in
  length(members) > 0 /\ rs >= <<.Horizon.Low>> /\ re <= <<.Horizon.Up>> /\
  if work = 0 then re = rs /\ card(free) > 0 else
    re > rs /\ rs in free /\ re - 1 in free /\ card(free intersect rs..re - 1) = work /\
    calendar_joint_chain(members, rs) = calendar_joint_chain(members, re - 1) /\
    (resumable \/ re - rs = work)
  endif;
<<end>>

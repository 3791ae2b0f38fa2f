<<define "stretches">>
% ---- Tasks by stretch ----
% A stretch is a row (machine's position, first date, last date, real minus virtual
% date, chain). A task chooses the stretches of its first and last date worked, which
% takes few constraints however long the horizon is, and suits any work.

function array[int, 1..5] of int: calendar_stretches(array[int] of int: ids, set of int: window) =
  calendar_rows(5, [cell | k in index_set(ids), f in calendar_reach(ids[k], window),
    cell in [k, calendar_free[f, 1], calendar_free[f, 2], calendar_free[f, 3], calendar_free[f, 4]]]);

function array[int, 1..5] of int: calendar_joint_stretches(array[int] of int: members, set of int: window) =
  let {
    set of int: free = if length(members) = 0 then {} else calendar_joint(members, window) endif;
    array[int] of int: ranges = set_to_ranges(free);
  } in calendar_rows(5, [cell | f in 1..length(ranges) div 2, first = ranges[2 * f - 1],
    cell in [1, first, ranges[2 * f], card((ranges[1]..first) diff free), calendar_joint_chain(members, first)]]);

% The task starts in stretch s and ends in stretch e. With no work it may also sit
% just after its stretch.
predicate calendar_runs(array[int, int] of int: free, var int: s, var int: e,
    var int: k, var int: work, var int: rs, var int: re, bool: resumable) =
  let {
    array[int] of int: machine = free[.., 1];
    array[int] of int: first = free[.., 2];
    array[int] of int: last = free[.., 3];
    array[int] of int: offset = free[.., 4];
    array[int] of int: chain = free[.., 5];
    var 0..1: idle = bool2int(work <= 0);
  } in
  work >= 0 /\ rs >= <<.Horizon.Low>> /\ re <= <<.Horizon.Up>> /\ re >= rs + work /\
  k = machine[s] /\ calendar_at(first, s) <= rs /\ rs <= calendar_at(last, s) + idle /\
  k = machine[e] /\ calendar_at(first, e) + 1 - idle <= re /\ re <= calendar_at(last, e) + 1 /\
  re - calendar_at(offset, e) = rs - calendar_at(offset, s) + work /\
  if resumable then s <= e /\ (min(chain) = max(chain) \/ chain[s] = chain[e]) /\ (idle = 0 \/ s = e) else s = e endif;

% The solver chooses the stretches. Virtual dates carry each bound of rs to re and back.
% Each machine has its own entry in works.
predicate calendar_runs_if(var bool: holds, array[int, int] of int: free, var int: k, array[int] of var int: works, var int: rs, var int: re, bool: resumable) =
  let {
    array[int] of int: machine = free[.., 1];
    array[int] of int: offset = free[.., 4];
    array[int] of int: low = [free[f, 2] - offset[f] | f in index_set(offset)];
    array[int] of int: up = [free[f, 3] - offset[f] | f in index_set(offset)];
    var int: work = calendar_work_on(works, k);
    var index_set(offset): s;
    var index_set(offset): e;
    bool: linked = length(works) > 1 /\ exists(w in works)(calendar_lb(w, 0) > 0);
    bool: virtual = resumable \/ linked;
    array[int] of var int: vs_on = if virtual then calendar_virtual(machine, low, up, offset, rs) else [] endif;
    array[int] of var int: ve_on = if virtual then calendar_virtual(machine, low, up, offset, re) else [] endif;
  } in if holds then
    calendar_runs(free, s, e, k, work, rs, re, resumable) /\
    if linked then calendar_linked(free, works, machine[s], vs_on, ve_on, rs, re, resumable) else true endif /\
    if not resumable then re = rs + work else
      let {
        var int: vs = calendar_pick(vs_on, machine[s]);
        var int: ve = calendar_pick(ve_on, machine[e]);
        var 0..1: idle = bool2int(work <= 0);
      } in ve = vs + work /\
        rs = vs + calendar_at(offset, s) /\ calendar_at(low, s) <= vs /\ vs <= calendar_at(up, s) + idle /\
        re = ve + calendar_at(offset, e) /\ calendar_at(low, e) + 1 - idle <= ve /\ ve <= calendar_at(up, e) + 1
    endif
  else s = 1 /\ e = 1 endif;

% Work that is a variable is the same on every machine.
function var int: calendar_work_on(array[int] of var int: works, var int: k) =
  if is_fixed(works) then calendar_at(fix(works), calendar_among(length(works), k)) else works[1] endif;

% The dates determine the stretches, so this form can be negated.
predicate calendar_runs_located(array[int, int] of int: free, var int: k, var int: work, var int: rs, var int: re, bool: resumable) =
  let { var int: s = calendar_locate(free, k, rs) } in
  calendar_runs(free, s, if resumable then calendar_locate(free, k, re) else s endif, k, work, rs, re, resumable);

% The only stretch that can hold a date.
function var int: calendar_locate(array[int, int] of int: free, var int: k, var int: date) =
  1 + sum(f in 2..length(free) div 5)(k > free[f, 1] \/ (k = free[f, 1] /\ date >= free[f, 2]));
<<end>>

<<define "task">>
/** A task runs on machine m from rs to re, and needs work[m] free dates there.
    It pauses over crossable periods unless resumable is false. Index work by
    machine id; a negative entry rules that machine out. */
predicate calendar_task(var int: m, array[int] of int: work, var int: rs, var int: re, bool: resumable) =
  calendar_task_if(true, m, work, rs, re, resumable);
predicate calendar_task_imp(var int: m, array[int] of int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  calendar_task_if(holds, m, work, rs, re, resumable);
predicate calendar_task_reif(var int: m, array[int] of int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  let { array[int, 1..5] of int: free = calendar_stretches(calendar_able(m, work), rs, re) } in
  holds <-> if length(free) = 0 then false else
    let { var int: s = calendar_locate(free, m, rs) } in
    calendar_runs_from(free, s, m, calendar_work_in(free, work, s), rs, re, resumable)
  endif;

/** The same, with the same work on every machine. The work may be a variable. */
predicate calendar_task(var int: m, var int: work, var int: rs, var int: re, bool: resumable) =
  if is_fixed(work) then calendar_task_if(true, m, calendar_everywhere(m, fix(work)), rs, re, resumable) else
    let { array[int, 1..5] of int: free = calendar_stretches(calendar_machines(m), rs, re) } in
    if length(free) = 0 then false else
      let { var index_set_1of2(free): s; var index_set_1of2(free): e } in
      calendar_runs(free, s, e, m, work, rs, re, resumable)
    endif
  endif;
predicate calendar_task_imp(var int: m, var int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  if is_fixed(work) then calendar_task_if(holds, m, calendar_everywhere(m, fix(work)), rs, re, resumable)
  else holds -> calendar_task_holds(m, work, rs, re, resumable) endif;
predicate calendar_task_reif(var int: m, var int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  holds <-> calendar_task_holds(m, work, rs, re, resumable);

/** Tasks are resumable unless said otherwise. */
predicate calendar_task(var int: m, array[int] of int: work, var int: rs, var int: re) = calendar_task(m, work, rs, re, true);
predicate calendar_task(var int: m, var int: work, var int: rs, var int: re) = calendar_task(m, work, rs, re, true);

% ---- Tasks by stretch ----
% A stretch is a row (machine, first date, last date, real minus virtual date, chain).
% Choosing the stretch of the first and of the last date worked takes a handful of
% constraints however long the horizon is, but propagates loosely.

function set of int: calendar_machines(var int: m) =
  array_union(c in index_set_1of2(calendar_free_classes))(
    calendar_candidates(m, calendar_free_classes[c, 1], calendar_free_classes[c, 2]));

function set of int: calendar_able(var int: m, array[int] of int: work) =
  let { set of int: missing = calendar_machines(m) diff index_set(work) } in
  assert(card(missing) = 0,
    "calendar_task: work has no entry for the machines \(missing); index it by machine id, or narrow the domain of m",
    {k | k in calendar_machines(m) where work[k] >= 0});

function array[int] of int: calendar_everywhere(var int: m, int: work) =
  let { set of int: machines = calendar_machines(m) } in
  if card(machines) = 0 then [] else array1d(min(machines)..max(machines), [work | k in min(machines)..max(machines)]) endif;

% The first row of calendar_free in first..last whose stretch does not end before a
% date, which is virtual or real. MiniZinc copies an array on every call that it is
% passed to, so functions that are called often read the table by its name.
function int: calendar_seek(int: first, int: last, int: date, bool: virtual) =
  if first > last then first else
    let { int: middle = (first + last) div 2 } in
    if calendar_free[middle, 2] - virtual * calendar_free[middle, 3] < date then calendar_seek(middle + 1, last, date, virtual)
    else calendar_seek(first, middle - 1, date, virtual) endif
  endif;

% The rows of calendar_free that rs and re can reach on machine k.
function set of int: calendar_reach(int: k, var int: rs, var int: re) =
  array_union(c in index_set_1of2(calendar_free_classes) where k in calendar_free_classes[c, 1]..calendar_free_classes[c, 2])(
    let { int: first = calendar_free_classes[c, 3]; int: last = calendar_free_classes[c, 4] } in
    calendar_seek(first, last, calendar_lb(rs, <<.Horizon.Low>>) - 1, false)..
    min(last, calendar_seek(first, last, calendar_ub(re, <<.Horizon.Up>>), false)));

function array[int, 1..5] of int: calendar_stretches(set of int: machines, var int: rs, var int: re) =
  let {
    array[int] of int: cells = [if column = 0 then k else calendar_free[f, column] endif |
      k in machines, f in calendar_reach(k, rs, re), column in 0..4];
  } in array2d(1..length(cells) div 5, 1..5, cells);

function var int: calendar_work_in(array[int, int] of int: free, array[int] of int: work, var int: s) =
  [work[k] | k in free[.., 1]][s];

% values[i], by bounds. On an array of constants Chuffed spends memory on every
% integer between them, so one variable is added, which i never selects.
function var int: calendar_at(array[int] of int: values, var int: i, var int: filler) :: promise_total =
  let {
    var min(values)..max(values): value;
    constraint array_var_int_element(i, values ++ [filler], value) :: bounds;
  } in value;

% The task starts in stretch s and ends in stretch e. With no work it may also sit
% just after its stretch.
predicate calendar_runs(array[int, int] of int: free, var int: s, var int: e,
    var int: m, var int: work, var int: rs, var int: re, bool: resumable) =
  let {
    array[int] of int: machine = free[.., 1];
    array[int] of int: first = free[.., 2];
    array[int] of int: last = free[.., 3];
    array[int] of int: offset = free[.., 4];
    array[int] of int: chain = free[.., 5];
    var 0..1: idle = bool2int(work <= 0);
  } in
  work >= 0 /\ rs >= <<.Horizon.Low>> /\ re <= <<.Horizon.Up>> /\ re >= rs + work /\
  m = machine[s] /\ calendar_at(first, s, rs) <= rs /\ rs <= calendar_at(last, s, rs) + idle /\
  m = machine[e] /\ calendar_at(first, e, rs) + 1 - idle <= re /\ re <= calendar_at(last, e, rs) + 1 /\
  re - calendar_at(offset, e, rs) = rs - calendar_at(offset, s, rs) + work /\
  if resumable then s <= e /\ chain[s] = chain[e] /\ (idle = 0 \/ s = e) else s = e endif;

% The only stretch that can hold a date. As a total function it can be negated.
function var int: calendar_locate(array[int, int] of int: free, var int: m, var int: date) =
  1 + sum(f in 2..length(free) div 5)(m > free[f, 1] \/ (m = free[f, 1] /\ date >= free[f, 2]));

predicate calendar_runs_from(array[int, int] of int: free, var int: s,
    var int: m, var int: work, var int: rs, var int: re, bool: resumable) =
  calendar_runs(free, s, if resumable then calendar_locate(free, m, re) else s endif, m, work, rs, re, resumable);

predicate calendar_task_holds(var int: m, var int: work, var int: rs, var int: re, bool: resumable) =
  let { array[int, 1..5] of int: free = calendar_stretches(calendar_machines(m), rs, re) } in
  if length(free) = 0 then false else calendar_runs_from(free, calendar_locate(free, m, rs), m, work, rs, re, resumable) endif;

% ---- Tasks by span ----
% A span is a path over (m, rs, re): starts that share their elapsed time. Spans
% carry each bound of rs to re and back exactly, which is what makes search fast,
% but they depend on the work, so each task computes its own. A task therefore gets
% spans for its earliest stretches only, and stretches for the whole.

int: calendar_spanned_in_full = 48; % stretches of a machine up to which all get spans
int: calendar_spanned_in_part = 16; % stretches of a machine that get spans otherwise
int: calendar_spanned_in_all = 240;

predicate calendar_task_if(var bool: holds, var int: m, array[int] of int: work, var int: rs, var int: re, bool: resumable) =
  let {
    array[int] of int: ids = [k | k in calendar_able(m, work) where card(calendar_reach(k, rs, re)) > 0];
    array[int] of set of int: reach = [calendar_reach(k, rs, re) | k in ids];
    int: share = calendar_spanned_in_all div max(1, length(ids));
    bool: complete = forall(rows in reach)(card(rows) <= min(share, calendar_spanned_in_full));
    int: few = min(share, if complete then calendar_spanned_in_full else calendar_spanned_in_part endif);
    array[int, 1..4] of int: spans = calendar_rows([cell | i in index_set(ids),
      cell in calendar_spans(ids[i], min(reach[i]), max(reach[i]), few, work[ids[i]], rs, re, resumable)]);
  } in if length(spans) = 0 then not holds else
    calendar_on_span_if(holds, spans, complete, m, rs, re) /\
    if complete then true else
      let {
        array[int, 1..5] of int: free = calendar_stretches(array2set(ids), rs, re);
        var index_set_1of2(free): s;
        var index_set_1of2(free): e;
      } in if holds then calendar_runs(free, s, e, m, calendar_work_in(free, work, s), rs, re, resumable) else s = 1 /\ e = 1 endif
    endif
  endif;

% The cells of the spans that start in the first few of the rows first..last.
% One loose span, whose elapsed time is only a lower bound, covers all later starts.
function array[int] of int: calendar_spans(int: k, int: first, int: last, int: few,
    int: work, var int: rs, var int: re, bool: resumable) =
  let {
    int: rs_low = calendar_lb(rs, <<.Horizon.Low>>);
    int: rs_up = calendar_ub(rs, <<.Horizon.Up>>);
    int: re_low = calendar_lb(re, <<.Horizon.Low>>);
    int: re_up = calendar_ub(re, <<.Horizon.Up>>);
    int: idle = bool2int(work = 0);
  } in [cell |
    s in first..min(last, first + few - 1),
    to_last_date = work - 1 - calendar_free[s, 3],
    e in if resumable /\ work > 0
      then calendar_seek(s, last, calendar_free[s, 1] + to_last_date, true)..
        min(last, calendar_seek(s, last, calendar_free[s, 2] + to_last_date, true))
      else s..s endif where calendar_free[e, 4] = calendar_free[s, 4],
    elapsed = work + calendar_free[e, 3] - calendar_free[s, 3],
    low = max([calendar_free[s, 1], calendar_free[e, 1] + 1 - idle - elapsed, rs_low, re_low - elapsed]),
    up = min([calendar_free[s, 2] + idle, calendar_free[e, 2] + 1 - elapsed, rs_up, re_up - elapsed]) where low <= up,
    cell in [k, low, up, elapsed]]
  ++ if first + few <= last /\ calendar_free[min(last, first + few), 1] <= re_up - work
    then [k, calendar_free[first + few, 1], re_up - work, work] else [] endif;

% The task chooses a group: the spans of one machine with one elapsed time. Each
% group keeps its earliest and latest start, and rs and re take their bounds from
% the groups that remain. No constraint here is larger for a finer unit of time.
predicate calendar_on_span_if(var bool: holds, array[int, int] of int: spans, bool: exact, var int: m, var int: rs, var int: re) =
  let {
    set of int: Span = index_set_1of2(spans);
    array[int] of int: machine = spans[.., 1];
    array[int] of int: low = spans[.., 2];
    array[int] of int: up = spans[.., 3];
    array[int] of int: elapsed = spans[.., 4];
    array[int] of set of int: groups = [{p | p in own where elapsed[p] = d} |
      k in array2set(machine), own = {p | p in Span where machine[p] = k}, d in {elapsed[p] | p in own}];
    set of int: Group = index_set(groups);
    array[Group] of var int: earliest = [calendar_earliest([low[p] | p in g], [up[p] | p in g], rs) | g in groups];
    array[Group] of var int: latest = [calendar_latest([low[p] | p in g], [up[p] | p in g], rs, re - elapsed[min(g)]) | g in groups];
    array[Group] of var int: ends = [earliest[g] + elapsed[min(groups[g])] | g in Group];
    var Group: i;
  } in if holds then
    m = [machine[min(g)] | g in groups][i] /\ rs = earliest[i] /\
    if exact then rs = latest[i] /\ re = ends[i] else rs <= latest[i] /\ re >= ends[i] endif
  else i = 1 endif;

% The first value from x on in the ascending intervals low[p]..up[p], or x if none is left.
function var int: calendar_earliest(array[int] of int: low, array[int] of int: up, var int: x) :: promise_total =
  let {
    int: n = length(low);
    var low[1]..low[n]: opening;
    constraint int_lin_eq([1] ++ [low[p] - low[p - 1] | p in 2..n], [opening] ++ [bool2int(x <= up[p - 1]) | p in 2..n], low[n]);
  } in max(x, opening);

% The end of the last of those intervals that x has reached, or cap if that is lower.
function var int: calendar_latest(array[int] of int: low, array[int] of int: up, var int: x, var int: cap) :: promise_total =
  let {
    int: n = length(low);
    var up[1]..up[n]: closing;
    constraint int_lin_eq([1] ++ [up[p] - up[p - 1] | p in 2..n], [closing] ++ [bool2int(x <= low[p] - 1) | p in 2..n], up[n]);
  } in min(cap, closing);
<<end>>

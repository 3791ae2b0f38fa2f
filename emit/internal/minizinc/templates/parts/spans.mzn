<<define "spans">>
% ---- Tasks by span ----
% A span is a row (machine's position, first start, last start, elapsed time). Spans
% depend on the work, so each task computes its own.

function array[int, 1..4] of int: calendar_spans(array[int] of int: ids, array[int] of int: work, var int: rs, var int: re, bool: resumable) =
  let {
    set of int: window = calendar_window(rs, re);
    int: rs_low = calendar_lb(rs, <<.Horizon.Low>>);
    int: rs_up = calendar_ub(rs, <<.Horizon.Up>>);
    int: re_low = calendar_lb(re, <<.Horizon.Low>>);
    int: re_up = calendar_ub(re, <<.Horizon.Up>>);
  } in calendar_rows(4, [cell |
    k in index_set(ids), idle = bool2int(work[k] = 0),
    rows = calendar_free_rows(ids[k], window), last = max(rows), s in rows,
    to_last_date = work[k] - 1 - calendar_free[s, 3],
    e in if resumable /\ work[k] > 0
      then calendar_seek_virtual(s, last, calendar_free[s, 1] + to_last_date)..
        min(last, calendar_seek_virtual(s, last, calendar_free[s, 2] + to_last_date))
      else s..s endif where calendar_free[e, 4] = calendar_free[s, 4],
    elapsed = work[k] + calendar_free[e, 3] - calendar_free[s, 3],
    low = max([calendar_free[s, 1], calendar_free[e, 1] + 1 - idle - elapsed, rs_low, re_low - elapsed]),
    up = min([calendar_free[s, 2] + idle, calendar_free[e, 2] + 1 - elapsed, rs_up, re_up - elapsed]) where low <= up,
    cell in [k, low, up, elapsed]]);

% The first row in first..last whose stretch does not end before a virtual date.
function int: calendar_seek_virtual(int: first, int: last, int: date) =
  if first > last then first else
    let { int: row = (first + last) div 2 } in
    if calendar_free[row, 2] - calendar_free[row, 3] < date then calendar_seek_virtual(row + 1, last, date)
    else calendar_seek_virtual(first, row - 1, date) endif
  endif;

% The task chooses a group: the spans of one machine with one elapsed time. Each
% group keeps its earliest and latest start, and rs and re take their bounds from
% the groups that remain. No constraint here is larger for a finer unit of time.
predicate calendar_on_span_if(var bool: holds, array[int, int] of int: spans, var int: k, var int: rs, var int: re) =
  if length(spans) = 0 then not holds else
    let {
      set of int: Span = index_set_1of2(spans);
      array[int] of int: machine = spans[.., 1];
      array[int] of int: low = spans[.., 2];
      array[int] of int: up = spans[.., 3];
      array[int] of int: elapsed = spans[.., 4];
      array[int] of set of int: groups = [{p | p in own where elapsed[p] = d} |
        position in array2set(machine), own = {p | p in Span where machine[p] = position}, d in {elapsed[p] | p in own}];
      set of int: Group = index_set(groups);
      array[Group] of var int: earliest = [calendar_earliest([low[p] | p in g], [up[p] | p in g], rs) | g in groups];
      array[Group] of var int: latest = [calendar_latest([low[p] | p in g], [up[p] | p in g], rs, re - elapsed[min(g)]) | g in groups];
      array[Group] of var int: ends = [earliest[g] + elapsed[min(groups[g])] | g in Group];
      var Group: i;
    } in if holds then k = [machine[min(g)] | g in groups][i] /\ rs = earliest[i] /\ rs = latest[i] /\ re = ends[i] else i = 1 endif
  endif;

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

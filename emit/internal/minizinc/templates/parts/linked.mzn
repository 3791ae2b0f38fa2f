<<define "linked">>
% ---- Bounds before the machine is chosen ----
% On each machine a task's start follows from its end, and its end from its start.
% Both are stated by operations that all ascend, so the latest start on any machine
% bounds rs, and the earliest end bounds re. This adds nothing to the meaning.
% vs and ve are the virtual dates of rs and re on each machine. They are most of a
% task's constraints, and MiniZinc would not share them if they were stated again.
predicate calendar_linked(array[int, int] of int: free, array[int] of var int: works, var int: k,
    array[int] of var int: vs, array[int] of var int: ve, var int: rs, var int: re, bool: resumable) =
  let {
    array[int] of set of int: rows = calendar_equal_rows(free[.., 1]);
    array[int] of var int: dates = [date | i in index_set(rows), date in calendar_other_dates(
      [free[f, 2] - free[f, 4] | f in rows[i]], [free[f, 3] - free[f, 4] | f in rows[i]], [free[f, 4] | f in rows[i]],
      [if resumable then free[f, 5] else f endif | f in rows[i]], works[i], vs[i], ve[i], rs, re)];
  } in
  rs = calendar_pick([dates[2 * i - 1] | i in index_set(rows)], k) /\
  re = calendar_pick([dates[2 * i] | i in index_set(rows)], k);

% On one machine, the start that goes with re and the end that goes with rs. A task
% that may have no work need not sit on a free date, and keeps its own.
function array[int] of var int: calendar_other_dates(array[int] of int: low, array[int] of int: up, array[int] of int: offset,
    array[int] of int: chain, var int: work, var int: vs, var int: ve, var int: rs, var int: re) :: promise_total =
  if calendar_lb(work, 0) = 0 then [rs, re] else
    let {
      array[int] of set of int: chains = calendar_equal_rows(chain);
      array[int] of int: opens = [low[min(rows)] | rows in chains];
      array[int] of int: closes = [up[max(rows)] | rows in chains];
      var int: first = ve - work;
      var int: last = vs + work - 1;
      array[int] of int: after_previous = [opens[1]] ++ [closes[c] + 1 | c in 1..length(closes) - 1];
      var int: fitted_first = min(first, calendar_at(closes, calendar_step(opens, first)) + 1 - work);
      var int: fitted_last = max(last, calendar_at(opens, calendar_step(after_previous, last)) + work - 1);
    } in [
      fitted_first + calendar_at(offset, calendar_step(low, fitted_first)),
      fitted_last + calendar_at(offset, calendar_step(low, fitted_last)) + 1]
  endif;

% The last of the ascending values that v has reached, or else the first.
function var int: calendar_step(array[int] of int: values, var int: v) :: promise_total =
  if length(values) = 1 then 1 else
    let {
      int: n = length(values);
      var 1..n: i;
      var int: clamped = min(max(v, values[1]), values[n]);
      constraint calendar_at(values, i) <= clamped;
      constraint clamped <= calendar_at([values[j] - 1 | j in 2..n] ++ [values[n]], i);
    } in i
  endif;
<<end>>

<<define "limits">>
% ---- Tasks by their limits ----
% On each machine, the dates and the work give limits to the start and the end, and the
% task holds if they lie within those of the machine that it runs on. All limits ascend
% with the dates, so bounds pass between rs and re even before the machine is chosen. No
% variable is free, so this form can be negated.

% The task runs on crews[k], and needs works[k] there.
predicate calendar_within_limits(array[int] of set of int: crews, array[int] of var int: works, var int: k,
    var int: rs, var int: re, int: max_pause, int: min_run) =
  let {
    set of int: window = calendar_rounded(calendar_window(rs, re));
    set of int: Crew = index_set(crews);
    array[Crew, 1..6] of var int: limit = array2d(Crew, 1..6,
      [x | i in Crew, x in calendar_limits(crews[i], window, works[i], rs, re, max_pause, min_run)]);
  } in
  rs >= <<.Horizon.Low>> /\ re <= <<.Horizon.Up>> /\
  calendar_pick([limit[i, 1] | i in Crew], k) <= rs /\ rs <= calendar_pick([limit[i, 2] | i in Crew], k) /\
  calendar_pick([limit[i, 3] | i in Crew], k) <= re /\ re <= calendar_pick([limit[i, 4] | i in Crew], k) /\
  rs + calendar_pick([limit[i, 5] | i in Crew], k) <= re /\
  forall(i in Crew where lb(limit[i, 6]) < 1)(k = i -> limit[i, 6] = 1);

% The earliest and latest start, the earliest and latest end, the least time between the
% two, and 1 if all else holds. The crew has a free date in the window.
function array[int] of var int: calendar_limits(set of int: crew, set of int: window, var int: work,
    var int: rs, var int: re, int: max_pause, int: min_run) :: promise_total :: no_cse =
  let {
    array[int] of var int: chains = calendar_chains(crew, window, max_pause, min_run);
    int: capacity = fix(chains[length(chains)]) div fix(calendar_pace(crew, window)[1]);
    var int: bounded = calendar_clamp(work, -1, capacity + 1);
    var int: start = calendar_clamp(rs, min(window), max(window) + 1);
    var int: end = calendar_clamp(re, min(window), max(window) + 1);
  } in if lb(bounded) > 0 then calendar_busy_limits(crew, window, bounded, start, end, max_pause, min_run)
  elseif ub(bounded) <= 0 then calendar_idle_limits(crew, window, bounded, start, end)
  else
    let {
      array[int] of var int: idle = calendar_idle_limits(crew, window, bounded, start, end);
      array[int] of var int: busy = calendar_busy_limits(crew, window, max(bounded, 1), start, end, max_pause, min_run);
    } in [calendar_pick([idle[i], busy[i]], calendar_clamp(bounded, 0, 1) + 1) | i in 1..6]
  endif;

function array[int] of var int: calendar_idle_limits(set of int: crew, set of int: window, var int: work,
    var int: rs, var int: re) :: promise_total :: no_cse =
  let { set of int: free = fix(calendar_shared_joint(crew, window)[1]) } in
  [max(re, calendar_opening(free, rs)), min(re, calendar_closing(free, rs)), rs, rs, 0, bool2int(work >= 0)];

function array[int] of var int: calendar_busy_limits(set of int: crew, set of int: window, var int: work,
    var int: rs, var int: re, int: max_pause, int: min_run) :: promise_total :: no_cse =
  let {
    set of int: free = fix(calendar_shared_joint(crew, window)[1]);
    array[int] of int: pace = fix(calendar_pace(crew, window));
    int: slowest = pace[2];
    int: fastest = pace[length(pace)];
    var int: need = pace[1] * work;
    var int: begun = calendar_progress(crew, window, rs, false);
    var int: done = calendar_progress(crew, window, re, true);

    % The first unit of progress of a task that ends at re, and the last of one from rs.
    % Each is moved, if need be, until the task lies in one chain.
    array[int] of var int: chains = calendar_chains(crew, window, max_pause, min_run);
    bool: one_chain = length(chains) = 2;
    var int: first = done - need;
    var int: last = begun + need - 1;
    var int: opens = if one_chain then 0 else calendar_at(calendar_lows(chains), calendar_step(chains, last)) endif;
    var int: closes = if one_chain then 0 else calendar_at(calendar_ups(chains), calendar_step(chains, first)) endif;
    var int: fitted_first = if one_chain then first else min(first, closes + 1 - need) endif;
    var int: fitted_last = if one_chain then last else max(last, opens + need - 1) endif;

    % Under rates, several starts can share one end.
    var int: latest = calendar_dates_done(crew, window, fitted_first);
    int: sharing = (fastest + slowest - 1) div slowest;
    var int: start = calendar_nth(free, latest);
    var int: end = calendar_nth(free, calendar_dates_done(crew, window, fitted_last)) + 1;

    var int: shortest = if fastest = pace[1] then work else (need + fastest - 1) div fastest endif;
    int: run = max(1, min(min_run, lb(shortest)));
    var int: closing = calendar_closing(free, rs);
    var int: opening = calendar_opening(free, re);
  } in [
    if sharing = 1 then start else calendar_nth(free, max(calendar_count(free, rs, false), latest + 1 - sharing)) endif,
    min(start, closing - run),
    max(end, opening + run),
    end,
    shortest,
    bool2int(
      if is_fixed(work) then fix(need) <= fix(chains[length(chains)]) else done - begun >= need /\ done - begun < need + fastest endif /\
      if one_chain then true else opens <= begun endif /\
      if min_run <= run then true else
        let { int: least = min(min_run, card(window)) } in re <= closing \/ (rs + least <= closing /\ opening + least <= re)
      endif)];

% A chain is the progress between two dates that a task cannot resume on. These are their cuts.
function array[int] of var int: calendar_chains(set of int: crew, set of int: window, int: max_pause, int: min_run) :: promise_total =
  calendar_progress_before(crew, window, calendar_fresh_starts(crew, window, max_pause, min_run) ++ [max(window) + 1]);
<<end>>

<<define "counting">>
% ---- Counting in a set of dates ----
% Each function here is total, and is built of operations that all ascend with its
% variable. So each bound of the variable passes exactly to the result. The tables
% depend on the set alone, and all calls share them.

function array[int] of int: calendar_firsts(set of int: dates) =
  let { array[int] of int: ranges = set_to_ranges(dates) } in [ranges[2 * p - 1] | p in 1..length(ranges) div 2];

function array[int] of int: calendar_afters(set of int: dates) =
  let { array[int] of int: ranges = set_to_ranges(dates) } in [ranges[2 * p] + 1 | p in 1..length(ranges) div 2];

% The number of dates before each range of a set, and then that of all.
function array[int] of var int: calendar_befores(set of int: dates) :: promise_total =
  let { array[int] of int: ranges = set_to_ranges(dates) } in
  calendar_share([0] ++ calendar_running_sums([ranges[2 * p] + 1 - ranges[2 * p - 1] | p in 1..length(ranges) div 2]));

function array[int] of int: calendar_running_sums(array[int] of int: values) =
  if length(values) <= 1 then values else
    let { array[int] of int: paired = [0] ++ calendar_running_sums([values[2 * i - 1] + values[2 * i] | i in 1..length(values) div 2]) } in
    [paired[i div 2 + 1] + i mod 2 * values[i] | i in index_set(values)]
  endif;

% Steps cut the integers into intervals, each from one cut until the next. These are the
% columns of their lowest and their highest values.
function array[int] of var int: calendar_lows(array[int] of var int: cuts) :: promise_total =
  calendar_column(calendar_all_but(fix(cuts), length(cuts), 0));
function array[int] of var int: calendar_ups(array[int] of var int: cuts) :: promise_total =
  calendar_column(calendar_all_but(fix(cuts), 1, -1));
function array[int] of int: calendar_all_but(array[int] of int: values, int: left_out, int: shift) =
  [values[i] + shift | i in index_set(values) where i != left_out];

% The step that is nearest to x: its number, its lowest value and its highest.
function array[int] of var int: calendar_step(array[int] of var int: cuts, var int: x) :: promise_total =
  let { int: steps = length(cuts) - 1; int: lowest = fix(cuts[1]); int: highest = fix(cuts[steps + 1]) - 1 } in
  if steps = 1 then [1, lowest, highest] else
    let {
      var int: near = calendar_clamp(x, lowest, highest);
      var 1..steps: step;
      var calendar_wide(lowest, highest): low;
      var calendar_wide(lowest, highest): up;
      constraint array_var_int_element(step, calendar_lows(cuts), low) :: bounds;
      constraint array_var_int_element(step, calendar_ups(cuts), up) :: bounds;
      constraint int_le(low, near);
      constraint int_le(near, up);
    } in [step, low, up]
  endif;

% The number of the range that a start at x lies in or has left. For an end, it is the
% range that the date before x lies in or has yet to reach.
function var int: calendar_range(set of int: dates, var int: x, bool: is_end) :: promise_total =
  calendar_step(calendar_range_cuts(dates, is_end), calendar_clamp(x, min(dates), max(dates) + 1))[1];

function array[int] of var int: calendar_range_cuts(set of int: dates, bool: is_end) :: promise_total =
  calendar_share(if is_end then [min(dates)] ++ [after + 1 | after in calendar_afters(dates)] else calendar_firsts(dates) ++ [max(dates) + 2] endif);

% The date after the range of a start, and the first date of the range of an end.
function var int: calendar_closing(set of int: dates, var int: start) :: promise_total =
  calendar_at(calendar_edges(dates, false), calendar_range(dates, start, false));
function var int: calendar_opening(set of int: dates, var int: end) :: promise_total =
  calendar_at(calendar_edges(dates, true), calendar_range(dates, end, true));
function array[int] of var int: calendar_edges(set of int: dates, bool: first) :: promise_total =
  calendar_column(if first then calendar_firsts(dates) else calendar_afters(dates) endif);

% The member of a set that has so many before it, or else the nearest.
function var int: calendar_nth(set of int: dates, var int: before) :: promise_total =
  let { var int: near = calendar_clamp(before, 0, card(dates) - 1) } in
  near + calendar_at(calendar_offsets(dates), calendar_step(calendar_befores(dates), near)[1]);

function array[int] of var int: calendar_offsets(set of int: dates) :: promise_total =
  calendar_column(calendar_differences(calendar_firsts(dates), fix(calendar_befores(dates))));
function array[int] of int: calendar_differences(array[int] of int: values, array[int] of int: less) =
  [values[p] - less[p] | p in index_set(values)];

% How many members of a set lie before x. Taking off the gaps before x would lose its
% bounds: the lowest count needs the fewest gaps, and a solver takes the most. So x is
% first lifted until all gaps are equally wide, which only adds. Then each rung of a
% ladder closes every other gap that is left, and so joins the ranges in pairs:
%
%     next = max(min(x, top), x - drop)
%
% where top is the end of the first range in x's pair, and drop the width of a gap, which
% doubles from rung to rung. That takes four constraints for each doubling of the ranges.
% is_end only says which calendar_range to share.
function var int: calendar_count(set of int: dates, var int: x, bool: is_end) :: promise_total =
  calendar_count_near(dates, fix(calendar_ladder(dates)), calendar_clamp(x, min(dates), max(dates) + 1), is_end);

function var int: calendar_count_near(set of int: dates, array[int] of int: ladder, var int: x, bool: is_end) :: promise_total :: no_cse =
  let { int: rungs = ladder[1]; int: gap = ladder[2]; int: height = ladder[3] } in
  if is_fixed(x) then card(dates intersect min(dates)..fix(x) - 1)
  elseif rungs = 0 then x - min(dates)
  elseif height > calendar_largest then
    let { set of int: early = dates intersect min(dates)..calendar_firsts(dates)[pow(2, rungs - 1) + 1] - 1 } in
    calendar_count(early, x, is_end) + calendar_count(dates diff early, x, is_end)
  else
    let {
      set of int: Value = calendar_wide(-height, height);
      array[int] of var int: before = calendar_befores(dates);
      var int: range = calendar_range(dates, x, is_end);

      % The higher rungs look up their tops by blocks of ranges, which keeps columns short.
      int: size = if rungs > 6 then 4 else 1 endif;
      var int: block = if size = 1 then range else (range + size - 1) div size endif;

      array[1..rungs] of var Value: value;
      array[1..rungs - 1] of var Value: top;
      array[1..rungs] of var Value: capped;
      array[1..rungs] of var Value: dropped;
      var calendar_wide(0, card(dates)): count;
      constraint int_lin_eq([1, 1, -1], [x, calendar_at(calendar_lifts(dates), range), value[1]], min(dates));
      constraint forall(j in 1..rungs)(int_plus(dropped[j], gap * pow(2, j - 1), value[j]));
      constraint forall(j in 1..rungs - 1)(
        array_var_int_element(if j = 1 then range else block endif, calendar_tops(before, gap, j, if j = 1 then 1 else size endif), top[j]) :: bounds);
      constraint forall(j in 1..rungs - 1)(int_min(value[j], top[j], capped[j]));
      constraint forall(j in 1..rungs - 1)(int_max(capped[j], dropped[j], value[j + 1]));
      constraint int_min(value[rungs], before[pow(2, rungs - 1) + 1], capped[rungs]);
      constraint int_max(capped[rungs], dropped[rungs], count);
    } in count
  endif;

int: calendar_largest = 500000000; % Chuffed's largest integer

% The number of rungs, the widest gap, and a bound on the values.
function array[int] of var int: calendar_ladder(set of int: dates) :: promise_total =
  let {
    array[int] of int: first = calendar_firsts(dates);
    array[int] of int: after = calendar_afters(dates);
    int: rungs = min(j in 0..40 where pow(2, j) >= length(first))(j);
    int: gap = max([0] ++ [first[p] - after[p - 1] | p in 2..length(first)]);
  } in calendar_share([rungs, gap, card(dates) + gap * pow(2, rungs)]);

function array[int] of var int: calendar_lifts(set of int: dates) :: promise_total =
  calendar_column(calendar_lift_values(calendar_firsts(dates), fix(calendar_befores(dates)), fix(calendar_ladder(dates)[2])));
function array[int] of int: calendar_lift_values(array[int] of int: first, array[int] of int: before, int: gap) =
  [(p - 1) * gap - (first[p] - first[1] - before[p]) | p in index_set(first)];

function array[int] of var int: calendar_tops(array[int] of var int: before, int: gap, int: rung, int: size) :: promise_total =
  calendar_column(calendar_top_values(fix(before), gap, pow(2, rung), size));
function array[int] of int: calendar_top_values(array[int] of int: before, int: gap, int: ranges_in_pair, int: size) =
  let { int: n = length(before) - 1 } in
  [top | pair in 0..(n - 1) div ranges_in_pair, passed = pair * ranges_in_pair,
    top = before[min(passed + ranges_in_pair div 2, n) + 1] + passed * gap, block in 0..(min(ranges_in_pair, n - passed) - 1) div size];
<<end>>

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

% The number of the step that is nearest to x.
function var int: calendar_step(array[int] of var int: cuts, var int: x) :: promise_total =
  let { int: steps = length(cuts) - 1; int: lowest = fix(cuts[1]); int: highest = fix(cuts[steps + 1]) - 1 } in
  if steps = 1 then 1 else
    let {
      var int: near = calendar_clamp(x, lowest, highest);
      var 1..steps: step;
      var calendar_wide(lowest, highest): low;
      var calendar_wide(lowest, highest): up;
      constraint array_var_int_element(step, calendar_lows(cuts), low) :: bounds;
      constraint array_var_int_element(step, calendar_ups(cuts), up) :: bounds;
      constraint int_le(low, near);
      constraint int_le(near, up);
    } in step
  endif;

% The number of the range that a start at x lies in or has left. For an end, it is the
% range that the date before x lies in or has yet to reach.
function var int: calendar_range(set of int: dates, var int: x, bool: is_end) :: promise_total =
  calendar_step(calendar_range_cuts(dates, is_end), calendar_clamp(x, min(dates), max(dates) + 1));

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
  near + calendar_at(calendar_offsets(dates), calendar_step(calendar_befores(dates), near));

function array[int] of var int: calendar_offsets(set of int: dates) :: promise_total =
  calendar_column(calendar_differences(calendar_firsts(dates), fix(calendar_befores(dates))));
function array[int] of int: calendar_differences(array[int] of int: values, array[int] of int: less) =
  [values[p] - less[p] | p in index_set(values)];

int: calendar_largest = 500000000; % Chuffed's largest integer
int: calendar_halved = 64; % ranges up to which halving is worth two constraints each

% How many members of a set lie before x. Taking off the gaps before x would lose its
% bounds: the lowest count needs the fewest gaps, and a solver takes the most. is_end
% only says which calendar_range to share with the caller.
function var int: calendar_count(set of int: dates, var int: x, bool: is_end) :: promise_total =
  calendar_count_within(dates, fix(calendar_shape(dates)), calendar_clamp(x, min(dates), max(dates) + 1), is_end);

function var int: calendar_count_within(set of int: dates, array[int] of int: shape, var int: x, bool: is_end) :: promise_total :: no_cse =
  let { int: ranges = shape[1]; int: rungs = shape[2]; int: gap = shape[3]; int: height = shape[4] } in
  if ranges = 1 then x - min(dates)
  elseif is_fixed(x) then card(dates intersect min(dates)..fix(x) - 1)
  elseif ranges <= calendar_halved /\ ranges * max(-min(dates), max(dates) + 1) <= calendar_largest then
    calendar_count_by_halves(calendar_firsts(dates), calendar_afters(dates), x)
  elseif height <= calendar_largest then calendar_count_by_ladder(dates, rungs, gap, height, x, is_end)
  else
    let { set of int: early = dates intersect min(dates)..calendar_afters(dates)[ranges div 2] } in
    calendar_count(early, x, is_end) + calendar_count(dates diff early, x, is_end)
  endif;

% The number of ranges, that of a ladder's rungs, the widest gap, and the ladder's height.
function array[int] of var int: calendar_shape(set of int: dates) :: promise_total =
  let {
    array[int] of int: first = calendar_firsts(dates);
    array[int] of int: after = calendar_afters(dates);
    int: rungs = min(j in 0..40 where pow(2, j) >= length(first))(j);
    int: gap = max([0] ++ [first[p] - after[p - 1] | p in 2..length(first)]);
  } in calendar_share([length(first), rungs, gap, card(dates) + min(gap, calendar_largest) * pow(2, rungs)]);

% The count as the sum of x, clamped to each range. Those are the leaves of a tree in which
% node i has the children 2i and 2i + 1. So a new bound of x reaches fewer variables than on
% a ladder, and Chuffed makes a literal for each that it does.
function var int: calendar_count_by_halves(array[int] of int: first, array[int] of int: after, var int: x) :: promise_total =
  let {
    int: n = length(first);
    int: leftmost = calendar_first_leaf(1, n);
    array[1..2 * n - 1] of var calendar_wide(first[1], after[n]): node;
    var calendar_wide(0, sum(after) - sum(first)): count;
    constraint node[1] = x;
    constraint forall(i in 1..n - 1, p = (calendar_last_leaf(2 * i, n) - leftmost + n) mod n + 1)(
      int_min(node[i], after[p], node[2 * i]) /\ int_max(node[i], first[p + 1], node[2 * i + 1]));
    constraint count = sum(i in n..2 * n - 1)(node[i]) - sum(first);
  } in count;

function int: calendar_first_leaf(int: i, int: n) = if i >= n then i else calendar_first_leaf(2 * i, n) endif;
function int: calendar_last_leaf(int: i, int: n) = if i >= n then i else calendar_last_leaf(2 * i + 1, n) endif;
<<end>>

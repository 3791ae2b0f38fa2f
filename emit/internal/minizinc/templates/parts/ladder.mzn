<<define "ladder">>
% ---- Counting on a ladder ----
% x is first lifted until all gaps are equally wide, which only adds. Then each rung closes
% every other gap that is left, and so joins the ranges in pairs:
%
%     next = max(min(x, top), x - drop)
%
% Here top is the end of the first range in x's pair, and drop is the width of a gap, which
% doubles from rung to rung. Tops ascend with x, so every operation does. It takes four
% constraints for each doubling of the ranges.
function var int: calendar_count_by_ladder(set of int: dates, int: rungs, int: gap, int: height, var int: x, bool: is_end) :: promise_total :: no_cse =
  let {
    set of int: Value = calendar_wide(-height, height);
    var int: range = calendar_range(dates, x, is_end);
    var Value: lift;
    array[1..rungs] of var Value: value;
    array[1..rungs - 1] of var Value: top;
    array[1..rungs] of var Value: capped;
    array[1..rungs] of var Value: dropped;
    var calendar_wide(0, card(dates)): count;

    % From the second rung on, four ranges share a top. Shorter columns save a solver memory.
    var 4..pow(2, rungs) + 3: raised;
    var 1..(pow(2, rungs) + 3) div 4: block;
    constraint int_plus(range, 3, raised);
    constraint int_div(raised, 4, block);

    constraint array_var_int_element(range, calendar_lifts(dates, gap), lift) :: bounds;
    constraint int_lin_eq([1, 1, -1], [x, lift, value[1]], min(dates));
    constraint forall(j in 1..rungs - 1)(
      array_var_int_element(if j = 1 then range else block endif, calendar_tops(dates, gap, j), top[j]) :: bounds);
    constraint forall(j in 1..rungs)(int_plus(dropped[j], gap * pow(2, j - 1), value[j]));
    constraint forall(j in 1..rungs - 1)(int_min(value[j], top[j], capped[j]));
    constraint forall(j in 1..rungs - 1)(int_max(capped[j], dropped[j], value[j + 1]));

    % The last rung has one pair, so its top is a constant.
    constraint int_min(value[rungs], calendar_befores(dates)[pow(2, rungs - 1) + 1], capped[rungs]);
    constraint int_max(capped[rungs], dropped[rungs], count);
  } in count;

function array[int] of var int: calendar_lifts(set of int: dates, int: gap) :: promise_total =
  calendar_column(calendar_lift_values(calendar_firsts(dates), fix(calendar_befores(dates)), gap));
function array[int] of int: calendar_lift_values(array[int] of int: first, array[int] of int: before, int: gap) =
  [(p - 1) * gap - (first[p] - first[1] - before[p]) | p in index_set(first)];

function array[int] of var int: calendar_tops(set of int: dates, int: gap, int: rung) :: promise_total =
  calendar_column(calendar_top_values(fix(calendar_befores(dates)), gap, pow(2, rung), if rung = 1 then 1 else 4 endif));
function array[int] of int: calendar_top_values(array[int] of int: before, int: gap, int: in_pair, int: in_block) =
  let { int: n = length(before) - 1 } in
  [top | pair in 0..(n - 1) div in_pair, passed = pair * in_pair,
    top = before[min(passed + in_pair div 2, n) + 1] + passed * gap, block in 0..(min(in_pair, n - passed) - 1) div in_block];
<<end>>

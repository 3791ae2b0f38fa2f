<<define "variables">>
% ---- Variables ----
% MiniZinc may collect a short array that a function returned, just as it reuses it, and
% then fails with an internal error. So a function that returns an array of variables
% gets it from calendar_column or calendar_share, which name it, or else has no_cse.

% The bounds of x, cut to limits.
function int: calendar_lb(var int: x, int: limit) = if has_bounds(x) then max(lb(x), limit) else limit endif;
function int: calendar_ub(var int: x, int: limit) = if has_bounds(x) then min(ub(x), limit) else limit endif;

% A domain for a helper that other constraints confine to low..up. Chuffed makes a
% literal for every value of a variable that has up to 1001, so this one has more.
function set of int: calendar_wide(int: low, int: up) =
  if low > 0 then min(low, up - 1001)..up else low..max(up, low + 1001) endif;

% The nearest value to x in low..up.
function var int: calendar_clamp(var int: x, int: low, int: up) :: promise_total =
  if not has_bounds(x) then
    let { var int: raised; var low..up: clamped; constraint int_max(x, low, raised) /\ int_min(raised, up, clamped) } in clamped
  elseif lb(x) >= low /\ ub(x) <= up then x
  elseif ub(x) <= low then low
  elseif lb(x) >= up then up
  elseif lb(x) < low then
    let { var low..ub(x): raised; constraint int_max(x, low, raised) } in calendar_clamp(raised, low, up)
  else
    let { var lb(x)..up: lowered; constraint int_min(x, up, lowered) } in lowered
  endif;

% values[i], by bounds, for an i that is known to be in range.
function var int: calendar_pick(array[int] of var int: values, var int: i) :: promise_total =
  if is_fixed(i) then values[fix(i)] else
    let {
      var calendar_wide(lb_array(values), ub_array(values)): value;
      constraint array_var_int_element(i, values, value) :: bounds;
    } in value
  endif;

% A column is ascending constants to look up. On an array of nothing else Chuffed spends
% memory on every integer between them, so a variable follows, which is never selected.
function array[int] of var int: calendar_column(array[int] of int: values) :: promise_total :: no_cse =
  let { array[int] of var int: named = values ++ [calendar_spare(0)] } in named;

% A variable that the solver fixes at once, and MiniZinc does not.
function var int: calendar_spare(int: value) :: promise_total =
  let { var value..value + 1: spare; constraint int_max(spare, value, value) } in spare;

% MiniZinc remembers a function's result only if its body has the type of variables. So a
% table that many calls use passes through here, and is read with fix. An array that came
% from fix is copied on every access, so loops take theirs as parameters.
function array[int] of var int: calendar_share(array[int] of int: values) :: promise_total :: no_cse =
  if true then values else [calendar_spare(0)] endif;
function array[int] of var set of int: calendar_share_sets(array[int] of set of int: sets) :: promise_total :: no_cse =
  if true then sets else [{calendar_spare(0)}] endif;

% column[i], by bounds, for an i that is known to be in range.
function var int: calendar_at(array[int] of var int: column, var int: i) :: promise_total :: no_cse =
  if is_fixed(i) then column[fix(i)] else
    let {
      var calendar_wide(fix(column[1]), fix(column[length(column) - 1])): value;
      constraint array_var_int_element(i, column, value) :: bounds;
    } in value
  endif;

% The position of m among the ascending ids, counted from 1, or else 1. Constraints are
% stated on positions, since solvers pay for every integer between the ids in a table.
function var int: calendar_position(array[int] of int: ids, var int: m) :: promise_total =
  let { int: n = length(ids) } in
  if n = 1 then 1
  elseif dom(m) subset ids[1]..ids[1] + n - 1 /\ ids[n] = ids[1] + n - 1 then m - ids[1] + 1
  else
    let {
      var 1..n: k;
      constraint forall(i in 2..n)(k = i <-> m = ids[i]);
      constraint if dom(m) subset array2set(ids) then k = 1 <-> m = ids[1] else true endif;
    } in k
  endif;

% m is one of the ascending ids.
predicate calendar_among(array[int] of int: ids, var int: m) =
  if dom(m) subset array2set(ids) then true else m = calendar_at(calendar_column(ids), calendar_position(ids, m)) endif;
<<end>>

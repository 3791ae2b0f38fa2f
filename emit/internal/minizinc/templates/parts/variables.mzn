<<define "variables">>
% ---- Variables ----

% The bounds of x, cut to limits.
function int: calendar_lb(var int: x, int: limit) = if has_bounds(x) then max(lb(x), limit) else limit endif;
function int: calendar_ub(var int: x, int: limit) = if has_bounds(x) then min(ub(x), limit) else limit endif;

% A domain for a helper that other constraints confine to low..up. Chuffed makes a
% literal for every value of a variable that has up to 1001, so this one has more.
function set of int: calendar_wide(int: low, int: up) =
  if low > 0 then min(low, up - 1001)..up else low..max(up, low + 1001) endif;

% values[i], by bounds, for an i that is known to be in range.
function var int: calendar_pick(array[int] of var int: values, var int: i) :: promise_total =
  if is_fixed(i) then values[fix(i)] else
    let {
      var calendar_wide(lb_array(values), ub_array(values)): value;
      constraint array_var_int_element(i, values, value) :: bounds;
    } in value
  endif;

% The same for constants. On an array of nothing else Chuffed spends memory on every
% integer between them, so one variable is added, which i never selects.
function var int: calendar_at(array[int] of int: values, var int: i) :: promise_total =
  if is_fixed(i) then values[fix(i)] else
    let {
      var calendar_wide(min(values), max(values)): value;
      constraint array_var_int_element(i, values ++ [i], value) :: bounds;
    } in value
  endif;

% The position of m among the ids, counted from 1, and outside 1..card(ids) if it is
% none of them. Constraints are stated on positions, since solvers pay for every
% integer between the ids in a table or an element.
function var int: calendar_position(set of int: ids, var int: m) :: promise_total =
  if ids = min(ids)..max(ids) then m - min(ids) + 1 else
    let {
      array[int] of int: id = [k | k in ids];
      int: n = length(id);
      bool: surely = dom(m) subset ids;
      var 1..if surely then n else n + 1 endif: position;
      constraint forall(i in 1..n)(position = i <-> m = id[i]);
      constraint if surely then true else position <= n -> m = calendar_at(id ++ [id[n]], position) endif;
    } in position
  endif;
<<end>>

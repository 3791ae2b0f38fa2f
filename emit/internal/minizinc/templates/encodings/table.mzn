<<define "includes">>
include "table.mzn";
<<end>>

<<define "post">>
  let {
    set of int: window = calendar_rounded(calendar_window(r, r));
    array[int] of int: ids = calendar_<<.Name>>_machines(m, window);
  } in if length(ids) = 0 then false else
    calendar_among(ids, m) /\ calendar_encode([fix(calendar_<<.Name>>_dates(k, window)[1]) | k in ids],
      [fix(calendar_<<.Name>>_dates(k, window)[2]) | k in ids], calendar_position(ids, m), v - calendar_<<.Name>>_lag, r - calendar_<<.Name>>_lag)
  endif;
<<- end>>

<<define "encoding">>
% A table picks a path of the machine, and r lies on that path. The table's columns hold
% no date, since Chuffed makes a literal for every value in a column's range.
predicate calendar_encode(array[int] of set of int: virtual, array[int] of set of int: real, var int: k, var int: v, var int: r) =
  let {
    array[int] of int: paths = [length(set_to_ranges(dates)) div 2 | dates in real];
    set of int: Real = min(dates in real)(min(dates))..max(dates in real)(max(dates));
    var 1..sum(paths): path;
    var calendar_wide(min(Real), max(Real)): first;
    var calendar_wide(min(Real), max(Real)): last;
  } in
  r in Real /\ v in min(dates in virtual)(min(dates))..max(dates in virtual)(max(dates)) /\
  table([k, path], calendar_rows(2, fix(calendar_path_table(paths)))) /\
  array_var_int_element(path, calendar_path_ends(real, 1), first) :: bounds /\ first <= r /\
  array_var_int_element(path, calendar_path_ends(real, 0), last) :: bounds /\ r <= last /\
  calendar_carried(virtual, real, k, v, r);

% Rows (machine's position, path), given how many paths each machine has.
function array[int] of var int: calendar_path_table(array[int] of int: paths) :: promise_total =
  let { array[int] of int: before = [0] ++ calendar_running_sums(paths) } in
  calendar_share([if column = 1 then k else p endif | k in index_set(paths), p in before[k] + 1..before[k + 1], column in 1..2]);

% The first date of every path if odd is 1, and else the last.
function array[int] of var int: calendar_path_ends(array[int] of set of int: real, int: odd) :: promise_total =
  calendar_column([ranges[2 * p - odd] | dates in real, ranges = set_to_ranges(dates), p in 1..length(ranges) div 2]);
<<end>>

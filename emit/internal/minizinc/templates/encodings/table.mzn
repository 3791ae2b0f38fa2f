<<define "includes">>
include "table.mzn";
<<end>>

<<define "post">>
  let {
    set of int: window = calendar_rounded(calendar_window(r, r));
    array[int] of int: ids = calendar_<<.Name>>_machines(m, window);
  } in if length(ids) = 0 then false else
    calendar_among(ids, m) /\ calendar_encode(<<template "path arguments" .>>)
  endif;
<<- end>>

<<define "encoding">>
% A table lists each machine's paths by number, and the dates lie on the one that is picked.
% Its columns hold no date, since Chuffed makes a literal for every value in a column's range.
predicate calendar_encode(array[int] of set of int: virtual, array[int] of set of int: real, var int: k, var int: v, var int: r) =
  let {
    array[int] of int: paths = [fix(calendar_shape(dates)[1]) | dates in real];
    var 1..max(paths): path;
  } in
  r in min(dates in real)(min(dates))..max(dates in real)(max(dates)) /\
  v in min(dates in virtual)(min(dates))..max(dates in virtual)(max(dates)) /\
  table([k, path], calendar_rows(2, fix(calendar_path_table(paths)))) /\
  array_var_int_element(k, [calendar_range(dates, r, false) | dates in real], path) :: bounds /\
  calendar_on_path(virtual, real, k, v, r);

% Rows (machine's position, path), given how many paths each machine has.
function array[int] of var int: calendar_path_table(array[int] of int: paths) :: promise_total =
  calendar_share([if column = 1 then k else p endif | k in index_set(paths), p in 1..paths[k], column in 1..2]);
<<end>>

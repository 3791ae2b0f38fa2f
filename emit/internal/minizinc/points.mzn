<<define "includes">>
include "table.mzn";
<<end>>
<<define "encoding">>
% Chuffed 0.14 admits wrong tuples of a table with negative numbers, hence the lift.
predicate calendar_encode(array[int, int] of int: paths, var int: m, var int: v, var int: r) =
  let {
    int: lift = max(0, -min(paths));
    array[int] of int: cells = [cell | p in index_set_1of2(paths), k = paths[p, 1] + lift, offset = paths[p, 4],
      date in paths[p, 2] + lift..paths[p, 3] + lift, cell in [k, date, date + offset]];
  } in table([m + lift, v + lift, r + lift], array2d(1..length(cells) div 3, 1..3, cells));
<<end>>

<<define "includes">>
include "table.mzn";
<<end>>
<<define "encoding">>
<<- template "listed">>
% Chuffed 0.14 admits wrong tuples of a table with negative numbers, hence the lift.
predicate calendar_encode(array[int] of int: machine, array[int] of int: low, array[int] of int: up, array[int] of int: offset,
    var int: k, var int: v, var int: r) =
  let {
    int: lift = max(0, -min(p in index_set(low))(min(low[p], low[p] + offset[p])));
    array[int] of int: cells = [cell | p in index_set(machine), position = machine[p], shift = offset[p],
      date in low[p] + lift..up[p] + lift, cell in [position, date, date + shift]];
  } in table([k, v + lift, r + lift], calendar_rows(3, cells));
<<end>>

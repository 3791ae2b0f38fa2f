<<define "includes">>
include "table.mzn";
<<end>>
<<define "encoding">>
% A table picks a path of the machine. Its columns hold no date, since Chuffed makes
% a literal for every value in a column's range; the dates follow the path by bounds.
predicate calendar_encode(array[int] of int: machine, array[int] of int: low, array[int] of int: up, array[int] of int: offset,
    var int: k, var int: v, var int: r) =
  let {
    set of int: Path = index_set(machine);
    var Path: path;
  } in
  table([k, path], calendar_rows(2, [cell | p in Path, cell in [machine[p], p]])) /\
  calendar_at(low, path) <= v /\ v <= calendar_at(up, path) /\
  calendar_at([low[p] + offset[p] | p in Path], path) <= r /\ r <= calendar_at([up[p] + offset[p] | p in Path], path) /\
  r = v + calendar_at(offset, path) /\
  v = calendar_pick(calendar_virtual(machine, low, up, offset, r), k);
<<end>>

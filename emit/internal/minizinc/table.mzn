<<define "includes">>
include "table.mzn";
<<end>>
<<define "encoding">>
% Chuffed 0.14 admits wrong tuples of a table with negative numbers, hence the lift.
predicate calendar_encode(array[int, int] of int: paths, var int: m, var int: v, var int: r) =
  let {
    int: lift = max(0, -min(paths));
    array[int, 1..4] of int: rows = if lift = 0 then paths else calendar_rows([cell + lift | cell in paths]) endif;
    array[2..4] of set of int: values = array1d(2..4, [array2set(rows[.., column]) | column in 2..4]);
    var min(values[2])..max(values[2]): low;
    var min(values[3])..max(values[3]): up;
    var min(values[4])..max(values[4]): offset;
  } in table([m + lift, low, up, offset], rows) /\ low <= v + lift /\ v + lift <= up /\ r = v + offset - lift;
<<end>>

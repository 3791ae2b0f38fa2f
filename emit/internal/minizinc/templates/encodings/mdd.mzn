<<define "includes">>
include "table.mzn";
<<end>>
<<define "encoding">>
<<- template "listed">>
% The diagram has a node per machine and a node per real date. A variable holds the
% node reached on each level, and a table per level lists the edges into the next.
% MiniZinc's own mdd compares every pair of edges, which takes quadratic time.
% Dates count from their lowest, as Chuffed 0.14 misreads negative numbers in a table.
predicate calendar_encode(array[int] of int: machine, array[int] of int: low, array[int] of int: up, array[int] of int: offset,
    var int: k, var int: v, var int: r) =
  let {
    set of int: Path = index_set(machine);
    set of int: dates = array_union(p in Path)(low[p] + offset[p]..up[p] + offset[p]);
    array[int] of int: date_of = [date - min(dates) | date in dates];
    int: lowest = min(low);
    var index_set(date_of): node;
    array[int] of int: edges = [cell | p in Path, position = machine[p],
      to_node = card(dates intersect min(dates)..low[p] + offset[p]) - (low[p] - lowest),
      date in low[p] - lowest..up[p] - lowest, cell in [position, date, date + to_node]];
  } in
  table([k, v - lowest, node], calendar_rows(3, edges)) /\
  table([node, r - min(dates)], calendar_rows(2, [cell | n in index_set(date_of), cell in [n, date_of[n]]]));
<<end>>

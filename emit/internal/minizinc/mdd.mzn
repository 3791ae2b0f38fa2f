<<define "includes">>
include "mdd.mzn";
<<end>>
<<define "encoding">>
% Node 1 is the root. Then come a node per machine, and a node per real date.
predicate calendar_encode(array[int, int] of int: paths, var int: m, var int: v, var int: r) =
  let {
    set of int: Path = index_set_1of2(paths);
    array[int] of int: machines = [k | k in calendar_column(paths, 1)];
    array[int] of int: dates = [d | d in array_union(p in Path)(paths[p, 2] + paths[p, 4]..paths[p, 3] + paths[p, 4])];
    array[Path] of int: machine_node = [1 + count(k in machines)(k <= paths[p, 1]) | p in Path];
    array[Path] of int: first_date_node = [
      1 + length(machines) + card(array2set(dates) intersect dates[1]..paths[p, 2] + paths[p, 4]) | p in Path];
    array[int] of int: level = [1] ++ [2 | k in machines] ++ [3 | d in dates];
    array[int] of int: source = [1 | k in machines]
      ++ [machine_node[p] | p in Path, d in paths[p, 2]..paths[p, 3]]
      ++ [1 + length(machines) + i | i in index_set(dates)];
    array[int] of set of int: label = [{k} | k in machines]
      ++ [{d} | p in Path, d in paths[p, 2]..paths[p, 3]]
      ++ [{d} | d in dates];
    array[int] of int: target = [1 + i | i in index_set(machines)]
      ++ [first_date_node[p] + d - paths[p, 2] | p in Path, d in paths[p, 2]..paths[p, 3]]
      ++ [0 | d in dates];
  } in mdd([m, v, r], length(level), level, length(source), source, label, target);
<<end>>

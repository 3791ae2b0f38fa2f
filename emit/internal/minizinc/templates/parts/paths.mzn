<<define "paths">>
% ---- Paths ----
% A path is a row (machine, low, up, offset): on that machine, each v in low..up
% goes with r = v + offset. One machine's paths are adjacent and ascend in v and r.
<<range .Relations>>
predicate calendar_<<.Name>>_on(var int: m, var int: v, var int: r) =
  calendar_post(calendar_paths(calendar_<<.Name>>_classes, calendar_<<.Name>>_segments, m, v, r), m, v, r);
predicate calendar_<<.Name>>_on_reif(var int: m, var int: v, var int: r, var bool: holds) =
  holds <-> calendar_on_path(calendar_paths(calendar_<<.Name>>_classes, calendar_<<.Name>>_segments, m, v, r), m, v, r);
test calendar_<<.Name>>_on(int: m, int: v, int: r) =
  calendar_admits(calendar_<<.Name>>_classes, calendar_<<.Name>>_segments, m, v, r);
<<end>>
test calendar_admits(array[int, int] of int: classes, array[int, int] of int: segments, int: m, int: v, int: r) =
  exists(c in index_set_1of2(classes) where m in classes[c, 1]..classes[c, 2], s in classes[c, 3]..classes[c, 4])(
    v in segments[s, 1]..segments[s, 2] /\ r = v + segments[s, 3]);

% The paths of a DAG, cut to the domains of the arguments.
function array[int, 1..4] of int: calendar_paths(
    array[int, int] of int: classes, array[int, int] of int: segments, var int: m, var int: v, var int: r) =
  let {
    int: earliest = calendar_lb(r, <<.Horizon.Low>>);
    int: latest = calendar_ub(r, <<.Horizon.Up>>);
    int: lowest = calendar_lb(v, earliest - max([0] ++ segments[.., 3]));
    int: highest = calendar_ub(v, latest - min([0] ++ segments[.., 3]));
  } in calendar_rows(4, [cell |
    c in index_set_1of2(classes), k in dom(m) intersect classes[c, 1]..classes[c, 2],
    s in classes[c, 3]..classes[c, 4], offset = segments[s, 3],
    low = max(max(segments[s, 1], earliest - offset), lowest),
    up = min(min(segments[s, 2], latest - offset), highest) where low <= up,
    cell in [k, low, up, offset]]);

% The first row of each machine, and the row after the last, given the column of machines.
function array[int] of int: calendar_firsts(array[int] of int: machine) =
  [1] ++ [p | p in 2..length(machine) where machine[p - 1] != machine[p]] ++ [length(machine) + 1];

% The reified form of every encoding. It has no free variable, so it can be negated.
predicate calendar_on_path(array[int, int] of int: paths, var int: m, var int: v, var int: r) =
  exists(p in index_set_1of2(paths))(
    m = paths[p, 1] /\ v >= paths[p, 2] /\ v <= paths[p, 3] /\ r - v = paths[p, 4]);

% Gives the arguments their tightest bounds, and the encoding the paths' columns with
% positions for machines.
predicate calendar_post(array[int, int] of int: paths, var int: m, var int: v, var int: r) =
  if length(paths) = 0 then false else
    let {
      set of int: ids = array2set(paths[.., 1]);
      array[int] of int: firsts = calendar_firsts(paths[.., 1]);
      array[int] of int: machine = [k | k in 1..card(ids), p in firsts[k]..firsts[k + 1] - 1];
      array[int] of int: low = paths[.., 2];
      array[int] of int: up = paths[.., 3];
      array[int] of int: offset = paths[.., 4];
    } in
    m in min(ids)..max(ids) /\ v in min(low)..max(up) /\
    r in min(k in 1..card(ids))(low[firsts[k]] + offset[firsts[k]])..max(k in 1..card(ids))(up[firsts[k + 1] - 1] + offset[firsts[k + 1] - 1]) /\
    let { var 1..card(ids): k = calendar_position(ids, m) } in calendar_encode(machine, low, up, offset, k, v, r)
  endif;
<<end>>

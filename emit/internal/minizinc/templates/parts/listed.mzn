The encodings that state every path by itself share these. Each defines calendar_encode.

<<define "post">>
  let { set of int: window = calendar_lb(r, min(calendar_horizon))..calendar_ub(r, max(calendar_horizon)) } in
  calendar_post(calendar_rows(4, [cell |
    k in calendar_<<.Name>>_segments_ids(dom(m)), row in calendar_<<.Name>>_segments_rows(k, window),
    offset = calendar_<<.Name>>_segments[row, 3],
    low = calendar_lb(v, max(calendar_<<.Name>>_segments[row, 1], min(window) - offset)),
    up = calendar_ub(v, min(calendar_<<.Name>>_segments[row, 2], max(window) - offset)) where low <= up,
    cell in [k, low, up, offset]]), m, v, r);
<<- end>>

<<define "listed">>
% The paths are rows (machine, low, up, offset), cut to the domains. This gives the arguments
% their tightest bounds, and the encoding the paths' columns with positions for machines.
predicate calendar_post(array[int, int] of int: paths, var int: m, var int: v, var int: r) =
  if length(paths) = 0 then false else
    let {
      array[int] of int: ids = [id | id in array2set(paths[.., 1])];
      array[int] of int: firsts = calendar_first_paths(paths[.., 1]);
      array[int] of int: machine = [k | k in index_set(ids), p in firsts[k]..firsts[k + 1] - 1];
      array[int] of int: low = paths[.., 2];
      array[int] of int: up = paths[.., 3];
      array[int] of int: offset = paths[.., 4];
    } in
    calendar_among(ids, m) /\ v in min(low)..max(up) /\
    r in min(k in index_set(ids))(low[firsts[k]] + offset[firsts[k]])..max(k in index_set(ids))(up[firsts[k + 1] - 1] + offset[firsts[k + 1] - 1]) /\
    calendar_encode(machine, low, up, offset, calendar_position(ids, m), v, r)
  endif;

% The first row of each machine, and the row after the last, given the column of machines.
function array[int] of int: calendar_first_paths(array[int] of int: machine) =
  [1] ++ [p | p in 2..length(machine) where machine[p - 1] != machine[p]] ++ [length(machine) + 1];
<<end>>

<<define "includes">><<end>>
<<define "encoding">>
<<- template "listed">>
% The catalog's second reformulation. Ranges are written as two bounds, since
% learning solvers spend a literal per value on "in".
predicate calendar_encode(array[int] of int: machine, array[int] of int: low, array[int] of int: up, array[int] of int: offset,
    var int: k, var int: v, var int: r) =
  let { set of int: firsts = array2set(calendar_first_paths(machine)) } in
  forall(p in index_set(machine))(
    let { int: first = low[p] + offset[p]; int: last = up[p] + offset[p] } in
    ((k = machine[p] /\ r >= first /\ r <= last) <-> (k = machine[p] /\ r = v + offset[p])) /\
    if p in firsts then k != machine[p] \/ r >= first
    else k != machine[p] \/ r <= up[p - 1] + offset[p - 1] \/ r >= first endif /\
    if p + 1 in firsts then k != machine[p] \/ r <= last else true endif);
<<end>>

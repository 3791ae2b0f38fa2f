<<define "includes">><<end>>
<<define "encoding">>
% The catalog's second reformulation. Ranges are written as two bounds, since
% learning solvers spend a literal per value on "in".
predicate calendar_encode(array[int, int] of int: paths, var int: m, var int: v, var int: r) =
  let { set of int: firsts = calendar_firsts(paths) } in
  forall(p in index_set_1of2(paths))(
    let { int: k = paths[p, 1]; int: low = paths[p, 2] + paths[p, 4]; int: up = paths[p, 3] + paths[p, 4] } in
    ((m = k /\ r >= low /\ r <= up) <-> (m = k /\ r = v + paths[p, 4])) /\
    if p in firsts then m != k \/ r >= low
    else m != k \/ r <= paths[p - 1, 3] + paths[p - 1, 4] \/ r >= low endif /\
    if p + 1 in firsts then m != k \/ r <= up else true endif);
<<end>>

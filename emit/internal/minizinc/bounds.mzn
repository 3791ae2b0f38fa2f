<<define "includes">><<end>>
<<define "encoding">>
% Between two paths of a machine, v, r and the offset all lie on the same side.
predicate calendar_encode(array[int, int] of int: paths, var int: m, var int: v, var int: r) =
  let {
    set of int: firsts = calendar_firsts(paths);
    var min(calendar_column(paths, 4))..max(calendar_column(paths, 4)): offset;
  } in
  r = v + offset /\
  forall(p in index_set_1of2(paths))(
    let {
      int: k = paths[p, 1];
      var bool: reached = m = k /\ v >= paths[p, 2];
    } in
    (reached -> r >= paths[p, 2] + paths[p, 4]) /\ (reached -> offset >= paths[p, 4]) /\
    if p in firsts then m != k \/ reached
    else
      (m != k \/ reached \/ v <= paths[p - 1, 3]) /\
      (m != k \/ reached \/ r <= paths[p - 1, 3] + paths[p - 1, 4]) /\
      (m != k \/ reached \/ offset <= paths[p - 1, 4])
    endif /\
    if p + 1 in firsts then m != k \/ (v <= paths[p, 3] /\ offset <= paths[p, 4]) else true endif);
<<end>>

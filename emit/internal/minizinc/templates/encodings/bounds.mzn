<<define "includes">><<end>>
<<define "encoding">>
<<- template "listed">>
% Between two paths of a machine, v, r and the offset all lie on the same side.
predicate calendar_encode(array[int] of int: machine, array[int] of int: low, array[int] of int: up, array[int] of int: offset,
    var int: k, var int: v, var int: r) =
  let {
    set of int: firsts = array2set(calendar_first_paths(machine));
    var min(offset)..max(offset): shift;
  } in
  r = v + shift /\
  forall(p in index_set(machine))(
    let { var bool: reached = k = machine[p] /\ v >= low[p] } in
    (reached -> r >= low[p] + offset[p]) /\ (reached -> shift >= offset[p]) /\
    if p in firsts then k != machine[p] \/ reached
    else
      (k != machine[p] \/ reached \/ v <= up[p - 1]) /\
      (k != machine[p] \/ reached \/ r <= up[p - 1] + offset[p - 1]) /\
      (k != machine[p] \/ reached \/ shift <= offset[p - 1])
    endif /\
    if p + 1 in firsts then k != machine[p] \/ (v <= up[p] /\ shift <= offset[p]) else true endif);
<<end>>

<<define "pieces">>
% ---- Crew tasks by piece ----
% Time is cut wherever a candidate's stretch begins or ends, so each machine is free
% or off for a whole piece. The task cannot start or end in a piece that is closed
% for a machine in use, so it pauses for all of that piece or none. This form has no
% free variable, and grows with the pieces, never with the combinations of machines.
predicate calendar_by_pieces(array[int] of int: ids, array[int] of var bool: uses, var int: work, var int: rs, var int: re, bool: resumable) =
  let {
    set of int: window = calendar_window(rs, re);
    set of int: Candidate = {i | i in index_set(ids) where not is_fixed(uses[i]) \/ fix(uses[i])};
    array[int] of set of int: free = [if i in Candidate then calendar_joint([ids[i]], window) else {} endif | i in index_set(ids)];
  } in if card(window) < 2 then false else
    let {
      array[int] of int: cuts = [date | date in array_union([calendar_cuts(dates) | dates in [window] ++ free])];
      set of int: Piece = 1..length(cuts) - 1;
      array[Piece] of var bool: closed = [exists(i in Candidate where not (cuts[p] in free[i]))(uses[i]) | p in Piece];
      var bool: idle = work <= 0;
    } in
    exists(uses) /\ work >= 0 /\ rs > min(window) /\ re <= max(window) /\
    if idle then re = rs /\ (calendar_open(cuts, closed, rs) \/ calendar_open(cuts, closed, rs - 1)) else
      calendar_open(cuts, closed, rs) /\ calendar_open(cuts, closed, re - 1) /\
      re = rs + work + sum(p in Piece)((cuts[p + 1] - cuts[p]) * (closed[p] /\ rs <= cuts[p] - 1 /\ re - 1 >= cuts[p + 1])) /\
      if resumable then forall(i in Candidate)(uses[i] -> calendar_in_one_chain(calendar_reach(ids[i], window), rs, re))
      else re = rs + work endif
    endif
  endif;

% The first date of each range of a set, and the date after its last.
function set of int: calendar_cuts(set of int: dates) =
  let { array[int] of int: ranges = set_to_ranges(dates) } in
  {ranges[i] + bool2int(i mod 2 = 0) | i in index_set(ranges)};

% The date lies in no closed piece.
predicate calendar_open(array[int] of int: cuts, array[int] of var bool: closed, var int: date) =
  forall(p in index_set(closed))(closed[p] -> date <= cuts[p] - 1 \/ date >= cuts[p + 1]);

% The task stays on one side of each gap between these rows that it cannot pause over.
predicate calendar_in_one_chain(set of int: rows, var int: rs, var int: re) =
  forall(f in rows where f - 1 in rows /\ calendar_free[max(1, f - 1), 4] != calendar_free[f, 4])(
    rs >= calendar_free[f, 1] \/ re - 1 <= calendar_free[f - 1, 2]);
<<end>>

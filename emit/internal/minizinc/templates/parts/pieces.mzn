<<define "pieces">>
% ---- Crew tasks by piece ----
% Time is cut wherever a candidate's stretch or rate begins or ends, so each machine keeps
% one state for a whole piece. The task cannot start or end in a piece that is closed
% for a machine in use, so it pauses for all of that piece or none. This form has no
% free variable, and grows with the pieces, never with the combinations of machines.
predicate calendar_by_pieces(array[int] of int: ids, array[int] of var bool: uses, var int: work, var int: rs, var int: re, int: max_pause, int: min_run) =
  let {
    set of int: window = calendar_window(rs, re);
    set of int: Candidate = {i | i in index_set(ids) where not is_fixed(uses[i]) \/ fix(uses[i])};
    array[int] of set of int: free = [if i in Candidate then calendar_joint({ids[i]}, window) else {} endif | i in index_set(ids)];
<<- if .HasRates>>
    array[int] of set of int: rated = [calendar_rates[row, 1]..calendar_rates[row, 2] intersect window |
      i in Candidate, row in calendar_rates_rows(ids[i], window)];
<<- end>>
  } in if card(window) < 2 then false else
    let {
      array[int] of int: cuts = [date | date in calendar_union([calendar_cuts(dates) | dates in [window] ++ free<<if .HasRates>> ++ rated<<end>>])];
      set of int: Piece = 1..length(cuts) - 1;
      array[Piece] of var bool: closed = [exists(i in Candidate where not (cuts[p] in free[i]))(uses[i]) | p in Piece];
      array[Piece] of var bool: paused = [closed[p] /\ rs <= cuts[p] - 1 /\ re - 1 >= cuts[p + 1] | p in Piece];
      var int: pauses = if max_pause = 0 then 0 else sum(p in Piece)((cuts[p + 1] - cuts[p]) * paused[p]) endif;
      var bool: idle = work <= 0;
    } in
    exists(uses) /\ work >= 0 /\ rs > min(window) /\ re <= max(window) /\
    if idle then re = rs /\ (calendar_open(cuts, closed, rs) \/ calendar_open(cuts, closed, rs - 1)) else
      calendar_open(cuts, closed, rs) /\ calendar_open(cuts, closed, re - 1) /\
<<- if .HasRates>>
      if length(rated) > 0 then calendar_rated_pieces([ids[i] | i in Candidate], [uses[i] | i in Candidate], cuts, closed, work, rs, re)
      else re = rs + work + pauses endif /\
<<- else>>
      re = rs + work + pauses /\
<<- end>>
      forall(i in Candidate)(uses[i] -> calendar_avoids(calendar_walls({ids[i]}, window), rs, re)) /\
      calendar_short_pauses(cuts, paused, max_pause) /\ calendar_long_runs(cuts, closed, paused, rs, re, min_run)
    endif
  endif;

% The first date of each range of a set, and the date after its last.
function set of int: calendar_cuts(set of int: dates) = array2set(calendar_firsts(dates) ++ calendar_afters(dates));

% The date lies in no closed piece.
predicate calendar_open(array[int] of int: cuts, array[int] of var bool: closed, var int: date) =
  forall(p in index_set(closed))(closed[p] -> date <= cuts[p] - 1 \/ date >= cuts[p + 1]);

% The task stays on one side of each wall.
predicate calendar_avoids(set of int: walls, var int: rs, var int: re) =
  let { array[int] of int: first = calendar_firsts(walls); array[int] of int: after = calendar_afters(walls) } in
  forall(w in index_set(first))(rs >= after[w] \/ re - 1 <= first[w] - 1);

% For each piece, the one that holds the date so far after its first, or else the last.
function array[int] of int: calendar_pieces_ahead(array[int] of int: cuts, int: distance) =
  let { set of int: firsts = array2set(cuts) diff {max(cuts)}; int: near = min(distance, max(cuts) - cuts[1]) } in
  [card(firsts intersect cuts[1]..first + near) | first in firsts];

% From no piece on does the task pause for more than max_pause dates.
predicate calendar_short_pauses(array[int] of int: cuts, array[int] of var bool: paused, int: max_pause) =
  if max_pause < 0 then true else
    let { array[int] of int: ahead = calendar_pieces_ahead(cuts, max_pause) } in
    forall(p in index_set(paused) where cuts[ahead[p] + 1] - cuts[p] > max_pause)(not forall(q in p..ahead[p])(paused[q]))
  endif;

% Each pause lies min_run from both ends of the task, and from the next closed piece.
predicate calendar_long_runs(array[int] of int: cuts, array[int] of var bool: closed, array[int] of var bool: paused, var int: rs, var int: re, int: min_run) =
  if min_run <= 1 then true else
    let { array[int] of int: ahead = calendar_pieces_ahead(cuts, min_run - 1); int: least = min(min_run, max(cuts) - cuts[1]) } in
    forall(p in index_set(paused))(paused[p] -> rs <= cuts[p] - least /\ re >= cuts[p + 1] + least) /\
    forall(p in 2..length(paused), q in p + 1..ahead[p])(not paused[p - 1] \/ closed[p] \/ not closed[q])
  endif;
<<- if .HasRates>>

% The progress from rs reaches the work at re, and not a date before.
predicate calendar_rated_pieces(array[int] of int: ids, array[int] of var bool: uses, array[int] of int: cuts,
    array[int] of var bool: closed, var int: work, var int: rs, var int: re) =
  let {
    set of int: Piece = index_set(closed);
    array[int] of int: percents = calendar_percents(array2set(ids), cuts[1]..max(cuts) - 1);
    int: divisor = calendar_divisor(percents);
    array[int, int] of set of int: reaches = array2d(index_set(ids), index_set(percents),
      [calendar_at_least(k, cuts[1]..max(cuts) - 1, percent) | k in ids, percent in percents]);
    array[int] of int: rise = [(percents[j] - ([0] ++ percents)[j]) div divisor | j in index_set(percents)];
    array[Piece] of var int: rate = [sum(j in index_set(percents))(rise[j] *
      (not closed[p] /\ forall(i in index_set(ids) where not (cuts[p] in reaches[i, j]))(not uses[i]))) | p in Piece];
    int: capacity = sum(p in Piece)((cuts[p + 1] - cuts[p]) * ub(rate[p])) * divisor div 100;
    var int: need = 100 div divisor * calendar_clamp(work, 0, capacity + 1);
  } in
  calendar_made(cuts, rate, rs, re - 1) < need /\ need <= calendar_made(cuts, rate, rs, re);

% The progress on from..until - 1.
function var int: calendar_made(array[int] of int: cuts, array[int] of var int: rate, var int: from, var int: until) :: promise_total =
  sum(p in index_set(rate))(rate[p] * max(0, calendar_clamp(until, cuts[p], cuts[p + 1]) - calendar_clamp(from, cuts[p], cuts[p + 1])));
<<- end>>
<<end>>

<<define "modes">>
% ---- Choosing how to state a task ----
% A mode is a row (machine, work). Modes ascend by machine.

function array[int, 1..2] of int: calendar_modes(set of int: domain, array[int] of opt int: work) =
  let {
    set of int: ids = calendar_known(domain);
    set of int: missing = ids diff index_set(work);
  } in assert(card(missing) = 0,
    "calendar_task: work has no entry for the machines \(missing); index it by machine id, or narrow the domain of m",
    calendar_rows(2, [cell | k in ids, w = work[k] default -1 where w >= 0, cell in [k, w]]));

function array[int, 1..2] of int: calendar_modes(set of int: domain, array[int] of int: machines, array[int] of opt int: work) =
  let {
    set of int: ids = calendar_known(domain intersect array2set(machines));
    array[int] of int: listed = [w default -1 | w in work];
    set of int: Entry = if calendar_listed("calendar_task", machines, length(work)) then index_set(listed) else {} endif;
  } in calendar_rows(2, [cell | k in ids, i in Entry where machines[i] = k /\ listed[i] >= 0, cell in [k, listed[i]]]);

test calendar_listed(string: name, array[int] of int: machines, int: entries) =
  assert(length(machines) = entries, "\(name): there are \(length(machines)) machines but \(entries) entries; give one for each machine",
  assert(card(array2set(machines)) = entries, "\(name): the machines \(machines) are not distinct; list each once"));

function array[int, 1..2] of int: calendar_everywhere(var int: m, int: work) =
  calendar_rows(2, [cell | k in calendar_known(dom(m)) where work >= 0, cell in [k, work]]);

% The modes whose machine has a free date in the window.
function array[int, 1..2] of int: calendar_reached(array[int, int] of int: modes, set of int: window) =
  calendar_rows(2, [modes[i, column] | i in index_set_1of2(modes) where card(calendar_reach(modes[i, 1], window)) > 0, column in 1..2]);

% Spans are the faster form, but each costs constraints of its own.
int: calendar_spanned_on_one = 48; % stretches of a machine
int: calendar_spanned_on_all = 240;

predicate calendar_by_mode(array[int, int] of int: modes, var int: m, var int: rs, var int: re, bool: resumable) =
  calendar_by_mode_imp(modes, m, rs, re, resumable, true);
predicate calendar_by_mode_imp(array[int, int] of int: modes, var int: m, var int: rs, var int: re, bool: resumable, var bool: holds) =
  let {
    set of int: window = calendar_window(rs, re);
    array[int, 1..2] of int: reached = calendar_reached(modes, window);
  } in if length(reached) = 0 then not holds else
    let {
      array[int] of int: ids = reached[.., 1];
      array[int] of int: work = reached[.., 2];
      array[int] of int: stretches = [card(calendar_reach(id, window)) | id in ids];
      var int: k = calendar_position(array2set(ids), m);
    } in if max(stretches) <= calendar_spanned_on_one /\ sum(stretches) <= calendar_spanned_on_all then
      calendar_on_span_if(holds, calendar_spans(ids, work, rs, re, resumable), k, rs, re)
    else
      calendar_runs_if(holds, calendar_stretches(ids, window), k, work, rs, re, resumable)
    endif
  endif;
predicate calendar_by_mode_reif(array[int, int] of int: modes, var int: m, var int: rs, var int: re, bool: resumable, var bool: holds) =
  let {
    set of int: window = calendar_window(rs, re);
    array[int, 1..2] of int: reached = calendar_reached(modes, window);
  } in if length(reached) = 0 then not holds else
    let {
      array[int] of int: ids = reached[.., 1];
      var int: k = calendar_position(array2set(ids), m);
      var int: work = calendar_at(reached[.., 2], calendar_among(length(ids), k));
    } in holds <-> calendar_runs_located(calendar_stretches(ids, window), k, work, rs, re, resumable)
  endif;
test calendar_by_mode(array[int, int] of int: modes, int: m, int: rs, int: re, bool: resumable) =
  exists(i in index_set_1of2(modes) where modes[i, 1] = m)(calendar_is_task([m], modes[i, 2], rs, re, resumable));

% The nearest of the positions 1..n.
function var int: calendar_among(int: n, var int: k) :: promise_total = min(max(k, 1), n);

predicate calendar_by_work(var int: m, var int: work, var int: rs, var int: re, bool: resumable) =
  calendar_by_work_imp(m, work, rs, re, resumable, true);
predicate calendar_by_work_imp(var int: m, var int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  if is_fixed(work) then calendar_by_mode_imp(calendar_everywhere(m, fix(work)), m, rs, re, resumable, holds) else
    let { set of int: window = calendar_window(rs, re); array[int] of int: ids = calendar_able(m, window) } in
    if length(ids) = 0 then not holds else
      calendar_runs_if(holds, calendar_stretches(ids, window), calendar_position(array2set(ids), m), [work | id in ids], rs, re, resumable)
    endif
  endif;
predicate calendar_by_work_reif(var int: m, var int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  let { set of int: window = calendar_window(rs, re); array[int] of int: ids = calendar_able(m, window) } in
  if length(ids) = 0 then not holds else
    holds <-> calendar_runs_located(calendar_stretches(ids, window), calendar_position(array2set(ids), m), work, rs, re, resumable)
  endif;
test calendar_by_work(int: m, int: work, int: rs, int: re, bool: resumable) = calendar_is_task([m], work, rs, re, resumable);

% The machines that m can take and that have a free date in the window.
function array[int] of int: calendar_able(var int: m, set of int: window) =
  [k | k in calendar_known(dom(m)) where card(calendar_reach(k, window)) > 0];

% A crew that is fixed is one machine with the joint calendar.
predicate calendar_by_crew(array[int] of int: ids, array[int] of var bool: uses, var int: work, var int: rs, var int: re, bool: resumable) =
  calendar_by_crew_imp(ids, uses, work, rs, re, resumable, true);
predicate calendar_by_crew_imp(array[int] of int: ids, array[int] of var bool: uses, var int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  if is_fixed(uses) then
    let { array[int, 1..5] of int: free = calendar_joint_stretches(calendar_members(ids, fix(uses)), calendar_window(rs, re)) } in
    if length(free) = 0 then not holds else calendar_runs_if(holds, free, 1, [work], rs, re, resumable) endif
  else holds -> calendar_by_pieces(ids, uses, work, rs, re, resumable) endif;
predicate calendar_by_crew_reif(array[int] of int: ids, array[int] of var bool: uses, var int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  holds <-> calendar_by_pieces(ids, uses, work, rs, re, resumable);
test calendar_by_crew(array[int] of int: ids, array[int] of bool: uses, int: work, int: rs, int: re, bool: resumable) =
  calendar_is_task(calendar_members(ids, uses), work, rs, re, resumable);

function array[int] of int: calendar_members(array[int] of int: ids, array[int] of bool: uses) = [ids[i] | i in index_set(ids) where uses[i]];
<<end>>

<<define "modes">>
% ---- Choosing how to state a task ----
% A mode is a row (machine, work). Modes ascend by machine.

function array[int, 1..2] of int: calendar_modes(set of int: domain, array[int] of opt int: work) =
  let {
    set of int: ids = calendar_free_ids(domain);
    set of int: missing = ids diff index_set(work);
  } in assert(card(missing) = 0,
    "calendar_task: work has no entry for the machines \(missing); index it by machine id, or narrow the domain of m",
    calendar_rows(2, [cell | k in ids, w = work[k] default -1 where w >= 0, cell in [k, w]]));

function array[int, 1..2] of int: calendar_modes(set of int: domain, array[int] of int: machines, array[int] of opt int: work) =
  let {
    set of int: ids = calendar_free_ids(domain intersect array2set(machines));
    array[int] of int: listed = [w default -1 | w in work];
    set of int: Entry = if calendar_listed("calendar_task", machines, length(work)) then index_set(listed) else {} endif;
  } in calendar_rows(2, [cell | k in ids, i in Entry where machines[i] = k /\ listed[i] >= 0, cell in [k, listed[i]]]);

test calendar_listed(string: name, array[int] of int: machines, int: entries) =
  assert(length(machines) = entries, "\(name): there are \(length(machines)) machines but \(entries) entries; give one for each machine",
  assert(card(array2set(machines)) = entries, "\(name): the machines \(machines) are not distinct; list each once"));

function array[int, 1..2] of int: calendar_everywhere(set of int: domain, int: work) =
  calendar_rows(2, [cell | k in calendar_free_ids(domain) where work >= 0, cell in [k, work]]);

% How many stretches each mode's machine has in a window.
function array[int] of int: calendar_stretches(array[int, int] of int: modes, set of int: window) =
  [card(calendar_free_rows(modes[i, 1], window)) | i in index_set_1of2(modes)];

% A column of the modes that have any.
function array[int] of int: calendar_reached(array[int, int] of int: modes, array[int] of int: stretches, int: column) =
  [modes[i, column] | i in index_set(stretches) where stretches[i] > 0];

% The rule on pauses that a last argument resumable stands for.
function int: calendar_max_pause(bool: resumable) = if resumable then -1 else 0 endif;

% Spans are the faster form, but each costs constraints of its own.
int: calendar_spanned_on_one = 48; % stretches of a machine
int: calendar_spanned_on_all = 240;

predicate calendar_by_mode(array[int, int] of int: modes, var int: m, var int: rs, var int: re, int: max_pause, int: min_run) =
  calendar_by_mode_imp(modes, m, rs, re, max_pause, min_run, true);
predicate calendar_by_mode_imp(array[int, int] of int: modes, var int: m, var int: rs, var int: re, int: max_pause, int: min_run, var bool: holds) =
  let {
    set of int: window = calendar_window(rs, re);
    array[int] of int: stretches = calendar_stretches(modes, window);
    array[int] of int: ids = calendar_reached(modes, stretches, 1);
    array[int] of int: work = calendar_reached(modes, stretches, 2);
  } in if length(ids) = 0 then not holds
  elseif max(stretches) <= calendar_spanned_on_one /\ sum(stretches) <= calendar_spanned_on_all /\ max_pause <= 0 /\ min_run <= 1
<<- if .HasRates>> /\
    forall(k in ids)(card(calendar_rates_rows(k, window)) = 0)<<end>> then
    (holds -> calendar_among(ids, m)) /\
    calendar_on_span_if(holds, calendar_spans(ids, work, rs, re, max_pause < 0), calendar_position(ids, m), rs, re)
  elseif is_fixed(holds) then if fix(holds) then calendar_on_one(ids, work, m, rs, re, max_pause, min_run) else true endif
  else holds -> calendar_on_one(ids, work, m, rs, re, max_pause, min_run) endif;
predicate calendar_by_mode_reif(array[int, int] of int: modes, var int: m, var int: rs, var int: re, int: max_pause, int: min_run, var bool: holds) =
  let {
    array[int] of int: stretches = calendar_stretches(modes, calendar_window(rs, re));
    array[int] of int: ids = calendar_reached(modes, stretches, 1);
  } in if length(ids) = 0 then not holds else
    holds <-> calendar_on_one(ids, calendar_reached(modes, stretches, 2), m, rs, re, max_pause, min_run)
  endif;
test calendar_by_mode(array[int, int] of int: modes, int: m, int: rs, int: re, int: max_pause, int: min_run) =
  exists(i in index_set_1of2(modes) where modes[i, 1] = m)(calendar_is_task({m}, modes[i, 2], rs, re, max_pause, min_run));

predicate calendar_by_work(var int: m, var int: work, var int: rs, var int: re, int: max_pause, int: min_run) =
  if is_fixed(work) then calendar_by_mode(calendar_everywhere(dom(m), fix(work)), m, rs, re, max_pause, min_run) else
    let { array[int] of int: ids = [k | k in calendar_free_ids(dom(m)) where card(calendar_free_rows(k, calendar_window(rs, re))) > 0] } in
    if length(ids) = 0 then false else work >= 0 /\ calendar_on_one(ids, [work | k in ids], m, rs, re, max_pause, min_run) endif
  endif;
test calendar_by_work(int: m, int: work, int: rs, int: re, int: max_pause, int: min_run) =
  calendar_is_task({m}, work, rs, re, max_pause, min_run);

predicate calendar_on_one(array[int] of int: ids, array[int] of var int: works, var int: m, var int: rs, var int: re, int: max_pause, int: min_run) =
  calendar_among(ids, m) /\ calendar_within_limits([{k} | k in ids], works, calendar_position(ids, m), rs, re, max_pause, min_run);

% A crew that is fixed is one machine with the joint calendar.
predicate calendar_by_crew(array[int] of int: ids, array[int] of var bool: uses, var int: work, var int: rs, var int: re, int: max_pause, int: min_run) =
  if not is_fixed(uses) then calendar_by_pieces(ids, uses, work, rs, re, max_pause, min_run) else
    let { set of int: crew = calendar_members(ids, fix(uses)) } in
    if card(crew) = 0 \/ card(fix(calendar_shared_joint(crew, calendar_rounded(calendar_window(rs, re)))[1])) = 0 then false
    else work >= 0 /\ calendar_within_limits([crew], [work], 1, rs, re, max_pause, min_run) endif
  endif;
test calendar_by_crew(array[int] of int: ids, array[int] of bool: uses, int: work, int: rs, int: re, int: max_pause, int: min_run) =
  calendar_is_task(calendar_members(ids, uses), work, rs, re, max_pause, min_run);

function set of int: calendar_members(array[int] of int: ids, array[int] of bool: uses) = {ids[i] | i in index_set(ids) where uses[i]};
<<end>>

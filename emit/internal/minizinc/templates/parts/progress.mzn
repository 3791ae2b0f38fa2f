<<define "progress">>
% ---- Progress ----
% It is counted from the first date of a window, in the largest unit that keeps it whole.
<<- if not .HasRates>> This
% calendar has no rates, so that is a date.

% The progress of one date at the full rate, and then at each of the crew's rates.
function array[int] of int: calendar_pace(set of int: crew, set of int: window) = [1, 1];

function array[int] of var int: calendar_progress_before(set of int: crew, set of int: window, array[int] of int: dates) :: promise_total =
  let { set of int: free = calendar_joint(crew, window) } in calendar_share([card(free intersect min(window)..date - 1) | date in dates]);

function var int: calendar_progress(set of int: crew, set of int: window, var int: date, bool: is_end) :: promise_total =
  calendar_count(fix(calendar_shared_joint(crew, window)[1]), date, is_end);

% How many free dates are over when so much progress is made.
function var int: calendar_dates_done(set of int: crew, set of int: window, var int: progress) :: promise_total = progress;
<<- else>>

% The rates that a crew may have in a window, in ascending order.
function array[int] of int: calendar_percents(set of int: crew, set of int: window) =
  [percent | percent in {100} union {calendar_rates[row, 3] | k in crew, row in calendar_rates_rows(k, window)}];

% The crew's free dates at each of those rates. Its rate is the lowest of its members'.
function array[int] of set of int: calendar_by_percent(set of int: crew, set of int: window) =
  let {
    set of int: free = calendar_joint(crew, window);
    array[int] of set of int: at_least = [
      calendar_common(free, [calendar_at_least(k, window, percent) | k in crew]) | percent in calendar_percents(crew, window)] ++ [{}];
  } in [at_least[i] diff at_least[i + 1] | i in 1..length(at_least) - 1];

function set of int: calendar_at_least(int: k, set of int: window, int: percent) =
  let { set of int: rows = calendar_rates_rows(k, window) } in
  if percent > 100 then calendar_union([calendar_rates[row, 1]..calendar_rates[row, 2] | row in rows where calendar_rates[row, 3] >= percent])
  else window diff calendar_union([calendar_rates[row, 1]..calendar_rates[row, 2] | row in rows where calendar_rates[row, 3] < percent]) endif;

% The sum of the crew's rates over a window.
function int: calendar_percent_done(set of int: crew, set of int: window) =
  let { array[int] of int: percent = calendar_percents(crew, window); array[int] of set of int: dates = calendar_by_percent(crew, window) } in
  sum(i in index_set(percent))(percent[i] * card(dates[i]));

% The largest number that divides all of some rates.
function int: calendar_divisor(array[int] of int: percents) =
  max(d in {1, 2, 4, 5, 10, 20, 25, 50, 100} where forall(percent in percents)(percent mod d = 0))(d);

% The progress of one date at the full rate, and then at each of the crew's rates.
function array[int] of var int: calendar_pace(set of int: crew, set of int: window) :: promise_total =
  let {
    array[int] of int: percent = calendar_percents(crew, window);
    array[int] of set of int: dates = calendar_by_percent(crew, window);
    array[int] of int: used = [100] ++ [percent[i] | i in index_set(percent) where card(dates[i]) > 0];
    int: divisor = calendar_divisor(used);
  } in calendar_share([rate div divisor | rate in used]);

% The crew's free dates at each of its rates.
function array[int] of var set of int: calendar_by_rate(set of int: crew, set of int: window) :: promise_total =
  calendar_share_sets([dates | dates in calendar_by_percent(crew, window) where card(dates) > 0]);

function array[int] of var int: calendar_progress_before(set of int: crew, set of int: window, array[int] of int: dates) :: promise_total =
  calendar_share(calendar_sums_before(fix(calendar_pace(crew, window)), fix(calendar_by_rate(crew, window)), dates));
function array[int] of int: calendar_sums_before(array[int] of int: pace, array[int] of set of int: rated, array[int] of int: dates) =
  [sum(i in index_set(rated))(pace[i + 1] * card(rated[i] intersect min(rated[i])..date - 1)) | date in dates];

% Every free date counts at the lowest rate, and the faster ones add the rest.
function var int: calendar_progress(set of int: crew, set of int: window, var int: date, bool: is_end) :: promise_total =
  let { array[int] of int: pace = fix(calendar_pace(crew, window)); array[int] of set of int: rated = fix(calendar_by_rate(crew, window)) } in
  pace[2] * calendar_count(fix(calendar_shared_joint(crew, window)[1]), date, is_end) +
  sum(i in 2..length(rated))((pace[i + 1] - pace[2]) * calendar_count(rated[i], date, is_end));

% How many free dates are over when so much progress is made. It counts each rate's apart.
function var int: calendar_dates_done(set of int: crew, set of int: window, var int: progress) :: promise_total =
  let { array[int] of int: pace = fix(calendar_pace(crew, window)) } in
  sum(i in 2..length(pace))(
    let { var int: made = calendar_count(fix(calendar_made_at(crew, window)[i - 1]), progress, false) } in
    if pace[i] = 1 then made else made div pace[i] endif);

% The units of progress that are made at each of the crew's rates.
function array[int] of var set of int: calendar_made_at(set of int: crew, set of int: window) :: promise_total =
  let { array[int] of int: pace = fix(calendar_pace(crew, window)); array[int] of set of int: rated = fix(calendar_by_rate(crew, window)) } in
  calendar_share_sets([calendar_units(pace, rated, dates) | dates in rated]);
function set of int: calendar_units(array[int] of int: pace, array[int] of set of int: rated, set of int: dates) =
  let {
    array[int] of int: from = calendar_sums_before(pace, rated, calendar_firsts(dates));
    array[int] of int: until = calendar_sums_before(pace, rated, calendar_afters(dates));
  } in calendar_union([from[p]..until[p] - 1 | p in index_set(from)]);
<<- end>>
<<end>>

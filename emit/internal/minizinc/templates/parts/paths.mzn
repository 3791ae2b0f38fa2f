<<define "paths">>
% ---- Paths ----
% A path is a row (low, up, offset): each v in low..up goes with r = v + offset. One
% machine's paths ascend in v and r, so its nth virtual date goes with its nth real one.
% An end is stated by the date before it, so that it can share the tables of the starts.
<<range .Relations>>
int: calendar_<<.Name>>_lag = <<if eq .Name "end">>1<<else>>0<<end>>;

predicate calendar_<<.Name>>_on(var int: m, var int: v, var int: r) =
  <<- template "post" .>>
predicate calendar_<<.Name>>_on_reif(var int: m, var int: v, var int: r, var bool: holds) =
  let {
    set of int: window = calendar_rounded(calendar_window(r, r));
    array[int] of int: ids = calendar_<<.Name>>_machines(m, window);
  } in if length(ids) = 0 then not holds else
    holds <-> calendar_among(ids, m) /\ calendar_on_path(<<template "path arguments" .>>)
  endif;
test calendar_<<.Name>>_on(int: m, int: v, int: r) =
  exists(row in calendar_<<.Name>>_segments_rows(m, r..r))(r = v + calendar_<<.Name>>_segments[row, 3]);

% The machines that m can take and that have a path in a window.
function array[int] of int: calendar_<<.Name>>_machines(var int: m, set of int: window) =
  [k | k in calendar_<<.Name>>_segments_ids(dom(m)) where card(fix(calendar_<<.Name>>_dates(k, window)[1])) > 0];

% The virtual and the real dates of machine k's paths that meet a window.
function array[int] of var set of int: calendar_<<.Name>>_dates(int: k, set of int: window) :: promise_total =
  calendar_share_sets([calendar_union([calendar_<<.Name>>_segments[row, 1] + shift..calendar_<<.Name>>_segments[row, 2] + shift |
    row in calendar_<<.Name>>_segments_rows(k, window), shift = real * calendar_<<.Name>>_segments[row, 3] - calendar_<<.Name>>_lag]) | real in 0..1]);
<<end>>
% Each machine turns r into its own virtual date, and v into its own real date. So the bounds
% of one pass to the other even before the machine is chosen. No variable is free, so this
% can be negated.
predicate calendar_on_path(array[int] of set of int: virtual, array[int] of set of int: real, var int: k, var int: v, var int: r) =
  r < calendar_pick([calendar_closing(dates, r) | dates in real], k) /\
  v = calendar_pick([calendar_convert(real[i], virtual[i], r) | i in index_set(real)], k) /\
  r = calendar_pick([calendar_convert(virtual[i], real[i], v) | i in index_set(real)], k);

% The date that has the same place in one set as x has in another. A set without gaps needs
% no table.
function var int: calendar_convert(set of int: from, set of int: to, var int: x) :: promise_total =
  if from = min(from)..max(from) then calendar_nth(to, calendar_clamp(x, min(from), max(from)) - min(from))
  elseif to = min(to)..max(to) then min(to) + calendar_count(from, x, false)
  else calendar_nth(to, calendar_count(from, x, false)) endif;
<<end>>

<<define "path arguments">>
      [fix(calendar_<<.Name>>_dates(k, window)[1]) | k in ids], [fix(calendar_<<.Name>>_dates(k, window)[2]) | k in ids],
      calendar_position(ids, m), v - calendar_<<.Name>>_lag, r - calendar_<<.Name>>_lag
<<- end>>

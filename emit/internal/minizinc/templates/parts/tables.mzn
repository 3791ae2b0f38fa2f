<<define "tables">>
% ---- Reading the tables ----
% MiniZinc copies an array on every call that it is passed to, so each table has its own
% functions, which read it by its name.
<<range .Tables>>
% Those of the ids that have a row in calendar_<<.Name>>.
function set of int: calendar_<<.Name>>_ids(set of int: ids) =
  array_union(c in index_set_1of2(calendar_<<.Name>>_classes))(ids intersect calendar_<<.Name>>_classes[c, 1]..calendar_<<.Name>>_classes[c, 2]);

% The first row in first..last that does not end before a date.
function int: calendar_<<.Name>>_seek(int: first, int: last, int: date) =
  if first > last then first else
    let { int: row = (first + last) div 2 } in
    if <<.Date 2>> < date then calendar_<<.Name>>_seek(row + 1, last, date)
    else calendar_<<.Name>>_seek(first, row - 1, date) endif
  endif;

% The rows of machine k that meet a window.
function set of int: calendar_<<.Name>>_rows(int: k, set of int: window) =
  array_union(c in index_set_1of2(calendar_<<.Name>>_classes) where card(window) > 0 /\ k in calendar_<<.Name>>_classes[c, 1]..calendar_<<.Name>>_classes[c, 2])(
    let {
      int: last = calendar_<<.Name>>_classes[c, 4];
      int: from = calendar_<<.Name>>_seek(calendar_<<.Name>>_classes[c, 3], last, min(window));
      int: row = min(last, calendar_<<.Name>>_seek(from, last, max(window)));
    } in from..if <<.Date 1>> <= max(window) then row else row - 1 endif);
<<end>>
% The union of many sets. MiniZinc's own takes quadratic time.
function set of int: calendar_union(array[int] of set of int: sets) =
  let { int: n = length(sets) } in
  if n <= 64 then array_union(sets) else
    calendar_union([array_union(i in 64 * b + 1..min(n, 64 * b + 64))(sets[i]) | b in 0..(n - 1) div 64])
  endif;

% Those of some dates that lie in all the sets. MiniZinc 2.6's array_intersect can run forever.
function set of int: calendar_common(set of int: dates, array[int] of set of int: sets) =
  dates diff calendar_union([dates diff others | others in sets]);

% A window with round ends, at most three times as long, so that calls with different
% domains can share their tables.
function set of int: calendar_rounded(set of int: window) =
  if card(window) = 0 then {} else
    let {
      int: origin = <<.Horizon.Low>> - 1;
      int: grain = pow(2, max(0, floor(log2(card(window))) - 1));
      int: low = origin + (min(window) - origin) div grain * grain;
      int: up = origin + ((max(window) - origin) div grain + 1) * grain - 1;
    } in low..min(up, <<.Horizon.Up>>)
  endif;
<<end>>

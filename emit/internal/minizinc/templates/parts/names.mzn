<<define "names">>
% ---- Names and clock times ----

/** The id of the machine with a name. */
function int: calendar_id(string: name) =
  let { array[int] of int: ids = [calendar_named[i] | i in index_set(calendar_names) where calendar_names[i] = name] } in
  assert(length(ids) > 0, "calendar_id: no machine is called \"" ++ name ++ "\"; " ++
    if length(calendar_names) = 0 then "name the machines in the calendar's file" else "use one of: " ++ join(", ", calendar_names) endif,
  assert(length(ids) = 1, "calendar_id: \"" ++ name ++ "\" is the name of the machines \(ids); use one of these ids", ids[1]));

/** The name of a machine, or its id if it has none. A variable must be fixed, as in the output. */
function string: calendar_name(var $$M: m) =
  ([calendar_names[i] | i in index_set(calendar_names) where calendar_named[i] = fix(m) + 0] ++ [show(fix(m) + 0)])[1];

/** The clock time at which a date begins, as caldag reads it. A variable must be fixed, as
    in the output. */
function string: calendar_clock(var int: date) = calendar_clock_at(fix(date));
<<with .Dial>>
function string: calendar_clock_at(int: date) =
  assert(date in <<.Dates>>, "calendar_clock: the date \(date) lies too far from the horizon; give one in <<.Dates>>",
  let {
    int: row = max(i in index_set(calendar_clock_suffixes) where calendar_clock_changes[i, 1] <= date)(i);
    int: seconds = calendar_clock_changes[row, 2] + (date - calendar_clock_changes[row, 1]) * <<.Seconds>>;
    int: time = seconds mod 86400;
  } in calendar_day(seconds div 86400) ++<<if .InDays>> if time = 0 then "" else<<end>>
    " " ++ calendar_digits(2, time div 3600) ++ ":" ++ calendar_digits(2, time div 60 mod 60) ++
    if time mod 60 = 0 then "" else ":" ++ calendar_digits(2, time mod 60) endif ++ calendar_clock_suffixes[row]<<if .InDays>> endif<<end>>);

% The day that lies so many after 1 March of the year 0. Years that begin in March have
% their leap day last, and their months last 153 days for every five.
function string: calendar_day(int: days) =
  let {
    int: guess = 400 * days div 146097;
    int: year = max(y in guess - 1..guess + 1 where calendar_days_before(y) <= days)(y);
    int: day = days - calendar_days_before(year);
    int: month = (5 * day + 2) div 153;
  } in calendar_digits(4, year + month div 10) ++ "-" ++ calendar_digits(2, (month + 2) mod 12 + 1) ++ "-" ++
    calendar_digits(2, day - (153 * month + 2) div 5 + 1);

function int: calendar_days_before(int: year) = 365 * year + year div 4 - year div 100 + year div 400;

function string: calendar_digits(int: width, int: value) = concat(i in 1..width)(show(value div pow(10, width - i) mod 10));
<<- else>>
function string: calendar_clock_at(int: date) =
  assert(false, "calendar_clock: this calendar has integer dates; clock times need an input with a time section", "");
<<- end>>
<<end>>

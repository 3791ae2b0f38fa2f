<<define "data">>
% ---- Data ----
% A class is a row (lowest id, highest id, first row, last row) that gives
% machines their rows in the table after it. Classes ascend by id.

function array[int, int] of int: calendar_rows(int: width, array[int] of int: cells) =
  array2d(1..length(cells) div width, 1..width, cells);
<<range .Relations>>
array[int, 1..4] of int: calendar_<<.Name>>_segments_classes = calendar_rows(4, [
<<rows "  " ", " ",\n" .Classes>>]);

% lowest <<.Second>>, highest <<.Second>>, <<.Third>> - <<.Second>>
array[int, 1..3] of int: calendar_<<.Name>>_segments = calendar_rows(3, [
<<rows "  " ", " ",\n" .Segments>>]);
<<end>>
array[int, 1..4] of int: calendar_free_classes = calendar_rows(4, [
<<rows "  " ", " ",\n" .Free.Classes>>]);

% Stretches of free dates: first date, last date, real minus virtual date, chain.
% A task can pause between the stretches of one chain.
array[int, 1..4] of int: calendar_free = calendar_rows(4, [
<<rows "  " ", " ",\n" .Free.Stretches>>]);
<<if .HasRates>><<with .Free.Rates>>
array[int, 1..4] of int: calendar_rates_classes = calendar_rows(4, [
<<rows "  " ", " ",\n" .Classes>>]);

% Dates that are not at the full rate: first date, last date, percent.
array[int, 1..3] of int: calendar_rates = calendar_rows(3, [
<<rows "  " ", " ",\n" .Rows>>]);
<<end>><<end>>
% The machines that have a name, and those names.
array[int] of int: calendar_named = [
<<range .Names>>  <<.ID>>,
<<end>>];
array[int] of string: calendar_names = [
<<range .Names>>  <<.Literal>>,
<<end>>];
<<with .Dial>>
% Where the clock's reading stops following the dates: the date, and its reading in seconds
% since 1 March of the year 0. A time that the clock shows twice gets a suffix.
array[int, 1..2] of int: calendar_clock_changes = calendar_rows(2, [
<<range .Changes>>  <<.Date>>, <<.Reading>>,
<<end>>]);
array[int] of string: calendar_clock_suffixes = [
<<range .Changes>>  "<<.Suffix>>",
<<end>>];
<<end>>
<<- end>>

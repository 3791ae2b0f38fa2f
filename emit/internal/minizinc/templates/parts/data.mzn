<<define "data">>
% ---- Data ----
% A class is a row (lowest id, highest id, first row, last row) that gives
% machines their rows in the table after it. Classes ascend by id.

function array[int, int] of int: calendar_rows(int: width, array[int] of int: cells) =
  array2d(1..length(cells) div width, 1..width, cells);
<<range .Relations>>
array[int, 1..4] of int: calendar_<<.Name>>_classes = calendar_rows(4, [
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
<<end>>

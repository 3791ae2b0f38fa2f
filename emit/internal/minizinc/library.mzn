<<range .Header>>% <<.>>
<<end>>% Encoding: <<.Encoding>>
%
% Include this file in a model and post:
<<- range .Relations>>
%   calendar_<<.Name>>(m, <<.Second>>, <<.Third>>)
<<- end>>
<<- if eq (len .Relations) 2>>
%   <<.Prefix>>(m, v, r, flagend)
<<- end>>
%   calendar_task(m, work, rs, re)
% Each also works under ->, <-> and not. An end is the date after the last date
% worked. The other names in this file are its internals.
<<template "includes">>
set of int: calendar_horizon = <<.Horizon>>;
<<range .Relations>>
/** On machine m, virtual <<.Name>> <<.Second>> is real <<.Name>> <<.Third>>. */
predicate calendar_<<.Name>>(var int: m, var int: <<.Second>>, var int: <<.Third>>) =
  calendar_post(calendar_paths(calendar_<<.Name>>_classes, calendar_<<.Name>>_segments, m, <<.Second>>, <<.Third>>), m, <<.Second>>, <<.Third>>);

predicate calendar_<<.Name>>_reif(var int: m, var int: <<.Second>>, var int: <<.Third>>, var bool: holds) =
  holds <-> calendar_on_path(calendar_paths(calendar_<<.Name>>_classes, calendar_<<.Name>>_segments, m, <<.Second>>, <<.Third>>), m, <<.Second>>, <<.Third>>);
<<end>>
<<- if eq (len .Relations) 2>>
/** The catalog's constraint: instant i is a start if flagend[i] is 0, an end if it is 1. */
predicate <<.Prefix>>(array[int] of var int: m, array[int] of var int: v, array[int] of var int: r, array[int] of int: flagend) =
  assert(index_set(v) = index_set(m) /\ index_set(r) = index_set(m) /\ index_set(flagend) = index_set(m),
    "<<.Prefix>>: m, v, r and flagend must have the same index set",
  assert(forall(f in flagend)(f in 0..1), "<<.Prefix>>: each flagend must be 0 or 1",
  forall(i in index_set(m))(
    if flagend[i] = 0 then calendar_start(m[i], v[i], r[i]) else calendar_end(m[i], v[i], r[i]) endif)));
<<end>>
<<- template "task" .>>
% ---- Paths ----
% A path is a row (machine, low, up, offset): on that machine, each x in low..up
% goes with y = x + offset. One machine's paths are adjacent and ascend in x and y.

function array[int, 1..4] of int: calendar_rows(array[int] of int: cells) =
  array2d(1..length(cells) div 4, 1..4, cells);

% The bounds of x, cut to limits.
function int: calendar_lb(var int: x, int: limit) = if has_bounds(x) then max(lb(x), limit) else limit endif;
function int: calendar_ub(var int: x, int: limit) = if has_bounds(x) then min(ub(x), limit) else limit endif;

% The machines of low..up that m can still take.
function set of int: calendar_candidates(var int: m, int: low, int: up) =
  if has_bounds(m) then dom(m) intersect low..up else low..up endif;

% The paths of a DAG, cut to the domains of the arguments.
function array[int, 1..4] of int: calendar_paths(
    array[int, int] of int: classes, array[int, int] of int: segments, var int: m, var int: v, var int: r) =
  let {
    int: earliest = calendar_lb(r, <<.Horizon.Low>>);
    int: latest = calendar_ub(r, <<.Horizon.Up>>);
  } in calendar_rows([[k, low, up, segments[s, 3]][column] |
    c in index_set_1of2(classes), k in calendar_candidates(m, classes[c, 1], classes[c, 2]),
    s in classes[c, 3]..classes[c, 4],
    low = calendar_lb(v, max(segments[s, 1], earliest - segments[s, 3])),
    up = calendar_ub(v, min(segments[s, 2], latest - segments[s, 3])) where low <= up,
    column in 1..4]);

function set of int: calendar_column(array[int, int] of int: paths, int: column) =
  {paths[p, column] | p in index_set_1of2(paths)};

% The first path of each machine, and the row after the last path.
function set of int: calendar_firsts(array[int, int] of int: paths) =
  let { int: n = length(paths) div 4 } in {1, n + 1} union {p | p in 2..n where paths[p - 1, 1] != paths[p, 1]};

% The reified form of every encoding. It has no free variable, so it can be negated.
predicate calendar_on_path(array[int, int] of int: paths, var int: m, var int: x, var int: y) =
  exists(p in index_set_1of2(paths))(
    m = paths[p, 1] /\ x >= paths[p, 2] /\ x <= paths[p, 3] /\ y - x = paths[p, 4]);

% Gives the arguments their tightest bounds.
predicate calendar_confine(array[int, int] of int: paths, var int: m, var int: x, var int: y) =
  let { set of int: Path = index_set_1of2(paths) } in
  m in calendar_column(paths, 1) /\
  x in min(p in Path)(paths[p, 2])..max(p in Path)(paths[p, 3]) /\
  y in min(p in Path)(paths[p, 2] + paths[p, 4])..max(p in Path)(paths[p, 3] + paths[p, 4]);

predicate calendar_post(array[int, int] of int: paths, var int: m, var int: v, var int: r) =
  if length(paths) = 0 then false else calendar_confine(paths, m, v, r) /\ calendar_encode(paths, m, v, r) endif;

% ---- The <<.Encoding>> encoding ----
<<template "encoding">>
% ---- Data ----
% A class is a row (lowest id, highest id, first row, last row) that gives
% machines their rows in the table after it.
<<range .Relations>>
array[int, 1..4] of int: calendar_<<.Name>>_classes = calendar_rows([
<<rows "  " ", " ",\n" .Classes>>]);

% lowest <<.Second>>, highest <<.Second>>, <<.Third>> - <<.Second>>
array[int, 1..3] of int: calendar_<<.Name>>_segments = let { array[int] of int: cells = [
<<rows "  " ", " ",\n" .Segments>>] } in array2d(1..length(cells) div 3, 1..3, cells);
<<end>>
array[int, 1..4] of int: calendar_free_classes = calendar_rows([
<<rows "  " ", " ",\n" .Free.Classes>>]);

% Stretches of free dates: first date, last date, real minus virtual date, chain.
% A task can pause between the stretches of one chain.
array[int, 1..4] of int: calendar_free = calendar_rows([
<<rows "  " ", " ",\n" .Free.Stretches>>]);

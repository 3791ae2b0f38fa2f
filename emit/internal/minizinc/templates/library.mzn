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
%   calendar_crew_task(uses, work, rs, re)
% Each also works under ->, <-> and not, and on fixed values in a parameter or in
% the output. A machine may be of an enum, whose nth case is the id n. A call
% with an absent argument holds. An end is the date after the last date worked.
% A model may also use:
%   calendar_working_time(m, r)
%   calendar_id(name), calendar_name(m) and calendar_clock(date)
%   calendar_horizon and calendar_machines
% The other names in this file are its internals.
<<template "includes">>
set of int: calendar_horizon = <<.Horizon>>;
set of int: calendar_machines = calendar_union([<<range $i, $ids := .IDs>><<if $i>>, <<end>><<$ids>><<end>>]);
<<template "instant" .>>
<<- template "task" .>>
<<- template "crew" .>>
<<- template "working" .>>
<<- template "names" .>>
<<- template "variables" .>>
<<- template "counting" .>>
<<- template "ladder" .>>
<<- template "paths" .>>
% ---- The <<.Encoding>> encoding ----
% It states that (k, v, r) lies on one of the paths, k being a machine's position.
<<template "encoding">>
<<- template "free" .>>
<<- template "modes" .>>
<<- template "limits" .>>
<<- template "progress" .>>
<<- template "spans" .>>
<<- template "pieces" .>>
<<- template "tables" .>>
<<- template "data" . ->>

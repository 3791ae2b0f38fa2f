<<define "crew">>
% ---- Crew tasks ----

/** A task runs from rs to re on all the machines that it uses, and needs that much
    work in dates that are free on every one of them, at the lowest of their rates.
    Index uses by machine id, or put a list of its machines before it. After re may come
    resumable, or max_pause and min_run, as in calendar_task. It does not hold with no
    machine in use, nor with negative work. An absent entry of uses counts as false. */
<<- range .Forms>>
<<.Item>> calendar_crew_task(array[int] of <<.Var>>bool: uses, <<.Var>>int: work, <<.Var>>int: rs, <<.Var>>int: re<<.Parameters>>) =
  <<.Unless "work" "rs" "re">>calendar_by_crew([k | k in index_set(uses)], [<<template "in use" .>> | u in uses], <<.Value "work" "rs" "re">>, <<.Rules>>);
<<.Item>> calendar_crew_task(array[int] of $$K: machines, array[int] of <<.Var>>bool: uses, <<.Var>>int: work, <<.Var>>int: rs, <<.Var>>int: re<<.Parameters>>) =
  <<.Unless "work" "rs" "re">>calendar_listed("calendar_crew_task", [k + 0 | k in machines], length(uses)) /\
  calendar_by_crew([k + 0 | k in machines], [<<template "in use" .>> | u in uses], <<.Value "work" "rs" "re">>, <<.Rules>>);
<<- end>>
<<end>>

<<define "in use">>u<<if .Opt>> default false<<end>><<end>>

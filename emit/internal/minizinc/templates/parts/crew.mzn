<<define "crew">>
% ---- Crew tasks ----

/** A task runs from rs to re on all the machines that it uses, and needs that much
    work in dates that are free on every one of them. Index uses by machine id, or put
    a list of its machines before it. The task pauses over crossable periods unless
    resumable, which may be left out, is false. It does not hold with no machine in
    use, nor with negative work. An absent entry of uses counts as false. */
<<template "crew forms" "var ">>
<<template "crew forms" "">>
<<end>>

The argument is "var " for the constraints, and empty for the tests of fixed values.
<<define "crew forms">>
<<- $item := "test">><<if .>><<$item = "predicate">><<end ->>
<<$item>> calendar_crew_task(array[int] of <<.>>bool: uses, <<.>>int: work, <<.>>int: rs, <<.>>int: re, bool: resumable) =
  let { set of int: ids = calendar_known(index_set(uses)) } in
  not exists(k in index_set(uses) diff ids)(uses[k]) /\
  calendar_by_crew([k | k in ids], [uses[k] | k in ids], work, rs, re, resumable);
<<$item>> calendar_crew_task(array[int] of $$K: machines, array[int] of <<.>>bool: uses, <<.>>int: work, <<.>>int: rs, <<.>>int: re, bool: resumable) =
  calendar_listed("calendar_crew_task", [k + 0 | k in machines], length(uses)) /\
  calendar_by_crew([k + 0 | k in machines], array1d(uses), work, rs, re, resumable);
<<$item>> calendar_crew_task(array[int] of <<.>>opt bool: uses, <<.>>opt int: work, <<.>>opt int: rs, <<.>>opt int: re, bool: resumable) =
  absent(work) \/ absent(rs) \/ absent(re) \/
  calendar_crew_task(array1d(index_set(uses), [u default false | u in uses]), deopt(work), deopt(rs), deopt(re), resumable);
<<$item>> calendar_crew_task(array[int] of $$K: machines, array[int] of <<.>>opt bool: uses, <<.>>opt int: work, <<.>>opt int: rs, <<.>>opt int: re, bool: resumable) =
  absent(work) \/ absent(rs) \/ absent(re) \/
  calendar_crew_task(machines, [u default false | u in uses], deopt(work), deopt(rs), deopt(re), resumable);
<<template "resumable crew" .>>
<<template "resumable crew" (print . "opt ")>>
<<- end>>

<<define "resumable crew">>
<<- $item := "test">><<if eq . "var " "var opt ">><<$item = "predicate">><<end ->>
<<$item>> calendar_crew_task(array[int] of <<.>>bool: uses, <<.>>int: work, <<.>>int: rs, <<.>>int: re) =
  calendar_crew_task(uses, work, rs, re, true);
<<$item>> calendar_crew_task(array[int] of $$K: machines, array[int] of <<.>>bool: uses, <<.>>int: work, <<.>>int: rs, <<.>>int: re) =
  calendar_crew_task(machines, uses, work, rs, re, true);
<<- end>>

<<define "task">>
% ---- Tasks ----

/** A task runs on machine m from rs to re, and needs that much work there, in free
    dates at the full rate. The work is one of:
      - an array indexed by machine id;
      - a list of machines and a list of their work, for ids that lie far apart;
      - a single number or variable, for every machine.
    Negative work rules a machine out, and so does an absent entry of an array.
    (The Python module raises an error for negative work instead.)
    The task pauses over crossable periods. After re may come either:
      - resumable, which is false for a task that never pauses; or
      - max_pause and min_run: no pause is longer than the one, and if the task pauses,
        no run is shorter than the other. A negative rule is no rule. */
<<- range .Forms>>
<<.Item>> calendar_task(<<.Var>>$$M: m, array[int] of <<.Opt>>int: work, <<.Var>>int: rs, <<.Var>>int: re<<.Parameters>>) =
  <<.Unless "m" "rs" "re">>calendar_by_mode(calendar_modes(dom(m), work), <<.Value "m">> + 0, <<.Value "rs" "re">>, <<.Rules>>);
<<.Item>> calendar_task(<<.Var>>$$M: m, array[int] of $$K: machines, array[int] of <<.Opt>>int: work, <<.Var>>int: rs, <<.Var>>int: re<<.Parameters>>) =
  <<.Unless "m" "rs" "re">>calendar_by_mode(calendar_modes(dom(m), [k + 0 | k in machines], work), <<.Value "m">> + 0, <<.Value "rs" "re">>, <<.Rules>>);
<<.Item>> calendar_task(<<.Var>>$$M: m, <<.Var>>int: work, <<.Var>>int: rs, <<.Var>>int: re<<.Parameters>>) =
  <<.Unless "m" "work" "rs" "re">>calendar_by_work(<<.Value "m">> + 0, <<.Value "work" "rs" "re">>, <<.Rules>>);
<<- end>>
predicate calendar_task_imp(var int: m, array[int] of int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  calendar_by_mode_imp(calendar_modes(dom(m), work), m, rs, re, calendar_max_pause(resumable), -1, holds);
predicate calendar_task_imp(var int: m, var int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  holds -> calendar_by_work(m, work, rs, re, calendar_max_pause(resumable), -1);
predicate calendar_task_reif(var int: m, array[int] of int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  holds <-> calendar_by_mode(calendar_modes(dom(m), work), m, rs, re, calendar_max_pause(resumable), -1);
predicate calendar_task_reif(var int: m, var int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  holds <-> calendar_by_work(m, work, rs, re, calendar_max_pause(resumable), -1);
<<end>>

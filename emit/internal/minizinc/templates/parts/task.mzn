<<define "task">>
% ---- Tasks ----

/** A task runs on machine m from rs to re, and needs that much work there, in free
    dates. It pauses over crossable periods unless resumable, which may be left out,
    is false. The work is one of:
      - an array indexed by machine id;
      - a list of machines and a list of their work, for ids that lie far apart;
      - a single number or variable, for every machine.
    Negative work rules a machine out, and so does an absent entry of an array.
    (The Python module raises an error for negative work instead.) */
<<template "task forms" "var ">>
<<template "task forms" "">>
predicate calendar_task_imp(var int: m, array[int] of int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  calendar_by_mode_imp(calendar_modes(dom(m), work), m, rs, re, resumable, holds);
predicate calendar_task_imp(var int: m, var int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  calendar_by_work_imp(m, work, rs, re, resumable, holds);
predicate calendar_task_reif(var int: m, array[int] of int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  calendar_by_mode_reif(calendar_modes(dom(m), work), m, rs, re, resumable, holds);
predicate calendar_task_reif(var int: m, var int: work, var int: rs, var int: re, bool: resumable, var bool: holds) =
  calendar_by_work_reif(m, work, rs, re, resumable, holds);
<<end>>

The argument is "var " for the constraints, and empty for the tests of fixed values.
<<define "task forms">>
<<- $item := "test">><<if .>><<$item = "predicate">><<end ->>
<<$item>> calendar_task(<<.>>$$M: m, array[int] of int: work, <<.>>int: rs, <<.>>int: re, bool: resumable) =
  calendar_by_mode(calendar_modes(dom(m), work), m + 0, rs, re, resumable);
<<$item>> calendar_task(<<.>>$$M: m, array[int] of $$K: machines, array[int] of int: work, <<.>>int: rs, <<.>>int: re, bool: resumable) =
  calendar_by_mode(calendar_modes(dom(m), [k + 0 | k in machines], work), m + 0, rs, re, resumable);
<<$item>> calendar_task(<<.>>$$M: m, <<.>>int: work, <<.>>int: rs, <<.>>int: re, bool: resumable) =
  calendar_by_work(m + 0, work, rs, re, resumable);
<<$item>> calendar_task(<<.>>opt $$M: m, array[int] of opt int: work, <<.>>opt int: rs, <<.>>opt int: re, bool: resumable) =
  absent(m) \/ absent(rs) \/ absent(re) \/
  calendar_by_mode(calendar_modes(dom(m), work), deopt(m) + 0, deopt(rs), deopt(re), resumable);
<<$item>> calendar_task(<<.>>opt $$M: m, array[int] of $$K: machines, array[int] of opt int: work, <<.>>opt int: rs, <<.>>opt int: re, bool: resumable) =
  absent(m) \/ absent(rs) \/ absent(re) \/
  calendar_by_mode(calendar_modes(dom(m), [k + 0 | k in machines], work), deopt(m) + 0, deopt(rs), deopt(re), resumable);
<<$item>> calendar_task(<<.>>opt $$M: m, <<.>>opt int: work, <<.>>opt int: rs, <<.>>opt int: re, bool: resumable) =
  absent(m) \/ absent(work) \/ absent(rs) \/ absent(re) \/
  calendar_by_work(deopt(m) + 0, deopt(work), deopt(rs), deopt(re), resumable);
<<template "resumable task" .>>
<<template "resumable task" (print . "opt ")>>
<<- end>>

<<define "resumable task">>
<<- $item := "test">><<if eq . "var " "var opt ">><<$item = "predicate">><<end ->>
<<- $entry := "int">><<if eq . "opt " "var opt ">><<$entry = "opt int">><<end ->>
<<$item>> calendar_task(<<.>>$$M: m, array[int] of <<$entry>>: work, <<.>>int: rs, <<.>>int: re) =
  calendar_task(m, work, rs, re, true);
<<$item>> calendar_task(<<.>>$$M: m, array[int] of $$K: machines, array[int] of <<$entry>>: work, <<.>>int: rs, <<.>>int: re) =
  calendar_task(m, machines, work, rs, re, true);
<<$item>> calendar_task(<<.>>$$M: m, <<.>>int: work, <<.>>int: rs, <<.>>int: re) =
  calendar_task(m, work, rs, re, true);
<<- end>>

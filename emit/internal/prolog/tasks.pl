<<- define "module" ->>
:- module(<<.Module>>, [<<range .Relations>>calendar_<<.Name>>/3, <<end>>calendar_task/4, calendar_task/5]).
<<- end>>

<<- define "task" ->>
%!  calendar_task(?M, +Work, ?RS, ?RE)
%!  calendar_task(?M, +Work, ?RS, ?RE, +Resumable)
%   On machine M, a task works Work free dates from real start RS to real end RE.
%   It pauses over crossable periods, unless Resumable is false, and it never spans
%   a non-crossable one. There is no task of negative work.
calendar_task(M, Work, RS, RE) :- calendar_task(M, Work, RS, RE, true).
<<- end>>

<<- define "spans" ->>
check_task(Work, Resumable) :-
    (   ( var(Work) ; var(Resumable) ) -> throw(error(instantiation_error, _))
    ;   \+ integer(Work) -> throw(error(type_error(integer, Work), _))
    ;   Resumable \== true, Resumable \== false -> throw(error(type_error(boolean, Resumable), _))
    ;   Work >= 0
    ).

horizon(<<.Horizon.Low>>, <<.Horizon.Up>>).

% The spans of a task on a timetable, in ascending order. A span s(Low, Up, Elapsed)
% pairs each start of Low..Up with the end that is Elapsed later.
spans(Timetable, Work, Resumable, Spans) :-
    stretches(Timetable, Stretches),
    !,
    (   Work =:= 0 -> milestones(Stretches, Spans)
    ;   slide(Stretches, Stretches, Work, Resumable, Spans)
    ).

% A task of no work sits on a free date or just after one.
milestones([], []).
milestones([free(Low, Up, _, _)|Stretches], [s(First, Last, 0)|Spans]) :-
    horizon(Opening, Closing),
    First is max(Low, Opening),
    Last is min(Up + 1, Closing),
    milestones(Stretches, Spans).

% One list follows the stretch of the task's first date, and one that of its last.
slide([From|Froms], [To|Tos], Work, Resumable, Spans) :- !,
    From = free(Low, Up, Offset, Chain),
    To = free(ToLow, ToUp, ToOffset, ToChain),
    horizon(Opening, Closing),
    Elapsed is Work + ToOffset - Offset,
    First is max(max(Low, Opening), ToLow + 1 - Elapsed),
    Last is min(Up, min(ToUp + 1, Closing) - Elapsed),
    (   First =< Last, Chain =:= ToChain, ( Resumable == true ; Elapsed =:= Work )
    ->  Spans = [s(First, Last, Elapsed)|Rest]
    ;   Spans = Rest
    ),
    (   Up + Elapsed =< ToUp + 1 -> slide(Froms, [To|Tos], Work, Resumable, Rest)
    ;   slide([From|Froms], Tos, Work, Resumable, Rest)
    ).
slide(_, _, _, _, []).
<<- end>>

<<- define "timetables" ->>
% timetable(Timetable, Ids) gives machines their stretches. In free(Low, Up, Offset, Chain)
% the real dates Low..Up are free, and Offset ahead of their virtual dates. A task can
% pause between the stretches of one chain.
:- dynamic timetable/2, stretches/2.
:- discontiguous timetable/2, stretches/2.
<<range .Timetables>>
timetable(<<.Number>>, <<template "ids" .IDs>>).
stretches(<<.Number>>, [
<<rows "    free(" ", " "),\n" .Leading>><<rows "    free(" ", " ")\n" .Last>>]).
<<end>>
<<- end>>

<<- define "ids">>[<<range $i, $ids := .>><<if $i>>, <<end>>s(<<.Low>>, <<.Up>>, 0)<<end>>]<<end ->>

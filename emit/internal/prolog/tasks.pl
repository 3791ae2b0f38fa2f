<<- define "module" ->>
:- module(<<.Module>>, [<<range .Relations>>calendar_<<.Name>>/3, <<end>>calendar_task/4, calendar_task/5]).
<<- end>>

<<- define "task" ->>
%!  calendar_task(?M, +Work, ?RS, ?RE)
%!  calendar_task(?M, +Work, ?RS, ?RE, +Resumable)
%   On machine M, a task does Work from real start RS to real end RE. A unit of work
%   is a free date at a rate of 100%. The task pauses over crossable periods, unless
%   Resumable is false, and it never spans a non-crossable one. There is no task of
%   negative work.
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
    runs(Timetable, Runs),
    !,
    (   Work =:= 0 -> milestones(Runs, Spans)
    ;   Needed is 100 * Work,
        slide(Runs, Runs, Needed, Resumable, Spans)
    ).

% A task of no work sits on a free date or just after one.
milestones([], []).
milestones([run(_, Up, _, _, _, Stretch)|Runs], Spans) :-
    (   Runs = [run(_, _, _, _, _, Stretch)|_] -> Spans = Rest
    ;   horizon(Opening, Closing),
        First is max(Stretch, Opening),
        Last is min(Up + 1, Closing),
        Spans = [s(First, Last, 0)|Rest]
    ),
    milestones(Runs, Rest).

% One list follows the run of the task's first date, and one that of its last.
slide([From|Froms], [To|Tos], Needed, Resumable, Spans) :- !,
    From = run(Low, Up, Rate, Progress, Chain, Stretch),
    To = run(ToLow, ToUp, ToRate, ToProgress, ToChain, ToStretch),
    horizon(Opening, Closing),
    Spare is ToProgress - Progress - Needed,
    Latest is Low + (Spare + ToRate * (min(ToUp + 1, Closing) - ToLow)) div Rate,
    (   Chain =:= ToChain, ( Resumable == true ; Stretch =:= ToStretch )
    ->  First is max(max(Low, Opening), Low + Spare div Rate + 1),
        Last is min(Up, Latest),
        lengths(First, Last, From, To, Spare, Spans, Rest)
    ;   Spans = Rest
    ),
    (   Up =< Latest -> slide(Froms, [To|Tos], Needed, Resumable, Rest)
    ;   slide([From|Froms], Tos, Needed, Resumable, Rest)
    ).
slide(_, _, _, _, []).

% The spans of starts in one run whose work ends in another. Lost is what is left of
% the last date. Each later start changes it by the difference of the two rates.
lengths(First, Last, _, _, _, Spans, Rest) :- First > Last, !, Spans = Rest.
lengths(First, Last, From, To, Spare, [s(First, Same, Elapsed)|Spans], Rest) :-
    From = run(Low, _, Rate, _, _, _),
    To = run(ToLow, _, ToRate, _, _, _),
    Missing is Rate * (First - Low) - Spare,
    Dates is (Missing + ToRate - 1) div ToRate,
    Elapsed is ToLow + Dates - First,
    Lost is ToRate * Dates - Missing,
    (   Rate =:= ToRate -> Same = Last
    ;   Rate > ToRate -> Same is min(Last, First + Lost div (Rate - ToRate))
    ;   Same is min(Last, First + (ToRate - 1 - Lost) div (ToRate - Rate))
    ),
    Next is Same + 1,
    lengths(Next, Last, From, To, Spare, Spans, Rest).
<<- end>>

<<- define "timetables" ->>
% timetable(Timetable, Ids) gives machines their runs. In
% run(Low, Up, Rate, Progress, Chain, Stretch) the real dates Low..Up are free, and
% Progress is the sum of the rates before them. A task can pause between the runs of one
% chain. Stretch is the date since which the machine has been free.
:- dynamic timetable/2, runs/2.
:- discontiguous timetable/2, runs/2.
<<range .Timetables>>
timetable(<<.Number>>, <<template "ids" .IDs>>).
runs(<<.Number>>, [
<<rows "    run(" ", " "),\n" .Leading>><<rows "    run(" ", " ")\n" .Last>>]).
<<end>>
<<- end>>

<<- define "ids">>[<<range $i, $ids := .>><<if $i>>, <<end>>s(<<.Low>>, <<.Up>>, 0)<<end>>]<<end ->>

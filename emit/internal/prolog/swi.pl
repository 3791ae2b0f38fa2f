:- encoding(utf8).
<<range .Header>>% <<.>>
<<end>>%
% For SWI-Prolog. Each constraint removes every value that no tuple supports, at a
% cost that follows the periods. An end is the date after the last date worked.

<<template "module" .>>
:- use_module(library(clpfd)).
:- use_module(library(apply)).
:- use_module(library(lists)).
<<range .Relations>>
%!  calendar_<<.Name>>(?M, ?<<upper .Second>>, ?<<upper .Third>>)
%   On machine M, virtual <<.Name>> <<upper .Second>> is real <<.Name>> <<upper .Third>>.
calendar_<<.Name>>(M, <<upper .Second>>, <<upper .Third>>) :- post(calendar_<<.Name>>(M, <<upper .Second>>, <<upper .Third>>)).
<<end>>
<<template "task">>
calendar_task(M, Work, RS, RE, Resumable) :-
    check_task(Work, Resumable),
    post(calendar_task(M, Work, RS, RE, Resumable)).

% relation(Constraint, Relation, Variables) tells what is known from what is sought.
relation(calendar_task(M, Work, RS, RE, Resumable), task(Work, Resumable), [M, RS, RE]) :- !.
relation(Constraint, Name, Variables) :- Constraint =.. [Name|Variables].

post(Constraint) :-
    relation(Constraint, _, Variables),
    Limit is 2^60,
    Lowest is -Limit,
    Variables ins Lowest..Limit,
    clpfd:make_propagator(<<.Module>>:Constraint, Propagator),
    maplist(watch(Propagator), Variables),
    once(clpfd:trigger_once(Propagator)).

watch(Propagator, X) :- clpfd:init_propagator(X, Propagator).

:- multifile clpfd:run_propagator/2.
clpfd:run_propagator(<<.Module>>:Constraint, _) :- !,
    relation(Constraint, Relation, [M, V, R]),
    maplist(ranges, [M, V, R], [Ms, Vs, Rs]),
    findall(Ids-Paths, supported(Relation, Ms, Vs, Rs, Ids, Paths), Supports),
    findall(Low..Up, (member(Ids-_, Supports), member(s(Low, Up, _), Ids)), Machines),
    findall(Low..Up, (member(_-Paths, Supports), member(s(Low, Up, _), Paths)), Virtuals),
    findall(First..Last, (member(_-Paths, Supports), member(s(Low, Up, Offset), Paths),
                          First is Low + Offset, Last is Up + Offset), Reals),
    maplist(confine, [M, V, R], [Machines, Virtuals, Reals]).

supported(Relation, Ms, Vs, Rs, Ids, Paths) :-
    class_of(Relation, Class, Keys),
    cut(Keys, Ms, Ms, Ids),
    Ids \== [],
    segments_of(Relation, Class, Segments),
    cut(Segments, Vs, Rs, Paths),
    Paths \== [].

class_of(task(_, _), Timetable, Ids) :- !, timetable(Timetable, Ids).
class_of(Name, Class, Ids) :- class(Name, Class, Ids).

% Tasks of equal work share their spans, until this file is loaded again.
:- dynamic known_spans/4.
:- retractall(known_spans(_, _, _, _)).

segments_of(task(Work, Resumable), Timetable, Spans) :- !,
    (   known_spans(Work, Resumable, Timetable, Spans) -> true
    ;   spans(Timetable, Work, Resumable, Spans),
        assertz(known_spans(Work, Resumable, Timetable, Spans))
    ).
segments_of(Name, Class, Segments) :- segments(Name, Class, Segments).

% The parts of segments whose X lies in Xs, and whose X + Offset lies in Ys.
% All three lists ascend, so one pass does it.
cut([s(Low, Up, Offset)|Segments], [XLow..XUp|Xs], [YLow..YUp|Ys], Parts) :- !,
    First is max(Low, max(XLow, YLow - Offset)),
    Last is min(Up, min(XUp, YUp - Offset)),
    (   First =< Last -> Parts = [s(First, Last, Offset)|Rest] ; Parts = Rest ),
    (   Last =:= Up -> cut(Segments, [XLow..XUp|Xs], [YLow..YUp|Ys], Rest)
    ;   Last =:= XUp -> cut([s(Low, Up, Offset)|Segments], Xs, [YLow..YUp|Ys], Rest)
    ;   cut([s(Low, Up, Offset)|Segments], [XLow..XUp|Xs], Ys, Rest)
    ).
cut(_, _, _, []).

ranges(X, Ranges) :- fd_dom(X, Domain), phrase(range(Domain), Ranges).

range(A \/ B) --> !, range(A), range(B).
range(Low..Up) --> !, [Low..Up].
range(Value) --> [Value..Value].

% Joining ranges in pairs keeps a long union from taking quadratic time.
confine(X, [Domain]) :- !, X in Domain.
confine(X, [A, B|Domains]) :- pair_up([A, B|Domains], Fewer), confine(X, Fewer).

pair_up([A, B|Domains], [A \/ B|Fewer]) :- !, pair_up(Domains, Fewer).
pair_up(Domains, Domains).

<<template "spans" .>>

% class(Constraint, Class, Ids) gives machines their segments. A segment
% s(Low, Up, Offset) pairs each virtual date of Low..Up with itself plus Offset.
:- dynamic class/3, segments/3.
:- discontiguous class/3, segments/3.
<<range $r := .Relations>><<range $i, $branch := .Branches>>
class(calendar_<<$r.Name>>, <<$i>>, <<template "ids" .Keys>>).
segments(calendar_<<$r.Name>>, <<$i>>, [
<<- range $k, $s := .Segments>><<if $k>>,<<end>>
    s(<<.Low>>, <<.Up>>, <<.Offset>>)
<<- end>>
]).
<<end>><<end>>
<<template "timetables" . ->>

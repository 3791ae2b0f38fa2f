% -*- Mode: Prolog; coding: utf-8; -*-
<<range .Header>>% <<.>>
<<end>>%
% For SICStus Prolog. An end is the date after the last date worked.

<<template "module" .>>
:- use_module(library(clpfd)).

<<template "task">>
calendar_task(M, Work, RS, RE, Resumable) :-
    check_task(Work, Resumable),
    findall(Timetable-Spans, (timetable(Timetable, _), spans(Timetable, Work, Resumable, Spans), Spans \== []), Usable),
    findall((Low..Up)-Timetable, (member(Timetable-_, Usable), timetable(Timetable, Ids), member(s(Low, Up, _), Ids)), Arcs),
    sort(Arcs, RootArcs),
    RootArcs \== [],
    start_nodes(Usable, Start, End, <<.FirstLeaf>>, Nodes),
    horizon(Opening, Closing),
    M in <<(index .Machines 0).ID>> .. <<.HighestID>>,
    RS in Opening..Closing,
    RE in Opening..Closing,
    case(f(Id, Start, End), [f(M, RS, RE)], [node(0, Id, RootArcs)|Nodes]).

% The span DAG below its root. A timetable's node has its number, and the leaves
% are numbered from Leaf on.
start_nodes([], _, _, _, []).
start_nodes([Timetable-Spans|Usable], Start, End, Leaf, [node(Timetable, Start, Arcs)|Nodes]) :-
    end_nodes(Spans, Start, End, Leaf, NextLeaf, Arcs, Nodes, Rest),
    start_nodes(Usable, Start, End, NextLeaf, Rest).

end_nodes([], _, _, Leaf, Leaf, [], Nodes, Nodes).
end_nodes([s(Low, Up, Elapsed)|Spans], Start, End, Leaf, NextLeaf, [(Low..Up)-Leaf|Arcs], [Node|Nodes], Rest) :-
    First is Low + Elapsed,
    Last is Up + Elapsed,
    Negated is -Elapsed,
    Node = node(Leaf, End, [(First..Last)-[
        scalar_product([1, -1], [End, Start], #=<, Elapsed),
        scalar_product([-1, 1], [End, Start], #=<, Negated)]]),
    Following is Leaf + 1,
    end_nodes(Spans, Start, End, Following, NextLeaf, Arcs, Nodes, Rest).

<<template "spans" .>>

<<template "timetables" .>>
<<- range $r := .Relations>>
% On machine M, virtual <<.Name>> <<upper .Second>> is real <<.Name>> <<upper .Third>>.
<<- if not .Branches>>
% No machine is ever available.
calendar_<<.Name>>(_, _, _) :- fail.
<<else>>
% An offset is an equation, which takes two side constraints. Those need bounded domains.
calendar_<<.Name>>(M, <<upper .Second>>, <<upper .Third>>) :-
    <<- $domains := .Domains.Bounded>>
    M in <<template "bounds" $domains.IDs>>,
    <<upper .Second>> in <<template "bounds" $domains.Second>>,
    <<upper .Third>> in <<template "bounds" $domains.Third>>,
    case(f(Id, V, R), [f(M, <<upper .Second>>, <<upper .Third>>)], [
<<- $comma := "">>
<<- range $node := .NumNodes>><<if ne $node $r.Terminal>><<$layer := $r.Layer $node>><<$comma>><<$comma = ",">>
        node(<<$node>>, <<if eq $layer 0>>Id<<else if eq $layer 1>>V<<else>>R<<end>>, [
<<- $next := "">>
<<- range $r.Arcs $node>><<$next>><<$next = ",\n            ">>(<<.Low>> .. <<.Up>>)
<<- if .HasOffset>>-[scalar_product([1, -1], [R, V], #=<, <<.Offset>>), scalar_product([-1, 1], [R, V], #=<, <<negate .Offset>>)]
<<- else if lt $layer 2>>-<<.To>><<end>>
<<- end>>])
<<- end>><<end>>
    ]).
<<end>><<end ->>
<<define "bounds">><<range .>><<.Low>> .. <<.Up>><<end>><<end ->>

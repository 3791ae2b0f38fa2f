% -*- Mode: Prolog; coding: utf-8; -*-
<<range .Header>>% <<.>>
<<end>>%
% For SICStus Prolog. An end is the date after the last date worked.

:- module(<<.Prefix>>, [<<range $i, $r := .Relations>><<if $i>>, <<end>>calendar_<<.Name>>/3<<end>>]).
:- use_module(library(clpfd)).
<<range $r := .Relations>>
% On machine M, virtual <<.Name>> <<upper .Second>> is real <<.Name>> <<upper .Third>>.
<<- if not .Branches>>
% No machine is ever available.
calendar_<<.Name>>(_, _, _) :- fail.
<<else>>
% An offset is an equation, which takes two side constraints.
calendar_<<.Name>>(M, <<upper .Second>>, <<upper .Third>>) :-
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

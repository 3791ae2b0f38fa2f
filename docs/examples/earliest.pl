% On each machine, the earliest end of 4 dates of work that start on date 2 or later.
:- use_module(library(clpfd)).
:- use_module(calendar).

main :-
    Start #>= 2,
    calendar_task(Machine, 4, Start, End),
    forall(indomain(Machine), (
        once(label([End, Start])),
        format("machine ~d: ~d to ~d~n", [Machine, Start, End]))).

% A reading of SICStus Prolog's case/3, from its manual. It waits until a tuple is
% ground, and throws on anything that the manual does not allow.
:- use_module(library(clpfd)).

case(Template, Tuples, Dag) :-
    must_be(list, Dag),
    maplist(well_formed(Template, Dag), Dag),
    maplist(post_case(Template, Dag), Tuples).

% Side constraints need bounded domains when they are posted.
post_case(Template, Dag, Tuple) :-
    term_variables(Tuple, Variables),
    forall(member(Variable, Variables), assertion((fd_size(Variable, Size), integer(Size)))),
    Dag = [node(Root, _, _)|_],
    when(ground(Tuple), \+ \+ (Template = Tuple, reaches(Root, Dag))).

reaches(Id, Dag) :-
    memberchk(node(Id, Value, Arcs), Dag),
    member(Arc, Arcs),
    arc(Arc, Min, Max, Sides, Next),
    between(Min, Max, Value),
    forall(member(scalar_product(Coefficients, Values, #=<, Bound), Sides),
           (foldl([C, V, A, B]>>(B is A + C * V), Coefficients, Values, 0, Sum), Sum =< Bound)),
    ( Next == leaf -> true ; reaches(Next, Dag) ).

arc((Min..Max)-Sides-Id, Min, Max, Sides, Id) :- !, is_list(Sides), integer(Id).
arc((Min..Max)-Sides, Min, Max, Sides, leaf) :- is_list(Sides), !.
arc((Min..Max)-Id, Min, Max, [], Id) :- !, integer(Id).
arc(Min..Max, Min, Max, [], leaf).

well_formed(Template, Dag, node(Id, Variable, Arcs)) :-
    assertion(aggregate_all(count, member(node(Id, _, _), Dag), 1)),
    assertion((arg(_, Template, Place), Place == Variable, var(Variable))),
    forall(member(Arc, Arcs), assertion((
        arc(Arc, Min, Max, Sides, Next), Min =< Max,
        forall(member(Side, Sides), Side = scalar_product(_, _, #=<, _)),
        ( Next == leaf ; memberchk(node(Next, _, _), Dag) )))).

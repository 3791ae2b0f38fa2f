<<define "instant">>
% ---- Starts and ends ----
% MiniZinc 2.6 has no enum2int, and later versions warn without it. Both take m + 0.
<<range .Relations>>
/** On machine m, virtual <<.Name>> <<.Second>> is real <<.Name>> <<.Third>>. It does not see non-crossable periods. */
predicate calendar_<<.Name>>(var $$M: m, var int: <<.Second>>, var int: <<.Third>>) =
  calendar_<<.Name>>_on(m + 0, <<.Second>>, <<.Third>>);
predicate calendar_<<.Name>>(var opt $$M: m, var opt int: <<.Second>>, var opt int: <<.Third>>) =
  absent(m) \/ absent(<<.Second>>) \/ absent(<<.Third>>) \/ calendar_<<.Name>>_on(deopt(m) + 0, deopt(<<.Second>>), deopt(<<.Third>>));
test calendar_<<.Name>>($$M: m, int: <<.Second>>, int: <<.Third>>) =
  calendar_<<.Name>>_on(m + 0, <<.Second>>, <<.Third>>);
test calendar_<<.Name>>(opt $$M: m, opt int: <<.Second>>, opt int: <<.Third>>) =
  absent(m) \/ absent(<<.Second>>) \/ absent(<<.Third>>) \/ calendar_<<.Name>>_on(m + 0, <<.Second>> + 0, <<.Third>> + 0);
predicate calendar_<<.Name>>_reif(var int: m, var int: <<.Second>>, var int: <<.Third>>, var bool: holds) =
  holds <-> calendar_<<.Name>>_on(m, <<.Second>>, <<.Third>>);
<<end>>
<<- if eq (len .Relations) 2>>
/** The catalog's constraint: instant i is a start if flagend[i] is 0, an end if it is 1. */
predicate <<.Prefix>>(array[int] of var $$M: m, array[int] of var int: v, array[int] of var int: r, array[int] of int: flagend) =
  <<template "each instant">>
predicate <<.Prefix>>(array[int] of var opt $$M: m, array[int] of var opt int: v, array[int] of var opt int: r, array[int] of int: flagend) =
  <<template "each instant">>
test <<.Prefix>>(array[int] of $$M: m, array[int] of int: v, array[int] of int: r, array[int] of int: flagend) =
  <<template "each instant">>
test <<.Prefix>>(array[int] of opt $$M: m, array[int] of opt int: v, array[int] of opt int: r, array[int] of int: flagend) =
  <<template "each instant">>

test calendar_aligned(set of int: of_m, set of int: of_v, set of int: of_r, array[int] of int: flagend) =
  assert(of_v = of_m /\ of_r = of_m /\ index_set(flagend) = of_m, "<<.Prefix>>: m, v, r and flagend must have the same index set",
  assert(forall(f in flagend)(f in 0..1), "<<.Prefix>>: each flagend must be 0 or 1"));
<<end>>
<<- end>>

<<define "each instant" ->>
  calendar_aligned(index_set(m), index_set(v), index_set(r), flagend) /\
  forall(i in index_set(m))(if flagend[i] = 0 then calendar_start(m[i], v[i], r[i]) else calendar_end(m[i], v[i], r[i]) endif);
<<- end>>

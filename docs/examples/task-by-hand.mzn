% Machine 4 of catalog.json by hand. A task whose last date is just before the stop should not wait for its end.
predicate calendar_task(var int: m, int: work, var int: rs, var int: re) =
  not (rs in 3..4) /\ re = rs + work + 2 * (rs < 3 /\ rs + work >= 3);

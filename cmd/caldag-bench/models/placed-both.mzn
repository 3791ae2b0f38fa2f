% Virtual dates for the model to use, and the task for its bounds.
predicate placed(var int: m, array[int] of int: work, var int: rs, var int: re) =
  let { var calendar_horizon: vs } in calendar_task(m, work, rs, re) /\ calendar_start(m, vs, rs);

% What a model costs with no calendar.
predicate placed(var int: m, array[int] of int: work, var int: rs, var int: re) = re = rs + work[m];

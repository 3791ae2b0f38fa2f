<<define "virtual">>
% ---- From real to virtual dates ----
% r = v + offset carries each bound of v to r, since offsets ascend. It carries none
% back: the lowest v would need the lowest offset, and a solver takes the highest.
% So v is stated once more, by operations that all ascend with r. The result holds
% from the first date of a path to the date after its last.

% The virtual date of r on each machine. The arrays are columns of paths.
function array[int] of var int: calendar_virtual(array[int] of int: machine, array[int] of int: low, array[int] of int: up,
    array[int] of int: offset, var int: r) :: promise_total =
  [calendar_virtual_on(array1d(low[own]), array1d(up[own]), array1d(offset[own]), r) | own in calendar_equal_rows(machine)];

% The runs of equal values in a column.
function array[int] of set of int: calendar_equal_rows(array[int] of int: column) =
  let { array[int] of int: firsts = calendar_firsts(column) } in
  [firsts[i]..firsts[i + 1] - 1 | i in 1..length(firsts) - 1];

int: calendar_halved = 64; % paths up to which halving is worth two constraints each
int: calendar_largest = 500000000; % Chuffed's largest integer

% The same on one machine. Halving needs virtual dates without holes, and adds up dates.
function var int: calendar_virtual_on(array[int] of int: low, array[int] of int: up, array[int] of int: offset, var int: r) :: promise_total =
  let {
    int: n = length(low);
    array[int] of int: first = [low[p] + offset[p] | p in 1..n];
    array[int] of int: after = [up[p] + offset[p] + 1 | p in 1..n];
    bool: halve = n <= calendar_halved /\ has_bounds(r) /\ forall(p in 2..n)(low[p] = up[p - 1] + 1) /\
      n * max(-first[1], after[n]) <= calendar_largest;
  } in if halve then low[1] + sum(calendar_clamped(first, after, r)) - sum(first) else
    let {
      int: span = after[n] - first[1];
      var 0..span: x = min(max(r, first[1]), after[n]) - first[1];
      array[int] of int: shift = [offset[1] - o | o in offset];
      array[int] of int: top = [u + 1 - low[1] | u in up];
    } in low[1] + if 3 * span <= calendar_largest then calendar_stairs_in_blocks(x, shift, top) else calendar_stairs(x, shift, top) endif
  endif;

% x, clamped to first[p]..after[p] for each p; their sum counts the dates before x.
% They are the leaves of a tree in which node i has the children 2i and 2i + 1. So a
% new bound of x reaches few variables, and Chuffed makes a literal for each that it does.
function array[int] of var int: calendar_clamped(array[int] of int: first, array[int] of int: after, var int: x) :: promise_total =
  let {
    int: n = length(first);
    int: leftmost = calendar_first_leaf(1, n);
    array[1..2 * n - 1] of var calendar_wide(min(lb(x), first[1]), max(ub(x), after[n])): node;
    constraint node[1] = x;
    constraint forall(i in 1..n - 1, p = (calendar_last_leaf(2 * i, n) - leftmost + n) mod n + 1)(
      int_min(node[i], after[p], node[2 * i]) /\ int_max(node[i], first[p + 1], node[2 * i + 1]));
  } in [node[i] | i in n..2 * n - 1];

function int: calendar_first_leaf(int: i, int: n) = if i >= n then i else calendar_first_leaf(2 * i, n) endif;
function int: calendar_last_leaf(int: i, int: n) = if i >= n then i else calendar_last_leaf(2 * i + 1, n) endif;

% The maximum over i of min(x + shift[i], top[i]). With a step per path, shifted by
% minus its offset and topped by the virtual date after it, that is the virtual date.
function var int: calendar_stairs(var int: x, array[int] of var int: shift, array[int] of var int: top) :: promise_total =
  let {
    set of int: Step = index_set(shift);
    set of int: Value = calendar_wide(min(lb(x) + lb_array(shift), lb_array(top)), max(ub(x) + ub_array(shift), ub_array(top)));
    array[Step] of var Value: moved;
    array[Step] of var Value: capped;
    var Value: highest;
    constraint forall(i in Step)(moved[i] = x + shift[i] /\ int_min(moved[i], top[i], capped[i]));
    constraint array_int_maximum(highest, capped);
  } in highest;

% The same in about the square root of the constraints. One set of stairs serves the
% block of steps that x lies in. It lifts each block so far that its shifts ascend
% from block to block, and a second set takes the lift off again. The lift can triple
% the numbers.
function var int: calendar_stairs_in_blocks(var int: x, array[int] of int: shift, array[int] of int: top) :: promise_total =
  let {
    int: n = length(shift);
    int: size = ceil(sqrt(n / 2));
    set of int: Block = 1..(n + size - 1) div size;
    array[Block, 1..size] of int: step = array2d(Block, 1..size, [min(i, n) | i in 1..card(Block) * size]);
    array[Block] of int: lift = [-shift[step[b, 1]] - shift[step[b, size]] | b in Block];
    array[Block] of int: last = [top[step[b, size]] - shift[step[b, size]] | b in Block];
    var Block: block;
    constraint calendar_at([if b = 1 then 0 else last[b - 1] + 1 endif | b in Block], block) <= x;
    constraint x <= calendar_at(last, block);
    var int: lifted = calendar_stairs(x,
      [calendar_at([shift[step[b, i]] + lift[b] | b in Block], block) | i in 1..size],
      [calendar_at([top[step[b, i]] + lift[b] | b in Block], block) | i in 1..size]);
  } in calendar_stairs(lifted, [-lift[b] | b in Block], [top[step[b, size]] | b in Block]);
<<end>>

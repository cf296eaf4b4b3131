% A window is the difference of two prefix sums, which links the windows that overlap.
predicate fzn_sliding_sum(int: low, int: up, int: window_size, array [int] of var int: xs) =
  let { array [int] of var int: prefix = regsat_prefix_sums(xs) } in
  forall (i in window_size..length(xs)) (
    prefix[i] - prefix[i - window_size] >= low /\ prefix[i] - prefix[i - window_size] <= up
  );

function array [int] of var int: regsat_prefix_sums(array [int] of var int: xs) :: promise_total =
  let {
    array [int] of var int: x = array1d(xs);
    array [0..length(x)] of var int: prefix;
    constraint prefix[0] = 0;
    constraint forall (i in index_set(x)) (prefix[i] = prefix[i - 1] + x[i]);
  } in prefix;

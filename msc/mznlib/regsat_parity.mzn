% xorall and iffall end in array_bool_xor, which the standard library cannot
% reify. Exactly one of two things holds: xs is odd, or b is false.
predicate array_bool_xor_reif(array [int] of var bool: xs, var bool: b) = array_bool_xor(array1d(xs) ++ [not b]);

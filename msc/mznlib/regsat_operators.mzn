% Before MiniZinc 2.7.5, an operator with a body is compiled as if at the root when
% an operand may be undefined. Its parts are then half-reified, whatever the real
% context. These overloads are chosen instead of the standard ones. Where they seem
% to be at the root they call a predicate that has a reified form, which the
% compiler takes unless it really is at the root. Elsewhere nothing changes.

predicate regsat_equal(array [int] of any $T: x, array [int] of any $T: y) = forall (i in index_set(x)) (x[i] = y[i]);
predicate regsat_unequal(array [int] of any $T: x, array [int] of any $T: y) = exists (i in index_set(x)) (x[i] != y[i]);
predicate regsat_among(any $T: x, array [int] of any $T: y) = exists (z in y) (z = x);

predicate regsat_equal_at_root(array [int] of any $T: x, array [int] of any $T: y) = regsat_equal(x, y);
predicate regsat_equal_at_root_reif(array [int] of any $T: x, array [int] of any $T: y, var bool: b) = b <-> regsat_equal(x, y);

predicate regsat_unequal_at_root(array [int] of any $T: x, array [int] of any $T: y) = regsat_unequal(x, y);
predicate regsat_unequal_at_root_reif(array [int] of any $T: x, array [int] of any $T: y, var bool: b) = b <-> regsat_unequal(x, y);

predicate regsat_among_at_root(any $T: x, array [int] of any $T: y) = regsat_among(x, y);
predicate regsat_among_at_root_reif(any $T: x, array [int] of any $T: y, var bool: b) = b <-> regsat_among(x, y);

function var bool: '='(array [$U] of var $$E: x, array [$U] of var $$E: y) =
  assert(index_sets_agree(x, y), "arrays can be compared only if their index sets match",
    if mzn_in_root_context(true) then regsat_equal_at_root(array1d(x), array1d(y)) else regsat_equal(array1d(x), array1d(y)) endif);
function var bool: '!='(array [$U] of var $$E: x, array [$U] of var $$E: y) =
  assert(index_sets_agree(x, y), "arrays can be compared only if their index sets match",
    if mzn_in_root_context(true) then regsat_unequal_at_root(array1d(x), array1d(y)) else regsat_unequal(array1d(x), array1d(y)) endif);
function var bool: 'in'(var $$E: x, array [$U] of var $$E: y) =
  if mzn_in_root_context(true) then regsat_among_at_root(x, array1d(y)) else regsat_among(x, array1d(y)) endif;

function var bool: '='(array [$U] of var bool: x, array [$U] of var bool: y) =
  assert(index_sets_agree(x, y), "arrays can be compared only if their index sets match",
    if mzn_in_root_context(true) then regsat_equal_at_root(array1d(x), array1d(y)) else regsat_equal(array1d(x), array1d(y)) endif);
function var bool: '!='(array [$U] of var bool: x, array [$U] of var bool: y) =
  assert(index_sets_agree(x, y), "arrays can be compared only if their index sets match",
    if mzn_in_root_context(true) then regsat_unequal_at_root(array1d(x), array1d(y)) else regsat_unequal(array1d(x), array1d(y)) endif);
function var bool: 'in'(var bool: x, array [$U] of var bool: y) =
  if mzn_in_root_context(true) then regsat_among_at_root(x, array1d(y)) else regsat_among(x, array1d(y)) endif;

function var bool: '='(array [$U] of var opt $$E: x, array [$U] of var opt $$E: y) =
  assert(index_sets_agree(x, y), "arrays can be compared only if their index sets match",
    if mzn_in_root_context(true) then regsat_equal_at_root(array1d(x), array1d(y)) else regsat_equal(array1d(x), array1d(y)) endif);
function var bool: '!='(array [$U] of var opt $$E: x, array [$U] of var opt $$E: y) =
  assert(index_sets_agree(x, y), "arrays can be compared only if their index sets match",
    if mzn_in_root_context(true) then regsat_unequal_at_root(array1d(x), array1d(y)) else regsat_unequal(array1d(x), array1d(y)) endif);
function var bool: 'in'(var opt $$E: x, array [$U] of var opt $$E: y) =
  if mzn_in_root_context(true) then regsat_among_at_root(x, array1d(y)) else regsat_among(x, array1d(y)) endif;

function var bool: '='(array [$U] of var set of $$E: x, array [$U] of var set of $$E: y) =
  assert(index_sets_agree(x, y), "arrays can be compared only if their index sets match",
    if mzn_in_root_context(true) then regsat_equal_at_root(array1d(x), array1d(y)) else regsat_equal(array1d(x), array1d(y)) endif);
function var bool: '!='(array [$U] of var set of $$E: x, array [$U] of var set of $$E: y) =
  assert(index_sets_agree(x, y), "arrays can be compared only if their index sets match",
    if mzn_in_root_context(true) then regsat_unequal_at_root(array1d(x), array1d(y)) else regsat_unequal(array1d(x), array1d(y)) endif);
function var bool: 'in'(var set of $$E: x, array [$$I] of var set of $$E: y) =
  if mzn_in_root_context(true) then regsat_among_at_root(x, array1d(y)) else regsat_among(x, array1d(y)) endif;

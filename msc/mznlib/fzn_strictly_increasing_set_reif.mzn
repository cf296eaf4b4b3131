% This file hides the standard reification. MiniZinc reifies the body of fzn_strictly_increasing_set instead.

% This file hides the standard reification. MiniZinc reifies the body of fzn_all_equal_set instead.

% This file hides the standard reification. MiniZinc reifies the body of fzn_value_precede_chain_set instead.

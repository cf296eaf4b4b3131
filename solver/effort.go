package solver

import "regsat/solver/internal/search"

// An Effort is what a strategy has spent and gained since it was last reported.
type Effort struct {
	Strategy string // as in Step

	Work      int64 // roughly memory visits; the unit may change between releases
	Conflicts int64

	Solutions, Bounds int64 // how many it has found or improved
}

// spent returns the function for a search to report its spending to, or nil.
func (opts Options) spent() func(search.Spending) {
	if opts.Account == nil {
		return nil
	}
	return func(s search.Spending) {
		opts.Account(Effort{Strategy: s.Strategy, Work: s.Work, Conflicts: s.Conflicts})
	}
}

func (opts Options) account(e Effort) {
	if opts.Account != nil {
		opts.Account(e)
	}
}

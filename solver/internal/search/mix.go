package search

var (
	mLNS, mLNSBonus   = 0.25, 6.0
	mCore, mCoreBonus = 0.05, 2.0
	mLow, mLowBonus   = 0.03, 1.0
	mHigh, mHighBonus = 0.03, 2.0
	mDescBonus        = 2.0
	mAfter            = int64(3e7)
	mProbe            = int64(3e6)
)

// newPortfolio returns the strategies of a worker.
func newPortfolio(w *worker) *portfolio {
	config := w.board.config
	if len(w.advice.steps) > 0 && !config.Free && w.index == 0 {
		return &portfolio{members: []member{{strategy: newFixedSearch(w), base: 1}}}
	}
	w.Probe(mProbe)
	p := &portfolio{members: []member{{strategy: newDescent(w), base: 1, bonus: mDescBonus}}}
	if !w.optimizing {
		return p
	}
	for _, m := range []member{
		{strategy: newLNS(w), base: mLNS, bonus: mLNSBonus},
		{strategy: newCoreSearch(w), base: mCore, bonus: mCoreBonus},
		{strategy: &costProbe{fromBelow: true}, base: mLow, bonus: mLowBonus},
		{strategy: &costProbe{}, base: mHigh, bonus: mHighBonus},
	} {
		if m.base > 0 {
			m.after, m.progress = mAfter, 0.2
			p.members = append(p.members, m)
		}
	}
	return p
}

package search

import "regsat/solver/signed"

const (
	mLNS       = 0.25
	mLNSBonus  = 6.0
	mCore      = 0.05
	mCoreBonus = 2.0
	mLow       = 0.03
	mLowBonus  = 1.0
	mHigh      = 0.03
	mHighBonus = 2.0
	mDescBonus = 2.0
	mJump      = 0.2
	mAfter     = 3e7
	mProbe     = 3e6
)

// newPortfolio returns the strategies of a worker.
func newPortfolio(w *worker, f *signed.Formula) *portfolio {
	config := w.board.config
	if len(w.advice.steps) > 0 && !config.Free && w.index == 0 {
		return &portfolio{members: []member{{strategy: newFixedSearch(w), base: 1}}}
	}
	w.Probe(mProbe)
	p := &portfolio{members: []member{{strategy: newDescent(w), base: 1, bonus: mDescBonus}}}
	if mJump > 0 && (w.optimizing || !config.All) {
		p.members = append(p.members, member{strategy: newJump(f), base: mJump, after: mAfter})
	}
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

package search

import (
	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// A rank orders the candidates for branching, the least first.
type rank struct {
	exact int64
	tie   float64
}

// pickVar chooses among views, of which the first is not fixed.
func (a *advice) pickVar(e *cdcl.Engine, views []cdcl.View, choice signed.VarChoice) cdcl.View {
	chosen := views[0]
	if choice == signed.InputOrder {
		return chosen
	}
	e.Stats.Work += int64(len(views))
	best := a.rank(e, chosen, choice)
	for _, v := range views[1:] {
		if choice == signed.FirstFail && best.exact == 2 {
			break
		}
		if e.IsFixed(v) {
			continue
		}
		r := a.rank(e, v, choice)
		if r.exact < best.exact || r.exact == best.exact && r.tie < best.tie {
			chosen = v
			best = r
		}
	}
	if choice == signed.Impact {
		a.impact.expect(e, chosen.SVar.Var())
	}
	return chosen
}

func (a *advice) rank(e *cdcl.Engine, v cdcl.View, choice signed.VarChoice) rank {
	x := v.SVar.Var()
	switch choice {
	case signed.FirstFail:
		return rank{exact: e.CountValues(x)}
	case signed.AntiFirstFail:
		return rank{exact: -e.CountValues(x)}
	case signed.Smallest:
		return rank{exact: e.Min(v)}
	case signed.Largest:
		return rank{exact: -e.Max(v)}
	case signed.Occurrence:
		return rank{exact: -int64(a.degree[x])}
	case signed.MostConstrained:
		return rank{e.CountValues(x), -float64(a.degree[x])}
	case signed.MaxRegret:
		a.domain = e.AppendDomain(a.domain[:0], v)
		return rank{exact: a.domain[0].Min - nth(a.domain, 1)}
	case signed.DomWDeg:
		return rank{tie: float64(e.CountValues(x)) / float64(max(1, int(a.degree[x])+e.Failures(x)))}
	case signed.Impact:
		return rank{tie: -a.impact.average[x]}
	}
	return rank{exact: e.Rand.Int64()}
}

// pickValue returns the first branch on v, which is not fixed.
func (a *advice) pickValue(e *cdcl.Engine, v cdcl.View, choice signed.ValueChoice) cdcl.Lit {
	lo, hi := e.Min(v), e.Max(v)
	lower := v.AtMost(cdcl.Midpoint(lo, hi))
	switch choice {
	case signed.InMin:
		return v.AtMost(lo)
	case signed.InMax:
		return v.AtLeast(hi)
	case signed.OutMin:
		return v.AtLeast(lo + 1)
	case signed.OutMax:
		return v.AtMost(hi - 1)
	case signed.InSplit:
		return lower
	case signed.InReverseSplit:
		return lower.Not()
	case signed.InSplitRandom:
		if e.Rand.IntN(2) == 0 {
			return lower
		}
		return lower.Not()
	}

	a.domain = e.AppendDomain(a.domain[:0], v)
	domain := a.domain
	switch choice {
	case signed.InInterval:
		if len(domain) > 1 {
			return v.AtMost(domain[0].Max)
		}
		return lower
	case signed.InMiddle:
		return equal(e, v, middle(domain))
	case signed.InMedian:
		return equal(e, v, nth(domain, (domain.Size()-1)/2))
	case signed.OutMedian:
		return equal(e, v, nth(domain, (domain.Size()-1)/2)).Not()
	case signed.OutRandom:
		return equal(e, v, nth(domain, e.Rand.Int64N(domain.Size()))).Not()
	}
	return equal(e, v, nth(domain, e.Rand.Int64N(domain.Size())))
}

// nth returns the value of a set that has n values below it.
func nth(s signed.Set, n int64) int64 {
	for uint64(n) > uint64(s[0].Max-s[0].Min) {
		n -= s[0].Max - s[0].Min + 1
		s = s[1:]
	}
	return s[0].Min + n
}

// middle returns the value of a set nearest to the mean of its ends, the lower of two.
func middle(s signed.Set) int64 {
	lo, hi := s[0].Min, s[len(s)-1].Max
	mean := cdcl.Midpoint(lo, hi)
	for len(s) > 1 && s[1].Min <= mean {
		s = s[1:]
	}
	below := min(s[0].Max, mean)
	if below == mean || below-lo >= hi-s[1].Min {
		return below
	}
	return s[1].Min
}

// impact measures how much propagation follows a branch on each variable.
type impact struct {
	average map[cdcl.Var]float64

	// The branch that has yet to be measured, if x is not 0.
	x         cdcl.Var
	from      cdcl.Pos
	decisions int64
	conflicts int64
}

func (m *impact) expect(e *cdcl.Engine, x cdcl.Var) {
	if m.average == nil {
		m.average = map[cdcl.Var]float64{}
	}
	m.x = x
	m.from = e.Now()
	m.decisions = e.Stats.Decisions + 1
	m.conflicts = e.Stats.Conflicts
}

// observe scores the last branch by the share of variables that it moved. A conflict scores in full.
func (m *impact) observe(e *cdcl.Engine) {
	if m.x != 0 && e.Stats.Decisions == m.decisions {
		share := 1.0
		if e.Stats.Conflicts == m.conflicts {
			share = max(0, min(1, float64(e.Now()-m.from)/float64(e.NumVars())))
		}
		m.average[m.x] += (share - m.average[m.x]) / 4
	}
	m.x = 0
}

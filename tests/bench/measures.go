package main

import (
	"cmp"
	"math"
)

// shift is added to every time before two are compared, in seconds. It keeps
// the noise in very short runs from deciding a measure.
const shift = 0.5

func count(results []result, s status) int {
	n := 0
	for _, r := range results {
		if r.status == s {
			n++
		}
	}
	return n
}

// A mean accumulates an arithmetic mean.
type mean struct {
	sum float64
	n   int
}

func (m *mean) add(x float64) { m.sum, m.n = m.sum+x, m.n+1 }

// value is NaN if nothing was added.
func (m mean) value() float64 { return m.sum / float64(m.n) }

// meanGap returns the mean relative distance by which the results fall short of
// the published objectives. It is at most 1 for each, and 1 without a solution.
func meanGap(instances []instance, results []result) mean {
	var gap mean
	for i, in := range instances {
		switch r := results[i]; {
		case in.claim != claimOptimum && in.claim != claimBest:
		case r.status != closed && r.status != found:
			gap.add(1)
		case in.compare(r.objective, in.published) >= 0:
			gap.add(0)
		default:
			gap.add(min(1, math.Abs(r.objective-in.published)/max(1, math.Abs(in.published))))
		}
	}
	return gap
}

// A comparison sets one side against another.
type comparison struct {
	points          mean
	logTime, logMem mean
}

func compare(instances []instance, ours, theirs []result) comparison {
	var c comparison
	for i, in := range instances {
		a, b := ours[i], theirs[i]
		if p, contested := points(in, a, b); contested {
			c.points.add(p)
		}
		if a.status == closed || b.status == closed {
			c.logTime.add(math.Log((a.seconds + shift) / (b.seconds + shift)))
		}
		if a.memory > 0 && b.memory > 0 {
			c.logMem.add(math.Log(a.memory / b.memory))
		}
	}
	return c
}

func (c comparison) share() float64       { return c.points.value() }
func (c comparison) timeRatio() float64   { return math.Exp(c.logTime.value()) }
func (c comparison) memoryRatio() float64 { return math.Exp(c.logMem.value()) }

// points returns the part of an instance's point that goes to a, by the
// "complete" scoring of the MiniZinc Challenge: a proof beats a mere solution,
// a better solution beats a worse, and equal answers divide the point in
// inverse proportion to their times. If neither has an answer, there is no point.
func points(in instance, a, b result) (p float64, contested bool) {
	worth := map[status]int{found: 1, closed: 2}
	if worth[a.status] == 0 && worth[b.status] == 0 {
		return 0, false
	}
	order := cmp.Compare(worth[a.status], worth[b.status])
	if a.status == found && b.status == found {
		order = in.compare(a.objective, b.objective)
	}
	switch {
	case order > 0:
		return 1, true
	case order < 0:
		return 0, true
	}
	return (b.seconds + shift) / (a.seconds + b.seconds + 2*shift), true
}

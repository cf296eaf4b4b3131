package search

import (
	"slices"
	"testing"

	"regsat/solver/internal/cdcl"
)

func TestAnEliteKeepsTheBestOfDifferentSolutions(t *testing.T) {
	vars := make([]cdcl.Var, likeness)
	for x := range vars {
		vars[x] = cdcl.Var(x)
	}
	// Solutions of one family differ in one variable, and those of two in all.
	solution := func(family, cost int64) *incumbent {
		s := &incumbent{values: slices.Repeat([]int64{family}, len(vars)), cost: cost}
		s.values[0] = cost
		return s
	}
	var e elite
	for _, s := range [][2]int64{{1, 50}, {1, 40}, {1, 45}, {2, 60}, {3, 30}, {4, 90}, {5, 70}} {
		e.add(solution(s[0], s[1]), vars)
	}
	var costs []int64
	for _, s := range e {
		costs = append(costs, s.cost)
	}
	if want := []int64{30, 40, 60, 70}; !slices.Equal(costs, want) {
		t.Errorf("the costs are %v, want %v", costs, want)
	}
}

package search

import (
	"testing"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
)

func TestWideNeighbourhoodsGiveWayToTheProofForAWhile(t *testing.T) {
	for _, c := range []struct {
		share float64
		work  int64
		fades bool
	}{
		{share: 0.1, work: 1e8},
		{share: 0.7, work: 1e8, fades: true},
		{share: 0.7, work: 1e10},
	} {
		w := &worker{Problem: &load.Problem{Engine: cdcl.New(0, 0)}}
		w.Stats.Work = c.work
		for range 100 {
			w.noteReach(c.share)
		}
		factor := w.fading(new(lns))
		if factor <= 0 || factor > 1 || (factor < 1) != c.fades {
			t.Errorf("%+v: the neighbourhoods have the factor %v", c, factor)
		}
		if w.fading(new(descent)) != 1 || w.fading(new(coreSearch)) != 1 {
			t.Errorf("%+v: a complete search fades", c)
		}
	}
}

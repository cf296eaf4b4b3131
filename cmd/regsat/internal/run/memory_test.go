package run

import "testing"

// A heap stands in for the process, in thousandths of the limit.
type heap struct{ base, learnt, garbage int64 }

// guard returns a step that grows h, polls, and frees the learnt part if asked to.
func (h *heap) guard() (step func(base, learnt, garbage int64) (shed, ok bool)) {
	g := newMemoryGuard()
	g.limit = 1000
	g.used = func() int64 { return h.base + h.learnt + h.garbage }
	g.collect = func() { h.garbage = 0 }
	return func(base, learnt, garbage int64) (shed, ok bool) {
		h.base, h.learnt, h.garbage = h.base+base, h.learnt+learnt, h.garbage+garbage
		ok = g.poll()
		select {
		case <-g.shed:
			h.learnt, h.garbage = 0, h.garbage+h.learnt
			return true, ok
		default:
			return false, ok
		}
	}
}

func TestMemoryGuard(t *testing.T) {
	for name, c := range map[string]struct {
		start, base, learnt, garbage int64
		least, most                  int // requests to shed
		stops                        bool
	}{
		"far below the limit":      {start: 300},
		"only garbage grows":       {start: 500, garbage: 50},
		"large but steady":         {start: 850, least: 1, most: 1},
		"learnt clauses grow":      {start: 600, learnt: 1, least: 5, most: 25},
		"the problem itself grows": {start: 600, base: 1, least: 3, most: 25, stops: true},
	} {
		h := &heap{base: c.start}
		step, requests, ok := h.guard(), 0, true
		for i := 0; i < 2000 && ok; i++ {
			var shed bool
			shed, ok = step(c.base, c.learnt, c.garbage)
			if shed {
				requests++
			}
		}
		if ok == c.stops || requests < c.least || requests > c.most || h.base+h.learnt > 1000 {
			t.Errorf("%s: going on is %v after %d requests, at %+v", name, ok, requests, *h)
		}
	}
}

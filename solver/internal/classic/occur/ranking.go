package occur

import (
	"math"
	"math/bits"

	"regsat/solver/internal/classic/clausal"
)

// Unranked is the score of a variable that is not to be chosen.
const Unranked int64 = math.MinInt64

// A Ranking finds the variables of the highest score. It is a tournament tree
// that counts ties, and asks for a score again only after [Ranking.Touch].
type Ranking struct {
	score   func(clausal.Var) int64
	nodes   []match // the children of i are 2i and 2i+1; the second half are leaves
	stale   []clausal.Var
	isStale []bool
}

type match struct {
	best int64
	ties int
}

// NewRanking ranks n variables, all of them touched, by the given score.
func NewRanking(n int, score func(clausal.Var) int64) *Ranking {
	r := &Ranking{score: score, nodes: make([]match, 2<<bits.Len(uint(n))), isStale: make([]bool, n)}
	for i := range r.nodes {
		r.nodes[i].best = Unranked
	}
	for x := range clausal.Var(n) {
		r.Touch(x)
	}
	return r
}

// Touch notes that the score of x may have changed.
func (r *Ranking) Touch(x clausal.Var) {
	if !r.isStale[x] {
		r.isStale[x] = true
		r.stale = append(r.stale, x)
	}
}

// Leaders brings the scores up to date, and returns how many variables share
// the highest: none if all are unranked.
func (r *Ranking) Leaders() int {
	for _, x := range r.stale {
		r.isStale[x] = false
		m := match{best: r.score(x)}
		if m.best != Unranked {
			m.ties = 1
		}
		for i := len(r.nodes)/2 + int(x); i > 0 && r.nodes[i] != m; i /= 2 {
			r.nodes[i] = m
			if rival := r.nodes[i^1]; rival.best > m.best {
				m = rival
			} else if rival.best == m.best {
				m.ties += rival.ties
			}
		}
	}
	r.stale = r.stale[:0]
	return r.nodes[1].ties
}

// Leader returns the kth of the variables that [Ranking.Leaders] counted, in
// ascending order from 0.
func (r *Ranking) Leader(k int) clausal.Var {
	i, leaves := 1, len(r.nodes)/2
	for i < leaves {
		i *= 2
		if left := r.nodes[i]; left.best < r.nodes[1].best {
			i++
		} else if k >= left.ties {
			k -= left.ties
			i++
		}
	}
	return clausal.Var(i - leaves)
}

package walk

import (
	"math/rand/v2"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/occur"
)

// The default noises are a compromise: random formulas do best near 0.5, and
// Latin squares near 0.1.
const (
	walkSATNoise = 0.3
	gsatNoise    = 0.4
)

// NewWalkSAT returns Regular-WalkSAT for f. Noise is the probability of a random
// move when every move that mends the chosen clause breaks another; 0 means the
// default, and less means none. On two truth values this is the WalkSAT of Selman,
// Kautz and Cohen.
func NewWalkSAT(f *clausal.Formula, seed uint64, noise float64, limits Limits) clausal.Engine {
	return newWalker(f, seed, noise, walkSATNoise, limits)
}

// NewGSAT returns Regular-GSAT for f. Noise is the probability of a random move
// that mends a broken clause in place of the greedy one; 0 means the default, and
// less means none, which is the procedure as published.
func NewGSAT(f *clausal.Formula, seed uint64, noise float64, limits Limits) clausal.Engine {
	w := newWalker(f, seed, noise, gsatNoise, limits)
	w.greedy = true
	return w
}

// selectWalkSAT picks a broken clause, and a move that mends it.
func (w *walker) selectWalkSAT() (clausal.Var, clausal.Value) {
	c := w.anyBroken()
	w.leastBreaking(c)
	if w.best.gain < 0 && w.rng.Float64() < w.noise {
		w.mending(c)
	}
	return w.best.draw(w.rng)
}

// selectGSAT picks one of the variables with the best gain, and then one of its
// values with that gain.
func (w *walker) selectGSAT() (clausal.Var, clausal.Value) {
	if w.rng.Float64() < w.noise {
		w.mending(w.anyBroken())
	} else {
		w.mostGaining(w.ranking.Leader(w.rng.IntN(w.ranking.Leaders())))
	}
	return w.best.draw(w.rng)
}

func (w *walker) anyBroken() occur.Clause { return w.broken[w.rng.IntN(len(w.broken))] }

// mending sets w.best to all moves that mend c.
func (w *walker) mending(c occur.Clause) {
	w.best.reset()
	for _, a := range w.Members(c) {
		for _, span := range w.Lits[a].Sign {
			w.best.offer(w.Lits[a].Var, span, 0)
		}
	}
}

// leastBreaking sets w.best to the moves that mend c and break the fewest clauses.
func (w *walker) leastBreaking(c occur.Clause) {
	w.best.reset()
	for _, a := range w.Members(c) {
		x, sign := w.Lits[a].Var, w.Lits[a].Sign
		if w.Sizes[x] == 2 {
			// Only the true literal has a break count, so no sweep is needed.
			var breaks int64
			for _, cut := range w.Cuts[x] {
				breaks += w.stakes[cut.Atom]
			}
			other := 1 - w.values[x]
			w.best.offer(x, clausal.Span{Lo: other, Hi: other}, -breaks)
			continue
		}
		steps, here := w.gains(x)
		for _, step := range steps {
			if step.Lo < sign[0].Lo {
				continue
			}
			w.best.offer(x, step.Span, step.Level-here.Level)
			if step.Hi == sign[0].Hi {
				sign = sign[1:]
				if len(sign) == 0 {
					break
				}
			}
		}
	}
}

// mostGaining sets w.best to the best moves of x. A value that no literal tells
// from the current one is no move: at a local minimum such changes, which cost
// nothing, would be taken for ever.
func (w *walker) mostGaining(x clausal.Var) {
	w.best.reset()
	steps, here := w.gains(x)
	for _, step := range steps {
		if step.Lo != here.Lo {
			w.best.offer(x, step.Span, step.Level-here.Level)
		}
	}
}

func (w *walker) bestGain(x clausal.Var) int64 {
	w.mostGaining(x)
	return w.best.gain
}

// A choice is the pairs of variable and value with the best gain offered so far.
type choice struct {
	gain  int64
	moves []move
	pairs int64
}

// A move stands for each pair of x and a value in the span.
type move struct {
	x clausal.Var
	clausal.Span
}

func (c *choice) reset() { c.gain, c.moves, c.pairs = occur.Unranked, c.moves[:0], 0 }

func (c *choice) offer(x clausal.Var, span clausal.Span, gain int64) {
	if gain < c.gain {
		return
	}
	if gain > c.gain {
		c.gain, c.moves, c.pairs = gain, c.moves[:0], 0
	}
	c.moves = append(c.moves, move{x, span})
	c.pairs += int64(span.Hi-span.Lo) + 1
}

// draw returns one of the pairs, each as likely as any other.
func (c *choice) draw(rng *rand.Rand) (clausal.Var, clausal.Value) {
	k := rng.Int64N(c.pairs)
	for i := 0; ; i++ {
		m := c.moves[i]
		if k <= int64(m.Hi-m.Lo) {
			return m.x, m.Lo + clausal.Value(k)
		}
		k -= int64(m.Hi-m.Lo) + 1
	}
}

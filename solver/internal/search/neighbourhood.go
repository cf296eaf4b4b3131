package search

import (
	"cmp"
	"slices"

	"regsat/solver/internal/cdcl"
)

// A selection is the set of variables that a neighbourhood sets free.
type selection struct {
	stamp    uint32
	selected []uint32 // by variable: the stamp, if it is in the set
	pooled   []uint32 // by variable: the stamp, if it is in the pool
	order    []cdcl.Var
	frontier []cdcl.Var
}

func (s *selection) clear(w *worker) {
	if s.selected == nil {
		s.selected = make([]uint32, w.common)
		s.pooled = make([]uint32, w.common)
	}
	s.stamp++
}

func (s *selection) has(x cdcl.Var) bool { return s.selected[x] == s.stamp }

func (s *selection) add(vars ...cdcl.Var) {
	for _, x := range vars {
		s.selected[x] = s.stamp
	}
}

// shuffled returns the pool in a random order, valid until the next call.
func (s *selection) shuffled(w *worker, pool []cdcl.Var) []cdcl.Var {
	order := append(s.order[:0], pool...)
	w.Rand.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	s.order = order
	return order
}

func (s *selection) random(w *worker, pool []cdcl.Var, count int) {
	s.add(s.shuffled(w, pool)[:min(count, len(pool))]...)
}

// disagreeing selects the variables on which the best solution differs from that of
// the relaxation, and random others if those are too few.
func (s *selection) disagreeing(w *worker, pool []cdcl.Var, count int) {
	for x := range w.snapshot.Disagreements(w.best.values) {
		if owner, _, ok := w.EqualityOf(x); ok {
			x = owner
		}
		s.pooled[x] = s.stamp
	}
	w.Stats.Work += int64(w.common) / 4
	order := s.shuffled(w, pool)
	for _, differs := range [...]bool{true, false} {
		for _, x := range order {
			if count > 0 && (s.pooled[x] == s.stamp) == differs {
				s.add(x)
				count--
			}
		}
	}
}

// slice selects a few runs of neighbours: rows of a matrix, or stretches of a sequence.
func (s *selection) slice(w *worker, pool []cdcl.Var, count int) {
	runs := 1 + w.Rand.IntN(3)
	length := (count + runs - 1) / runs
	for range runs {
		start := w.Rand.IntN(len(pool)+length-1) - length + 1
		start = max(0, min(start, len(pool)-length))
		s.add(pool[start:min(start+length, len(pool))]...)
	}
}

// window selects variables whose values in the best solution are close: the
// tasks of a period, or the contents of a few bins.
func (s *selection) window(w *worker, pool []cdcl.Var, count int) {
	order := s.shuffled(w, pool)
	values := w.best.values
	slices.SortStableFunc(order, func(x, y cdcl.Var) int { return cmp.Compare(values[x], values[y]) })
	w.Stats.Work += 8 * int64(len(pool))
	s.slice(w, order, count)
}

// bins selects all the variables that have some random values in the best solution:
// the items of a few bins, or the jobs of a few machines. Each value is as likely as
// any other, so bins that are almost empty get their turn.
func (s *selection) bins(w *worker, pool []cdcl.Var, count int) {
	order := s.shuffled(w, pool)
	salt := w.Rand.Uint64() | 1
	rank := func(x cdcl.Var) uint64 {
		mixed := (uint64(w.best.values[x]) + salt) * salt
		return (mixed ^ mixed>>32) * salt
	}
	slices.SortStableFunc(order, func(x, y cdcl.Var) int { return cmp.Compare(rank(x), rank(y)) })
	w.Stats.Work += 8 * int64(len(pool))
	// The last bin is taken whole, unless it is far larger than what was asked for.
	end := min(count, len(order))
	for end < min(2*count, len(order)) && rank(order[end]) == rank(order[end-1]) {
		end++
	}
	s.add(order[:end]...)
}

// connected selects variables that are near a random one in the constraint graph.
func (s *selection) connected(w *worker, pool []cdcl.Var, count int) {
	s.grow(w, pool, count, func() cdcl.Var { return pool[w.Rand.IntN(len(pool))] })
}

// costly selects variables that are near the terms of the objective that cost
// the most, drawn by tournament.
func (s *selection) costly(w *worker, pool []cdcl.Var, count int) {
	const contenders = 8
	terms := w.structure.terms
	s.grow(w, pool, count, func() cdcl.Var {
		var winner cdcl.Var
		most := int64(-1)
		for range contenders {
			t := terms[w.Rand.IntN(len(terms))]
			v := cdcl.View{SVar: t.SVar}
			excess := t.Coef * (w.bestValue(v) - w.RootMin(v))
			if excess > most || winner == 0 {
				winner = t.SVar.Var()
				most = excess
			}
		}
		if owner, _, ok := w.EqualityOf(winner); ok {
			return owner
		}
		return winner
	})
}

// grow walks the constraint graph from a few seeds until it has met count
// variables of the pool. A step takes a random constraint of a variable already
// met, the smaller of two, since a constraint on everything says little about
// what belongs together.
func (s *selection) grow(w *worker, pool []cdcl.Var, count int, seed func() cdcl.Var) {
	g := &w.structure.graph
	for _, x := range pool {
		s.pooled[x] = s.stamp
	}
	s.frontier = s.frontier[:0]
	meet := func(x cdcl.Var) {
		if s.has(x) {
			return
		}
		s.add(x)
		s.frontier = append(s.frontier, x)
		if s.pooled[x] == s.stamp {
			count--
		}
	}
	for range 1 + w.Rand.IntN(3) {
		meet(seed())
	}
	for steps := 100 * count; count > 0 && steps > 0; steps-- {
		w.Stats.Work += 4
		// Favouring the variables met first keeps the selection compact.
		x := s.frontier[min(w.Rand.IntN(len(s.frontier)), w.Rand.IntN(len(s.frontier)))]
		scopes := g.scopesOf(x)
		if len(scopes) == 0 {
			meet(seed())
			continue
		}
		vars := g.varsOf(scopes[w.Rand.IntN(len(scopes))])
		other := g.varsOf(scopes[w.Rand.IntN(len(scopes))])
		if len(other) < len(vars) {
			vars = other
		}
		const small = 4
		for i := range min(len(vars), small) {
			if len(vars) > small {
				i = w.Rand.IntN(len(vars))
			}
			meet(vars[i])
		}
	}
	for _, x := range s.shuffled(w, pool) {
		if count > 0 {
			meet(x)
		}
	}
}

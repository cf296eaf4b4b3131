package walk

import (
	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/occur"
)

// flip gives x the value v, and updates all counts.
func (w *walker) flip(x clausal.Var, v clausal.Value) {
	w.stats.Decisions++
	w.flipsLeft--
	old := w.values[x]
	w.values[x] = v
	w.touch(x)

	// An atom changes if an odd number of its cuts lie between the two values,
	// and the lowest of these tells in which direction.
	cuts := w.Between(x, min(old, v), max(old, v))
	for _, c := range cuts {
		w.crossed[c.Atom] = !w.crossed[c.Atom]
	}
	for _, c := range cuts {
		if !w.crossed[c.Atom] {
			continue
		}
		w.crossed[c.Atom] = false
		if c.Rises == (v > old) {
			w.satisfy(c.Atom)
		} else {
			w.falsify(c.Atom)
		}
	}
}

// satisfy tells its clauses that a has become true.
func (w *walker) satisfy(a occur.Atom) {
	tallies := w.tallies
	for _, c := range w.Occurs[a] {
		t := &tallies[c]
		switch t.count {
		case 0:
			w.mend(c)
			w.stakes[a]++
		case 1:
			w.stake(t.xor, -1)
		}
		t.count++
		t.xor ^= a
	}
}

// falsify tells its clauses that a has become false.
func (w *walker) falsify(a occur.Atom) {
	tallies := w.tallies
	for _, c := range w.Occurs[a] {
		t := &tallies[c]
		t.count--
		t.xor ^= a
		switch t.count {
		case 0:
			w.stakes[a]--
			w.spoil(c)
		case 1:
			w.stake(t.xor, 1)
		}
	}
}

// enter counts a clause whose tally has just been made.
func (w *walker) enter(c occur.Clause) {
	switch t := w.tallies[c]; t.count {
	case 0:
		w.spoil(c)
	case 1:
		w.stake(t.xor, 1)
	}
}

// spoil adds c to the broken clauses.
func (w *walker) spoil(c occur.Clause) {
	w.places[c] = int32(len(w.broken))
	w.broken = append(w.broken, c)
	w.stakeAll(c, 1)
}

// mend takes c out of the broken clauses.
func (w *walker) mend(c occur.Clause) {
	n := len(w.broken) - 1
	last := w.broken[n]
	w.broken[w.places[c]], w.places[last] = last, w.places[c]
	w.broken = w.broken[:n]
	w.stakeAll(c, -1)
}

// stakeAll changes the make counts of the atoms in c, which only GSAT keeps.
func (w *walker) stakeAll(c occur.Clause, change int64) {
	if w.greedy {
		for _, a := range w.Members(c) {
			w.stake(a, change)
		}
	}
}

func (w *walker) stake(a occur.Atom, change int64) {
	w.stakes[a] += change
	if w.greedy {
		w.ranking.Touch(w.Lits[a].Var)
	}
}

func (w *walker) touch(x clausal.Var) {
	if w.greedy {
		w.ranking.Touch(x)
	}
}

// gains divides the values of x into steps, and returns also the one that has the
// current value. A move gains the difference of their levels: the clauses made
// less those broken for GSAT, and minus those broken for WalkSAT.
func (w *walker) gains(x clausal.Var) (steps []occur.Step, here occur.Step) {
	w.steps = w.Profile(w.steps[:0], x, clausal.Span{Hi: w.Sizes[x] - 1}, w.stakes)
	i := 0
	for w.steps[i].Hi < w.values[x] {
		i++
	}
	return w.steps, w.steps[i]
}

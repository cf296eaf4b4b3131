// Package walk is local search on signed formulas: Regular-WalkSAT (Béjar,
// Cabiscol, Fernández, Manyà and Gomes, "Capturing Structure with Satisfiability")
// and Regular-GSAT (Beckert, Hähnle and Manyà, "The SAT Problem of Signed CNF
// Formulas", section 5).
//
// Neither method depends on signs being regular, so all signs are taken as they
// are. Neither ever finds a formula unsatisfiable: without a model Solve runs
// until its context is done or its tries are used up, or returns at once if there is
// an empty clause.
package walk

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/occur"
)

// The first try has this many flips for each variable, and one for each clause to
// pay for the restart. Each later try is half as long again, so that no formula
// is out of reach for want of flips.
const flipsPerVariable = 100

// Limits are the papers' bounds on the search for one model. Zero sets none.
type Limits struct {
	MaxTries   int64
	MaxChanges int64 // the flips of every try, in place of a number that grows
}

// A walker is the state that both methods keep.
//
// Break and make counts are kept for each distinct literal and not for each
// value: a flip then updates one count for each clause that it affects, however
// wide the signs. The counts for values are sums, read off in one sweep.
type walker struct {
	*occur.Index // nil until the first call of Solve

	formula  *clausal.Formula
	queued   []clausal.Clause // added since the last call of Solve
	hopeless bool             // some clause is empty
	greedy   bool             // GSAT, not WalkSAT
	noise    float64
	limits   Limits
	rng      *rand.Rand
	stats    clausal.Stats

	flipsLeft, flipsPerTry int64

	values  clausal.Model
	tallies []tally        // by clause
	broken  []occur.Clause // the clauses that do not hold
	places  []int32        // by clause: its position in broken, while it is there

	// stakes has the break count of a true atom: the clauses that it alone
	// satisfies. For GSAT it also has the make count of a false one: the broken
	// clauses that it is in.
	stakes  []int64
	ranking *occur.Ranking // for GSAT: variables by their best gain

	crossed []bool // by atom; all false between flips
	steps   []occur.Step
	best    choice
}

// A tally is the true atoms of a clause.
type tally struct {
	count int32
	xor   occur.Atom // the atom itself when there is one
}

func newWalker(f *clausal.Formula, seed uint64, noise, defaultNoise float64, limits Limits) *walker {
	if noise == 0 {
		noise = defaultNoise
	}
	return &walker{
		formula:     f,
		hopeless:    slices.ContainsFunc(f.Clauses, func(c clausal.Clause) bool { return len(c) == 0 }),
		noise:       noise,
		limits:      limits,
		rng:         rand.New(rand.NewPCG(seed, 0x9e3779b97f4a7c15)),
		flipsPerTry: cmp.Or(limits.MaxChanges, flipsPerVariable*int64(len(f.Sizes))+int64(len(f.Clauses))),
	}
}

func (w *walker) Stats() clausal.Stats { return w.stats }

func (w *walker) Add(c clausal.Clause) {
	w.hopeless = w.hopeless || len(c) == 0
	w.queued = append(w.queued, c)
}

// Solve walks on from where the last call stopped.
func (w *walker) Solve(ctx context.Context) (clausal.Verdict, clausal.Model, error) {
	if w.hopeless || w.Index == nil && !w.load(ctx) {
		return clausal.Unknown, nil, nil
	}
	w.admit()
	for tries := int64(1); ctx.Err() == nil; {
		switch {
		case len(w.broken) == 0:
			// The next model gets a whole try: it is likely to be close by.
			w.flipsLeft = w.flipsPerTry
			return clausal.Satisfiable, slices.Clone(w.values), nil
		case w.flipsLeft == 0 && tries == w.limits.MaxTries:
			return clausal.Unknown, nil, nil
		case w.flipsLeft == 0:
			tries++
			w.stats.Restarts++
			if w.limits.MaxChanges == 0 {
				w.flipsPerTry += w.flipsPerTry / 2
			}
			w.scatter()
		case w.greedy:
			w.flip(w.selectGSAT())
		default:
			w.flip(w.selectWalkSAT())
		}
	}
	return clausal.Unknown, nil, nil
}

// load starts the first try, unless ctx is done first.
func (w *walker) load(ctx context.Context) bool {
	w.Index = occur.Build(ctx, w.formula)
	if w.Index == nil {
		return false
	}
	w.formula = nil
	w.values = make(clausal.Model, len(w.Sizes))
	w.tallies, w.places = make([]tally, w.Len()), make([]int32, w.Len())
	w.stakes, w.crossed = make([]int64, len(w.Lits)), make([]bool, len(w.Lits))
	if w.greedy {
		w.ranking = occur.NewRanking(len(w.Sizes), w.bestGain)
	}
	w.scatter()
	return true
}

// admit brings the queued clauses in under the current values.
func (w *walker) admit() {
	for _, lits := range w.queued {
		c := w.Append(lits)
		for len(w.stakes) < len(w.Lits) {
			w.stakes, w.crossed = append(w.stakes, 0), append(w.crossed, false)
		}
		var t tally
		for i, a := range w.Members(c) {
			if lits[i].Admits(w.values[lits[i].Var]) {
				t = tally{t.count + 1, t.xor ^ a}
			}
			w.touch(lits[i].Var) // a new atom can make a new move
		}
		w.tallies, w.places = append(w.tallies, t), append(w.places, 0)
		w.enter(c)
	}
	w.queued = w.queued[:0]
}

// scatter starts a try from random values.
func (w *walker) scatter() {
	w.flipsLeft = w.flipsPerTry
	for x, n := range w.Sizes {
		w.values[x] = clausal.Value(w.rng.Int32N(int32(n)))
		w.touch(clausal.Var(x))
	}
	clear(w.tallies)
	clear(w.stakes)
	w.broken = w.broken[:0]
	for a, l := range w.Lits {
		if l.Admits(w.values[l.Var]) {
			for _, c := range w.Occurs[a] {
				w.tallies[c].count++
				w.tallies[c].xor ^= occur.Atom(a)
			}
		}
	}
	for c := range occur.Clause(w.Len()) {
		w.enter(c)
	}
}

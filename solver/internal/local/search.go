// Package local looks for solutions of a signed formula by local search.
//
// The formula becomes rows, each with a violation that is zero exactly when the
// row holds, and with a weight. As in Regular-WalkSAT (Béjar, Cabiscol,
// Fernández, Manyà and Gomes), the search picks a violated row and changes one
// variable in its favour. As in Feasibility Jump (Luteberget and Sartor), the
// variable jumps to the value of least weighted violation, and a row that
// stays violated gains weight. As in ViolationLS (Davies, Didier and Perron),
// a move that does harm is extended by repairs of the rows it broke, and the
// chain is kept or undone as a whole. That is how defined variables follow their
// inputs.
//
// That is a [Search], which ends at the first solution. An [Optimizer] works on the
// same rows. It computes the defined variables, and goes on to better solutions.
//
// The package knows clauses, counts of literals and linear rows. Any other
// constraint joins as a [Global].
package local

import (
	"math/rand/v2"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

const (
	minChain, maxChain = 8, 256 // bounds on the limit on moves in a chain

	noise     = 0.002 // chance that a failed chain gives way to a random move
	sideways  = 0.8   // chance of keeping a chain that neither gains nor loses
	growth    = 0.001 // the rate at which the weight increment grows with each use, so that old weights fade
	fewRows   = 100   // with more rows, each is picked more rarely, and weights fade more slowly
	maxWeight = 1e9   // weights are scaled down before they get far beyond this
	tolerance = 1e-6  // of a weight: a smaller gain may be rounding error
)

// A Search is a local search in progress. Its course depends on the formula,
// the start and the seed, but not on how the work is sliced.
type Search struct {
	model
	rng    *rand.Rand
	credit int64 // work granted and not yet done

	values    signed.Assignment
	violated  []RowID
	increment float64 // the weight that a row gains when a chain fails to repair it

	stalled  int // failed chains since the last progress or shake
	patience int // failed chains that lead to a shake
	kicks    int // random moves that the current shake has yet to make

	chain   chain
	profile Profile
	offers  []offer

	best          signed.Assignment
	bestViolation int
	strayed       []signed.Var // the variables that may differ from best
}

// A chain is a compound move under trial.
type chain struct {
	stamp   uint32 // marks the variables moved and the rows harmed by this chain
	focus   RowID  // the row that the first move served
	limit   int
	delta   float64 // change of the weighted violation so far
	undo    []move
	agenda  []RowID // rows harmed, in order
	next    int     // position in agenda
	failing bool    // the chain is being undone
}

// A move gives a variable a value.
type move struct {
	x     signed.Var
	value int64
}

// New returns a search for a solution of f. Each variable begins at the value
// of its domain nearest to that in start, or to 0 if start does not reach it.
// The rule makes the rows of each constraint. The search neither keeps nor
// modifies f and start.
func New(f *signed.Formula, start signed.Assignment, seed uint64, rule Rule) *Search {
	s := &Search{model: compile(f, rule), rng: rand.New(rand.NewPCG(seed, 0)), increment: 1}
	s.values = make(signed.Assignment, f.NumVars())
	copy(s.values, start)
	for x, v := range s.values {
		s.values[x] = nearest(s.domain(signed.Var(x)), v)
	}
	s.initialize()
	s.patience = 2000 + len(s.rows)
	s.best = slices.Clone(s.values)
	s.bestViolation = len(s.violated)
	s.credit = 0
	return s
}

// Advance searches for about the given work, counted in memory visits, and
// reports whether Best is a solution. What it overshoots, at most the cost of
// one choice and one move, it deducts from the next call.
func (s *Search) Advance(work int64) (solved bool) {
	s.credit = arith.Add(s.credit, work)
	for s.credit > 0 && s.bestViolation > 0 && !s.hopeless {
		s.credit -= 8
		c := &s.chain
		switch {
		case c.failing:
			s.retreat()
		case s.kicks > 0:
			s.kick()
		case len(c.undo) == 0:
			s.begin()
		default:
			s.extend()
		}
	}
	return s.bestViolation == 0
}

// Best returns a copy of the least violated assignment so far. Its values lie
// within their domains.
func (s *Search) Best() signed.Assignment { return slices.Clone(s.best) }

// Violation returns the number of rows that Best violates, which is zero only
// for a solution. Most constraints are one row.
func (s *Search) Violation() int { return s.bestViolation }

// begin starts a chain at a random violated row.
func (s *Search) begin() {
	c := &s.chain
	c.reset()
	c.focus = s.violated[s.rng.IntN(len(s.violated))]
	// A limit that is twice as long is half as likely, so each gets about the same share of the work.
	for c.limit = minChain; c.limit < maxChain && s.rng.IntN(2) == 0; {
		c.limit *= 2
	}
	// The number of offers that are compared varies, so that a row does not start the same chain each time.
	s.collect(c.focus)
	m, ok := s.bestMove(1 << s.rng.IntN(5))
	if ok {
		s.try(m)
	} else {
		c.failing = true
	}
}

func (c *chain) reset() {
	*c = chain{stamp: c.stamp + 1, undo: c.undo[:0], agenda: c.agenda[:0]}
}

// extend repairs the next row that the chain has harmed.
func (s *Search) extend() {
	c := &s.chain
	if c.next == len(c.agenda) || len(c.undo) >= c.limit {
		c.failing = true
		return
	}
	id := c.agenda[c.next]
	c.next++
	r := &s.rows[id]
	if r.violation <= r.baseline {
		return
	}
	// A defined variable tends to be newer than its inputs. Every other chain
	// repairs by the newest variable, and so recomputes definitions cheaply.
	s.collect(id)
	if len(s.offers) > 1 && c.stamp%2 == 0 {
		newest := slices.MaxFunc(s.offers, func(a, b offer) int { return int(a.x - b.x) })
		s.offers = append(s.offers[:0], newest)
	}
	m, ok := s.bestMove(Breadth)
	if !ok {
		c.failing = true
		return
	}
	s.try(m)
	if len(c.undo) > 0 && r.violation > r.baseline {
		c.agenda = append(c.agenda, id)
	}
}

// try adds a move to the chain, and keeps the chain if it now pays.
func (s *Search) try(m move) {
	c := &s.chain
	c.undo = append(c.undo, move{m.x, s.values[m.x]})
	s.vars[m.x].stamp = c.stamp
	s.assign(m)
	slack := tolerance * s.rows[c.focus].weight
	switch {
	case c.delta < -slack || len(s.violated) == 0:
		s.keep()
	case c.delta <= slack && s.rng.Float64() < sideways:
		s.bump(c.focus)
		s.keep()
	}
}

// keep makes the moves of the chain final.
func (s *Search) keep() {
	s.noteStrayed()
	s.chain.reset()
	if len(s.violated) < s.bestViolation {
		s.saveBest()
		s.stalled = 0
	}
}

// noteStrayed lists the variables that the chain has moved among those that may differ from best.
func (s *Search) noteStrayed() {
	for _, m := range s.chain.undo {
		s.stray(m.x)
	}
}

func (s *Search) stray(x signed.Var) {
	if !s.vars[x].strayed {
		s.vars[x].strayed = true
		s.strayed = append(s.strayed, x)
	}
}

// saveBest makes the current values the best.
func (s *Search) saveBest() {
	for _, x := range s.strayed {
		s.best[x] = s.values[x]
		s.vars[x].strayed = false
	}
	s.bestViolation = len(s.violated)
	s.strayed = s.strayed[:0]
}

// retreat undoes one move of a failed chain, or closes the chain if none is left.
func (s *Search) retreat() {
	c := &s.chain
	n := len(c.undo) - 1
	if n >= 0 {
		s.assign(c.undo[n])
		c.undo = c.undo[:n]
		return
	}
	focus := c.focus
	s.bump(focus)
	c.reset()
	if s.rng.Float64() < noise {
		m, ok := s.randomMove(focus)
		if ok {
			s.force(m)
		}
	}
	s.stalled++
	if s.stalled > s.patience {
		s.shake()
	}
}

// force makes a move whatever it costs.
func (s *Search) force(m move) {
	s.chain.undo = append(s.chain.undo, move{m.x, s.values[m.x]})
	s.assign(m)
	s.keep()
}

// shake is a partial restart: it forgets the weights and orders random moves.
func (s *Search) shake() {
	for i := range s.rows {
		s.rows[i].weight = 1
	}
	s.credit -= int64(len(s.rows))
	s.increment = 1
	s.stalled = 0
	s.kicks = s.rng.IntN(len(s.values))
	s.patience += s.patience / 2
}

// kick makes one move of a shake.
func (s *Search) kick() {
	s.kicks--
	x := signed.Var(s.rng.IntN(len(s.values)))
	s.force(s.scatter(offer{x, s.randomInterval(x)}))
}

// bump adds to the weight of a row.
func (s *Search) bump(id RowID) {
	s.rows[id].weight += s.increment
	s.increment *= 1 + growth*min(1, fewRows/float64(len(s.rows)))
	if s.increment > maxWeight {
		for i := range s.rows {
			s.rows[i].weight = max(s.rows[i].weight/s.increment, 1/maxWeight)
		}
		s.increment = 1
		s.credit -= int64(len(s.rows))
	}
}

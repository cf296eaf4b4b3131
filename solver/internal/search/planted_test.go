//go:build invariants

package search

import (
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/signed"
)

// A planting builds a medium-sized random model around a solution chosen first.
// Such models reach the cuts, hardening and neighbourhoods that tiny ones do not.
type planting struct {
	*rand.Rand
	f        *signed.Formula
	solution signed.Assignment
	vars     []signed.Var
	bools    []signed.Var
	units    []int64 // of coefficients; several make the rows ill-scaled
}

func (p *planting) newVar(domain signed.Set, value int64) signed.Var {
	p.solution = append(p.solution, value)
	return p.f.NewVar(domain)
}

func (p *planting) addVars(n int) {
	for range n {
		lo, span := int64(0), int64(1)
		if p.IntN(3) == 0 {
			lo = oneOf[int64](p.Rand, 0, 0, -3, 1000)
			span = oneOf[int64](p.Rand, 1, 3, 7, 20, 500)
		}
		x := p.newVar(signed.Range(lo, lo+span), lo+p.Int64N(span+1))
		p.vars = append(p.vars, x)
		if lo == 0 && span == 1 {
			p.bools = append(p.bools, x)
		}
	}
}

func (p *planting) someVar() signed.Var { return oneOf(p.Rand, p.vars...) }

func (p *planting) someLit() signed.Lit {
	x := p.someVar()
	b := p.f.Bounds(x.View())
	return signed.Lit{Var: x, Op: signed.Op(p.IntN(4)), Value: b.Min + p.Int64N(b.Max-b.Min+1)}
}

func (p *planting) someTerms(n int, signs bool) (terms []signed.Term) {
	for range n {
		coef := 1 + p.Int64N(30*oneOf(p.Rand, p.units...))
		if signs && p.IntN(3) == 0 {
			coef = -coef
		}
		terms = append(terms, signed.Term{Coef: coef, Var: p.someVar()})
	}
	return terms
}

func (p *planting) addRow() {
	row := &signed.Linear{Terms: p.someTerms(2+p.IntN(10), p.IntN(2) == 0), Op: oneOf(p.Rand, signed.AtMost, signed.AtLeast)}
	slack := p.Int64N(1 + max(row.Terms[0].Coef, -row.Terms[0].Coef))
	if row.Op == signed.AtLeast {
		slack = -slack
	}
	row.Bound = sumOf(row.Terms, p.solution) + slack
	switch p.IntN(8) {
	case 0:
		row.Op, row.Bound = signed.Equal, row.Bound-slack
	case 1, 2:
		row.If = p.someLit()
		if !p.solution.Holds(row.If) {
			row.Bound -= 9 * slack
		}
	}
	p.f.Add(row)
}

// addIfHolds adds a constraint that the solution happens to satisfy.
func (p *planting) addIfHolds(c signed.Constraint) {
	if c.Holds(p.solution) {
		p.f.Add(c)
	}
}

// addFunction adds a variable for the value of a function, with some room around it.
func (p *planting) addFunction(value int64, define func(result signed.View) signed.Constraint) {
	x := p.newVar(signed.Range(value-p.Int64N(40), value+p.Int64N(40)), value)
	p.f.Add(define(x.View()))
	if max(value, -value) < 2000 {
		p.vars = append(p.vars, x)
	}
}

// addPart adds a variable for a sum, which the core search unfolds if it is in the objective.
func (p *planting) addPart() signed.Var {
	var terms []signed.Term
	for range 5 {
		terms = append(terms, signed.Term{Coef: 1 + p.Int64N(5), Var: p.someVar()})
	}
	constant := p.Int64N(21) - 10
	value := sumOf(terms, p.solution) - constant
	part := p.newVar(signed.Range(value-p.Int64N(200), value+p.Int64N(200)), value)
	p.f.Add(&signed.Linear{Terms: append(terms, signed.Term{Coef: -1, Var: part}), Op: signed.Equal, Bound: constant})
	return part
}

func (p *planting) addOther() {
	x, y, z := p.someVar().View(), p.someVar().View().Neg(), p.someVar().View().Plus(2)
	value := p.solution.Value
	switch p.IntN(9) {
	case 0, 1:
		if a, b, c := p.someLit(), p.someLit(), p.someLit(); p.solution.Holds(a) || p.solution.Holds(b) {
			p.f.AddClause(a, b)
		} else if p.solution.Holds(c) {
			p.f.AddClause(a, b, c)
		}
	case 2:
		p.addIfHolds(&signed.AtMostOne{Lits: []signed.Lit{p.someLit(), p.someLit(), p.someLit()}})
	case 3:
		p.addIfHolds(&signed.AllDifferent{Args: []signed.View{x, y, z}})
	case 4:
		args := oneOf(p.Rand, []signed.View{x, y, z}, []signed.View{x, x.Neg()}, []signed.View{y, signed.Constant(-1)})
		p.addFunction(max(value(args[0]), value(args[1]), value(args[len(args)-1])), func(r signed.View) signed.Constraint {
			return &signed.Max{Args: args, Result: r}
		})
	case 5:
		y = oneOf(p.Rand, x, y)
		p.addFunction(value(x)*value(y), func(r signed.View) signed.Constraint {
			return &signed.Arithmetic{Operator: signed.Times, X: x, Y: y, Result: r}
		})
	case 6:
		array := oneOf(p.Rand, []signed.View{x, y, z}, []signed.View{signed.Constant(9), signed.Constant(-4), signed.Constant(2)})
		index := p.newVar(signed.Range(0, 2), p.Int64N(3))
		p.vars = append(p.vars, index)
		p.addFunction(value(array[p.solution[index]]), func(r signed.View) signed.Constraint {
			return &signed.Element{Index: index.View(), Array: array, Result: r}
		})
	case 7:
		c := &signed.Cumulative{Capacity: signed.Constant(3)}
		for range 4 {
			c.Tasks = append(c.Tasks, signed.Task{Start: p.someVar().View(), Duration: signed.Constant(1 + p.Int64N(4)), Present: p.someLit()})
			c.Demands = append(c.Demands, signed.Constant(1+p.Int64N(3)))
		}
		p.addIfHolds(c)
	case 8:
		p.addCircuit()
	}
}

func (p *planting) addCircuit() {
	const nodes = 7
	c := &signed.Circuit{Next: make([]signed.View, nodes), Partial: p.IntN(2) == 0}
	order, visited := p.Perm(nodes), nodes
	if c.Partial {
		visited = 2 + p.IntN(nodes-1)
	}
	for k, i := range order {
		next := i
		if k < visited {
			next = order[(k+1)%visited]
		}
		x := p.newVar(signed.Range(0, nodes-1), int64(next))
		p.vars = append(p.vars, x)
		c.Next[i] = x.View()
	}
	p.f.Add(c)
}

func plant(seed uint64) (*signed.Formula, signed.Assignment) {
	p := &planting{Rand: rand.New(rand.NewPCG(seed, 2)), f: signed.New(), solution: signed.Assignment{0}}
	p.units = oneOf(p.Rand, []int64{1}, []int64{1}, []int64{1, 100}, []int64{1 << 30}, []int64{1, 1 << 12, 1 << 32})
	p.addVars(15 + p.IntN(20))
	for range p.IntN(12) {
		p.addOther()
	}
	for range 5 + p.IntN(15) {
		p.addRow()
	}
	terms := p.someTerms(len(p.vars), true)
	if p.IntN(2) == 0 {
		terms = append(terms, signed.Term{Coef: oneOf[int64](p.Rand, 1, 7, -2), Var: p.addPart()})
	}
	sum := sumOf(terms, p.solution)
	minimize(p.Rand, p.f, terms, sum)
	cost := costOf(p.f)
	if cost.Negated {
		sum = -sum
	}
	return p.f, append(p.solution, sum)
}

// bestWithoutStrategies returns the best solution that the plain descent finds
// within a limit, and whether it is optimal. It starts from the planted one.
func bestWithoutStrategies(f *signed.Formula, planted signed.Assignment) (best signed.Assignment, optimal bool) {
	const maxConflicts = 1500
	best = planted
	config := Config{
		Bound: func(Step) bool { return true },
		Solution: func(a signed.Assignment, _ Step, _ Stats) bool {
			best = a
			return true
		},
	}
	w := newWorker(f, newShared(&config, 1), 0)
	w.AddClause(w.cost.AtMost(planted.Value(costOf(f))))
	for d := newDescent(w, allStyles); !w.stopped() && w.Stats.Conflicts < maxConflicts; {
		d.advance(w, w.Stats.Work+1e4)
	}
	return best, w.shared.exhausted
}

// searchAround gives small slices to all strategies in turn, while the engine
// expects the best solution known. It ends once a solution as good has been found.
func searchAround(t rapid.TB, seed uint64, tamper func(*worker, *coreSearch)) {
	f, planted := plant(seed)
	if err := f.Check(planted); err != nil {
		t.Fatal(err)
	}
	known, optimal := bestWithoutStrategies(f, planted)
	cost := known.Value(costOf(f))

	r := new(record)
	config := r.listen(Config{Seed: seed, Free: true, Known: known})
	w := newWorker(f, newShared(&config, 1), 0)
	cores := newCoreSearch(w)
	tamper(w, cores)
	strategies := []strategy{newLinearSearch(f), cores, newLNS(w), new(objectiveShaving), newDescent(w, allStyles)}
	const slice, maxWork = 5e3, 2e6
	for w.exchange(); !w.stopped() && w.Stats.Work < maxWork; {
		for _, s := range strategies {
			w.Reset()
			w.exchange()
			if !w.stopped() && s.ready(w) {
				s.advance(w, w.Stats.Work+slice)
			}
		}
	}
	r.checkSolutions(t, f)
	end := w.shared.step("")
	if end.Bound > cost || w.shared.exhausted && !end.Solved || optimal && end.Solved && end.Cost < cost {
		t.Fatalf("the search ends at %+v, but a solution costs %d (optimal: %v)", end, cost, optimal)
	}
}

func TestNoStrategyExcludesAKnownSolution(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { searchAround(t, rapid.Uint64().Draw(t, "seed"), func(*worker, *coreSearch) {}) })
}

// Cubes, and the clauses and cuts of other workers, are checked like all else. Every
// worker stops checking once one of them has found a solution as good.
func TestNoTeamExcludesAKnownSolution(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		f, planted := plant(seed)
		known, _ := bestWithoutStrategies(f, planted)
		team := newSplitTeam(f, Config{Seed: seed, Known: known}, 4)
		team.run(rand.New(rand.NewPCG(seed, 0)), 2e5)
		team.checkSolutions(t, f)
		if end := team.result; end.Bound > known.Value(costOf(f)) || end.Exhausted && !end.Solved {
			t.Fatalf("the search ends at %+v, but a solution costs %d", end, known.Value(costOf(f)))
		}
	})
}

// The guard must be able to fail. An offset that is too high makes the core search
// harden the terms of the objective too far.
func TestAWrongHardeningStepIsCaught(t *testing.T) {
	const seeds = 20
	caught := 0
	for seed := range uint64(seeds) {
		func() {
			defer func() {
				if cause, ok := recover().(string); ok && strings.Contains(cause, "known solution is excluded") {
					caught++
				}
			}()
			searchAround(t, seed, func(w *worker, c *coreSearch) {
				for _, term := range c.terms {
					c.offset += term.Coef * (w.RootMax(view(term)) - w.RootMin(view(term)))
				}
			})
		}()
	}
	if caught == 0 {
		t.Errorf("none of %d wrong searches was caught", seeds)
	}
}

package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"regsat/internal/generate"
	"regsat/solver"
	"regsat/solver/signed"
)

func quasigroup(order, holes int, seed uint64) (*signed.Formula, error) {
	return instance("quasigroup", generate.Args{"order": float64(order), "holes": float64(holes)}, seed)
}

// A contender is a way to complete a quasigroup.
type contender struct {
	name    string
	boolean bool
	opts    solver.Options
}

// A batch is some hard quasigroups, each to be solved several times.
type batch struct {
	order, squares, tries int
	firstSeed             uint64
}

func walkSAT(l *lab) error {
	walkers := []contender{
		{"Boolean", true, solver.Options{Engine: solver.WalkSAT}},
		{"Regular", false, solver.Options{Engine: solver.WalkSAT}},
	}
	if err := tune(l, walkers, sized(l, batch{18, 15, 5, 1000}, batch{7, 2, 1, 1000})); err != nil {
		return err
	}

	fmt.Fprintln(l.out, "\nThe median over the squares of the mean cost of a square, each at its best noise.")
	l.table("Order", "Holes", "Squares × tries", "Boolean flips / ms", "Regular flips / ms", "Ratio of flips", "Ratio of times", "CDCL conflicts / ms")
	for _, b := range sized(l, []batch{{15, 25, 10, 1}, {18, 25, 10, 1}, {21, 25, 5, 1}, {24, 11, 3, 1}}, []batch{{8, 3, 2, 1}}) {
		var costs []cost
		for _, c := range append(walkers, contender{}) {
			cost, err := b.medianCost(c)
			if err != nil {
				return err
			}
			costs = append(costs, cost)
		}
		boolean, regular := costs[0], costs[1]
		l.row(fmt.Sprint(b.order), fmt.Sprint(generate.HardHoles(b.order)), fmt.Sprintf("%d × %d", b.squares, b.tries), boolean.String(), regular.String(),
			fmt.Sprintf("%.1f", boolean.steps/regular.steps), fmt.Sprintf("%.1f", boolean.seconds/regular.seconds), costs[2].String())
	}
	return nil
}

// tune gives each walker the noise at which it needs the fewest flips. The squares
// are not among those that the walkers are then compared on.
func tune(l *lab, walkers []contender, b batch) error {
	fmt.Fprintf(l.out, "\nFlips by noise, on %d other squares of order %d.\n", b.squares, b.order)
	noises, headings := []float64{0.05, 0.1, 0.15, 0.2, 0.3, 0.4}, []string{"Noise"}
	for _, noise := range noises {
		headings = append(headings, fmt.Sprint(noise))
	}
	l.table(headings...)
	for i, w := range walkers {
		cells, fewest := []string{w.name}, math.Inf(1)
		for _, w.opts.Noise = range noises {
			c, err := b.medianCost(w)
			if err != nil {
				return err
			}
			cells = append(cells, grouped(c.steps))
			if c.steps < fewest {
				walkers[i], fewest = w, c.steps
			}
		}
		l.row(cells...)
	}
	return nil
}

// medianCost is the measure of Béjar, Cabiscol, Fernández, Manyà and Gomes, table 2.
func (b batch) medianCost(c contender) (total cost, err error) {
	var steps, seconds []float64
	for square := range uint64(b.squares) {
		f, err := quasigroup(b.order, generate.HardHoles(b.order), b.firstSeed+square)
		if err != nil {
			return total, err
		}
		mean, err := c.meanCost(f, b.tries)
		if err != nil {
			return total, fmt.Errorf("order %d, seed %d: %w", b.order, b.firstSeed+square, err)
		}
		steps, seconds, total.stopped = append(steps, mean.steps), append(seconds, mean.seconds), total.stopped+mean.stopped
	}
	total.steps, total.seconds = median(steps), median(seconds)
	return total, nil
}

func (c contender) meanCost(f *signed.Formula, tries int) (mean cost, err error) {
	solved, decode := f, func(a signed.Assignment) signed.Assignment { return a }
	if c.boolean {
		solved, decode = twoValued(f)
	}
	for c.opts.Seed = 1; c.opts.Seed <= uint64(tries); c.opts.Seed++ {
		r, err := measure(solved, c.opts)
		if r.Status == solver.Unsatisfiable {
			err = errors.New("a square that has a completion is refuted")
		} else if err == nil && r.solution != nil {
			err = f.Check(decode(r.solution))
		}
		if err != nil {
			return mean, err
		}
		steps := r.Stats.Conflicts
		if c.opts.Engine == solver.WalkSAT {
			steps = r.Stats.Decisions
		}
		mean.add(r, steps, tries)
	}
	return mean, nil
}

// twoValued returns the paper's Boolean encoding of a quasigroup, and the way
// back. It has a variable for each colour of each cell, a clause that the cell has
// some colour, and one for each clash. Nothing keeps a cell from having two colours.
// A cell that has only one to choose from is a constant here too.
func twoValued(f *signed.Formula) (*signed.Formula, func(signed.Assignment) signed.Assignment) {
	g, has := signed.New(), map[signed.Lit]signed.Lit{}
	for x := range signed.Var(f.NumVars()) {
		if f.Domain(x).Size() == 1 {
			continue
		}
		var some []signed.Lit
		for colour := range f.Domain(x).All() {
			has[x.Equal(colour)] = g.NewBool()
			some = append(some, has[x.Equal(colour)])
		}
		g.AddClause(some...)
	}
	for clause := range f.Clauses() {
		// The literals x <= c-1 and x >= c+1 both speak of the colour c.
		var clash []signed.Lit
		for _, l := range clause {
			clash = append(clash, has[l.Var.Equal(l.Not().Value)].Not())
		}
		g.AddClause(slices.Compact(clash)...)
	}
	return g, func(a signed.Assignment) signed.Assignment {
		cells := make(signed.Assignment, f.NumVars())
		for x := range signed.Var(len(cells)) {
			for cells[x] = range f.Domain(x).All() {
				if l, ok := has[x.Equal(cells[x])]; ok && a.Holds(l) {
					break
				}
			}
		}
		return cells
	}
}

func backbones(l *lab) error {
	order, squares := sized(l, 21, 8), sized(l, 12, 2)
	fmt.Fprintf(l.out, "\nThe mean share of the holes that have one colour in all completions, over %d squares of order %d.\n", squares, order)
	l.table("Holes", "Exact", "Estimate", "Exact, ms", "Estimate, ms")
	for percent := 80; percent <= 120; percent += 5 {
		holes := generate.HardHoles(order) * percent / 100
		var shares, seconds [2]float64
		for seed := range uint64(squares) {
			f, err := quasigroup(order, holes, seed)
			if err != nil {
				return err
			}
			cells := make([]signed.Var, order*order)
			for i := range cells {
				cells[i] = signed.Var(i + 1)
			}
			for i, opts := range []solver.BackboneOptions{{}, {Estimate: true}} {
				start := cpuTime()
				r, err := solver.Backbone(context.Background(), f, cells, opts)
				if err != nil {
					return err
				}
				seconds[i] += (cpuTime() - start).Seconds() / float64(squares)
				shares[i] += float64(holes-(len(cells)-len(r.Fixed))) / float64(holes*squares)
			}
		}
		l.row(fmt.Sprint(holes), fmt.Sprintf("%.0f%%", 100*shares[0]), fmt.Sprintf("%.0f%%", 100*shares[1]),
			milliseconds(seconds[0]), milliseconds(seconds[1]))
	}
	return nil
}

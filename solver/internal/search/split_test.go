package search

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// A splitTeam is a team whose workers all keep to their cubes from the start. They take
// turns on one goroutine, with tiny slices, so that small problems grow deep trees.
type splitTeam struct {
	*record
	shared     *shared
	workers    []*worker
	strategies [][]strategy // by worker
}

func newSplitTeam(f *signed.Formula, config Config, size int) *splitTeam {
	team := &splitTeam{record: new(record)}
	config.Free = true
	config = team.listen(config)
	team.shared = newShared(&config, size)
	for i := range size {
		w := newWorker(f, team.shared, i)
		w.splitting.wanted = true
		strategies := []strategy{newDescent(w, allStyles)}
		if i%2 == 1 {
			strategies = append(strategies, newLinearSearch(f))
		} else if w.optimizing && i > 0 {
			strategies = append(strategies, newCoreSearch(w))
		}
		team.workers = append(team.workers, w)
		team.strategies = append(team.strategies, strategies)
	}
	return team
}

// run goes on until the search ends, or the first worker has done the given work. Before
// each turn it splits the worker's leaf at random, if r is not nil.
func (team *splitTeam) run(r *rand.Rand, maxWork int64) {
	sh := team.shared
	for slice := int64(50); !sh.stop.Load() && team.workers[0].Stats.Work < maxWork; slice += slice / 16 {
		for i, w := range team.workers {
			for _, s := range team.strategies[i] {
				if best, _ := sh.news(); best != nil {
					w.stopExpecting(best.cost) // the mail may rest on it
				}
				w.Reset()
				w.exchange()
				w.improvedAt = -splitPatience * sliceWork(w)
				if leaf, _ := sh.tree.place(i); leaf != nil && r != nil {
					x := cdcl.Var(r.IntN(w.common)).View()
					sh.tree.split(leaf, x.AtMost(cdcl.Midpoint(max(w.RootMin(x), -9), min(w.RootMax(x), 99))))
				}
				if !w.stopped() && s.ready(w) {
					s.advance(w, w.Stats.Work+slice)
				}
			}
		}
	}
	team.result = Result{Step: sh.step(""), Exhausted: sh.exhausted, Unbounded: sh.unbounded}
}

// refutedBelow counts the refuted cubes below c.
func refutedBelow(c *cube) (count int) {
	for _, child := range c.children {
		count += refutedBelow(child)
		if child.refuted {
			count++
		}
	}
	return count
}

func TestSplittingKeepsTheOptimum(t *testing.T) {
	refuted := 0
	check := func(t rapid.TB, in instance, seed uint64) {
		team := newSplitTeam(in.Formula, Config{Seed: seed}, 2+int(seed%5))
		team.run(rand.New(rand.NewPCG(seed, 0)), 1e8)
		team.checkSolutions(t, in.Formula)
		team.checkOptimum(t, in)
		refuted += refutedBelow(&team.shared.tree.root)
	}
	for seed, in := range someInstances(8) {
		check(t, in, uint64(seed))
	}
	rapid.Check(t, func(t *rapid.T) { check(t, drawInstance(t), rapid.Uint64().Draw(t, "seed")) })
	if refuted < 50 {
		t.Errorf("only %d cubes were refuted", refuted)
	}
}

func TestWorkersDivideAProof(t *testing.T) {
	team := newSplitTeam(pigeons(8, 7), Config{}, 4)
	team.run(nil, 1e8)
	if refuted := refutedBelow(&team.shared.tree.root); !team.result.Exhausted || team.result.Solved || refuted < 2 {
		t.Errorf("ended with %+v, after %d cubes", team.result, refuted)
	}
}

// The first cube is refuted outright. The second has solutions only beyond the limit of the values.
func TestACubeRefutedByTheLimitOfValuesStaysOpen(t *testing.T) {
	f := signed.New()
	b := f.NewVar(signed.Range(0, 1))
	x, y := f.NewVar(signed.Range(signed.MaxValue-1, signed.Infinity)), f.NewVar(signed.Range(0, signed.Infinity))
	f.Add(precede(b.AtLeast(1), x, 5, y))
	p, q := f.NewBool(), f.NewBool()
	for _, rest := range [][2]signed.Lit{{p, q}, {p, q.Not()}, {p.Not(), q}, {p.Not(), q.Not()}} {
		f.AddClause(b.AtLeast(1), rest[0], rest[1])
	}
	team := newSplitTeam(f, Config{}, 2)
	tree := &team.shared.tree
	tree.join(0)
	tree.join(1)
	tree.split(&tree.root, team.workers[0].View(b.View()).AtMost(0))
	team.run(nil, 1e7)
	if r := team.result; r.Exhausted || r.Solved || len(r.Unbounded) == 0 || tree.root.children[1].refuted {
		t.Errorf("ended with %+v", r)
	}
}

// Whatever the order of events, the tree closes just the points that were refuted, and workers are at open leaves.
func TestTheTreeCoversTheSpace(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const workers, points = 4, 16
		tree := tree{places: make([]*cube, workers)}
		for worker := range workers {
			tree.join(worker)
		}
		holds := func(c *cube, point int64) bool {
			return !slices.ContainsFunc(c.lits, func(l cdcl.Lit) bool {
				return l.SVar.Negated() && -point < l.Bound || !l.SVar.Negated() && point < l.Bound
			})
		}
		var seen, refuted []*cube // a message may be about a cube that its sender has long left
		for step := 0; step < 60 && !tree.root.refuted; step++ {
			seen = append(seen, tree.places...)
			c := seen[len(seen)-1-rapid.IntRange(0, len(seen)-1).Draw(t, "age")]
			if c.parent == nil || rapid.Bool().Draw(t, "split") {
				tree.split(c, cdcl.Var(1).View().AtLeast(rapid.Int64Range(1, points-1).Draw(t, "threshold")))
			} else {
				refuted = append(refuted, c)
				tree.refute(c)
			}
			for point := range int64(points) {
				c := &tree.root
				for !c.refuted && c.children != nil {
					c = c.children[slices.IndexFunc(c.children, func(c *cube) bool { return holds(c, point) })]
				}
				if c.refuted != slices.ContainsFunc(refuted, func(c *cube) bool { return holds(c, point) }) {
					t.Fatalf("point %d is in %+v", point, c)
				}
			}
			for _, leaf := range tree.places {
				if !tree.root.refuted && (leaf.children != nil || slices.ContainsFunc(refuted, leaf.isWithin)) {
					t.Fatalf("a worker is at %+v", leaf)
				}
			}
		}
	})
}

func TestRelaxationsShareCuts(t *testing.T) {
	f := tour(rand.New(rand.NewPCG(1, 1)), 25)
	config := new(record).listen(Config{Free: true})
	sh := newShared(&config, 2)
	first, second := newWorker(f, sh, 0), newWorker(f, sh, 1)
	sender, receiver := newLinearSearch(f), newLinearSearch(f)
	receiver.build(second)
	for !sender.strengthened && !first.stopped() {
		sender.advance(first, first.Stats.Work+1e4)
	}
	first.exportCuts(sender.lp)
	second.importCuts(receiver.lp)
	if receiver.lp.Stats.Imported == 0 {
		t.Errorf("none of %d cuts has arrived", sender.lp.Stats.Cuts)
	}
}

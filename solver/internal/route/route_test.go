package route

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// price returns the cost of a tour from the depot to the depot, or Forbidden or more if it breaks a rule.
func price(p *Problem, nodes []Node) (cost int64) {
	for i, row := range p.Cost {
		if !slices.Contains(nodes, Node(i)) {
			cost += row[i]
		}
	}
	for k, j := range nodes[1:] {
		cost += p.Cost[nodes[k]][j]
	}
	for _, d := range p.Dimensions {
		level := d.Min[p.Depot]
		for k, j := range nodes[1:] {
			level = max(level+d.Transit[nodes[k]][j], d.Min[j])
			if level > d.Max[j] {
				return Forbidden
			}
		}
	}
	return cost
}

// cheapest tries every way to complete a path from the depot.
func cheapest(p *Problem, path []Node) int64 {
	least := price(p, append(slices.Clip(path), p.Depot))
	for i := range Node(len(p.Cost)) {
		if !slices.Contains(path, i) {
			least = min(least, cheapest(p, append(slices.Clip(path), i)))
		}
	}
	return least
}

func costOfBest(t *testing.T, p *Problem, s Search) int64 {
	t.Helper()
	next := s.Best()
	if next == nil {
		return Forbidden
	}
	nodes := AppendCycle(nil, next, p.Depot)
	for i, j := range next {
		if !slices.Contains(nodes, Node(i)) && j != Node(i) {
			t.Fatalf("%v has a second cycle", next)
		}
	}
	return price(p, append(nodes, p.Depot))
}

func randomProblem(rng *rand.Rand, n int) *Problem {
	p := &Problem{Cost: NewMatrix(n, Forbidden)}
	for i, row := range p.Cost {
		for j := range row {
			if i != j && rng.IntN(10) > 0 {
				row[j] = rng.Int64N(100) - 10
			}
		}
	}
	return p
}

var variants = map[string]func(*rand.Rand, *Problem){
	"asymmetric": func(*rand.Rand, *Problem) {},
	"symmetric": func(_ *rand.Rand, p *Problem) {
		for i, row := range p.Cost {
			for j := range i {
				row[j] = p.Cost[j][i]
			}
		}
	},
	"optional": func(rng *rand.Rand, p *Problem) {
		for i := 1; i < len(p.Cost); i++ {
			p.Cost[i][i] = rng.Int64N(60)
		}
	},
	"windows": func(rng *rand.Rand, p *Problem) {
		d := Dimension{Min: []int64{0}, Max: []int64{1000}, Transit: NewMatrix(len(p.Cost), 0)}
		for _, row := range d.Transit[1:] {
			opens := rng.Int64N(60)
			d.Min = append(d.Min, opens)
			d.Max = append(d.Max, opens+50)
			for j := range row {
				row[j] = rng.Int64N(30)
			}
		}
		p.Dimensions = append(p.Dimensions, d)
	},
	// One vehicle ends at node 1, and the other starts at node 2.
	"two vehicles": func(rng *rand.Rand, p *Problem) {
		n := len(p.Cost)
		d := Dimension{Min: make([]int64, n), Max: slices.Repeat([]int64{14}, n), Transit: NewMatrix(n, 0)}
		for i, row := range d.Transit {
			p.Cost[1][i] = Forbidden
			p.Cost[i][2] = Forbidden
			copy(row, slices.Repeat([]int64{rng.Int64N(8)}, n))
		}
		p.Cost[1][2] = 0
		d.Transit[1][2] = Unrelated
		p.Dimensions = append(p.Dimensions, d)
	},
}

func TestSmallProblemsAgainstBruteForce(t *testing.T) {
	for name, vary := range variants {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			solvable, missed := 0, 0
			for seed := range uint64(60) {
				p := randomProblem(rng, 4+rng.IntN(4))
				vary(rng, p)
				s := New(p, seed)
				changed := s.Advance(2e5)
				got, want := costOfBest(t, p, s), cheapest(p, []Node{p.Depot})
				if changed != (got < Forbidden/2) {
					t.Fatalf("Advance reports %v, and the best tour of %+v costs %d", changed, p, got)
				}
				if want < Forbidden/2 {
					solvable++
					missed += int(min(1, got-want))
				}
			}
			if solvable < 30 || missed > solvable/20 {
				t.Errorf("missed the optimum of %d problems of %d", missed, solvable)
			}
		})
	}
}

// grid returns a square of points 1000 apart. If its side is even, the best tour has only arcs of that length.
func grid(side int) *Problem {
	places := rand.New(rand.NewPCG(3, 4)).Perm(side * side)
	p := &Problem{Cost: NewMatrix(len(places), Forbidden)}
	for i, a := range places {
		for j, b := range places {
			if i != j {
				p.Cost[i][j] = int64(1000 * math.Hypot(float64(a/side-b/side), float64(a%side-b%side)))
			}
		}
	}
	return p
}

func TestGridIsSolved(t *testing.T) {
	p := grid(14)
	s := New(p, 1)
	s.Advance(3e6)
	if got := costOfBest(t, p, s); got != 14*14*1000 {
		t.Errorf("the tour costs %d", got)
	}
}

func TestSlicesDoNotSteer(t *testing.T) {
	for name, vary := range variants {
		rng := rand.New(rand.NewPCG(5, 6))
		p := randomProblem(rng, 40)
		vary(rng, p)
		whole, sliced := New(p, 1), New(p, 1)
		whole.Advance(1e5)
		for range 100 {
			sliced.Advance(1e3)
		}
		if !slices.Equal(whole.Best(), sliced.Best()) {
			t.Errorf("%s: one seed gave two tours", name)
		}
	}
}

func TestAdoptTakesOnlyABetterTour(t *testing.T) {
	for _, name := range []string{"asymmetric", "optional"} {
		rng := rand.New(rand.NewPCG(7, 8))
		p := randomProblem(rng, 40)
		variants[name](rng, p)
		early, late := New(p, 1), New(p, 2)
		late.Advance(1e6)
		want := costOfBest(t, p, late)
		if costOfBest(t, p, early) <= want {
			t.Fatalf("%s: the search has gained nothing", name)
		}
		late.Adopt(early.Best())
		early.Adopt(late.Best())
		if costOfBest(t, p, late) != want || costOfBest(t, p, early) > want {
			t.Errorf("%s: the tours cost %d and %d, want %d", name, costOfBest(t, p, early), costOfBest(t, p, late), want)
		}
	}
}

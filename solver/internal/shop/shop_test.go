package shop

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// check tests a schedule against the definitions, deadlines apart.
func check(p *Problem, s Schedule) error {
	for o, operation := range p.Operations {
		if s.Starts[o] < operation.Earliest {
			return fmt.Errorf("operation %d is early", o)
		}
		for _, a := range operation.Successors {
			if s.Starts[a.Op] < p.end(s, Op(o))+a.Gap {
				return fmt.Errorf("operation %d is too soon after %d", a.Op, o)
			}
		}
		left := slices.Clone(p.Capacities)
		for other := range Op(len(p.Operations)) {
			for _, u := range p.Operations[other].Modes[s.Modes[other]].Uses {
				if s.Starts[other] <= s.Starts[o] && s.Starts[o] < p.end(s, other) {
					left[u.Resource] -= u.Demand
				}
			}
		}
		if slices.Min(left) < 0 {
			return fmt.Errorf("a resource is overloaded at %d", s.Starts[o])
		}
	}
	return nil
}

// optimum decodes every list that begins with the given one, in all modes.
func optimum(s *serial, list []Op, schedule Schedule) float64 {
	if len(list) == len(s.Operations) {
		s.decode(list, schedule)
		return s.cost(schedule)
	}
	least := math.Inf(1)
	for o := range Op(len(s.Operations)) {
		waits := slices.ContainsFunc(s.predecessors[o], func(a Arc) bool { return !slices.Contains(list, a.Op) })
		for m := 0; m < len(s.Operations[o].Modes) && !waits && !slices.Contains(list, o); m++ {
			schedule.Modes[o] = m
			least = min(least, optimum(s, append(list, o), schedule))
		}
	}
	return least
}

// A kind describes random problems.
type kind struct {
	name                  string
	modes, uses           int
	capacity, least, most int64 // of a resource, and the gaps
	tardiness, tabu       bool
}

var kinds = []kind{
	{name: "job shop", modes: 1, uses: 1, capacity: 1, tabu: true},
	{name: "job shop with gaps", modes: 1, uses: 1, capacity: 1, most: 5, tabu: true},
	{name: "flexible", modes: 2, uses: 1, capacity: 1, tabu: true},
	{name: "tardiness", modes: 1, uses: 1, capacity: 1, tardiness: true},
	{name: "flexible tardiness", modes: 2, uses: 1, capacity: 1, tardiness: true},
	{name: "project", modes: 1, uses: 2, capacity: 4},
	{name: "project with overlaps", modes: 2, uses: 2, capacity: 4, least: -1, most: 2},
}

func (k kind) draw(rng *rand.Rand, jobs, steps, resources int) *Problem {
	p := &Problem{Capacities: slices.Repeat([]int64{k.capacity}, resources), Goals: []Goal{{Weight: 1}}}
	for job := range jobs {
		for step := range steps {
			o := Operation{Earliest: rng.Int64N(1+2*k.most) - k.most, Latest: 1e6}
			for range k.modes {
				m := Mode{Duration: 1 + rng.Int64N(20)}
				for _, r := range rng.Perm(resources)[:k.uses] {
					m.Uses = append(m.Uses, Use{r, 1 + rng.Int64N(k.capacity)})
				}
				o.Modes = append(o.Modes, m)
			}
			if step < steps-1 {
				o.Successors = []Arc{{Op(len(p.Operations) + 1), k.least + rng.Int64N(1+k.most-k.least)}}
			}
			p.Operations = append(p.Operations, o)
		}
		last := Arc{Op: Op(len(p.Operations) - 1)}
		if k.tardiness {
			p.Goals = append(p.Goals, Goal{Weight: int64(1 + job), Floor: 20, After: []Arc{last}})
		} else {
			p.Goals[0].After = append(p.Goals[0].After, last)
		}
	}
	return p
}

func TestSmallProblemsAgainstBruteForce(t *testing.T) {
	for _, k := range kinds {
		t.Run(k.name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 2))
			missed := 0
			for seed := range uint64(16) {
				p := k.draw(rng, 3, 4-k.modes, 3)
				s := New(p, seed)
				if _, isTabu := s.(*population); isTabu != k.tabu {
					t.Fatalf("the search is a %T", s)
				}
				s.Advance(5e5)
				if err := check(p, s.Best()); err != nil {
					t.Fatalf("%v in %v for %+v", err, s.Best(), p)
				}
				if p.cost(s.Best()) > optimum(newSerial(p), nil, newSchedule(len(p.Operations))) {
					missed++
				}
			}
			if missed > 1 {
				t.Errorf("missed the optimum of %d problems", missed)
			}
		})
	}
}

func TestPathsAreKeptUpToDate(t *testing.T) {
	for _, k := range kinds[:3] {
		rng := rand.New(rand.NewPCG(3, 4))
		s := newSerial(k.draw(rng, 8, 5, 4))
		search, fresh := newTabu(newGraph(s), rng), newGraph(s)
		search.begin(s.greedy(rng, 1))
		schedule := newSchedule(len(s.Operations))
		for step := range 1000 {
			if !search.step() {
				t.Fatalf("%s: no move is left", k.name)
			}
			search.save(schedule)
			fresh.load(schedule)
			err := check(s.Problem, schedule)
			if err != nil || fresh.makespan != search.makespan || !slices.Equal(fresh.nodes[:fresh.none], search.nodes[:fresh.none]) {
				t.Fatalf("%s: the graph is wrong after step %d: %v", k.name, step, err)
			}
		}
	}
}

func TestDeadlinesComeBeforeTheCost(t *testing.T) {
	p := kinds[0].draw(rand.New(rand.NewPCG(5, 6)), 5, 3, 3)
	urgent := []Op{0, 1, 2}
	var time int64
	for _, o := range urgent {
		p.Operations[o].Latest = time
		time += p.Operations[o].Modes[0].Duration
	}
	s := New(p, 1)
	s.Advance(1e6)
	for _, o := range urgent {
		if s.Best().Starts[o] > p.Operations[o].Latest {
			t.Errorf("operation %d is late in %v", o, s.Best())
		}
	}
}

func TestAdoptTakesOnlyABetterSchedule(t *testing.T) {
	for _, k := range kinds {
		p := k.draw(rand.New(rand.NewPCG(7, 8)), 8, 5, 5)
		early, late := New(p, 1), New(p, 2)
		late.Advance(2e6)
		want := p.cost(late.Best())
		if p.cost(early.Best()) <= want {
			t.Fatalf("%s: the search has gained nothing", k.name)
		}
		late.Adopt(early.Best())
		early.Adopt(late.Best())
		if p.cost(late.Best()) != want || p.cost(early.Best()) > want {
			t.Errorf("%s: the schedules cost %v and %v, want %v", k.name, p.cost(early.Best()), p.cost(late.Best()), want)
		}
	}
}

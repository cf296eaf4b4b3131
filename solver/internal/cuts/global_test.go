package cuts

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// randomAffine returns an affine with values a little above origin, over a column that may lie far away.
func randomAffine(r *rand.Rand, p *Point, origin, width int64) Affine {
	least := origin + between(r, 0, 2)
	if r.IntN(8) == 0 {
		return Affine{NoCol, 0, least}
	}
	lo := pick[int64](r, 0, -2, 1<<30)
	hi := lo + between(r, 1, width)
	c := p.addColumn(float64(lo)+float64(hi-lo)*pick(r, 0, 1, r.Float64()), lo, hi)
	if r.IntN(12) == 0 {
		p.Hi[c] = pick[int64](r, 1<<61, Infinity)
	}
	return pick(r, Affine{c, 1, least - lo}, Affine{c, -1, least + hi})
}

func fits(resource *Resource, x []int64) bool {
	for _, t := range resource.Tasks {
		time := t.Start.in(x)
		var use int64
		for _, u := range resource.Tasks {
			if u.Present.in(x) && u.Start.in(x) <= time && time < u.Start.in(x)+u.Duration {
				use += u.Demand
			}
		}
		if use > 0 && use > resource.Capacity.in(x) {
			return false
		}
	}
	return true
}

func TestEnergyKeepsEverySchedule(t *testing.T) {
	forSeeds(t, func(t *rapid.T, r *rand.Rand) int {
		p := &Point{}
		origin := pick[int64](r, 0, -5, 1<<40)
		unit := pick[int64](r, 1, 1, 1, 1<<30, 1<<58)
		resource := &Resource{Capacity: randomAffine(r, p, 2*unit-pick[int64](r, 0, 1, 4), 2)}
		for range 3 {
			present := Lit{NoCol, true}
			if r.IntN(3) == 0 {
				present = p.addLit(r, pick(r, 1, r.Float64()))
			}
			task := Task{randomAffine(r, p, origin, 4), between(r, 0, 3), unit * between(r, 0, 2), present}
			resource.Tasks = append(resource.Tasks, task)
		}
		s := start(p)
		s.Energy(resource)
		return checkCuts(t, s, func(x []int64) bool { return fits(resource, x) })
	})
}

func TestEnergyFindsKnownCuts(t *testing.T) {
	machine := Affine{NoCol, 0, 1}
	yes := Lit{NoCol, true}
	pair := &Resource{[]Task{{Affine{0, 1, 0}, 2, 1, yes}, {Affine{1, 1, 0}, 3, 1, yes}}, machine}
	s := start(&Point{[]float64{0, 0}, []int64{0, 0}, []int64{20, 20}})
	s.Energy(pair)
	wantCut(t, s, atMost(-6, -2, -3))

	s = start(&Point{[]float64{18, 17}, []int64{0, 0}, []int64{18, 17}})
	s.Energy(pair)
	wantCut(t, s, atMost(81, 2, 3))

	// Only two of three optional tasks of length 2 fit between 0 and 5.
	p := binaries(0.9, 0.9, 0.9)
	optional := &Resource{Capacity: machine}
	for c := range Col(3) {
		optional.Tasks = append(optional.Tasks, Task{Affine{p.addColumn(1, 0, 3), 1, 0}, 2, 1, Lit{Col: c}})
	}
	s = start(p)
	s.Energy(optional)
	wantCut(t, s, atMost(2, 1, 1, 1))
}

func TestAllDifferentKeepsEverySolution(t *testing.T) {
	forSeeds(t, func(t *rapid.T, r *rand.Rand) int {
		p := &Point{}
		origin := pick[int64](r, 0, -2, 1<<40)
		var args []Affine
		for range 4 {
			args = append(args, randomAffine(r, p, origin, 4))
		}
		again := args[0]
		again.Offset += 2
		args = append(args, again)[:4+r.IntN(2)]
		s := start(p)
		s.AllDifferent(args)
		return checkCuts(t, s, func(x []int64) bool {
			for i, a := range args {
				if slices.ContainsFunc(args[:i], func(b Affine) bool { return a.in(x) == b.in(x) }) {
					return false
				}
			}
			return true
		})
	})
}

func TestAllDifferentCutsFromBothSides(t *testing.T) {
	s := start(&Point{[]float64{1.5, 1.5, 1.5, 9, 9}, []int64{1, 1, 1, 1, 1}, []int64{9, 9, 9, 9, 9}})
	s.AllDifferent([]Affine{{0, 1, 0}, {1, 1, 0}, {2, 1, 0}, {3, 1, 0}, {4, 1, 0}})
	wantCut(t, s, atMost(-6, -1, -1, -1))
	wantCut(t, s, atMost(17, 0, 0, 0, 1, 1))
}

func TestSampleKeepsExtremes(t *testing.T) {
	for _, count := range []int64{maxTimes + 1, 1000} {
		var times []int64
		for k := range count {
			times = append(times, k)
		}
		got := New(1).sample(times)
		if len(got) != maxTimes || got[0] != 0 || got[maxTimes-1] != count-1 || !slices.IsSorted(got) {
			t.Errorf("of %d times, got %v", count, got)
		}
	}
}

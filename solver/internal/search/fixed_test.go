package search

import (
	"slices"
	"testing"

	"regsat/solver/signed"
)

// unconstrained returns a formula with variables 1, 2, … over the domains, and their views.
func unconstrained(domains ...signed.Set) (f *signed.Formula, views []signed.View) {
	f = signed.New()
	for _, d := range domains {
		views = append(views, f.NewVar(d).View())
	}
	return f, views
}

// enumerate returns the solutions in the order found, each as a decimal number
// that has a digit for each view.
func enumerate(t *testing.T, f *signed.Formula, seed uint64, views ...signed.View) (order []int64) {
	t.Helper()
	for _, a := range recordRun(t, f, Config{All: true, Seed: seed}).solutions {
		var n int64
		for _, v := range views {
			n = 10*n + a.Value(v)
		}
		order = append(order, n)
	}
	return order
}

func TestValueChoices(t *testing.T) {
	up, down := []int64{0, 1, 2, 3, 7, 9}, []int64{9, 7, 3, 2, 1, 0}
	for split, want := range map[signed.ValueChoice][]int64{
		signed.InMin:          up,
		signed.InMax:          down,
		signed.InMiddle:       {3, 2, 7, 1, 0, 9},
		signed.InMedian:       {2, 3, 1, 7, 0, 9},
		signed.InSplit:        up,
		signed.InReverseSplit: down,
		signed.InInterval:     up,
		signed.OutMin:         down,
		signed.OutMax:         up,
		signed.OutMedian:      {9, 0, 7, 1, 3, 2},
	} {
		// The choice is among the values of the view, not of its variable.
		for _, v := range []signed.View{{Var: 1}, {Var: 1, Negated: true, Offset: 5}} {
			var values []int64
			for _, value := range up {
				values = append(values, v.Equal(value).Value)
			}
			f, _ := unconstrained(signed.Values(values...))
			f.Search.Branchings = []signed.Branching{{Views: []signed.View{v}, Split: split}}
			if got := enumerate(t, f, 0, v); !slices.Equal(got, want) {
				t.Errorf("value choice %d on %+v: order %v, want %v", split, v, got, want)
			}
		}
	}
}

// Splits meet the values in the same order as InMin or InMax, but at other depths.
func TestSplitsHalveTheDomain(t *testing.T) {
	for split, want := range map[signed.ValueChoice]int64{
		signed.InMin: 1, signed.InSplit: 3, signed.InReverseSplit: 3, signed.InInterval: 2, signed.OutMax: 1,
	} {
		f, views := unconstrained(signed.Set{{Min: 0, Max: 1}, {Min: 4, Max: 9}, {Min: 14, Max: 15}})
		f.Search.Branchings = []signed.Branching{{Views: views, Split: split}}
		if got := recordRun(t, f, Config{}).result.Stats.Decisions; got != want {
			t.Errorf("value choice %d: %d decisions, want %d", split, got, want)
		}
	}
}

func TestRandomChoices(t *testing.T) {
	for _, b := range []signed.Branching{
		{Split: signed.InRandom}, {Split: signed.InSplitRandom}, {Split: signed.OutRandom}, {Pick: signed.RandomOrder},
	} {
		f, views := unconstrained(signed.Values(0, 1, 5), signed.Values(2, 3))
		b.Views = views
		f.Search.Branchings = []signed.Branching{b}
		first := enumerate(t, f, 0, views...)
		varies := false
		for seed := range uint64(8) {
			got := enumerate(t, f, seed, views...)
			varies = varies || !slices.Equal(got, first)
			slices.Sort(got)
			if !slices.Equal(got, []int64{2, 3, 12, 13, 52, 53}) {
				t.Errorf("%+v: solutions %v", b, got)
			}
		}
		if !varies {
			t.Errorf("%+v: every seed gives %v", b, first)
		}
	}
}

func TestVariableChoices(t *testing.T) {
	for _, test := range []struct {
		name    string
		pick    signed.VarChoice
		x, y    signed.Set
		busierY bool // y is in one more constraint
		want    []int64
	}{
		{"input order", signed.InputOrder, signed.Range(1, 3), signed.Range(1, 2), true, []int64{11, 12, 21, 22, 31, 32}},
		{"first fail", signed.FirstFail, signed.Range(1, 3), signed.Values(1, 9), false, []int64{11, 21, 31, 19, 29, 39}},
		{"first fail, tied", signed.FirstFail, signed.Range(1, 2), signed.Range(1, 2), true, []int64{11, 12, 21, 22}},
		{"anti first fail", signed.AntiFirstFail, signed.Values(1, 9), signed.Range(1, 3), false, []int64{11, 91, 12, 13, 92, 93}},
		{"smallest", signed.Smallest, signed.Range(2, 3), signed.Values(1, 4, 5), false, []int64{21, 31, 24, 25, 34, 35}},
		{"largest", signed.Largest, signed.Range(2, 3), signed.Values(1, 4), false, []int64{21, 31, 24, 34}},
		{"occurrence", signed.Occurrence, signed.Range(1, 2), signed.Range(1, 3), true, []int64{11, 21, 12, 22, 13, 23}},
		{"most constrained", signed.MostConstrained, signed.Range(1, 2), signed.Range(1, 3), true, []int64{11, 12, 13, 21, 22, 23}},
		{"most constrained, tied", signed.MostConstrained, signed.Range(1, 2), signed.Range(1, 2), true, []int64{11, 21, 12, 22}},
		{"max regret", signed.MaxRegret, signed.Values(1, 3), signed.Values(1, 5, 6), false, []int64{11, 31, 15, 16, 35, 36}},
		{"dom/wdeg", signed.DomWDeg, signed.Range(1, 2), signed.Range(1, 3), true, []int64{11, 21, 12, 22, 13, 23}},
		{"impact", signed.Impact, signed.Range(1, 2), signed.Range(1, 2), false, []int64{11, 12, 21, 22}},
	} {
		f, views := unconstrained(test.x, test.y)
		x, y := views[0].Var, views[1].Var
		f.Add(precede(signed.True(), x, -100, y))
		if test.busierY {
			f.Add(&signed.Linear{Terms: []signed.Term{{Coef: 1, Var: y}}, Op: signed.AtLeast})
		}
		f.Search.Branchings = []signed.Branching{{Views: views, Pick: test.pick}}
		if got := enumerate(t, f, 0, views...); !slices.Equal(got, test.want) {
			t.Errorf("%s: order %v, want %v", test.name, got, test.want)
		}
	}
}

func TestBranchingsTakeTurns(t *testing.T) {
	f, views := unconstrained(signed.Range(1, 2), signed.Range(1, 3))
	f.Search.Branchings = []signed.Branching{{Views: views[1:], Split: signed.InMax}, {}, {Views: views[:1]}}
	if got, want := enumerate(t, f, 0, views...), []int64{13, 23, 12, 22, 11, 21}; !slices.Equal(got, want) {
		t.Errorf("order %v, want %v", got, want)
	}
}

func TestWarmStart(t *testing.T) {
	x, y := signed.Var(1).View(), signed.Var(2).View()
	for _, test := range []struct {
		name  string
		hints []signed.Hint
		want  int64
	}{
		{"none", nil, 12},
		{"whole", []signed.Hint{{View: x, Value: 4}, {View: y, Value: 3}}, 43},
		{"partial", []signed.Hint{{View: y, Value: 1}}, 21},
		{"of a view", []signed.Hint{{View: x.Neg().Plus(10), Value: 7}}, 31},
		{"outside the domain", []signed.Hint{{View: x, Value: 8}, {View: y, Value: 4}}, 14},
		{"the earlier of two that clash", []signed.Hint{{View: y, Value: 3}, {View: x, Value: 3}}, 13},
		{"after a branching", []signed.Hint{{View: x, Value: 4, After: 1}, {View: y, Value: 5, After: 1}}, 15},
	} {
		f, views := unconstrained(signed.Range(1, 5), signed.Range(1, 5))
		f.Add(&signed.AllDifferent{Args: views})
		f.Search.Branchings = []signed.Branching{{Views: views[:1]}, {Views: views[1:]}}
		f.Search.WarmStart = test.hints
		got := enumerate(t, f, 0, views...)
		if first := got[0]; first != test.want || len(got) != 20 || len(slices.Compact(slices.Sorted(slices.Values(got)))) != 20 {
			t.Errorf("%s: order %v, want 20 solutions from %d", test.name, got, test.want)
		}
	}
}

func TestRestartSchedules(t *testing.T) {
	for restart, want := range map[signed.Restart][]int{
		{}:                                   nil,
		{Kind: signed.RestartNone, Scale: 3}: nil,
		{Kind: signed.RestartConstant, Scale: 30}:            {30, 30, 30, 30},
		{Kind: signed.RestartLinear, Scale: 3}:               {3, 6, 9, 12, 15},
		{Kind: signed.RestartGeometric, Scale: 4, Base: 1.5}: {4, 6, 9, 13, 20},
		{Kind: signed.RestartLuby, Scale: 3}:                 {3, 3, 6, 3, 3, 6, 12, 3},
	} {
		f := pigeons(7, 6)
		f.Search.Restart = restart
		r := recordRun(t, f, Config{}).result

		// The runs that fit into the conflicts of that search, the last of which is no cause to restart.
		var runs []int
		schedule := (&advice{restart: restart}).restarter()
		for i, length := int64(1), 1; schedule != nil && i < r.Stats.Conflicts; i, length = i+1, length+1 {
			if schedule.Due(0) {
				runs = append(runs, length)
				length = 0
			}
		}
		if len(runs) < len(want) || want == nil && runs != nil || !slices.Equal(runs[:len(want)], want) {
			t.Errorf("%+v: runs of %v conflicts, want %v", restart, runs, want)
		}
		if extra := r.Stats.Restarts - int64(len(runs)); !r.Exhausted || r.Solved || extra < 0 || extra > 1 {
			t.Errorf("%+v: ended with %+v, want a refutation after %d restarts", restart, r, len(runs))
		}
	}
}

func TestRelaxAndReconstruct(t *testing.T) {
	restart := signed.Restart{Kind: signed.RestartConstant, Scale: 20}
	t.Run("ends in a proof", func(t *testing.T) {
		for _, keep := range []int{0, 60, 100} {
			for _, in := range someInstances(2) {
				in.Search.Restart = restart
				in.Search.Keep = keep
				r := recordRun(t, in.Formula, Config{})
				r.checkOptimum(t, in)
				if i := slices.IndexFunc(r.found[1:], func(s Step) bool { return s.Strategy != relaxName }); i >= 0 {
					t.Errorf("keeping %d%%: step %+v", keep, r.found[1+i])
				}
			}
		}
	})

	// Left alone, the search raises x first. If x is kept, it has to use up y before that.
	t.Run("keeps values", func(t *testing.T) {
		f, views := unconstrained(signed.Range(0, 2), signed.Range(0, 2), signed.Range(0, 4))
		f.Add(&signed.Linear{Terms: []signed.Term{{Coef: 1, Var: 1}, {Coef: 1, Var: 2}, {Coef: -1, Var: 3}}, Op: signed.Equal})
		f.Sense = signed.Maximize
		f.Objective = views[2]
		f.Search = signed.Search{Branchings: []signed.Branching{{Views: []signed.View{views[1], views[0]}}}, Restart: restart, Relax: views[:1]}
		for keep, want := range map[int][]signed.Assignment{
			0:   {{0, 0, 0, 0}, {0, 1, 0, 1}, {0, 2, 0, 2}, {0, 2, 1, 3}, {0, 2, 2, 4}},
			100: {{0, 0, 0, 0}, {0, 0, 1, 1}, {0, 0, 2, 2}, {0, 2, 1, 3}, {0, 2, 2, 4}},
		} {
			f.Search.Keep = keep
			if got := recordRun(t, f, Config{}).solutions; !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("keeping %d%%: solutions %v, want %v", keep, got, want)
			}
		}
	})
}

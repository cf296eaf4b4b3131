package search

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"regsat/internal/signedtest"
	"regsat/solver/signed"
)

func TestMain(m *testing.M) { signedtest.Main(m, 25) }

// An instance is an optimisation problem whose answer was found by brute force.
type instance struct {
	*signed.Formula
	optimum int64 // as a cost; signed.Infinity if there is no solution
}

// A family makes instances that take a search several steps.
type family struct {
	name string
	make func(*rand.Rand) instance
}

var (
	knapsacks = family{"knapsack", knapsack}
	covers    = family{"cover", setCover}
	orderShop = family{"order shop", func(r *rand.Rand) instance { return jobShop(r).instance(r, postOrders) }}
	unaryShop = family{"unary shop", func(r *rand.Rand) instance { return jobShop(r).instance(r, postDisjunctive) }}
	projects  = family{"project", func(r *rand.Rand) instance { return project(r).instance(r, postCumulative) }}
	tours     = family{"tour", smallTour}

	families = []family{knapsacks, covers, orderShop, unaryShop, projects, tours}
)

func (f family) instance(seed uint64) instance { return f.make(rand.New(rand.NewPCG(seed, 1))) }

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func costOf(f *signed.Formula) signed.View {
	if f.Sense == signed.Maximize {
		return f.Objective.Neg()
	}
	return f.Objective
}

func sumOf(terms []signed.Term, a signed.Assignment) (sum int64) {
	for _, t := range terms {
		sum += t.Coef * a[t.Var]
	}
	return sum
}

func leastSum(terms []signed.Term, solutions []signed.Assignment) int64 {
	least := int64(signed.Infinity)
	for _, a := range solutions {
		least = min(least, sumOf(terms, a))
	}
	return least
}

// minimize gives f an objective that is best where the sum of terms is least,
// in one of the many ways to write that.
func minimize(r *rand.Rand, f *signed.Formula, terms []signed.Term, least int64) instance {
	var reach int64
	for _, t := range terms {
		b := f.Bounds(t.Var.View())
		reach += max(t.Coef, -t.Coef) * max(b.Max, -b.Min)
	}
	domain := signed.Range(-reach, reach)
	if r.IntN(4) == 0 {
		domain = signed.Range(-signed.Infinity, signed.Infinity)
	}
	cost := signed.View{Var: f.NewVar(domain), Negated: r.IntN(2) == 0, Offset: oneOf[int64](r, 0, 7, -1<<40)}
	own := signed.Term{Coef: -1, Var: cost.Var}
	if cost.Negated {
		own.Coef = 1
	}
	row := &signed.Linear{Terms: append(slices.Clone(terms), own), Op: oneOf(r, signed.Equal, signed.AtMost, signed.AtLeast)}
	if row.Op == signed.AtLeast {
		for i := range row.Terms {
			row.Terms[i].Coef *= -1
		}
	}
	f.Add(row)
	f.Sense = signed.Minimize
	f.Objective = cost
	if r.IntN(2) == 0 {
		f.Sense = signed.Maximize
		f.Objective = cost.Neg()
	}
	if least != signed.Infinity {
		least += cost.Offset
	}
	return instance{f, least}
}

// weigh gives the variables weights from lo to hi, in a unit that may be huge.
func weigh(r *rand.Rand, vars []signed.Var, lo, hi int64) (terms []signed.Term) {
	unit := oneOf[int64](r, 1, 1, 1000, 1<<45)
	for _, x := range vars {
		terms = append(terms, signed.Term{Coef: lo*unit + r.Int64N((hi-lo)*unit+1), Var: x})
	}
	return terms
}

// decisions adds variables over 0..most, with advice that leads to poor solutions first.
func decisions(f *signed.Formula, n int, most int64, split signed.ValueChoice) (vars []signed.Var) {
	var views []signed.View
	for range n {
		x := f.NewVar(signed.Range(0, most))
		vars = append(vars, x)
		views = append(views, x.View())
	}
	f.Search = signed.Search{Branchings: []signed.Branching{{Views: views, Split: split}}, Relax: views, Keep: 60}
	return vars
}

// smallTour visits a few nodes, with arcs of random lengths.
func smallTour(r *rand.Rand) instance {
	const nodes = 7
	f := signed.New()
	circuit := new(signed.Circuit)
	var lengths [nodes][]signed.View
	var legs []signed.Term
	for i, next := range decisions(f, nodes, nodes-1, signed.InMin) {
		for range nodes {
			lengths[i] = append(lengths[i], signed.Constant(r.Int64N(100)))
		}
		leg := f.NewVar(signed.Range(0, 99))
		f.Add(&signed.Element{Index: next.View(), Array: lengths[i], Result: leg.View()})
		circuit.Next = append(circuit.Next, next.View())
		legs = append(legs, signed.Term{Coef: 1, Var: leg})
	}
	f.Add(circuit)

	var shortest func(from int, visited uint) int64
	shortest = func(from int, visited uint) int64 {
		if visited == 1<<nodes-1 {
			return lengths[from][0].Offset
		}
		least := int64(signed.Infinity)
		for to := range nodes {
			if visited&(1<<to) == 0 {
				least = min(least, lengths[from][to].Offset+shortest(to, visited|1<<to))
			}
		}
		return least
	}
	return minimize(r, f, legs, shortest(0, 1))
}

func knapsack(r *rand.Rand) instance {
	f := signed.New()
	items := decisions(f, 6, 2, signed.InMin)
	for range 2 {
		row := &signed.Linear{Op: signed.AtMost, Bound: 30 + r.Int64N(40)}
		for _, x := range items {
			row.Terms = append(row.Terms, signed.Term{Coef: 1 + r.Int64N(20), Var: x})
		}
		f.Add(row)
	}
	terms := weigh(r, items, -30, 5)
	return minimize(r, f, terms, leastSum(terms, signedtest.Solutions(f)))
}

func setCover(r *rand.Rand) instance {
	f := signed.New()
	sets := decisions(f, 12, 1, signed.InMax)
	for range 25 {
		f.AddClause(oneOf(r, sets...).AtLeast(1), oneOf(r, sets...).AtLeast(1), oneOf(r, sets...).AtLeast(1))
	}
	terms := weigh(r, sets, 1, 9)
	return minimize(r, f, terms, leastSum(terms, signedtest.Solutions(f)))
}

// A schedule is a problem of activities on resources of one capacity.
type schedule struct {
	activities []activity
	capacity   int64
}

type activity struct {
	duration, demand int64
	resource         int
	follows          bool // it waits for the activity listed before it
}

const resources = 3

func jobShop(r *rand.Rand) schedule {
	s := schedule{capacity: 1}
	for range 3 {
		for i, machine := range r.Perm(resources) {
			s.activities = append(s.activities, activity{1 + r.Int64N(6), 1, machine, i > 0})
		}
	}
	return s
}

func project(r *rand.Rand) schedule {
	s := schedule{capacity: 4}
	for i := range 6 {
		s.activities = append(s.activities, activity{1 + r.Int64N(6), 1 + r.Int64N(3), 0, i > 0 && r.IntN(4) == 0})
	}
	return s
}

// instance asks for the least weighted sum of start times.
func (s schedule) instance(r *rand.Rand, post func(*signed.Formula, *signed.Cumulative)) instance {
	var horizon int64
	for _, a := range s.activities {
		horizon += a.duration
	}
	f := signed.New()
	starts := decisions(f, len(s.activities), horizon, signed.InMax)
	var loads [resources]signed.Cumulative
	for i, a := range s.activities {
		c := &loads[a.resource]
		c.Tasks = append(c.Tasks, signed.Task{Start: starts[i].View(), Duration: signed.Constant(a.duration)})
		c.Demands = append(c.Demands, signed.Constant(a.demand))
		c.Capacity = signed.Constant(s.capacity)
		if a.follows {
			f.Add(precede(signed.True(), starts[i-1], s.activities[i-1].duration, starts[i]))
		}
	}
	for i := range loads {
		post(f, &loads[i])
	}
	terms := weigh(r, starts, 1, 5)
	return minimize(r, f, terms, s.leastSum(terms, horizon))
}

// leastSum places the activities as early as they fit, in every order. That
// meets an optimum, since no weight is negative.
func (s schedule) leastSum(terms []signed.Term, horizon int64) int64 {
	least := int64(signed.Infinity)
	ends := make([]int64, len(s.activities)) // 0 until placed
	var used [resources][]int64
	for i := range used {
		used[i] = make([]int64, horizon)
	}
	var place func(sum int64)
	place = func(sum int64) {
		if !slices.Contains(ends, 0) {
			least = min(least, sum)
		}
		for i, a := range s.activities {
			if ends[i] > 0 || a.follows && ends[i-1] == 0 {
				continue
			}
			var start int64
			if a.follows {
				start = ends[i-1]
			}
			for slices.Max(used[a.resource][start:start+a.duration])+a.demand > s.capacity {
				start++
			}
			occupy := func(demand int64) {
				for t := range a.duration {
					used[a.resource][start+t] += demand
				}
			}
			occupy(a.demand)
			ends[i] = start + a.duration
			place(sum + terms[i].Coef*start)
			ends[i] = 0
			occupy(-a.demand)
		}
	}
	place(0)
	return least
}

func precede(cond signed.Lit, x signed.Var, duration int64, y signed.Var) *signed.Linear {
	return &signed.Linear{If: cond, Terms: []signed.Term{{Coef: 1, Var: x}, {Coef: -1, Var: y}}, Op: signed.AtMost, Bound: -duration}
}

func postCumulative(f *signed.Formula, c *signed.Cumulative) { f.Add(c) }

func postDisjunctive(f *signed.Formula, c *signed.Cumulative) {
	f.Add(&signed.Disjunctive{Tasks: c.Tasks})
}

func postOrders(f *signed.Formula, c *signed.Cumulative) {
	for i, t := range c.Tasks {
		for _, u := range c.Tasks[:i] {
			first := f.NewBool()
			f.Add(precede(first, t.Start.Var, t.Duration.Offset, u.Start.Var))
			f.Add(precede(first.Not(), u.Start.Var, u.Duration.Offset, t.Start.Var))
		}
	}
}

func drawFormula(t *rapid.T) *signed.Formula {
	return signedtest.Mixed(t, rapid.SampledFrom(signedtest.Scales).Draw(t, "scale"))
}

// drawInstance draws a formula of any constraints. Its objective is a sum of its
// variables or, where that might overflow, one of them.
func drawInstance(t *rapid.T) instance {
	f := drawFormula(t)
	r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "objective"), 1))
	solutions := signedtest.Solutions(f)
	var small []signed.Var
	for x := range signed.Var(f.NumVars()) {
		if b := f.Bounds(x.View()); max(b.Max, -b.Min) < 100 {
			small = append(small, x)
		}
	}
	if len(small) == f.NumVars() || r.IntN(2) == 0 {
		terms := weigh(r, append(small, oneOf(r, small...)), -9, 9)
		return minimize(r, f, terms, leastSum(terms, solutions))
	}
	x := signed.Var(r.IntN(f.NumVars()))
	term := signed.Term{Coef: 1, Var: x}
	f.Sense = signed.Minimize
	f.Objective = x.View()
	if r.IntN(2) == 0 {
		f.Sense = signed.Maximize
		term.Coef = -1
	}
	return instance{f, leastSum([]signed.Term{term}, solutions)}
}

// A record is all that a search has reported.
type record struct {
	solutions []signed.Assignment
	found     []Step // by solution
	steps     []Step // solutions and bounds, in order
	result    Result
}

// listen returns the config with functions that fill the record.
func (r *record) listen(config Config) Config {
	config.Solution = func(a signed.Assignment, s Step, _ Stats) bool {
		r.solutions = append(r.solutions, a)
		r.found = append(r.found, s)
		r.steps = append(r.steps, s)
		return true
	}
	config.Bound = func(s Step) bool {
		r.steps = append(r.steps, s)
		return true
	}
	return config
}

func recordRun(t rapid.TB, f *signed.Formula, config Config) *record {
	t.Helper()
	r := new(record)
	var err error
	r.result, err = Run(context.Background(), f, r.listen(config))
	if err != nil {
		t.Fatal(err)
	}
	r.checkSolutions(t, f)
	return r
}

func (r *record) checkSolutions(t rapid.TB, f *signed.Formula) {
	t.Helper()
	for _, a := range r.solutions {
		if err := f.Check(a); err != nil {
			t.Fatalf("%v is no solution: %v\n%s", a, err, signedtest.Dump(f))
		}
	}
}

// checkOptimum checks that solutions improve, that bounds are valid and never
// fall, and that the search ends in a proof of the known answer.
func (r *record) checkOptimum(t rapid.TB, in instance) {
	t.Helper()
	fail := func(format string, args ...any) {
		t.Helper()
		t.Logf("cost %+v, optimum %d\n%s", costOf(in.Formula), in.optimum, signedtest.Dump(in.Formula))
		t.Fatalf(format, args...)
	}
	for i, s := range r.found {
		if s.Cost != r.solutions[i].Value(costOf(in.Formula)) || i > 0 && s.Cost >= r.found[i-1].Cost {
			fail("solution %d is misreported or no better: %+v", i, s)
		}
	}
	for i, s := range r.steps {
		if s.Bound > in.optimum || i > 0 && s.Bound < r.steps[i-1].Bound {
			fail("step %d has a false or fallen bound: %+v", i, s)
		}
	}
	end := r.result
	if !end.Exhausted || end.Solved != (in.optimum != signed.Infinity) || end.Solved && (end.Cost != in.optimum || end.Bound != in.optimum) {
		fail("ended with %+v, exhausted %t, unbounded %v", end.Step, end.Exhausted, end.Unbounded)
	}
}

package recognize

import (
	"cmp"
	"maps"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/shop"
	"regsat/solver/signed"
)

// A claim is a task on a resource.
type claim struct {
	signed.Task
	demand   signed.View
	resource int
}

// A plant is the resources of a formula.
type plant struct {
	f          *signed.Formula
	claims     []claim
	capacities []int64
	holds      map[signed.Task][]claim    // those with a fixed demand
	stating    map[signed.Constraint]bool // the constraints that the resources stand for
}

// findPlant reads the cumulative and disjunctive constraints, and the machines that are written pair by pair.
func findPlant(f *signed.Formula) *plant {
	p := &plant{f: f, holds: map[signed.Task][]claim{}, stating: map[signed.Constraint]bool{}}
	for _, c := range all[*signed.Cumulative](f) {
		p.stating[c] = true
		p.addResource(c.Tasks, c.Demands, f.Bounds(c.Capacity).Max)
	}
	for _, c := range all[*signed.Disjunctive](f) {
		p.stating[c] = true
		p.addMachine(c.Tasks)
	}
	for _, tasks := range p.findPairs().machines() {
		p.addMachine(tasks)
	}
	return p
}

func (p *plant) addResource(tasks []signed.Task, demands []signed.View, capacity int64) {
	for i, t := range tasks {
		c := claim{t, demands[i], len(p.capacities)}
		p.claims = append(p.claims, c)
		if isFixed(p.f, c.demand.Var) {
			p.holds[t] = append(p.holds[t], c)
		}
	}
	p.capacities = append(p.capacities, min(capacity, shop.MaxValue))
}

// addMachine adds a resource that takes one task at a time, unless another already keeps all these apart.
func (p *plant) addMachine(tasks []signed.Task) {
	if len(tasks) < 2 {
		return
	}
	demands := map[int][]int64{} // by resource
	for _, t := range tasks {
		for _, c := range p.holds[t] {
			demands[c.resource] = append(demands[c.resource], p.f.Bounds(c.demand).Min)
		}
	}
	for resource, amounts := range demands {
		slices.Sort(amounts)
		if len(amounts) == len(tasks) && arith.Add(amounts[0], amounts[1]) > p.capacities[resource] {
			return
		}
	}
	p.addResource(tasks, slices.Repeat([]signed.View{signed.Constant(1)}, len(tasks)), 1)
}

// An order is two variables, of which the first may have to precede the second.
type order [2]signed.Var

func (o order) reversed() order { return order{o[1], o[0]} }

// pairs gives the lead that one variable must have if it comes first, for both
// orders of the variables that must come in one order or the other.
type pairs map[order]int64

func (p *plant) findPairs() pairs {
	rows := map[order]*signed.Linear{}
	leads := pairs{}
	for _, row := range all[*signed.Linear](p.f) {
		isDifference := len(row.Terms) == 2 && arith.Abs(row.Terms[0].Coef) == 1 && row.Terms[0].Coef == -row.Terms[1].Coef
		if row.If == signed.True() || !isDifference || row.Op != signed.AtMost && row.Op != signed.AtLeast {
			continue
		}
		o := order{row.Terms[0].Var, row.Terms[1].Var}
		lead := -row.Bound
		if row.Op == signed.AtLeast {
			lead = row.Bound
		}
		if (row.Op == signed.AtMost) != (row.Terms[0].Coef > 0) {
			o = o.reversed()
		}
		if 0 < lead && lead <= shop.MaxValue && lead > leads[o] {
			rows[o] = row
			leads[o] = lead
		}
	}
	either := map[[2]signed.Lit]bool{}
	for clause := range p.f.Clauses() {
		if len(clause) == 2 && len(rows) > 0 {
			either[[2]signed.Lit(clause)] = true
		}
	}
	for o, row := range rows {
		back := rows[o.reversed()]
		if back != nil && (back.If == row.If.Not() || either[[2]signed.Lit{row.If, back.If}] || either[[2]signed.Lit{back.If, row.If}]) {
			p.stating[row] = true
		} else {
			delete(leads, o)
		}
	}
	return leads
}

// machines covers the pairs with sets of tasks of which all, or nearly all, are
// paired. Presolve removes the pairs whose order it knows.
func (leads pairs) machines() (machines [][]signed.Task) {
	orders := slices.SortedFunc(maps.Keys(leads), func(a, b order) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	partners := map[signed.Var][]signed.Var{}
	for _, o := range orders {
		partners[o[0]] = append(partners[o[0]], o[1])
	}
	covered := map[order]bool{}
	for _, o := range orders {
		if covered[o] {
			continue
		}
		members := []signed.Var{o[0], o[1]}
		for _, x := range slices.Concat(partners[o[0]], partners[o[1]]) {
			paired := 0
			for _, y := range members {
				if leads[order{x, y}] > 0 {
					paired++
				}
			}
			if 4*paired > 3*len(members) && !slices.Contains(members, x) {
				members = append(members, x)
			}
		}
		for _, x := range members {
			for _, y := range members {
				covered[order{x, y}] = true
			}
		}
		machines = append(machines, leads.tasks(members))
	}
	return machines
}

// tasks takes the variables for starts, or for ends if the leads go by the later
// of the two. Where they go by both, as setup times do, it takes the longest.
func (leads pairs) tasks(members []signed.Var) []signed.Task {
	var asStarts, asEnds []signed.Task
	var startsTotal, endsTotal int64
	for _, x := range members {
		var out, in int64
		for _, y := range members {
			out = max(out, leads[order{x, y}])
			in = max(in, leads[order{y, x}])
		}
		asStarts = append(asStarts, signed.Task{Start: x.View(), Duration: signed.Constant(out)})
		asEnds = append(asEnds, signed.Task{Start: x.View().Plus(-in), Duration: signed.Constant(in)})
		startsTotal += out
		endsTotal += in
	}
	if endsTotal < startsTotal {
		return asEnds
	}
	return asStarts
}

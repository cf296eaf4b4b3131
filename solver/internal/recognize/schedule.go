package recognize

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/shop"
	"regsat/solver/signed"
)

// A network is a schedule that is being read: its operations, and after them its goals.
type network struct {
	*skeleton
	events []event
	ops    int // the number of events that are operations

	// marks tells the events whose time a signed variable gives, and with what offset.
	marks map[cdcl.SignedVar][]mark
}

// An event is the start of an operation, or a term of the cost.
type event struct {
	modes     []mode
	followers [][]follower // by mode
	window    signed.Interval
	weight    int64
	arcs      []shop.Arc // to later events, numbered as here
}

type mark struct {
	event  int
	offset int64
}

// findSchedule reads the resources of the formula, if the cost is one that early operations lower.
func (d *finder) findSchedule() Specialist {
	p := findPlant(d.Formula)
	if len(p.claims) < 4 {
		return nil
	}
	n := &network{skeleton: d.newSkeleton(p), marks: map[cdcl.SignedVar][]mark{}}
	defer func() { d.work += n.Stats.Work }()
	if n.isOverdue() || !n.suppose() || !n.addOperations() {
		return nil
	}
	n.suppose()
	for _, t := range d.cost.terms {
		v := signed.View{Var: t.Var, Negated: t.Coef < 0}
		n.mark(len(n.events), v)
		n.events = append(n.events, event{window: n.bounds(v), weight: arith.Abs(t.Coef)})
	}
	n.link()
	order := n.sortOperations()
	if order == nil || !n.explainsCost() {
		return nil
	}
	n.dropImpliedArcs()
	return n.specialist(order, d.seed)
}

func (n *network) mark(event int, v signed.View) {
	x := n.View(signed.View{Var: v.Var, Negated: v.Negated})
	n.marks[x.SVar] = append(n.marks[x.SVar], mark{event, arith.Add(x.Offset, v.Offset)})
}

// addOperations reports false if some operation cannot be described.
func (n *network) addOperations() bool {
	for i, claims := range n.operations() {
		e := event{modes: n.modes(claims), window: signed.Interval{Min: signed.Infinity, Max: -signed.Infinity}}
		for _, m := range e.modes {
			followers, window := n.followers(m)
			e.followers = append(e.followers, followers)
			e.window = signed.Interval{Min: min(e.window.Min, window.Min), Max: max(e.window.Max, window.Max)}
		}
		if arith.Abs(e.window.Min) > shop.MaxValue || n.isOverdue() {
			return false
		}
		n.events = append(n.events, e)
		if !slices.ContainsFunc(e.modes, func(m mode) bool { return m.start != e.modes[0].start }) {
			n.mark(i, e.modes[0].start)
			continue
		}
		// Each mode has a start of its own, so the start of the whole is what equals it in all modes.
		for _, f := range e.followers[0] {
			if f.lag == 0 && !slices.ContainsFunc(e.followers, func(others []follower) bool { return !slices.Contains(others, f) }) {
				n.marks[f.SignedVar] = append(n.marks[f.SignedVar], mark{event: i})
			}
		}
	}
	n.ops = len(n.events)
	return n.ops >= 2
}

// link turns the followers into arcs, sorted by their gaps.
func (n *network) link() {
	places := make([]int, len(n.events)) // a guess at the position of the arc to each event
	for i := range n.ops {
		e := &n.events[i]
		for m, followers := range e.followers {
			for _, f := range followers {
				for _, to := range n.marks[f.SignedVar] {
					a := shop.Arc{Op: shop.Op(to.event), Gap: arith.Add(f.lag, to.offset-e.modes[m].Duration)}
					k := places[to.event]
					switch {
					case to.event == i || arith.Abs(a.Gap) > shop.MaxValue:
					case k < len(e.arcs) && e.arcs[k].Op == a.Op:
						e.arcs[k].Gap = max(e.arcs[k].Gap, a.Gap)
					default:
						places[to.event] = len(e.arcs)
						e.arcs = append(e.arcs, a)
					}
				}
			}
		}
		e.followers = nil
		slices.SortStableFunc(e.arcs, func(a, b shop.Arc) int { return cmp.Compare(a.Gap, b.Gap) })
	}
}

func (e *event) shortest() int64 {
	return slices.MinFunc(e.modes, func(a, b mode) int { return cmp.Compare(a.Duration, b.Duration) }).Duration
}

// sortOperations returns the operations in an order in which all arcs lead
// forwards, or nil if an arc lets its head start first or there is a cycle.
func (n *network) sortOperations() (order []int) {
	waiting := make([]int, len(n.events))
	for _, e := range n.events[:n.ops] {
		shortest := e.shortest()
		for _, a := range e.arcs {
			waiting[a.Op]++
			if int(a.Op) < n.ops && a.Gap < -shortest {
				return nil
			}
		}
	}
	for i := range n.ops {
		if waiting[i] == 0 {
			order = append(order, i)
		}
	}
	for k := 0; k < len(order); k++ {
		for _, a := range n.events[order[k]].arcs {
			waiting[a.Op]--
			if waiting[a.Op] == 0 && int(a.Op) < n.ops {
				order = append(order, int(a.Op))
			}
		}
	}
	if len(order) < n.ops {
		return nil
	}
	return order
}

// explainsCost reports whether the terms that follow from operations make up nearly all the range of the cost.
func (n *network) explainsCost() bool {
	reached := make([]bool, len(n.events))
	for _, e := range n.events {
		for _, a := range e.arcs {
			reached[a.Op] = true
		}
	}
	var explained, other int64
	for i := n.ops; i < len(n.events); i++ {
		e := n.events[i]
		span := arith.Times(e.weight, arith.Sub(e.window.Max, e.window.Min))
		if reached[i] {
			explained = arith.Add(explained, span)
		} else {
			other = arith.Add(other, span)
		}
	}
	return other <= explained/16
}

// dropImpliedArcs removes each arc that two others imply.
func (n *network) dropImpliedArcs() {
	implied := make([]int64, len(n.events))
	kept := make([][]shop.Arc, n.ops)
	for i, e := range n.events[:n.ops] {
		for _, a := range e.arcs {
			implied[a.Op] = -signed.Infinity
		}
		for _, a := range e.arcs {
			if a.Gap > implied[a.Op] && int(a.Op) < n.ops {
				next := &n.events[a.Op]
				lead := a.Gap + next.shortest()
				for _, b := range next.arcs {
					implied[b.Op] = max(implied[b.Op], lead+b.Gap)
				}
				n.Stats.Work += int64(len(next.arcs))
			}
		}
		kept[i] = slices.DeleteFunc(slices.Clone(e.arcs), func(a shop.Arc) bool { return a.Gap <= implied[a.Op] })
	}
	for i, arcs := range kept {
		n.events[i].arcs = arcs
	}
}

// specialist states the problem, with the operations in the given order.
func (n *network) specialist(order []int, seed uint64) *scheduler {
	numbers := make([]shop.Op, n.ops)
	for o, i := range order {
		numbers[i] = shop.Op(o)
	}
	p := &shop.Problem{Capacities: n.capacities}
	for _, e := range n.events[n.ops:] {
		p.Goals = append(p.Goals, shop.Goal{Weight: e.weight, Floor: max(e.window.Min, -shop.MaxValue)})
	}
	s := new(scheduler)
	for o, i := range order {
		e := n.events[i]
		operation := shop.Operation{Earliest: e.window.Min, Latest: e.window.Max}
		for _, m := range e.modes {
			operation.Modes = append(operation.Modes, m.Mode)
		}
		for _, a := range e.arcs {
			if int(a.Op) < n.ops {
				operation.Successors = append(operation.Successors, shop.Arc{Op: numbers[a.Op], Gap: a.Gap})
			} else {
				g := &p.Goals[int(a.Op)-n.ops]
				g.After = append(g.After, shop.Arc{Op: shop.Op(o), Gap: a.Gap})
			}
		}
		p.Operations = append(p.Operations, operation)
		s.modes = append(s.modes, e.modes)
	}
	p.Goals = slices.DeleteFunc(p.Goals, func(g shop.Goal) bool { return len(g.After) == 0 })
	s.search = shop.New(p, seed)
	return s
}

// A scheduler is the specialist for schedules.
type scheduler struct {
	search shop.Search
	modes  [][]mode // by operation
}

func (*scheduler) Name() string { return "local schedule" }

func (s *scheduler) Patience() int64 { return 3e3 * int64(len(s.modes)*len(s.modes)) }

func (s *scheduler) Advance(work int64) bool { return s.search.Advance(work) }

func (s *scheduler) Proposals() [][]signed.Lit {
	best := s.search.Best()
	var lits []signed.Lit
	for o, modes := range s.modes {
		m := modes[best.Modes[o]]
		lits = append(lits, m.choices...)
		lits = append(lits, m.start.Equal(best.Starts[o]))
	}
	return [][]signed.Lit{lits}
}

// Adopt passes over a solution in which some operation has none of the known modes.
func (s *scheduler) Adopt(a signed.Assignment) {
	isFalse := func(l signed.Lit) bool { return !a.Holds(l) }
	var schedule shop.Schedule
	for _, modes := range s.modes {
		k := slices.IndexFunc(modes, func(m mode) bool { return !slices.ContainsFunc(m.choices, isFalse) })
		if k < 0 || arith.Abs(a.Value(modes[k].start)) > shop.MaxValue {
			return
		}
		schedule.Modes = append(schedule.Modes, k)
		schedule.Starts = append(schedule.Starts, a.Value(modes[k].start))
	}
	s.search.Adopt(schedule)
}

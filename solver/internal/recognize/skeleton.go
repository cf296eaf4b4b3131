package recognize

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/constraint"
	"regsat/solver/internal/load"
	"regsat/solver/internal/shop"
	"regsat/solver/signed"
)

// A skeleton is an engine that holds a formula without its resources. Models write
// modes and precedences in many ways, so these are not read but found by experiment:
// a mode is a choice that propagation allows, and a successor is what moves when an
// operation is delayed.
type skeleton struct {
	*load.Problem
	*plant
	lits []cdcl.Lit // scratch
}

// A mode is a way to do an operation, with the literals that choose it.
type mode struct {
	shop.Mode
	choices []signed.Lit
	start   signed.View
}

// maxModes is the most choices that are tried for one operation.
const maxModes = 256

func (d *finder) newSkeleton(p *plant) *skeleton {
	f := d.Unconstrained()
	for clause := range d.Clauses() {
		f.AddClause(clause...)
	}
	for c := range d.Constraints() {
		if !p.stating[c] {
			f.Add(c)
		}
	}
	d.work += 50 * int64(f.NumVars()+f.NumConstraints()+f.NumClauses()/4)
	s := &skeleton{Problem: constraint.Load(f, 0, d.stop), plant: p}
	for _, c := range p.claims {
		s.Lit(c.Present) // which may add a variable
	}
	return s
}

// suppose starts again from the root, and reports whether propagation allows some literals.
func (s *skeleton) suppose(lits ...signed.Lit) bool {
	s.Reset()
	s.lits = s.AppendLits(s.lits[:0], lits)
	return s.Suppose(s.lits)
}

// bounds returns the present bounds of a view.
func (s *skeleton) bounds(v signed.View) signed.Interval {
	x := s.View(signed.View{Var: v.Var, Negated: v.Negated})
	return signed.Interval{Min: arith.Add(s.Min(x), v.Offset), Max: arith.Add(s.Max(x), v.Offset)}
}

// conditions returns the literals that must all hold for a claim to take anything.
func (c claim) conditions() []signed.Lit {
	return []signed.Lit{c.Present, c.demand.AtLeast(1), c.Duration.AtLeast(1)}
}

func (s *skeleton) isIdle(c claim) bool {
	return slices.ContainsFunc(c.conditions(), func(l signed.Lit) bool { return s.IsFalse(s.Lit(l)) })
}

func (s *skeleton) isBusy(c claim) bool {
	return !slices.ContainsFunc(c.conditions(), func(l signed.Lit) bool { return !s.IsTrue(s.Lit(l)) })
}

// operations groups the claims by their starts. An optional claim with a start of
// its own is an alternative to those that it rules out.
func (s *skeleton) operations() (operations [][]claim) {
	s.suppose()
	claims := slices.DeleteFunc(slices.Clone(s.claims), s.isIdle)
	groups := newPartition(len(claims))
	firsts := map[signed.View]int{}
	for i, c := range claims {
		first, shared := firsts[c.Start]
		if shared {
			groups.join(i, first)
		} else {
			firsts[c.Start] = i
		}
	}
	var loners []int
	watchers := map[cdcl.Var][]int{}
	for _, class := range groups.classes() {
		if len(class) == 1 && !s.isBusy(claims[class[0]]) {
			loners = append(loners, class[0])
			for _, l := range claims[class[0]].conditions() {
				x := s.Lit(l).SVar.Var()
				watchers[x] = append(watchers[x], class[0])
			}
		}
	}
	for _, i := range loners {
		if s.isOverdue() || !s.suppose(claims[i].conditions()...) {
			continue
		}
		for at := range s.Now() {
			for _, j := range watchers[s.VarAt(at)] {
				if s.isIdle(claims[j]) {
					groups.join(i, j)
				}
			}
		}
	}
	for _, class := range groups.classes() {
		var operation []claim
		for _, i := range class {
			operation = append(operation, claims[i])
		}
		operations = append(operations, operation)
	}
	return operations
}

// maxSkeletonWork is what the experiments may take. It is about half a second.
const maxSkeletonWork = 3e7

func (s *skeleton) isOverdue() bool { return s.Stats.Work > maxSkeletonWork || s.Stop.Load() }

// modes returns the ways to do the claims of an operation, or none if there are too many.
func (s *skeleton) modes(claims []claim) (modes []mode) {
	pending := [][]signed.Lit{nil}
	for tried := 0; len(pending) > 0; tried++ {
		if tried == maxModes {
			return nil
		}
		choices := pending[0]
		pending = pending[1:]
		if !s.suppose(choices...) {
			continue
		}
		l, open := s.openChoice(claims)
		if open {
			pending = append(pending, append(slices.Clip(choices), l), append(slices.Clip(choices), l.Not()))
			continue
		}
		m, ok := s.currentMode(claims)
		if ok {
			m.choices = choices
			modes = append(modes, m)
		}
	}
	return modes
}

// openChoice returns a literal that helps to decide what the claims take.
func (s *skeleton) openChoice(claims []claim) (_ signed.Lit, ok bool) {
	for _, c := range claims {
		if s.isIdle(c) {
			continue
		}
		for _, l := range c.conditions() {
			if s.IsOpen(s.Lit(l)) {
				return l, true
			}
		}
		for _, v := range [...]signed.View{c.Duration, c.demand} {
			b := s.bounds(v)
			if b.Min < b.Max {
				return v.AtMost(b.Min), true
			}
		}
	}
	return signed.Lit{}, false
}

// currentMode returns what the claims take, if that is something and fits. The longest of them sets the duration.
func (s *skeleton) currentMode(claims []claim) (m mode, ok bool) {
	for _, c := range claims {
		if s.isIdle(c) {
			continue
		}
		m.start = c.Start
		m.Duration = max(m.Duration, s.bounds(c.Duration).Min)
		k := slices.IndexFunc(m.Uses, func(u shop.Use) bool { return u.Resource == c.resource })
		if k < 0 {
			k = len(m.Uses)
			m.Uses = append(m.Uses, shop.Use{Resource: c.resource})
		}
		m.Uses[k].Demand = arith.Add(m.Uses[k].Demand, s.bounds(c.demand).Min)
		if m.Uses[k].Demand > s.capacities[c.resource] {
			return m, false
		}
	}
	return m, len(m.Uses) > 0 && m.Duration <= shop.MaxValue
}

// A follower is a signed variable that is at least a start plus a lag.
type follower struct {
	cdcl.SignedVar
	lag int64
}

// followers starts a mode as late as it can, and one unit sooner, and returns the
// signed variables whose lower bounds differ by that unit. It also returns when the mode may start.
func (s *skeleton) followers(m mode) (found []follower, window signed.Interval) {
	s.suppose(m.choices...)
	window = s.bounds(m.start)
	window.Max = min(window.Max, shop.MaxValue)
	startsAt := func(time int64) bool {
		return s.suppose(append(slices.Clip(m.choices), m.start.AtLeast(time), m.start.AtMost(time))...)
	}
	sooner := map[cdcl.SignedVar]int64{}
	for back := int64(0); window.Max-back > window.Min; back = 2*back + 1 {
		time := window.Max - back
		if !startsAt(time - 1) {
			continue
		}
		clear(sooner)
		for at := range s.Now() {
			sooner[s.Event(at).SVar] = s.Event(at).Bound
		}
		s.Stats.Work += 4 * int64(s.Now())
		if !startsAt(time) {
			continue
		}
		for at := range s.Now() {
			l := s.Event(at)
			before, moved := sooner[l.SVar]
			v := cdcl.View{SVar: l.SVar}
			if !moved {
				before = s.RootMin(v)
			}
			if l.Bound == before+1 && l.Bound == s.Min(v) {
				found = append(found, follower{l.SVar, l.Bound - time})
			}
		}
		break
	}
	return found, window
}

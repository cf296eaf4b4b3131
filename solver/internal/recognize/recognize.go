// Package recognize finds the tours and the schedules in a formula, from its
// constraints alone, and sets the searches of packages route and shop to work on them.
// It also splits off the orders and value precedences, which the search of package local does better without.
//
// What it finds may be only a part of the formula, or a wrong guess. No answer rests
// on it: a search only proposes values, and the engine completes and checks them.
package recognize

import (
	"slices"
	"sync/atomic"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// A Specialist is a local search for one kind of structure.
type Specialist interface {
	// Name names the kind, for a log.
	Name() string

	// Patience is about the work after which the search has settled on a problem of this size.
	Patience() int64

	// Advance searches for about the given work, and reports whether it has a new proposal.
	Advance(work int64) bool

	// Proposals returns the best that the search has found, as values for the variables
	// of the structure. Several proposals are equally good, and the formula may allow only some.
	Proposals() [][]signed.Lit

	// Adopt tells the search of a solution of the formula.
	Adopt(signed.Assignment)
}

// A finder holds what the searches for all kinds of structure share.
type finder struct {
	*signed.Formula
	cost objective
	seed uint64
	stop *atomic.Bool
	work int64
}

// Find returns a specialist for f, which comes from [Stated], or nil if there is none.
// It also returns the work that it has done. It gives up once stop is set.
func Find(f *signed.Formula, seed uint64, stop *atomic.Bool) (_ Specialist, work int64) {
	d := &finder{Formula: f, cost: objectiveOf(f), seed: seed, stop: stop, work: 10 * int64(f.NumConstraints())}
	for _, find := range []func() Specialist{d.findCircuit, d.findSequence, d.findSchedule} {
		s := find()
		if s != nil {
			return s, d.work
		}
	}
	return nil, d.work
}

// all returns the constraints of f that have the type C.
func all[C signed.Constraint](f *signed.Formula) (found []C) {
	for c := range f.Constraints() {
		typed, ok := c.(C)
		if ok {
			found = append(found, typed)
		}
	}
	return found
}

func isFixed(f *signed.Formula, x signed.Var) bool {
	b := f.Bounds(x.View())
	return b.Min == b.Max
}

func width(f *signed.Formula, x signed.Var) int64 {
	b := f.Bounds(x.View())
	return arith.Sub(b.Max, b.Min)
}

// soleValue returns the value that l leaves to its variable, if there is just one.
func soleValue(f *signed.Formula, l signed.Lit) (_ int64, ok bool) {
	b := f.Bounds(l.Var.View())
	switch {
	case l.Op == signed.Equal, l.Op == signed.AtMost && l.Value == b.Min, l.Op == signed.AtLeast && l.Value == b.Max:
		return l.Value, true
	case l.Op == signed.NotEqual:
		ok = (l.Value == b.Min || l.Value == b.Max) && f.Domain(l.Var).Size() == 2
		return b.Min + b.Max - l.Value, ok
	}
	// The end of the domain may stand alone, with the threshold in the hole beside it.
	d := f.Domain(l.Var)
	if l.Op == signed.AtMost {
		return b.Min, len(d) > 1 && d[0].Max == b.Min && b.Min < l.Value && l.Value < d[1].Min
	}
	return b.Max, len(d) > 1 && d[len(d)-1].Min == b.Max && d[len(d)-2].Max < l.Value && l.Value < b.Max
}

// valueAt returns the value of v when its variable is x.
func valueAt(v signed.View, x int64) int64 {
	if v.Negated {
		return v.Offset - x
	}
	return v.Offset + x
}

func isConstant(f *signed.Formula, views []signed.View) bool {
	return !slices.ContainsFunc(views, func(v signed.View) bool { return !isFixed(f, v.Var) })
}

// A partition is a union-find structure on the numbers below its length.
type partition []int

func newPartition(n int) partition {
	p := make(partition, n)
	for i := range p {
		p[i] = i
	}
	return p
}

func (p partition) find(i int) int {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) join(i, j int) { p[p.find(i)] = p.find(j) }

// classes returns the members of each class, in the order of their first members.
func (p partition) classes() (classes [][]int) {
	numbers := make([]int, len(p)) // by root, counted from 1
	for i := range p {
		root := p.find(i)
		if numbers[root] == 0 {
			classes = append(classes, nil)
			numbers[root] = len(classes)
		}
		classes[numbers[root]-1] = append(classes[numbers[root]-1], i)
	}
	return classes
}

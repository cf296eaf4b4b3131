// Package bounds gives the unbounded variables of a formula the bounds that
// its clauses and constraints imply.
//
// It reasons with true infinities, so what it infers holds over all integers
// and not just within ±signed.MaxValue. A bound that it cannot establish within
// that range, or within a budget linear in the formula, stays infinite.
package bounds

import (
	"math/big"
	"slices"

	"regsat/internal/operand"
	"regsat/internal/signedmath"
	"regsat/internal/transform"
	"regsat/solver/signed"
)

const (
	// The budget of each phase, in literals and terms visited.
	baseWork       = 100_000
	workPerElement = 16

	// maxWakes is how often a finite bound may improve and still be passed on. That ends
	// a propagation cycle such as x < y < x, which would tighten the bounds one step at
	// a time.
	maxWakes = 8

	// maxShort is the size beyond which a rule waits for all shorter ones, so
	// that a long sum is not added up again for each of its variables.
	maxShort = 8
)

// Infer narrows the infinite domains of f. If it finds that f has no solution,
// it adds the empty clause, and leaves no domain infinite.
func Infer(f *signed.Formula) {
	n := infer(f, nil)
	if n == nil {
		return
	}
	f.SetOrigin(signed.NoOrigin)
	if n.failed {
		f.AddClause()
		for _, x := range n.unbounded {
			// Any bounds are implied now. These keep one value of the domain.
			k := max(f.Bounds(x.View()).Min, -signed.MaxValue)
			n.bounds[x] = signed.Interval{Min: k, Max: k}
		}
	}
	for _, x := range n.unbounded {
		f.Restrict(x, signed.Set{n.bounds[x]})
	}
}

// A Witness is told of each derived literal, and of the clause or constraint from
// which it follows, given the earlier literals. Those are numbered from 1, the
// clauses first.
type Witness func(number int, l signed.Lit)

// Derive is like Infer, but takes only steps that a proof can hold, so it does not
// split cases. It adds no clause, but reports whether f may have a solution.
func Derive(f *signed.Formula, witness Witness) bool {
	n := infer(f, witness)
	if n == nil {
		return true
	}
	emptied := func(x signed.Var) bool { return len(f.Domain(x).Intersect(signed.Set{n.bounds[x]})) == 0 }
	if n.failed || slices.ContainsFunc(n.unbounded, emptied) {
		return false
	}
	for _, x := range n.unbounded {
		f.Restrict(x, signed.Set{n.bounds[x]})
	}
	return true
}

// infer returns nil if f has no unbounded variable.
func infer(f *signed.Formula, witness Witness) *network {
	var unbounded []signed.Var
	for x := range signed.Var(f.NumVars()) {
		if !signedmath.IsFinite(f.Bounds(x.View())) {
			unbounded = append(unbounded, x)
		}
	}
	if len(unbounded) == 0 {
		return nil
	}
	n := newNetwork(f)
	n.unbounded, n.witness = unbounded, witness
	stillOpen := func(x signed.Var) bool { return !signedmath.IsFinite(n.bounds[x]) }

	// Most formulas need no more than the rules that mention such a variable.
	n.load(f, func(vars []signed.Var) bool { return slices.ContainsFunc(vars, stillOpen) })
	n.propagate()
	if !n.failed && slices.ContainsFunc(unbounded, stillOpen) {
		n.load(f, func([]signed.Var) bool { return true })
		n.propagate()
		if witness == nil {
			n.splitCases()
		}
	}
	return n
}

// A network propagates bounds through rules.
type network struct {
	bounds []signed.Interval // by variable
	wakes  []uint8           // by variable
	failed bool
	work   int // left

	unbounded []signed.Var // at the start
	witness   Witness      // or nil
	applying  int32        // the number of the rule at work

	rules       []rule
	first       []int32 // by variable: where its rules start in occurrences
	occurrences []int32
	short, long queue

	// While a case is assumed, the changes are kept so that they can be undone.
	assuming bool
	trail    []change

	total, part, factor, value big.Int // scratch space
}

// A rule is the face of a constraint or, if that is nil, a clause.
type rule struct {
	bounder transform.Bounder
	clause  []signed.Lit
	number  int32 // as a Witness knows it
	size    int32
	queued  bool
}

// A change pairs a variable with bounds that it had.
type change struct {
	x      signed.Var
	bounds signed.Interval
}

type queue []int32

func newNetwork(f *signed.Formula) *network {
	n := &network{bounds: make([]signed.Interval, f.NumVars()), wakes: make([]uint8, f.NumVars())}
	for x := range signed.Var(f.NumVars()) {
		n.bounds[x] = f.Bounds(x.View())
	}
	return n
}

// load replaces the rules by those of f whose variables are wanted, and queues them.
func (n *network) load(f *signed.Formula, wanted func([]signed.Var) bool) {
	n.rules, n.short, n.long = nil, nil, nil
	var vars []signed.Var // of all rules, one after another
	var number int32
	operands := operand.Visitor{
		View: func(v signed.View) { vars = append(vars, v.Var) },
		Lit:  func(l signed.Lit) { vars = append(vars, l.Var) },
	}
	// add takes a rule whose variables are those from vars[start] on.
	add := func(r rule, start int) {
		r.number = number
		if len(vars) == start || !wanted(vars[start:]) {
			vars = vars[:start]
			return
		}
		r.size = int32(len(vars) - start)
		n.rules = append(n.rules, r)
		n.enqueue(int32(len(n.rules) - 1))
	}
	for lits := range f.Clauses() {
		number++
		start := len(vars)
		for _, l := range lits {
			vars = append(vars, l.Var)
		}
		add(rule{clause: lits}, start)
	}
	for c := range f.Constraints() {
		number++
		if bounder, ok := transform.Of(c).(transform.Bounder); ok {
			start := len(vars)
			operands.Visit(c)
			add(rule{bounder: bounder}, start)
		}
	}
	n.work = baseWork + workPerElement*len(vars)

	n.first = make([]int32, len(n.bounds)+1)
	for _, x := range vars {
		n.first[x]++
	}
	for x := range n.bounds {
		n.first[x+1] += n.first[x]
	}
	n.occurrences = make([]int32, len(vars))
	for i, r := range n.rules {
		for _, x := range vars[:r.size] {
			n.first[x]--
			n.occurrences[n.first[x]] = int32(i)
		}
		vars = vars[r.size:]
	}
}

func (n *network) enqueue(i int32) {
	switch r := &n.rules[i]; {
	case r.queued:
	case r.size <= maxShort:
		r.queued = true
		n.short = append(n.short, i)
	case !n.assuming:
		r.queued = true
		n.long = append(n.long, i)
	}
}

// propagate empties the queues, and applies their rules until it fails or the
// budget is spent.
func (n *network) propagate() {
	for {
		q := &n.short
		if len(*q) == 0 {
			q = &n.long
		}
		if len(*q) == 0 {
			return
		}
		r := &n.rules[(*q)[0]]
		*q = (*q)[1:]
		r.queued = false
		if !n.failed && n.work > 0 {
			n.work -= int(r.size)
			n.applying = r.number
			n.apply(r)
		}
	}
}

// Narrow keeps x within r. An end of r beyond ±signed.MaxValue is weakened.
func (n *network) Narrow(x signed.Var, r signed.Interval) {
	old := n.bounds[x]
	if r.Min > old.Max || r.Max < old.Min {
		n.Fail()
		return
	}
	now := signed.Interval{Min: max(old.Min, floor(r.Min)), Max: min(old.Max, ceiling(r.Max))}
	if now == old {
		return
	}
	n.bounds[x] = now
	if now.Min != old.Min {
		n.tell(x.AtLeast(now.Min))
	}
	if now.Max != old.Max {
		n.tell(x.AtMost(now.Max))
	}
	switch {
	case n.assuming:
		n.trail = append(n.trail, change{x, old})
		// Only a Boolean wakes its rules here. An integer would wake all of them in each of
		// many cases.
		if old.Min+1 == old.Max {
			n.wake(x)
		}
	case old.Min == -signed.Infinity && now.Min != old.Min, old.Max == signed.Infinity && now.Max != old.Max:
		n.wake(x)
	case n.wakes[x] < maxWakes:
		n.wakes[x]++
		n.wake(x)
	}
}

// Failed reports whether the formula is known to have no solution.
func (n *network) Failed() bool { return n.failed }

// Fail records that the formula has no solution.
func (n *network) Fail() {
	n.failed = true
	n.tell(signed.False())
}

func (n *network) tell(l signed.Lit) {
	if n.witness != nil {
		n.witness(int(n.applying), l)
	}
}

func (n *network) wake(x signed.Var) {
	rules := n.occurrences[n.first[x]:n.first[x+1]]
	n.work -= len(rules)
	for _, i := range rules {
		n.enqueue(i)
	}
}

// assert narrows the variable of l to the values that satisfy it.
func (n *network) assert(l signed.Lit) {
	r := everything
	switch b := n.bounds[l.Var]; {
	case l.Op == signed.AtLeast:
		r.Min = l.Value
	case l.Op == signed.AtMost:
		r.Max = l.Value
	case l.Op == signed.Equal:
		r = signed.Interval{Min: l.Value, Max: l.Value}
	case l.Value == b.Min:
		r.Min = l.Value + 1
	case l.Value == b.Max:
		r.Max = l.Value - 1
	}
	n.Narrow(l.Var, r)
}

// Refutes reports whether the bounds make l false.
func (n *network) Refutes(l signed.Lit) bool {
	b := n.bounds[l.Var]
	switch l.Op {
	case signed.AtLeast:
		return b.Max < l.Value
	case signed.AtMost:
		return b.Min > l.Value
	case signed.Equal:
		return b.Max < l.Value || b.Min > l.Value
	}
	return b.Min == l.Value && b.Max == l.Value
}

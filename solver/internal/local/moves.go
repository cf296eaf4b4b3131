package local

import (
	"iter"
	"math/bits"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/signed"
)

// An opening makes the first moves of a chain, and reports whether it has made any.
type opening func(*Optimizer) bool

// openings returns the ways to begin a chain that the model has a use for.
func (o *Optimizer) openings() []opening {
	list := []opening{(*Optimizer).openRepair, (*Optimizer).openChange}
	if len(o.movable) > 0 {
		list = append(list, (*Optimizer).openSwap)
	}
	if o.cost.Var != signed.Zero {
		list = append(list, (*Optimizer).openSaving)
	}
	if len(o.permutations) > 0 {
		list = append(list, (*Optimizer).openReordering)
	}
	if len(o.circuits) > 0 {
		list = append(list, (*Optimizer).openRelocation)
	}
	return list
}

// openRepair helps a violated row.
func (o *Optimizer) openRepair() bool {
	return len(o.violated) > 0 && o.repair(o.violated[o.rng.IntN(len(o.violated))])
}

// openSaving lowers the cost.
func (o *Optimizer) openSaving() bool {
	return o.pursue(o.cost.AtMost(o.Value(o.cost)-1), maxDepth)
}

// openChange gives a random variable another value. A derivation may be a wrong guess
// that hides some solutions, so a search that has stalled also overrules one now and then.
func (o *Optimizer) openChange() bool {
	const stalled, rarity = 2, 8
	vars := o.movable
	if len(vars) == 0 || o.barren >= stalled && len(o.derived) > 0 && o.rng.IntN(rarity) == 0 {
		vars = o.derived
	}
	x := vars[o.rng.IntN(len(vars))]
	return o.shift(x.View(), o.choose(x, everything))
}

// openSwap exchanges the values of two variables that have the same bounds.
func (o *Optimizer) openSwap() bool {
	k := o.rng.IntN(len(o.movable))
	x, peers := o.movable[k], o.peers[k]
	for range 8 {
		y := peers[o.rng.IntN(len(peers))]
		a, b := o.values[x], o.values[y]
		if a != b && o.admits(x.View(), b) && o.admits(y.View(), a) {
			return o.shift(x.View(), b) && o.shift(y.View(), a)
		}
	}
	return false
}

// openReordering reverses or rotates a stretch of variables that must all differ.
func (o *Optimizer) openReordering() bool {
	views := o.permutations[o.rng.IntN(len(o.permutations))]
	length := 2 + o.rng.IntN(1+o.rng.IntN(len(views)-1))
	views = views[o.rng.IntN(len(views)-length+1):][:length]
	values := o.scratch[:0]
	for _, v := range views {
		values = append(values, o.Value(v))
	}
	switch o.rng.IntN(3) {
	case 0:
		slices.Reverse(values)
	case 1:
		values = append(values, values[0])
		values = slices.Delete(values, 0, 1)
	default:
		values = slices.Insert(values, 0, values[length-1])[:length]
	}
	o.scratch = values
	return o.shiftAll(views, values)
}

// openRelocation takes a few nodes out of a circuit, and puts them after another.
func (o *Optimizer) openRelocation() bool {
	next := o.circuits[o.rng.IntN(len(o.circuits))]
	before, target := next[o.rng.IntN(len(next))], next[o.rng.IntN(len(next))]
	last := before
	for range 1 + o.rng.IntN(3) {
		last = next[o.Value(last)]
		if last == target || last == before {
			return false
		}
	}
	views := [...]signed.View{before, last, target}
	values := [...]int64{o.Value(last), o.Value(target), o.Value(before)}
	return before != target && o.shiftAll(views[:], values[:])
}

// admits reports whether a move may give v a value.
func (o *Optimizer) admits(v signed.View, value int64) bool {
	k := v.Equal(value).Value
	return o.sources[v.Var].isMovable() && o.allowed(v.Var, k) == k
}

// shift gives v a value, and keeps the rest of the chain from moving it. It reports whether that is a change.
func (o *Optimizer) shift(v signed.View, value int64) bool {
	old := o.values[v.Var]
	o.vars[v.Var].stamp = o.chain.stamp
	o.set(v.Var, o.allowed(v.Var, v.Equal(value).Value))
	if o.values[v.Var] == old {
		return false
	}
	o.vacated = append(o.vacated, old)
	return true
}

// shiftAll moves all the views or none.
func (o *Optimizer) shiftAll(views []signed.View, values []int64) (moved bool) {
	for i, v := range views {
		if !o.admits(v, values[i]) {
			return false
		}
	}
	for i, v := range views {
		moved = o.shift(v, values[i]) || moved
	}
	return moved
}

// choose returns a value for x within a range. It likes a value that the chain has
// vacated: that completes a swap, which keeps a permutation or a count true.
func (o *Optimizer) choose(x signed.Var, within signed.Interval) int64 {
	const fewValues = 64
	d, current := o.domain(x), o.values[x]
	within = clip(d, within)
	if within.Min > within.Max {
		return nearest(d, within.Min)
	}
	if len(o.vacated) > 0 && o.rng.IntN(8) > 0 {
		v := o.vacated[0]
		if v != current && within.Min <= v && v <= within.Max && nearest(d, v) == v {
			return v
		}
	}
	closest := max(within.Min, min(within.Max, current))
	reach := min(arith.Sub(within.Max, within.Min), 1<<30)
	switch {
	case reach == 0 || closest != current && o.rng.IntN(2) == 0:
		return closest
	case reach > fewValues || o.rng.IntN(4) == 0: // a short step is as likely as a long one
		reach = 1 << o.rng.IntN(bits.Len64(uint64(reach)))
	}
	lo, hi := max(within.Min, closest-reach), min(within.Max, closest+reach)
	v := lo + o.rng.Int64N(hi-lo)
	if v >= closest {
		return clip(d, between(v+1, within.Max)).Min
	}
	return clip(d, between(within.Min, v)).Max
}

// maxDepth is the number of definitions through which a wish is traced to a variable that can move.
const maxDepth = 24

// repair makes a move that may help a violated row.
func (o *Optimizer) repair(id RowID) bool { return o.help(id, o.rows[id].tally, signed.Zero, maxDepth) }

// help is repair for a row as it would be with the given tally. It leaves one variable alone.
func (o *Optimizer) help(id RowID, tally int64, spared signed.Var, depth int) bool {
	r := &o.rows[id]
	isOpen := func(l signed.Lit) bool { return l.Var != spared && o.mayReach(l) }
	var wish signed.Lit
	found := false
	switch r.form {
	case globalRow:
		o.offers = o.offers[:0]
		o.globals[r.index].Offer(o.Search, id)
		return o.takeOffer(spared, depth)
	case linearRow:
		l := &o.linears[r.index]
		wish = l.condition.Not()
		found = isOpen(wish) && o.rng.IntN(1+min(len(l.terms), 2)) == 0
		for k := range o.shuffled(len(l.terms)) {
			if found {
				break
			}
			t := l.terms[k]
			o.credit -= 2
			if l.op == signed.NotEqual || o.hasRoom(t, tally) {
				wish = o.towards(o.balance(t, l.op, tally))
				found = isOpen(wish)
			}
		}
	default:
		lits := o.literals(r)
		for k := range o.shuffled(len(lits)) {
			if found {
				break
			}
			wish = lits[k]
			if r.form == atMostOneRow || r.form == xorRow && o.Holds(wish) {
				wish = wish.Not()
			}
			found = isOpen(wish)
		}
	}
	return found && o.pursue(wish, depth)
}

// shuffled yields the positions in a list, from a random one on. It goes round in
// steps that vary, so that what lies behind a long run of useless items is not favoured.
func (o *Optimizer) shuffled(length int) iter.Seq[int] {
	return func(yield func(int) bool) {
		if length == 0 {
			return
		}
		primes := [...]int{1, 7919, 104729, 15485863}
		step := primes[o.chain.stamp%4] % length
		k := o.rng.IntN(length)
		for left := length; left > 0 && yield(k); left-- {
			k += step
			if k >= length {
				k -= length
			}
		}
	}
}

// hasRoom reports whether the bounds let a term bring an excess closer to 0.
func (o *Optimizer) hasRoom(t signed.Term, excess int64) bool {
	if (excess > 0) == (t.Coef > 0) {
		return o.values[t.Var] > o.bounds(t.Var).Min
	}
	return o.values[t.Var] < o.bounds(t.Var).Max
}

// towards weakens a wish that lies beyond the bounds of its variable.
func (o *Optimizer) towards(l signed.Lit) signed.Lit {
	b := o.bounds(l.Var)
	if l.Op != signed.NotEqual {
		l.Value = max(b.Min, min(b.Max, l.Value))
	}
	return l
}

// mayReach reports whether l is false, and the chain may make it true.
func (o *Optimizer) mayReach(l signed.Lit) bool {
	o.credit -= 4
	return !o.Holds(l) && o.vars[l.Var].stamp != o.chain.stamp && o.width(l.Var) > 0
}

// pursue makes a move that may make a literal true. If its variable is derived, that
// is a move for one of the supports that stand in the way.
func (o *Optimizer) pursue(wish signed.Lit, depth int) bool {
	x := wish.Var
	s := &o.sources[x]
	o.credit -= 20 + 2*int64(len(s.supports))
	if depth == 0 {
		return false
	}
	if s.derivation == searched {
		return o.shift(x.View(), o.choose(x, hull(wish.Op, wish.Value)))
	}
	current := o.values[x]
	value := o.choose(x, hull(wish.Op, wish.Value))
	if s.derivation == byFunction {
		return o.pursueResult(x, value, depth)
	}
	var obstacle occurrence
	count := 0
	for _, support := range s.supports {
		if o.demand(x, support, value) != value {
			count++
			if o.rng.IntN(count) == 0 {
				obstacle = support
			}
		}
	}
	if count == 0 {
		return o.shift(x.View(), value)
	}
	tally := o.rows[obstacle.row].tally
	if obstacle.role == inTerm {
		tally = arith.Add(tally, arith.Times(obstacle.arg, arith.Sub(value, current)))
	}
	return o.help(obstacle.row, tally, x, depth-1)
}

// pursueResult asks a Function what would give its result x another value.
func (o *Optimizer) pursueResult(x signed.Var, value int64, depth int) bool {
	id := o.sources[x].supports[0].row
	current := o.values[x]
	o.values[x] = value
	o.offers = o.offers[:0]
	o.globals[o.rows[id].index].Offer(o.Search, id)
	o.values[x] = current
	return o.takeOffer(x, depth-1)
}

// takeOffer pursues a random offer that is not on the spared variable.
func (o *Optimizer) takeOffer(spared signed.Var, depth int) bool {
	o.offers = slices.DeleteFunc(o.offers, func(f offer) bool { return f.x == spared })
	if len(o.offers) == 0 {
		return false
	}
	f := o.offers[o.rng.IntN(len(o.offers))]
	return o.pursue(f.x.Equal(o.choose(f.x, f.within)), depth)
}

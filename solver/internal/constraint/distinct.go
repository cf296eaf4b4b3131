package constraint

import (
	"regsat/solver/internal/cdcl"
	"regsat/solver/signed"
)

// distinct enforces all-different on domains too wide for a literal per value:
// it keeps the bounds of each argument off the values of the fixed ones.
type distinct struct {
	args   []cdcl.View
	except signed.Set
	taken  ordering // the fixed arguments, by value
	listed []bool   // by argument: whether it is in taken
}

func postDistinct(e *cdcl.Engine, args []cdcl.View, except signed.Set) {
	p := &distinct{args: args, except: except, listed: make([]bool, len(args))}
	e.WatchBounds(e.AddPropagator(p, cdcl.Medium), args...)
}

func (p *distinct) Propagate(e *cdcl.Engine) bool {
	p.listTaken(e)
	for k := 1; k < len(p.taken); k++ {
		a, b := p.taken[k-1], p.taken[k]
		if a.key == b.key {
			x, y := p.args[a.index], p.args[b.index]
			return e.Fail(e.Because(e.MinLit(x), e.MaxLit(x), e.MinLit(y), e.MaxLit(y)))
		}
	}
	return p.avoidTaken(e, 0) && p.avoidTaken(e, 1)
}

func (p *distinct) takes(e *cdcl.Engine, v cdcl.View) bool {
	return e.IsFixed(v) && !p.except.Contains(e.Min(v))
}

// listTaken keeps the order of the last run, since few arguments are new.
func (p *distinct) listTaken(e *cdcl.Engine) {
	taken := p.taken[:0]
	for _, r := range p.taken {
		v := p.args[r.index]
		p.listed[r.index] = p.takes(e, v)
		if p.listed[r.index] {
			taken = append(taken, ranked{e.Min(v), r.index})
		}
	}
	for i, v := range p.args {
		if !p.listed[i] && p.takes(e, v) {
			p.listed[i] = true
			taken = append(taken, ranked{e.Min(v), int32(i)})
		}
	}
	taken.sort()
	p.taken = taken
}

// avoidTaken moves the lower bounds (side 0) or the upper bounds (side 1) past
// the taken values, a whole run of them in one event. Neighbouring arguments
// often have the same bound, which is then looked up once.
func (p *distinct) avoidTaken(e *cdcl.Engine, side int) bool {
	bound := int64(cdcl.Infinity)
	var free int64
	for i, v := range p.args {
		if p.listed[i] {
			continue
		}
		v = oriented(v, side)
		if e.Min(v) != bound {
			bound = e.Min(v)
			free = p.firstFree(bound, side)
		}
		if !e.Set(v.AtLeast(free), e.Lazily(uint32(2*i+side))) {
			return false
		}
	}
	return true
}

// firstFree returns the least value from bound on that is not taken. On side 1
// both are negated.
func (p *distinct) firstFree(bound int64, side int) int64 {
	step := 1 - 2*side
	k := p.taken.search(bound * int64(step))
	for ; 0 <= k && k < len(p.taken) && p.taken[k].key == bound*int64(step); k += step {
		bound++
	}
	return bound
}

// Explain is given twice the argument that was moved, plus the side. It cites
// the arguments that took the values on its way.
func (p *distinct) Explain(e *cdcl.Engine, l cdcl.Lit, data uint32, at cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	e.Stats.Work += int64(len(p.args)) / 2
	moved, side := int(data/2), int(data%2)
	v := oriented(p.args[moved], side)
	from, to := e.MinAt(v, at), l.Bound+v.Offset
	for i, other := range p.args {
		other = oriented(other, side)
		value := e.Min(other)
		if i != moved && from <= value && value < to &&
			e.WasTrue(other.AtMost(value), at) && e.WasTrue(other.AtLeast(value), at) {
			out = append(out, other.AtLeast(value), other.AtMost(value))
		}
	}
	return append(out, v.AtLeast(from))
}

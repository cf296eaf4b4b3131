package prop

import "regsat/solver/internal/cdcl"

// attained enforces that some argument is at least the result. Together with
// result >= each argument, which are differences, that makes a maximum.
type attained struct {
	args   []cdcl.View
	result cdcl.View

	// The arguments that last had the two greatest upper bounds.
	best, second int
}

// Attained posts result <= max(args), for one or more arguments.
func Attained(e *cdcl.Engine, args []cdcl.View, result cdcl.View) {
	id := e.AddPropagator(&attained{args: args, result: result}, cdcl.Cheap)
	e.AdviseMin(id, result, 0)
	for _, a := range args {
		e.AdviseMin(id, a.Neg(), 0)
	}
}

func (p *attained) Advise(e *cdcl.Engine, _ int) bool {
	best, lo := p.args[p.best], e.Min(p.result)
	return e.Max(best) < e.Max(p.result) || e.Min(best) < lo && (p.second == p.best || e.Max(p.args[p.second]) < lo)
}

// resultCapped is the data of the reason for the result's upper bound. That for
// an argument's lower bound is its position.
const resultCapped = 1<<32 - 1

func (p *attained) Propagate(e *cdcl.Engine) bool {
	most, next := int64(-cdcl.Infinity), int64(-cdcl.Infinity)
	for i, a := range p.args {
		if hi := e.Max(a); hi > most {
			most, next, p.best, p.second = hi, most, i, p.best
		} else if hi > next {
			next, p.second = hi, i
		}
	}
	if !e.Push(p.result.AtMost(most), e.Lazily(resultCapped)) {
		return false
	}
	lo := e.Min(p.result)
	return next >= lo || e.Push(p.args[p.best].AtLeast(lo), e.Lazily(uint32(p.best)))
}

func (p *attained) Explain(e *cdcl.Engine, l cdcl.Lit, data uint32, at cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	if data == resultCapped {
		for _, a := range p.args {
			out = append(out, a.AtMost(p.result.Offset-l.Bound))
		}
		return out
	}
	threshold := l.Bound + p.args[data].Offset
	for i, a := range p.args {
		if uint32(i) != data {
			threshold = max(threshold, e.MaxAt(a, at)+1)
		}
	}
	for i, a := range p.args {
		if uint32(i) != data {
			out = append(out, a.AtMost(threshold-1))
		}
	}
	return append(out, p.result.AtLeast(threshold))
}

package constraint

import (
	"slices"

	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type maxFace struct{ *signed.Max }

func init() { operand.Bind(&faces, func(c *signed.Max) face { return maxFace{c} }) }

func (c maxFace) post(p *load.Problem) {
	args := p.Views(c.Args)
	result := p.View(c.Result)
	if len(args) == 0 {
		p.AddClause()
		return
	}
	for _, a := range args {
		p.Compare(a, signed.AtMost, result, 0)
	}
	isAbsoluteValue := len(args) == 2 && args[0] == args[1].Neg()
	if isAbsoluteValue {
		p.AddClause(result.AtLeast(0))
	}
	if !slices.Contains(args, result) {
		postAttained(p.Engine, args, result)
		deferAttained(p, args, result)
	}
}

// addViolation gives each argument of a minimised maximum a row of its own. When the
// result is held down, lowering one of several greatest arguments is then a gain.
func (c maxFace) addViolation(m *local.Compiler) {
	views := append([]signed.View{c.Result}, c.Args...)
	m.AddGlobal(&maxViolation{newFunction(m, views)}, views)
	if !m.IsMinimized(c.Result) {
		return
	}
	for _, v := range c.Args {
		bound := arith.Sub(c.Result.Offset, v.Offset)
		if v.Var != c.Result.Var && arith.InRange(bound) {
			m.AddLinear(&signed.Linear{Terms: []signed.Term{operand.TermOf(v), operand.TermOf(c.Result.Neg())}, Op: signed.AtMost, Bound: bound})
		}
	}
}

func (maxFace) describe(*load.Problem, *Schedule) {}

// relax keeps the result above each argument. It is at most its least value plus
// all that the arguments rise above theirs, and a convex function of one variable
// lies below its chord.
func (c maxFace) relax(b *relax.Builder) tightness {
	floor := int64(-signed.Infinity)
	for _, v := range c.Args {
		b.Sum().Add(1, v).Add(-1, c.Result).AtMost(0)
		floor = max(floor, b.Bounds(v).Min)
	}
	rising := slices.DeleteFunc(slices.Clone(c.Args), func(v signed.View) bool { return b.Bounds(v).Max <= floor })
	if len(rising) == 0 || slices.ContainsFunc(rising, func(v signed.View) bool { return !isModerate(b.Bounds(v)) }) {
		return approximate
	}
	x := rising[0].Var.View()
	if !slices.ContainsFunc(rising, func(v signed.View) bool { return v.Var != x.Var }) && isModerate(b.Bounds(x)) {
		addChord(b, x, c.Result, func(value int64) int64 {
			result := floor
			for _, v := range rising {
				if v.Negated {
					result = max(result, v.Offset-value)
				} else {
					result = max(result, v.Offset+value)
				}
			}
			return result
		})
		return approximate
	}
	sum := b.Sum().Add(1, c.Result)
	for _, v := range rising {
		sum.Add(-1, v).AddProduct(1, b.Bounds(v).Min)
	}
	sum.AtMost(floor)
	return approximate
}

// attained enforces that some argument is at least the result. Together with
// result >= each argument, which are differences, that makes a maximum.
type attained struct {
	args   []cdcl.View
	result cdcl.View

	// The arguments that last had the two greatest upper bounds.
	best, second int
}

// postAttained posts result <= max(args), for one or more arguments.
func postAttained(e *cdcl.Engine, args []cdcl.View, result cdcl.View) {
	id := e.AddPropagator(&attained{args: args, result: result}, cdcl.Cheap)
	e.AdviseMin(id, result, 0)
	for _, a := range args {
		e.AdviseMin(id, a.Neg(), 0)
	}
}

func (p *attained) Advise(e *cdcl.Engine, _ int) bool {
	best := p.args[p.best]
	lo := e.Min(p.result)
	return e.Max(best) < e.Max(p.result) || e.Min(best) < lo && (p.second == p.best || e.Max(p.args[p.second]) < lo)
}

// resultCapped is the data of the reason for the result's upper bound. That for
// an argument's lower bound is its position.
const resultCapped = 1<<32 - 1

func (p *attained) Propagate(e *cdcl.Engine) bool {
	most, next := int64(-cdcl.Infinity), int64(-cdcl.Infinity)
	for i, a := range p.args {
		hi := e.Max(a)
		if hi > most {
			next = most
			p.second = p.best
			most = hi
			p.best = i
		} else if hi > next {
			next = hi
			p.second = i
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

// A maxViolation is the distance of the result from the greatest argument. Its
// views are the result and the arguments.
type maxViolation struct{ function }

// greatest returns the greatest argument other than view number skip.
func (f *maxViolation) greatest(s *local.Search, skip int) int64 {
	most := int64(-arith.Infinity)
	for i := 1; i < len(f.views); i++ {
		if i != skip {
			most = max(most, s.Value(f.views[i]))
		}
	}
	s.Spend(len(f.views))
	return most
}

func (f *maxViolation) Evaluate(s *local.Search) (want int64, defined bool) {
	s.Spend(evaluationWork)
	return f.greatest(s, resultOperand), len(f.views) > 1
}

func (f *maxViolation) Measure(s *local.Search, _ local.RowID) float64 {
	want, defined := f.Evaluate(s)
	return f.violation(s, want, defined)
}

func (f *maxViolation) Offer(s *local.Search, _ local.RowID) {
	want, defined := f.Evaluate(s)
	if defined {
		f.offerResult(s, want)
	}
	result := f.result(s)
	for _, v := range f.views[1:] {
		if want < result {
			s.OfferToward(v, result, result)
		} else if s.Value(v) > result {
			s.OfferToward(v, -arith.Infinity, result)
		}
	}
}

func (f *maxViolation) Estimate(s *local.Search, row local.RowID, operand int) {
	if operand == resultOperand {
		want, defined := f.Evaluate(s)
		if defined {
			f.estimate(s, row, operand, signed.Equal, want)
		}
		return
	}
	others := f.greatest(s, operand)
	if others < f.result(s) {
		f.estimate(s, row, operand, signed.Equal, f.result(s))
	} else {
		f.estimate(s, row, operand, signed.AtMost, others)
	}
}

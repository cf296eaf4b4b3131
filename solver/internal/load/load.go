// Package load puts a signed formula into an engine. It makes the variables and
// the clauses, and converts views, literals and sums for package constraint,
// which posts the constraints.
package load

import (
	"sync/atomic"

	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/prooflog"
	"regsat/solver/signed"
)

// A Problem is a formula in an engine. It keeps no reference to the formula's
// clauses and constraints. Loading is deterministic, so the engines of one
// formula agree on the variables that it makes.
type Problem struct {
	*cdcl.Engine

	views   []cdcl.View             // by variable of the formula
	sources map[cdcl.Var]signed.Var // of the unbounded engine variables
	terms   []cdcl.Term             // scratch
}

// A Rule posts a constraint to the engine of a problem.
type Rule func(*Problem, signed.Constraint)

// New loads f into e, which must be empty. It gives up, leaving the problem
// incomplete, once stop is set.
func New(e *cdcl.Engine, f *signed.Formula, stop *atomic.Bool, post Rule) *Problem {
	p := &Problem{Engine: e, sources: map[cdcl.Var]signed.Var{}}
	p.Stop = stop
	p.reserve(f)
	p.addVars(f)
	var lits []cdcl.Lit
	var source prooflog.Source
	for clause := range f.Clauses() {
		source++
		p.Cite(source)
		lits = p.AppendLits(lits[:0], clause)
		p.AddClause(lits...)
	}
	for c := range f.Constraints() {
		if stop.Load() || p.Unsat() {
			break
		}
		source++
		p.Cite(source)
		post(p, c)
	}
	p.Cite(prooflog.NoSource)
	return p
}

func (p *Problem) reserve(f *signed.Formula) {
	var binaries, clauses, lits int
	for clause := range f.Clauses() {
		if len(clause) == 2 {
			binaries++
		} else {
			clauses++
			lits += len(clause)
		}
	}
	p.Reserve(binaries, clauses, lits)
}

// addVars gives each variable a view. The indicator of x = v is a view of the
// engine's equality literal for x = v, and so needs no variable of its own.
func (p *Problem) addVars(f *signed.Formula) {
	isBool := func(x signed.Var) bool { return f.Bounds(x.View()) == signed.Interval{Min: 0, Max: 1} }
	var indicators []*signed.Indicator
	deferred := make([]bool, f.NumVars())
	for c := range f.Constraints() {
		c, ok := c.(*signed.Indicator)
		if ok && c.Lit.Op >= signed.Equal && isBool(c.Var) && !isBool(c.Lit.Var) && !deferred[c.Var] {
			deferred[c.Var] = true
			indicators = append(indicators, c)
		}
	}
	p.views = make([]cdcl.View, f.NumVars())
	for x := signed.Zero + 1; int(x) < f.NumVars(); x++ {
		domain := f.Domain(x)
		if domain.Size() == 1 && fitsOffset(domain[0].Min) {
			p.views[x] = cdcl.View{Offset: domain[0].Min}
		} else if !deferred[x] {
			p.views[x] = p.newVar(domain, x.View()).View()
		}
	}
	for _, c := range indicators {
		l := p.Lit(c.Lit)
		if _, _, isEquality := p.EqualityOf(l.SVar.Var()); !isEquality {
			l = p.NewBool()
		}
		p.views[c.Var] = cdcl.View{SVar: l.SVar, Offset: 1 - l.Bound}
	}
}

// newVar adds an engine variable that equals a view of the formula.
func (p *Problem) newVar(domain signed.Set, meaning signed.View) cdcl.Var {
	x := p.NewVarIn(domain)
	p.Name(x, meaning)
	if domain[0].Min == -signed.Infinity || domain[len(domain)-1].Max == signed.Infinity {
		p.sources[x] = meaning.Var
	}
	return x
}

// Source returns the variable of the formula behind an unbounded engine variable.
func (p *Problem) Source(x cdcl.Var) signed.Var { return p.sources[x] }

// fitsOffset reports whether k can be the offset of a view, with room left to add
// the offset of an indicator.
func fitsOffset(k int64) bool { return -cdcl.MaxOffset/2 <= k && k <= cdcl.MaxOffset/2 }

// Lit returns the engine's form of l. It must be called at the root.
func (p *Problem) Lit(l signed.Lit) cdcl.Lit {
	v := p.views[l.Var]
	switch l.Op {
	case signed.AtLeast:
		return v.AtLeast(l.Value)
	case signed.AtMost:
		return v.AtMost(l.Value)
	case signed.Equal:
		return p.Equal(v, l.Value)
	}
	return p.Equal(v, l.Value).Not()
}

// AppendLits appends the result of Lit for each of lits.
func (p *Problem) AppendLits(out []cdcl.Lit, lits []signed.Lit) []cdcl.Lit {
	for _, l := range lits {
		out = append(out, p.Lit(l))
	}
	return out
}

// View returns the engine's form of v. It must be called at the root. If the
// offset is too large for the engine, the result is a new variable.
func (p *Problem) View(v signed.View) cdcl.View {
	base := p.views[v.Var]
	if v.Negated {
		base = base.Neg()
	}
	if fitsOffset(v.Offset) {
		return base.Plus(v.Offset)
	}
	shift := func(bound int64) int64 {
		if bound == -cdcl.Infinity || bound == cdcl.Infinity {
			return bound
		}
		return bound + v.Offset
	}
	if p.Unsat() {
		return cdcl.View{}
	}
	shifted := p.newVar(signed.Range(shift(p.RootMin(base)), shift(p.RootMax(base))), v).View()
	p.Compare(shifted, signed.Equal, base, v.Offset)
	return shifted
}

// FindView is like View, but reports false rather than make a new variable.
func (p *Problem) FindView(v signed.View) (cdcl.View, bool) {
	if !fitsOffset(v.Offset) {
		return cdcl.View{}, false
	}
	return p.View(v), true
}

// FindLit is like Lit, but reports false rather than make a new variable.
func (p *Problem) FindLit(l signed.Lit) (cdcl.Lit, bool) {
	if l.Op >= signed.Equal {
		if _, ok := p.FindEqual(p.views[l.Var], l.Value); !ok {
			return cdcl.Lit{}, false
		}
	}
	return p.Lit(l), true
}

// VarOf returns the engine variable that determines x.
func (p *Problem) VarOf(x signed.Var) cdcl.Var { return p.views[x].SVar.Var() }

// Views applies View to each of views.
func (p *Problem) Views(views []signed.View) []cdcl.View {
	out := make([]cdcl.View, len(views))
	for i, v := range views {
		out[i] = p.View(v)
	}
	return out
}

// Assignment returns the values of the formula's variables, given those of the engine's.
func (p *Problem) Assignment(values []int64) signed.Assignment {
	a := make(signed.Assignment, len(p.views))
	for x, v := range p.views {
		a[x] = ValueOf(v, values)
	}
	return a
}

// ValueOf returns the value of v, given those of the engine's variables.
func ValueOf(v cdcl.View, values []int64) int64 {
	if v.SVar.Negated() {
		return v.Offset - values[v.SVar.Var()]
	}
	return v.Offset + values[v.SVar.Var()]
}

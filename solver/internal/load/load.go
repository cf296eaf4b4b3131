// Package load builds an engine from a signed formula.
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

// New loads f. It gives up, leaving the problem incomplete, once stop is set.
func New(f *signed.Formula, seed uint64, stop *atomic.Bool) *Problem {
	return fill(cdcl.New(seed, f.NumVars()), f, stop)
}

// ForProof is New for a primitive formula, and an engine that keeps to what it
// can certify. It writes its steps to log, unless that is nil.
func ForProof(f *signed.Formula, seed uint64, stop *atomic.Bool, log *prooflog.Log) *Problem {
	e := cdcl.New(seed, f.NumVars())
	e.Prove(log)
	return fill(e, f, stop)
}

func fill(e *cdcl.Engine, f *signed.Formula, stop *atomic.Bool) *Problem {
	p := &Problem{Engine: e, sources: map[cdcl.Var]signed.Var{}}
	p.Stop = stop
	p.reserve(f)
	p.addVars(f)
	var lits []cdcl.Lit
	var source prooflog.Source
	for clause := range f.Clauses() {
		source++
		p.Cite(source)
		lits = p.appendLits(lits[:0], clause)
		p.AddClause(lits...)
	}
	for c := range f.Constraints() {
		if stop.Load() || p.Unsat() {
			break
		}
		source++
		p.Cite(source)
		p.post(c)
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
			clauses, lits = clauses+1, lits+len(clause)
		}
	}
	p.Reserve(binaries, clauses, lits)
}

// addVars gives each variable a view. The indicator of a value literal is that
// literal's equality literal, and so costs nothing.
func (p *Problem) addVars(f *signed.Formula) {
	isBool := func(x signed.Var) bool { return f.Bounds(x.View()) == signed.Interval{Min: 0, Max: 1} }
	var indicators []*signed.Indicator
	deferred := make([]bool, f.NumVars())
	for c := range f.Constraints() {
		if c, ok := c.(*signed.Indicator); ok && c.Lit.Op >= signed.Equal && isBool(c.Var) && !isBool(c.Lit.Var) && !deferred[c.Var] {
			deferred[c.Var] = true
			indicators = append(indicators, c)
		}
	}
	p.views = make([]cdcl.View, f.NumVars())
	for x := signed.Zero + 1; int(x) < f.NumVars(); x++ {
		if domain := f.Domain(x); domain.Size() == 1 && fitsOffset(domain[0].Min) {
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

// fitsOffset leaves room for the offset of an indicator to be added.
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

func (p *Problem) appendLits(out []cdcl.Lit, lits []signed.Lit) []cdcl.Lit {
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
	copy := p.newVar(signed.Range(shift(p.RootMin(base)), shift(p.RootMax(base))), v).View()
	p.equate(copy, base, v.Offset)
	return copy
}

// FindView is View, if that needs no new variable.
func (p *Problem) FindView(v signed.View) (cdcl.View, bool) {
	if !fitsOffset(v.Offset) {
		return cdcl.View{}, false
	}
	return p.View(v), true
}

// FindLit is Lit, if that needs no new variable.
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

package cdcl

import (
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/prooflog"
)

// An Outline is the linear part of the constraints around a wide variable, as far as
// other wide variables connect them to it. It has the inequalities that hold now, and
// the cases, which are literals whose truth would add more.
type Outline struct {
	e *Engine

	inequalities []inequality
	cases        []Lit
	deferred     []*deferral
	products     []productBound

	vars    []Var
	columns map[Var]int // the positions in vars
	size    int
}

// An inequality says that the sum of its terms is at most bound, if its premises hold.
type inequality struct {
	terms    []Term
	bound    int64
	premises []Lit
	source   prooflog.Source
}

// An Outliner is a propagator that can add to an outline.
type Outliner interface {
	// Outline adds inequalities and cases. It is not called if a proof is wanted, as
	// the checker would not know them.
	Outline(e *Engine, o *Outline)
}

// maxOutlineSize is the number of terms and cases at which an outline stops growing.
const maxOutlineSize = 1 << 15

// A Summand is Coef × View.
type Summand struct {
	Coef int64
	View View
}

// Plus returns v as a summand.
func Plus(v View) Summand { return Summand{1, v} }

// Minus returns -v as a summand.
func Minus(v View) Summand { return Summand{-1, v} }

// Constant returns k as a summand.
func Constant(k int64) Summand { return Summand{k, View{Offset: 1}} }

// Add adds that sum is at most 0, if the premises hold now and its constant is in range.
// Premises that are open become cases.
func (o *Outline) Add(sum []Summand, premises ...Lit) {
	if !o.Given(premises...) {
		return
	}
	var terms []Term
	var constant arith.Wide
	for _, s := range sum {
		constant = constant.Add(arith.WideProduct(s.Coef, s.View.Offset))
		if s.View.SVar.Var() != 0 && s.Coef != 0 {
			terms = append(terms, Term{s.Coef, s.View.SVar})
		}
	}
	k, ok := constant.Narrow()
	if ok {
		o.add(inequality{terms, -k, slices.Clone(premises), prooflog.NoSource})
	}
}

// Given reports whether all of lits hold. If none is false, the open ones become cases.
func (o *Outline) Given(lits ...Lit) bool {
	if slices.ContainsFunc(lits, o.e.IsFalse) {
		return false
	}
	before := len(o.cases)
	for _, l := range lits {
		o.split(l)
	}
	return len(o.cases) == before
}

func (o *Outline) add(q inequality) {
	o.inequalities = append(o.inequalities, q)
	o.size += len(q.terms)
	for _, t := range q.terms {
		o.include(t.SVar)
	}
}

// split adds a case, if l is open.
func (o *Outline) split(l Lit) {
	if o.e.IsOpen(l) {
		o.cases = append(o.cases, l)
		o.size++
	}
}

// include extends the outline to the constraints of s if that is wide, and otherwise
// makes cases of its values.
func (o *Outline) include(s SignedVar) {
	x := s.Var()
	_, known := o.columns[x]
	if known {
		return
	}
	o.columns[x] = len(o.vars)
	o.vars = append(o.vars, x)
	if !o.e.isWide(s) {
		v := x.View()
		o.split(v.AtMost(Midpoint(o.e.Min(v), o.e.Max(v))))
	}
}

// addRow adds a row, or its condition as a case.
func (o *Outline) addRow(cond Lit, terms []Term, bound int64, source prooflog.Source) {
	if o.Given(cond) {
		o.add(inequality{terms, bound, []Lit{cond}, source})
	}
}

// outline gathers the constraints around s, the nearest first.
func (e *Engine) outline(s SignedVar) *Outline {
	o := &Outline{e: e, columns: map[Var]int{}}
	seenRows := map[rowID]bool{}
	addRow := func(id rowID) {
		r := &e.rows.all[id]
		if seenRows[id] || r.cond.isFalse(e.lb) {
			return
		}
		seenRows[id] = true
		o.addRow(r.cond.lit(), e.rows.appendTerms(nil, r), r.bound, r.source)
	}
	seenPropagators := map[uint32]bool{}
	addPropagator := func(id uint32) {
		if seenPropagators[id] {
			return
		}
		seenPropagators[id] = true
		switch p := e.props.all[id].Propagator.(type) {
		case *wideRow:
			o.addRow(p.cond, p.terms, p.bound, e.props.all[id].source)
		case Outliner:
			if !e.proving {
				p.Outline(e, o)
			}
		}
	}

	o.include(s)
	for i := 0; i < len(o.vars) && o.size < maxOutlineSize; i++ {
		x := o.vars[i]
		if !e.isWide(x.Signed()) {
			continue
		}
		for _, d := range e.crawl.deferred[x] {
			if d.post != nil {
				o.deferred = append(o.deferred, d)
			}
		}
		for _, side := range [...]SignedVar{x.Signed(), x.Signed().Neg()} {
			l := &e.listen.all[e.svars[side].listener]
			e.Stats.Work += int64(l.occurrences.len() + l.arcs.len() + l.triggers.len())
			for _, occurrence := range e.listen.occurrences.at(l.occurrences) {
				addRow(occurrence.row)
			}
			for _, a := range e.listen.arcs.at(l.arcs) {
				addRow(rowID(a.id >> 1))
			}
			for _, t := range e.listen.triggers.at(l.triggers) {
				if t.kind == wakePropagator || t.kind == adviseOfChange {
					addPropagator(t.id)
				}
			}
		}
	}
	o.compareProducts()
	e.Stats.Work += 8 * int64(o.size)
	return o
}

// column returns the column of a term's variable, and its coefficient on that.
func (o *Outline) column(t Term) (column int, coef int64) {
	if t.SVar.Negated() {
		return o.columns[t.SVar.Var()], -t.Coef
	}
	return o.columns[t.SVar.Var()], t.Coef
}

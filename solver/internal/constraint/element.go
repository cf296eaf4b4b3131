package constraint

import (
	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type elementFace struct{ *signed.Element }

func init() { operand.Bind(&faces, func(c *signed.Element) face { return elementFace{c} }) }

func (c elementFace) post(p *load.Problem) {
	postElement(p.Engine, p.View(c.Index), p.Views(c.Array), p.View(c.Result))
}

func (c elementFace) addViolation(m *local.Compiler) {
	m.Restrict(c.Index, 0, int64(len(c.Array))-1)
	views := append([]signed.View{c.Result, c.Index}, c.Array...)
	m.AddGlobal(&elementViolation{newFunction(m, views)}, views)
}

func (elementFace) describe(*load.Problem, *Schedule) {}

// maxTiedEntries is the most variable entries that are each tied to the result by rows of their own.
const maxTiedEntries = 32

// relax keeps the result between the means of the entries' bounds, weighted by the
// literals of the index. For constant entries that is one equation.
func (c elementFace) relax(b *relax.Builder) tightness {
	positions, ok := b.Values(c.Index, int64(len(c.Array)))
	if !ok || positions[0].Min < 0 || positions[len(positions)-1].Max >= int64(len(c.Array)) {
		return approximate
	}
	result := b.Bounds(c.Result)
	constant := true
	for i := range positions.All() {
		entry := b.Bounds(c.Array[i])
		constant = constant && entry.Min == entry.Max
	}
	// Measured from the least result, the means have fewer and smaller terms.
	mean := func(end func(signed.Interval) int64) *relax.Sum {
		sum := b.Sum().Add(-1, c.Result).AddProduct(1, result.Min)
		for i := range positions.All() {
			value := min(max(end(b.Bounds(c.Array[i])), result.Min), result.Max)
			sum.AddLit(arith.Sub(value, result.Min), c.Index.Equal(i))
		}
		return sum
	}
	least := func(r signed.Interval) int64 { return r.Min }
	greatest := func(r signed.Interval) int64 { return r.Max }
	if !arith.InRange(result.Min) {
		return approximate
	}
	if constant {
		mean(least).Equal(0)
		return convexHull
	}
	mean(least).AtMost(0)
	mean(greatest).AtLeast(0)
	if positions.Size() <= maxTiedEntries {
		for i := range positions.All() {
			difference := b.Sum().Add(1, c.Result).Add(-1, c.Array[i])
			difference.AtMostIf(c.Index.Equal(i), 0)
			difference.AtLeastIf(c.Index.Equal(i), 0)
		}
	}
	return approximate
}

// element enforces array[index] = result on the bounds of the array and the
// result, and on the values of the index.
type element struct {
	index, result cdcl.View
	array         []cdcl.View
	chosen        []cdcl.Lit // index = i

	// The entries that last allowed the result's lower and upper bound.
	supports [2]int
}

// postElement posts array[index] = result, with the index counted from 0.
func postElement(e *cdcl.Engine, index cdcl.View, array []cdcl.View, result cdcl.View) {
	e.AddClause(index.AtLeast(0))
	e.AddClause(index.AtMost(int64(len(array) - 1)))
	if e.Unsat() {
		return
	}
	p := &element{index: index, result: result, array: array}
	id := e.AddPropagator(p, cdcl.Medium)
	e.WatchBounds(id, result)
	e.AdviseMin(id, index, -1)
	e.AdviseMin(id, index.Neg(), -1)
	for i, entry := range array {
		chosen := e.Equal(index, int64(i))
		p.chosen = append(p.chosen, chosen)
		if e.IsFalse(chosen) {
			continue
		}
		e.AdviseMin(id, entry, i)
		e.AdviseMin(id, entry.Neg(), i)
		if chosen.SVar.Var() != index.SVar.Var() {
			e.AdviseMin(id, cdcl.View{SVar: chosen.SVar.Neg()}, -1)
		}
	}
}

// Advise is told the entry that changed, or -1 for the index.
func (p *element) Advise(e *cdcl.Engine, i int) bool {
	if i >= 0 && e.IsFalse(p.chosen[i]) {
		return false
	}
	lo, hi := e.Min(p.result), e.Max(p.result)
	low, high := p.supports[0], p.supports[1]
	return e.IsFixed(p.index) ||
		i >= 0 && (e.Min(p.array[i]) > hi || e.Max(p.array[i]) < lo) ||
		e.IsFalse(p.chosen[low]) || e.Min(p.array[low]) > lo ||
		e.IsFalse(p.chosen[high]) || e.Max(p.array[high]) < hi
}

// The data of a lazy reason is one of these constants plus the side. For a removed
// index, twice that index is added too.
const (
	resultBound  = 0
	entryBound   = 2
	indexRemoved = 4
)

func (p *element) Propagate(e *cdcl.Engine) bool {
	first, last := int(e.Min(p.index)), int(e.Max(p.index))
	lo, hi := e.Min(p.result), e.Max(p.result)
	least, most := int64(cdcl.MaxValue+1), int64(-cdcl.MaxValue-1)
	for i := first; i <= last; i++ {
		if e.IsFalse(p.chosen[i]) {
			continue
		}
		low, high := e.Min(p.array[i]), e.Max(p.array[i])
		if high < lo || low > hi {
			data := uint32(indexRemoved + 2*i)
			if low > hi {
				data++
			}
			if !e.Set(p.chosen[i].Not(), e.Lazily(data)) {
				return false
			}
			continue
		}
		if low < least {
			least = low
			p.supports[0] = i
		}
		if high > most {
			most = high
			p.supports[1] = i
		}
	}
	if !e.Push(p.result.AtLeast(least), e.Lazily(resultBound)) ||
		!e.Push(p.result.AtMost(most), e.Lazily(resultBound+1)) {
		return false
	}
	if first != last {
		return true
	}
	return e.Push(p.array[first].AtLeast(lo), e.Lazily(entryBound)) &&
		e.Push(p.array[first].AtMost(hi), e.Lazily(entryBound+1))
}

func (p *element) Explain(e *cdcl.Engine, l cdcl.Lit, data uint32, at cdcl.Pos, out []cdcl.Lit) []cdcl.Lit {
	side := int(data % 2)
	result := oriented(p.result, side)
	if data >= indexRemoved {
		entry := oriented(p.array[(data-indexRemoved)/2], side)
		// Any threshold between the entry and the result will do. One that the entry
		// is below at the root is best, since that literal drops out of the clause.
		threshold := e.MaxAt(entry, at) + 1
		root := e.RootMax(entry)
		if root < e.MinAt(result, at) {
			threshold = root + 1
		}
		return append(out, result.AtLeast(threshold), entry.AtMost(threshold-1))
	}
	first, last := e.MinAt(p.index, at), e.MaxAt(p.index, at)
	if data >= entryBound {
		entry := oriented(p.array[first], side)
		return append(out, p.index.AtLeast(first), p.index.AtMost(first), result.AtLeast(l.Bound+entry.Offset))
	}

	// Each entry is high enough, or not chosen. The bounds of the index are
	// widened over the entries that are high enough anyway.
	bound := l.Bound + result.Offset
	always := func(i int64) bool { return e.RootMin(oriented(p.array[i], side)) >= bound }
	for i := first; i <= last; i++ {
		if always(i) {
			continue
		}
		if e.WasTrue(p.chosen[i].Not(), at) {
			out = append(out, p.chosen[i].Not())
		} else {
			out = append(out, oriented(p.array[i], side).AtLeast(bound))
		}
	}
	for first > 0 && always(first-1) {
		first--
	}
	for last < int64(len(p.array)-1) && always(last+1) {
		last++
	}
	return append(out, p.index.AtLeast(first), p.index.AtMost(last))
}

// Inequality implements cdcl.Linearizer: once the index is fixed, the result
// and the entry bound each other.
func (p *element) Inequality(e *cdcl.Engine, data uint32, at cdcl.Pos, out []cdcl.Term) ([]cdcl.Term, int64, cdcl.Lit) {
	i := e.MinAt(p.index, at)
	if data >= indexRemoved || !e.WasTrue(p.chosen[i], at) || p.array[i].SVar.Var() == p.result.SVar.Var() {
		return nil, 0, cdcl.True
	}
	low, high := oriented(p.array[i], int(data%2)), oriented(p.result, int(data%2))
	if data >= entryBound {
		low, high = high, low
	}
	out = append(out, cdcl.Term{Coef: 1, SVar: low.SVar}, cdcl.Term{Coef: 1, SVar: high.SVar.Neg()})
	return out, high.Offset - low.Offset, p.chosen[i]
}

// An elementViolation is the distance of the result from the chosen entry. Its
// views are the result, the index and the entries.
type elementViolation struct{ function }

const (
	indexOperand = 1
	firstEntry   = 2
)

// chosen returns the position among the views of the entry that the index points to.
func (f *elementViolation) chosen(s *local.Search) int64 {
	return firstEntry + s.Value(f.views[indexOperand])
}

func (f *elementViolation) Evaluate(s *local.Search) (want int64, defined bool) {
	s.Spend(evaluationWork)
	i := f.chosen(s)
	if i < firstEntry || i >= int64(len(f.views)) {
		return 0, false
	}
	return s.Value(f.views[i]), true
}

func (f *elementViolation) Measure(s *local.Search, _ local.RowID) float64 {
	want, defined := f.Evaluate(s)
	return f.violation(s, want, defined)
}

func (f *elementViolation) Offer(s *local.Search, _ local.RowID) {
	want, defined := f.Evaluate(s)
	if defined {
		f.offerResult(s, want)
		s.OfferValue(f.views[f.chosen(s)], f.result(s))
	}
	s.OfferAny(f.views[indexOperand])
}

func (f *elementViolation) Estimate(s *local.Search, row local.RowID, operand int) {
	switch {
	case operand == resultOperand:
		want, defined := f.Evaluate(s)
		if defined {
			f.estimate(s, row, operand, signed.Equal, want)
		}
	case operand == indexOperand:
		s.EstimateByTrial(row, f.views[operand].Var)
	case int64(operand) == f.chosen(s):
		f.estimate(s, row, operand, signed.Equal, f.result(s))
	}
}

package transform

import (
	"slices"

	"regsat/internal/arith"
	"regsat/internal/operand"
	"regsat/internal/signedmath"
	"regsat/solver/signed"
)

type element struct{ *signed.Element }

func init() { operand.Bind(&faces, func(c *signed.Element) Face { return element{c} }) }

var (
	_ Bounder    = element{}
	_ Simplifier = element{}
	_ Function   = element{}
	_ Lookup     = element{}
)

// positions returns the values that the index may have.
func (c element) positions() signed.Interval {
	return signed.Interval{Min: 0, Max: int64(len(c.Array)) - 1}
}

func (c element) Bound(n Network) {
	confine(n, c.Index, c.positions())
	if n.Failed() {
		return
	}
	index := n.Bounds(c.Index)
	chosen := c.Array[index.Min]
	values := n.Bounds(chosen)
	for _, v := range c.Array[index.Min+1 : index.Max+1] {
		values = signedmath.Hull(values, n.Bounds(v))
	}
	confine(n, c.Result, values)
	if index.Min == index.Max {
		confine(n, chosen, n.Bounds(c.Result))
	}
}

// Cost leaves out the scan of a long array, which Simplify spends for itself.
func (c element) Cost() int { return min(len(c.Array), MaxShort+1) }

// Simplify drops the positions whose entries cannot be the result, and bounds the
// result by the other entries. If those are all the same or lie on a line, an
// equation replaces the constraint.
func (c element) Simplify(p Presolver) signed.Constraint {
	index, result := p.View(c.Index), p.View(c.Result)
	p.Narrow(index, c.positions())
	if p.Failed() {
		return nil
	}
	if b := p.Bounds(index); !p.Spend(int(b.Max - b.Min)) {
		return c.Element
	}

	var (
		kept   signed.Set // of the variable of the index
		pruned bool
		values = signed.Interval{Min: signed.Infinity, Max: -signed.Infinity}
		trend  trend
	)
	for k := range p.Domain(index.Var).All() {
		entry := p.View(c.Array[valueAt(index, k)])
		common, ok := p.Clip(result, p.Bounds(entry))
		if !ok {
			pruned = true
			continue
		}
		kept = signedmath.Extend(kept, signedmath.Point(k))
		values = signedmath.Hull(values, common)
		trend.add(k, entry)
	}
	if pruned {
		p.Restrict(index.Var.View(), kept)
	}
	p.Narrow(result, values)
	if !p.Failed() && trend.equate(p, index.Var, result) {
		return nil
	}
	return c.Element
}

// A trend tells whether the entries of an array are all one view, or are
// constants on a line: first + slope × (position - start).
type trend struct {
	first        signed.View
	start, slope int64
	count        int
	broken       bool
}

func (t *trend) add(position int64, entry signed.View) {
	t.count++
	switch {
	case t.count == 1:
		t.first, t.start = entry, position
	case entry.Var != signed.Zero || t.first.Var != signed.Zero:
		t.broken = t.broken || entry != t.first
	default:
		run, climb := position-t.start, entry.Offset-t.first.Offset
		if t.count == 2 {
			t.slope = climb / run
		}
		t.broken = t.broken || arith.Times(t.slope, run) != climb
	}
}

// equate states that result follows the trend, whose positions are the values of
// x. It reports false if it cannot.
func (t *trend) equate(p Presolver, x signed.Var, result signed.View) bool {
	steps := x.View().Plus(-t.start)
	switch {
	case t.broken:
		return false
	case t.slope == 0:
		return p.Equate(result, t.first)
	case t.slope == 1:
		return p.Equate(result, steps.Plus(t.first.Offset))
	case t.slope == -1:
		return p.Equate(result, steps.Neg().Plus(t.first.Offset))
	}
	// Over more values, a row would not carry holes across as the table does.
	return t.count == 2 && p.AddEquation(result, t.slope, steps, t.first.Offset)
}

func (c element) Output() signed.View { return c.Result }

func (c element) Entries() []signed.View { return c.Array }

func (c element) AppendKey(key []signed.View, isTable bool) (_ []signed.View, commutative bool) {
	const wholeArray, sampledArray = -1, -2
	if !isTable {
		key = append(key, signed.Constant(wholeArray), c.Index)
		return append(key, c.Array...), false
	}
	const samples = 16
	key = append(key, signed.Constant(sampledArray), c.Index)
	for i := range samples {
		key = append(key, c.Array[i*len(c.Array)/samples])
	}
	return key, false
}

func (c element) IsTotal(p Presolver, fits func(signed.Interval) bool) bool {
	b := p.Bounds(c.Index)
	if b.Min < 0 || b.Max >= int64(len(c.Array)) || !p.Spend(int(b.Max-b.Min)) {
		return false
	}
	for k := range p.Domain(c.Index.Var).All() {
		if !fits(p.Bounds(c.Array[valueAt(c.Index, k)])) {
			return false
		}
	}
	return true
}

func (c element) Evaluate(a signed.Assignment) int64 { return a.Value(c.Array[a.Value(c.Index)]) }

func (c element) Clone() signed.Constraint {
	return &signed.Element{Index: c.Index, Array: slices.Clone(c.Array), Result: c.Result}
}

const (
	// elementSupports is the most pairs of a position and a value for which an
	// Element over variables gets a Boolean for each pair, which removes every
	// position and value that has no support. A result of two values always does.
	elementSupports = 128

	// denseSupports is the most of those Booleans that are worth their cost. An
	// Element that needs more gets clauses on the values alone.
	denseSupports = 64

	// wideValues is the size of result beyond which Element and Max become
	// conditional differences. A cycle through their propagators could tighten
	// such a domain one value at a time; the difference graph fails at once.
	wideValues = 1 << 20
)

// Encode tabulates an array of constants. One of variables gets supports if it is
// small, and an equation for each position if the result has a wide domain.
func (c element) Encode(e *Encoder) bool {
	if !e.Restrict(c.Index, signed.Range(0, int64(len(c.Array))-1)) {
		return true
	}
	positions, values := e.Size(c.Index), e.Size(c.Result)
	constant := true
	for i := range e.Values(c.Index) {
		_, constant = e.Fixed(c.Array[i])
		if !constant {
			break
		}
	}
	if constant {
		if !e.Affords(literalsPerEntry * positions) {
			return false
		}
		e.Tabulate(c.Index, c.Result, func(i int64) (int64, bool) { return e.Fixed(c.Array[i]) })
		return true
	}

	const literalsPerSupport = 9
	if pairs := arith.Times(positions, values); (values <= 2 || pairs <= elementSupports) && e.Affords(literalsPerSupport*pairs) {
		if values > 2 && c.countSupports(e) > denseSupports {
			c.encodeByValues(e)
		} else {
			c.encodeBySupports(e)
		}
		return true
	}
	if !e.Eager && positions > 1 && values <= wideValues {
		return false
	}
	// The equations bound the result only once the index is known. So the result is
	// first restricted to the values of the entries, as the propagator would do.
	var candidates []signed.View
	for i := range e.Values(c.Index) {
		candidates = append(candidates, c.Array[i])
	}
	if !e.Restrict(c.Result, e.Union(candidates)) {
		return true
	}
	if !e.Eager && positions > 1 && e.Size(c.Result) <= wideValues {
		return false
	}
	for i := range e.Values(c.Index) {
		e.PostLinear(c.Index.Equal(i), signed.Equal, 0, Plus(c.Array[i]), Minus(c.Result))
	}
	return true
}

// countSupports returns the number of pairs of a position and a value of the result
// that its entry can have.
func (c element) countSupports(e *Encoder) (n int) {
	values := slices.Collect(e.Values(c.Result))
	for i := range e.Values(c.Index) {
		for _, w := range values {
			if e.Simplify(c.Array[i].Equal(w)) != signed.False() {
				n++
			}
		}
	}
	return n
}

// encodeByValues has no new variable. It says that the chosen entry has a value just
// if the result has, which also rules out a position once the two are known to differ.
func (c element) encodeByValues(e *Encoder) {
	values := slices.Collect(e.Values(c.Result))
	for i := range e.Values(c.Index) {
		elsewhere := c.Index.NotEqual(i)
		item := c.Array[i]
		e.Clause(elsewhere, item.AtLeast(values[0]))
		e.Clause(elsewhere, item.AtMost(values[len(values)-1]))
		for _, w := range values {
			e.Clause(elsewhere, c.Result.NotEqual(w), item.Equal(w))
			e.Clause(elsewhere, item.NotEqual(w), c.Result.Equal(w))
		}
	}
}

// encodeBySupports has a literal for "the index is i, and both entry i and the
// result are w". Every position and every value of the result needs one to hold.
func (c element) encodeBySupports(e *Encoder) {
	values := slices.Collect(e.Values(c.Result))
	byValue := make([][]signed.Lit, len(values))
	for k, w := range values {
		byValue[k] = append(byValue[k], c.Result.NotEqual(w))
	}
	var shared []int
	var byPosition []signed.Lit
	for i := range e.Values(c.Index) {
		chosen := c.Index.Equal(i)
		item := c.Array[i]
		shared = shared[:0]
		for k, w := range values {
			if e.Simplify(item.Equal(w)) != signed.False() {
				shared = append(shared, k)
			}
		}
		byPosition = append(byPosition[:0], chosen.Not())
		for _, k := range shared {
			support := chosen
			if len(shared) > 1 {
				support = e.Formula.NewBool()
				e.Clause(support.Not(), chosen)
			}
			if len(shared) > 2 {
				// Redundant, but it carries holes from the result to the chosen entry.
				e.Clause(support, chosen.Not(), item.NotEqual(values[k]))
			}
			e.Clause(support.Not(), item.Equal(values[k]))
			e.Clause(support.Not(), c.Result.Equal(values[k]))
			byPosition = append(byPosition, support)
			byValue[k] = append(byValue[k], support)
		}
		if len(shared) != 1 {
			e.Clause(byPosition...)
		}
	}
	for _, clause := range byValue {
		e.Clause(clause...)
	}
}

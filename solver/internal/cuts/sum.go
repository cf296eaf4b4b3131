package cuts

// This file holds the exact arithmetic in which every cut is put together.

import "regsat/internal/arith"

// A sum is the left side and the right side of a linear relation under
// construction. An overflow is remembered, so that callers need ask only once.
type sum struct {
	coef       []int64 // by column, within ±arith.MaxValue
	isListed   []bool
	cols       []Col // those that were touched; a coefficient may have cancelled since
	rhs        arith.Wide
	overflowed bool
}

// reset makes both sides zero, with room for the given number of columns.
func (m *sum) reset(cols int) {
	m.clear()
	if len(m.coef) < cols {
		m.coef = make([]int64, cols+cols/4)
		m.isListed = make([]bool, len(m.coef))
	}
}

// clear makes both sides zero.
func (m *sum) clear() {
	for _, c := range m.cols {
		m.coef[c] = 0
		m.isListed[c] = false
	}
	m.cols = m.cols[:0]
	m.rhs = arith.Wide{}
	m.overflowed = false
}

// times returns a × b, and notes an overflow.
func (m *sum) times(a, b int64) int64 {
	product, ok := arith.WideProduct(a, b).Narrow()
	if !ok {
		m.overflowed = true
		return 0
	}
	return product
}

// add adds k × c to the left side.
func (m *sum) add(c Col, k int64) {
	if !arith.InRange(k) || !arith.InRange(m.coef[c]+k) {
		m.overflowed = true
		return
	}
	m.coef[c] += k
	if !m.isListed[c] {
		m.isListed[c] = true
		m.cols = append(m.cols, c)
	}
}

// addTerms adds k × Σ terms to the left side.
func (m *sum) addTerms(terms []Term, k int64) {
	for _, t := range terms {
		m.add(t.Col, m.times(k, t.Coef))
	}
}

// addRight adds a × b to the right side.
func (m *sum) addRight(a, b int64) { m.rhs = m.rhs.Add(arith.WideProduct(a, b)) }

// addLit adds k × l to the left side.
func (m *sum) addLit(l Lit, k int64) {
	if l.Negated {
		m.addRight(k, -1)
		k = -k
	}
	if l.Col != NoCol {
		m.add(l.Col, k)
	}
}

// addAffine adds k × a to the left side.
func (m *sum) addAffine(a Affine, k int64) {
	m.addRight(-k, a.Offset)
	if a.Coef != 0 {
		m.add(a.Col, m.times(k, a.Coef))
	}
}

// multiply multiplies both sides of a sum whose right side is zero.
func (m *sum) multiply(k int64) {
	for _, c := range m.cols {
		m.coef[c] = m.times(m.coef[c], k)
	}
}

func (a Affine) negated() Affine { return Affine{a.Col, -a.Coef, -a.Offset} }

// valueOf returns the value of a in the relaxation.
func (p *Point) valueOf(a Affine) float64 {
	if a.Coef == 0 {
		return float64(a.Offset)
	}
	return float64(float64(a.Coef)*p.Value[a.Col]) + float64(a.Offset)
}

// farthest limits the bounds of affines, so that a few of them can be added unchecked.
const farthest = 1 << 60

// least returns the lower bound of a, and whether there is one within ±farthest.
func (p *Point) least(a Affine) (int64, bool) {
	exact := arith.Widen(a.Offset)
	if a.Coef != 0 {
		bound, ok := p.leastAt(Term{a.Col, a.Coef})
		if !ok {
			return 0, false
		}
		exact = exact.Add(arith.WideProduct(a.Coef, bound))
	}
	k, ok := exact.Narrow()
	return k, ok && arith.Abs(k) <= farthest
}

// greatest returns the upper bound of a, and whether there is one within ±farthest.
func (p *Point) greatest(a Affine) (int64, bool) {
	k, ok := p.least(a.negated())
	return -k, ok
}

package relax

import (
	"cmp"
	"slices"

	"regsat/internal/arith"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/cuts"
	"regsat/solver/signed"
)

// A Sum is a linear expression under construction. Comparing it with a constant
// adds a row, and leaves the sum as it is.
type Sum struct {
	b        *Builder
	terms    []cuts.Term
	constant arith.Wide
	spoilt   bool // it has a term that cannot be stated, so it gives no rows
}

// Sum returns an empty sum, which is valid until the next call.
func (b *Builder) Sum() *Sum {
	b.sum = Sum{b: b, terms: b.sum.terms[:0]}
	return &b.sum
}

// Add adds coef × v.
func (s *Sum) Add(coef int64, v signed.View) *Sum {
	view, ok := s.b.dictionary.FindView(v)
	if !ok {
		s.spoilt = true
		return s
	}
	return s.addView(coef, view)
}

func (s *Sum) addView(coef int64, v cdcl.View) *Sum {
	a := s.b.affine(v)
	if a.Col != cuts.NoCol {
		s.terms = append(s.terms, cuts.Term{Col: a.Col, Coef: coef * a.Coef})
	}
	return s.AddProduct(coef, a.Offset)
}

// AddLit adds coef if l holds.
func (s *Sum) AddLit(coef int64, l signed.Lit) *Sum {
	lit, ok := s.b.Lit(l)
	if !ok || s.b.e.Proving() { // a proof has no literals among its terms
		s.spoilt = true
		return s
	}
	return s.addLit(coef, lit)
}

func (s *Sum) addLit(coef int64, l cuts.Lit) *Sum {
	if l.Negated {
		s.AddProduct(coef, 1)
		coef = -coef
	}
	if l.Col != cuts.NoCol {
		s.terms = append(s.terms, cuts.Term{Col: l.Col, Coef: coef})
	}
	return s
}

// AddProduct adds the constant j × k.
func (s *Sum) AddProduct(j, k int64) *Sum {
	s.constant = s.constant.Add(arith.WideProduct(j, k))
	return s
}

// AtMost adds the row that the sum is at most k.
func (s *Sum) AtMost(k int64) { s.between(-cuts.Infinity, k) }

// AtLeast adds the row that the sum is at least k.
func (s *Sum) AtLeast(k int64) { s.between(k, cuts.Infinity) }

// Equal adds the row that the sum is k.
func (s *Sum) Equal(k int64) { s.between(k, k) }

// AtMostIf adds the row that the sum is at most k if cond holds. Where it does
// not, the row allows the greatest value that the sum can have at the root.
func (s *Sum) AtMostIf(cond signed.Lit, k int64) { s.conditionally(cond, 1, k) }

// AtLeastIf is the counterpart of AtMostIf.
func (s *Sum) AtLeastIf(cond signed.Lit, k int64) { s.conditionally(cond, -1, k) }

// conditionally adds the row that sign × sum <= sign × k if cond holds.
func (s *Sum) conditionally(cond signed.Lit, sign, k int64) {
	e := s.b.e
	lit, ok := s.b.dictionary.FindLit(cond)
	if !ok || e.IsFalse(lit) {
		return
	}
	s.merge()
	relaxed := Sum{b: s.b, terms: slices.Clone(s.terms), constant: s.constant, spoilt: s.spoilt}
	if !e.IsTrue(lit) {
		most, finite := s.greatest(sign)
		bigM, fits := most.Sub(arith.WideProduct(sign, k)).Narrow()
		if !finite || !fits || bigM <= 0 {
			return
		}
		relaxed.AddLit(-sign*bigM, cond.Not())
	}
	if sign > 0 {
		relaxed.AtMost(k)
	} else {
		relaxed.AtLeast(k)
	}
}

// greatest returns the greatest value of sign × sum at the root, if it has one.
func (s *Sum) greatest(sign int64) (most arith.Wide, finite bool) {
	most, finite = box(s.b.rootBounds).greatest(s.terms, sign)
	if sign < 0 {
		return most.Sub(s.constant), finite
	}
	return most.Add(s.constant), finite
}

// merge leaves one term for each column.
func (s *Sum) merge() {
	slices.SortFunc(s.terms, func(a, b cuts.Term) int { return cmp.Compare(a.Col, b.Col) })
	merged := s.terms[:0]
	for _, t := range s.terms {
		if last := len(merged) - 1; last >= 0 && merged[last].Col == t.Col {
			merged[last].Coef = arith.Add(merged[last].Coef, t.Coef)
		} else {
			merged = append(merged, t)
		}
		s.spoilt = s.spoilt || !arith.InRange(t.Coef) || !arith.InRange(merged[len(merged)-1].Coef)
	}
	s.terms = slices.DeleteFunc(merged, func(t cuts.Term) bool { return t.Coef == 0 })
}

// between adds the row lo <= sum <= hi, without a side that the bounds imply.
func (s *Sum) between(lo, hi int64) {
	s.merge()
	if s.spoilt || len(s.terms) == 0 || s.b.Full() {
		return
	}
	var divisor int64
	for _, t := range s.terms {
		divisor = arith.GCD(divisor, arith.Abs(t.Coef))
	}
	r := cuts.Row{Lo: -s.side(-1, -lo, divisor), Hi: s.side(1, hi, divisor)}
	if lo == hi && r.Lo > r.Hi || r.Lo == -cuts.Infinity && r.Hi == cuts.Infinity {
		return // the row says nothing, or has no solution, which the engine finds out by itself
	}
	r.Terms = slices.Clone(s.terms)
	for i := range r.Terms {
		r.Terms[i].Coef /= divisor
	}
	if !s.b.e.Proving() {
		tighten(&r, s.b.rootBounds)
	}
	s.b.addRow(r)
}

// side returns the bound on sign × the terms, over divisor, that follows from
// sign × sum <= k. It is infinite if that says nothing.
func (s *Sum) side(sign, k, divisor int64) int64 {
	if k == cuts.Infinity {
		return k
	}
	rest := arith.Widen(k)
	if most, finite := s.greatest(sign); finite && !rest.Less(most) {
		return cuts.Infinity
	}
	if sign > 0 {
		rest = rest.Sub(s.constant)
	} else {
		rest = rest.Add(s.constant)
	}
	bound, fits := rest.FloorDiv(divisor).Narrow()
	if !fits {
		return cuts.Infinity
	}
	return bound
}

func (b *Builder) rootBounds(col cuts.Col) (lo, hi int64) { return b.columns[col].rootBounds(b.e) }

func (b *Builder) addRow(r cuts.Row) {
	checkKept(b.e, b.columns, "row", r)
	b.rows = append(b.rows, newRow(r, b.source))
	b.size += len(r.Terms)
}

// Package lattice solves systems of linear equations over the integers, exactly.
//
// The solutions of such a system are one point plus the integer combinations of
// some vectors. Equations are taken one at a time, and Euclid's algorithm on the
// vectors leaves just one that changes the equation's sum. That one is spent on
// satisfying it. After each equation the vectors return to Hermite normal form,
// which keeps the numbers no larger than determinants of the system (Kannan and
// Bachem, 1979).
package lattice

import (
	"math/big"
	"slices"
)

// A Term is Coef times the unknown with the number Column.
type Term struct {
	Coef   int64
	Column int
}

// A Vector has an entry for each unknown.
type Vector []big.Int

// A Lattice is the points Origin + t[0] × Basis[0] + t[1] × Basis[1] + …, for
// all integers t. Each point has just one t.
//
// Until Reduce, the first entries that are not zero, the pivots, are positive and in
// ascending positions. There the origin and the other vectors are at most half the pivot.
type Lattice struct {
	Origin Vector
	Basis  []Vector

	// Work counts the entries visited so far, weighted by the length of the numbers.
	Work int64
}

// New returns the lattice of all points with n coordinates.
func New(n int) *Lattice {
	l := &Lattice{Origin: make(Vector, n), Work: int64(n * n)}
	for i := range n {
		unit := make(Vector, n)
		unit[i].SetInt64(1)
		l.Basis = append(l.Basis, unit)
	}
	return l
}

// Restrict keeps the points at which the sum of terms equals constant. It reports
// whether there are any. If not, l must not be used again.
func (l *Lattice) Restrict(terms []Term, constant int64) bool {
	// Going from the last vector to the first disturbs the normal form least.
	var mover Vector
	step := new(big.Int) // what the mover adds to the sum
	var kept []Vector
	for _, v := range slices.Backward(l.Basis) {
		change := l.sumAt(v, terms)
		if mover == nil && change.Sign() != 0 {
			mover = v
			step = change
			continue
		}
		for change.Sign() != 0 {
			quotient := new(big.Int).Quo(change, step)
			l.subtract(v, quotient, mover)
			change.Rem(change, step)
			if change.Sign() != 0 {
				v, mover = mover, v
				change, step = step, change
			}
		}
		kept = append(kept, v)
	}

	excess := l.sumAt(l.Origin, terms)
	excess.Sub(excess, big.NewInt(constant))
	if mover == nil {
		return excess.Sign() == 0
	}
	steps, rest := excess.QuoRem(excess, step, new(big.Int))
	if rest.Sign() != 0 {
		return false
	}
	l.subtract(l.Origin, steps, mover)
	slices.Reverse(kept)
	l.Basis = kept
	l.normalize()
	return true
}

func (l *Lattice) sumAt(v Vector, terms []Term) *big.Int {
	sum := new(big.Int)
	var product big.Int
	for _, t := range terms {
		if v[t.Column].Sign() != 0 {
			sum.Add(sum, product.Mul(product.SetInt64(t.Coef), &v[t.Column]))
		}
	}
	l.Work += int64(len(terms))
	return sum
}

// subtract takes factor × w from v.
func (l *Lattice) subtract(v Vector, factor *big.Int, w Vector) {
	if factor.Sign() == 0 {
		return
	}
	var product big.Int
	for i := range w {
		if w[i].Sign() != 0 {
			v[i].Sub(&v[i], product.Mul(factor, &w[i]))
			l.Work += 4 * int64(len(product.Bits()))
		}
	}
	l.Work += int64(len(w))
}

// normalize brings the basis into Hermite normal form.
func (l *Lattice) normalize() {
	basis := l.Basis
	done := 0
	for column := 0; done < len(basis); column++ {
		l.Work += int64(len(basis))
		for k := done + 1; k < len(basis); k++ {
			for basis[k][column].Sign() != 0 {
				l.reduce(basis[done], basis[k], column)
				basis[done], basis[k] = basis[k], basis[done]
			}
		}
		v := basis[done]
		if v[column].Sign() == 0 {
			continue
		}
		if v[column].Sign() < 0 {
			for i := range v {
				v[i].Neg(&v[i])
			}
		}
		for _, earlier := range basis[:done] {
			l.reduce(earlier, v, column)
		}
		l.reduce(l.Origin, v, column)
		done++
	}
}

// reduce takes from v the multiple of w that leaves its entry in the column nearest to zero.
func (l *Lattice) reduce(v, w Vector, column int) {
	if v[column].Sign() == 0 {
		return
	}
	// Div leaves a remainder that is not negative, so half of the divisor is added first.
	nearest := new(big.Int).Abs(&w[column])
	nearest.Rsh(nearest, 1)
	nearest.Add(nearest, &v[column])
	l.subtract(v, nearest.Div(nearest, &w[column]), w)
}

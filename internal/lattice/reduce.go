package lattice

import "math/big"

// A Metric gives each coordinate a positive weight. The squared length of a vector is
// the weighted sum of the squares of its entries.
type Metric []*big.Int

// ratWork is the work of an operation on rationals of one word.
const ratWork = 24

// A Frame is the Gram-Schmidt orthogonalisation of a lattice's basis.
type Frame struct {
	l      *Lattice
	metric Metric
	mu     [][]*big.Rat // Basis[i] has mu[i][j] of the orthogonal vector j, for j < i
	norms  []*big.Rat   // the squared lengths of the orthogonal vectors
}

// Reduce makes the basis short and nearly orthogonal (Lenstra, Lenstra and Lovász, 1982),
// and moves the origin near to a target (Babai, 1986). It returns nil once Work reaches the
// limit. The points stay the same, but Restrict must not be called afterwards.
func (l *Lattice) Reduce(metric Metric, target Vector, limit int64) *Frame {
	f := &Frame{l: l, metric: metric}
	for i, v := range l.Basis {
		mu := f.project(v, i)
		norm := f.dot(v, v)
		for j, m := range mu {
			norm.Sub(norm, f.mul(f.mul(m, m), f.norms[j]))
		}
		f.mu = append(f.mu, mu)
		f.norms = append(f.norms, norm)
		if l.Work >= limit {
			return nil
		}
	}
	enough := big.NewRat(3, 4)
	for k := 1; k < len(l.Basis); {
		if l.Work >= limit {
			return nil
		}
		f.shorten(l.Basis[k], f.mu[k], k-1)
		m := f.mu[k][k-1]
		swapped := f.mul(f.mul(m, m), f.norms[k-1]) // the norm that k-1 would get
		swapped.Add(swapped, f.norms[k])
		if swapped.Cmp(f.mul(enough, f.norms[k-1])) < 0 {
			f.swap(k, swapped)
			k = max(1, k-1)
			continue
		}
		for j := k - 2; j >= 0; j-- {
			f.shorten(l.Basis[k], f.mu[k], j)
		}
		k++
	}

	l.subtract(l.Origin, big.NewInt(1), target)
	mu := f.project(l.Origin, len(l.Basis))
	for j := len(mu) - 1; j >= 0; j-- {
		f.shorten(l.Origin, mu, j)
	}
	l.subtract(l.Origin, big.NewInt(-1), target)
	return f
}

func (f *Frame) mul(a, b *big.Rat) *big.Rat {
	product := new(big.Rat).Mul(a, b)
	f.l.Work += ratWork * int64(len(product.Denom().Bits())+len(product.Num().Bits()))
	return product
}

func (f *Frame) dot(v, w Vector) *big.Rat {
	var sum, product big.Int
	for i := range v {
		product.Mul(&v[i], &w[i])
		sum.Add(&sum, product.Mul(&product, f.metric[i]))
	}
	f.l.Work += 4 * int64(len(v))
	return new(big.Rat).SetInt(&sum)
}

// project returns how much v has of each of the first n orthogonal vectors.
func (f *Frame) project(v Vector, n int) []*big.Rat {
	mu := make([]*big.Rat, n)
	dots := make([]*big.Rat, n) // with those vectors
	for j := range mu {
		dots[j] = f.dot(v, f.l.Basis[j])
		for i, m := range f.mu[j] {
			dots[j].Sub(dots[j], f.mul(m, dots[i]))
		}
		mu[j] = new(big.Rat).Quo(dots[j], f.norms[j])
	}
	return mu
}

// shorten takes from v, whose projection is mu, the multiple of Basis[j] that leaves
// mu[j] nearest to zero.
func (f *Frame) shorten(v Vector, mu []*big.Rat, j int) {
	half := new(big.Rat).Add(mu[j], big.NewRat(1, 2))
	nearest := new(big.Int).Div(half.Num(), half.Denom())
	if nearest.Sign() == 0 {
		return
	}
	f.l.subtract(v, nearest, f.l.Basis[j])
	factor := new(big.Rat).SetInt(nearest)
	mu[j].Sub(mu[j], factor)
	for i, m := range f.mu[j] {
		mu[i].Sub(mu[i], f.mul(factor, m))
	}
}

// swap exchanges the vectors k-1 and k. The first of them then has the given norm.
func (f *Frame) swap(k int, norm *big.Rat) {
	basis := f.l.Basis
	basis[k-1], basis[k] = basis[k], basis[k-1]
	old := f.mu[k][k-1]
	shrunk := new(big.Rat).Quo(f.norms[k-1], norm)
	now := f.mul(old, shrunk)
	f.mu[k-1], f.mu[k] = f.mu[k][:k-1:k-1], append(f.mu[k-1], now)
	f.norms[k] = f.mul(f.norms[k], shrunk)
	f.norms[k-1] = norm
	for _, mu := range f.mu[k+1:] {
		second := mu[k]
		mu[k] = new(big.Rat).Sub(mu[k-1], f.mul(old, second))
		mu[k-1] = second.Add(second, f.mul(now, mu[k]))
	}
}

// Duals returns a vector for each of the basis. Its plain scalar product with
// point - Origin is the t that the point has for that vector of the basis.
func (f *Frame) Duals() [][]*big.Rat {
	duals := make([][]*big.Rat, len(f.norms))
	takeAway := func(v []*big.Rat, factor *big.Rat, w []*big.Rat) {
		for c := range v {
			v[c].Sub(v[c], f.mul(factor, w[c]))
		}
	}
	// First they are the orthogonal vectors, with the weights multiplied in.
	for i, v := range f.l.Basis {
		for c := range v {
			duals[i] = append(duals[i], new(big.Rat).SetInt(new(big.Int).Mul(&v[c], f.metric[c])))
		}
		for j, m := range f.mu[i] {
			takeAway(duals[i], m, duals[j])
		}
	}
	for j := len(duals) - 1; j >= 0; j-- {
		for _, entry := range duals[j] {
			entry.Quo(entry, f.norms[j])
		}
		for i := j + 1; i < len(duals); i++ {
			takeAway(duals[j], f.mu[i][j], duals[i])
		}
	}
	return duals
}

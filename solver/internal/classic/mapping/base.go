package mapping

import (
	mathbits "math/bits"

	"regsat/solver/internal/classic/clausal"
	"regsat/solver/internal/classic/sat"
)

// A variable is the base of one signed variable: consecutive Booleans.
type variable struct {
	base  base
	size  clausal.Value
	first sat.Lit
}

// newVariable gives a variable of two values one Boolean under every mapping.
// The further ones of the paper would all be equivalent to it or its complement.
func newVariable(b base, size clausal.Value, first sat.Lit) variable {
	if size <= 2 {
		b = ladder
	}
	return variable{b, size, first}
}

// width returns the number of Booleans.
func (p variable) width() int {
	switch p.base {
	case values:
		return int(p.size)
	case bits:
		return mathbits.Len32(uint32(p.size - 1))
	}
	return int(p.size - 1)
}

// is returns {v}:p, for the base values.
func (p variable) is(v clausal.Value) sat.Lit { return p.first + sat.Lit(v) }

// atLeast returns ↑v:p, for the base ladder and v > 0.
func (p variable) atLeast(v clausal.Value) sat.Lit { return p.first + sat.Lit(v) - 1 }

// doubled returns how many values have two codes, for the base bits.
func (p variable) doubled() int64 { return 1<<p.width() - int64(p.size) }

// code returns the least code of v. For v = size that is the number of codes.
func (p variable) code(v clausal.Value) int64 { return int64(v) + min(int64(v), p.doubled()) }

// digit returns the literal that bit i is as in code.
func (p variable) digit(i int, code int64) sat.Lit {
	if code>>i&1 == 0 {
		return -(p.first + sat.Lit(i))
	}
	return p.first + sat.Lit(i)
}

// appendCube appends literals that all hold exactly if p is v.
func (p variable) appendCube(out []sat.Lit, v clausal.Value) []sat.Lit {
	switch p.base {
	case values:
		return append(out, p.is(v))
	case bits:
		code := p.code(v)
		free := int(p.code(v+1)-code) - 1
		for i := p.width() - 1; i >= free; i-- {
			out = append(out, p.digit(i, code))
		}
		return out
	}
	if v > 0 {
		out = append(out, p.atLeast(v))
	}
	if v+1 < p.size {
		out = append(out, -p.atLeast(v+1))
	}
	return out
}

// decode returns the value of p in a model of its axioms.
func (p variable) decode(m sat.Model) clausal.Value {
	var v clausal.Value
	switch p.base {
	case values:
		for v+1 < p.size && !m.Holds(p.is(v)) {
			v++
		}
	case bits:
		var code int64
		for i := range p.width() {
			if m.Holds(p.first + sat.Lit(i)) {
				code |= 1 << i
			}
		}
		v = clausal.Value(max(code/2, code-p.doubled()))
	case ladder:
		for v+1 < p.size && m.Holds(p.atLeast(v+1)) {
			v++
		}
	}
	return v
}

// appendOutside appends literals of which one holds exactly if p is not in gap,
// for the base ladder.
func (p variable) appendOutside(out []sat.Lit, gap clausal.Span) []sat.Lit {
	if gap.Lo > 0 {
		out = append(out, -p.atLeast(gap.Lo))
	}
	if gap.Hi+1 < p.size {
		out = append(out, p.atLeast(gap.Hi+1))
	}
	return out
}

// A product is a disjunction of factors, each a conjunction of clauses, before
// distributivity makes it CNF.
type product struct {
	lits    []sat.Lit
	clauses []int // where each starts in lits, and then where the last ends
	factors []int // likewise, in clauses
	gaps    []clausal.Span
	cube    []sat.Lit
}

func (d *product) reset() {
	d.lits, d.clauses, d.factors = d.lits[:0], append(d.clauses[:0], 0), append(d.factors[:0], 0)
}

func (d *product) endClause() { d.clauses = append(d.clauses, len(d.lits)) }
func (d *product) endFactor() { d.factors = append(d.factors, len(d.clauses)-1) }

// addUnits adds the factor that is the conjunction of lits.
func (d *product) addUnits(lits ...sat.Lit) {
	for _, l := range lits {
		d.lits = append(d.lits, l)
		d.endClause()
	}
	d.endFactor()
}

// addSign adds the factor that p, of the base bits or ladder, has a value in sign.
func (d *product) addSign(p variable, sign []clausal.Span) {
	if v, positive, _ := clausal.Monosign(sign, p.size); positive {
		d.cube = p.appendCube(d.cube[:0], v)
		d.addUnits(d.cube...)
		return
	}
	d.gaps = clausal.AppendComplement(d.gaps[:0], sign, p.size)
	for _, gap := range d.gaps {
		if p.base == bits {
			d.excludeCodes(p, p.code(gap.Lo), p.code(gap.Hi+1))
		} else {
			d.lits = p.appendOutside(d.lits, gap)
			d.endClause()
		}
	}
	d.endFactor()
}

// excludeCodes adds a clause against each of the largest blocks of codes with a
// common prefix that lie from start up to, but not including, end.
func (d *product) excludeCodes(p variable, start, end int64) {
	// If all lower codes are excluded, a code that has the zeros of the prefix
	// is excluded whatever its other digits; likewise higher codes and the ones.
	lowest, highest := start == 0, end == p.code(p.size)
	for start < end {
		free := min(mathbits.TrailingZeros64(uint64(start)), mathbits.Len64(uint64(end-start))-1)
		for i := p.width() - 1; i >= free; i-- {
			if l := p.digit(i, start); l > 0 && !lowest || l < 0 && !highest {
				d.lits = append(d.lits, -l)
			}
		}
		d.endClause()
		start += 1 << free
	}
}

// size returns how large the CNF is, or some size beyond the limit.
func (d *product) size() (clauses, lits int64) {
	clauses = 1
	for i := 1; i < len(d.factors) && lits <= MaxLiterals; i++ {
		first, end := d.factors[i-1], d.factors[i]
		ways, length := int64(end-first), int64(d.clauses[end]-d.clauses[first])
		clauses, lits = clauses*ways, lits*ways+clauses*length
	}
	return clauses, lits
}

// distribute emits the CNF: one clause for each way to pick a clause from every
// factor. It builds them in buffer, which it returns.
func (d *product) distribute(buffer []sat.Lit, factor int, emit func([]sat.Lit) bool) (_ []sat.Lit, more bool) {
	if factor == len(d.factors)-1 {
		return buffer, emit(buffer)
	}
	more = true
	for i, n := d.factors[factor], len(buffer); more && i < d.factors[factor+1]; i++ {
		buffer, more = d.distribute(append(buffer[:n], d.lits[d.clauses[i]:d.clauses[i+1]]...), factor+1, emit)
	}
	return buffer, more
}

package constraint

import (
	"math/bits"
	"slices"

	"regsat/internal/operand"
	"regsat/solver/internal/cdcl"
	"regsat/solver/internal/load"
	"regsat/solver/internal/local"
	"regsat/solver/internal/relax"
	"regsat/solver/signed"
)

type xorFace struct{ *signed.Xor }

func init() { operand.Bind(&faces, func(c *signed.Xor) face { return xorFace{c} }) }

func (c xorFace) post(p *load.Problem) {
	postXor(p.Engine, p.AppendLits(nil, c.Lits))
}

func (c xorFace) addViolation(m *local.Compiler) {
	m.AddXor(c.Lits)
}

func (xorFace) describe(*load.Problem, *Schedule) {}

func (xorFace) relax(*relax.Builder) tightness { return approximate }

// maxXorClauses is the longest parity constraint that is written out, as 2^(n-1) clauses.
const maxXorClauses = 4

// xor enforces that an odd number of literals hold.
type xor struct{ lits, reason []cdcl.Lit }

// postXor posts that an odd number of lits hold.
func postXor(e *cdcl.Engine, lits []cdcl.Lit) {
	if len(lits) > maxXorClauses {
		id := e.AddPropagator(&xor{lits: lits}, cdcl.Cheap)
		for _, l := range lits {
			e.WatchLit(id, l)
			e.WatchLit(id, l.Not())
		}
		return
	}
	for even := range uint(1) << len(lits) {
		if bits.OnesCount(even)%2 != 0 {
			continue
		}
		clause := slices.Clone(lits)
		for i, l := range lits {
			if even>>i&1 != 0 {
				clause[i] = l.Not()
			}
		}
		e.AddClause(clause...)
	}
}

func (p *xor) Propagate(e *cdcl.Engine) bool {
	// last is the one open literal. If there is none it stays False, so that setting
	// it fails just if the parity is wrong.
	last := cdcl.False
	open := false
	odd := false
	p.reason = p.reason[:0]
	for _, l := range p.lits {
		switch {
		case e.IsTrue(l):
			p.reason = append(p.reason, l)
			odd = !odd
		case e.IsFalse(l):
			p.reason = append(p.reason, l.Not())
		case open:
			return true
		default:
			last = l
			open = true
		}
	}
	if odd {
		last = last.Not()
	}
	return e.IsTrue(last) || e.Set(last, e.Because(p.reason...))
}
